format: 1
id: cmp264/wacm7
version: 1
title: Lowest locational tariff, reached in three steps
status: rejected
amends: cusc/2016
includes: [cmp264/single-tariff]

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall move from the last Demand Residual Tariff before implementation ({XP}) to the Lowest
      Locational Tariff ({lowest_locational}), in three equal yearly steps, as follows:
    defines:
      EX:
        by_year:
          1: 2/3 * (XP - lowest_locational) + lowest_locational
          2: 1/3 * (XP - lowest_locational) + lowest_locational
          3 onward: lowest_locational

examples:
  - title: The second year
    source: "By hand: 1/3 × (46 - 40) + 40 = 42"
    year: 2019/20
    implementation: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      XP: 46 £/kW
    expect:
      EET: {north: 2 £/kW, south: 47 £/kW}
