format: 1
id: cmp264/wacm8
version: 1
title: A flat £32.30/kW, indexed
status: rejected
amends: cusc/2016
includes: [cmp264/single-tariff]

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall be {flat_rate} in April 2016 prices, indexed under paragraph {#indexation}, as
      follows:
    defines:
      flat_rate: {meaning: Credit in April 2016 prices, display: EX_0, value: 32.30 £/kW}
      EX:
        formula: indexed(flat_rate, price_index, 2016/17)

examples:
  - title: Prices up by a tenth
    source: "By hand: 32.30 × 1.1 = 35.53"
    year: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      price_index: {2016/17: 250, 2018/19: 275}
    expect:
      EET: {north: 0 £/kW, south: 40.53 £/kW}
