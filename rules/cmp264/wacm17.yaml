format: 1
id: cmp264/wacm17
version: 1
title: A flat £32.30/kW, indexed; early contracts grandfathered
status: rejected
amends: cusc/2016
includes: [cmp264/contracts-grandfathered]

amendments:
  - replace: affected-credit
    text: >-
      The Affected Credit ({AEX}) shall be {flat_rate} in April 2016 prices, indexed under paragraph {#indexation}, as
      follows:
    defines:
      flat_rate: {meaning: Credit in April 2016 prices, display: AEX_0, value: 32.30 £/kW}
      AEX:
        formula: indexed(flat_rate, price_index, 2016/17)

examples:
  - title: The second year
    source: "By hand: 32.30 × 260 / 200 = 41.99; the grandfathered credit is 45.33 × 260 / 250 = 47.1432"
    year: 2019/20
    implementation: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      price_index: {2016/17: 200, 2018/19: 250, 2019/20: 260}
    expect:
      EETA: {north: 1.99 £/kW, south: 46.99 £/kW}
      EETG: {north: 7.1432 £/kW, south: 52.1432 £/kW}
