format: 1
id: cmp264/wacm9
version: 1
title: £34.11/kW for a year, then avoided GSP cost plus £18.50/kW
status: rejected
amends: cusc/2016
includes: [cmp264/single-tariff]

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall be {first_rate} in April 2016 prices for the first Charging Year. After that it shall
      be the Avoided GSP Infrastructure Credit ({AGIC}) plus {uplift} in April 2019 prices. Both sums shall be indexed
      under paragraph {#indexation}, as follows:
    defines:
      first_rate: {meaning: First year's credit in April 2016 prices, display: EX_0, value: 34.11 £/kW}
      uplift: {meaning: Addition to the credit in April 2019 prices, display: UP, value: 18.50 £/kW}
      EX:
        by_year:
          1: indexed(first_rate, price_index, 2016/17)
          2 onward: AGIC + indexed(uplift, price_index, 2019/20)

examples:
  - title: The first year
    source: "By hand: 34.11 × 1.1 = 37.521"
    year: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      price_index: {2016/17: 250, 2018/19: 275}
    expect:
      EET: {north: 0 £/kW, south: 42.521 £/kW}
  - title: The third year
    source: "By hand: 3 + 18.50 × 1.04 = 22.24"
    year: 2020/21
    implementation: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      AGIC: 3 £/kW
      price_index: {2019/20: 250, 2020/21: 260}
    expect:
      EET: {north: 0 £/kW, south: 27.24 £/kW}
