format: 1
id: cmp264/wacm6
version: 1
title: Lowest locational tariff
status: rejected
amends: cusc/2016
includes: [cmp264/single-tariff]

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall be the Lowest Locational Tariff ({lowest_locational}), as follows:
    defines:
      EX: {formula: lowest_locational}

examples:
  - title: The lowest zone earns nothing
    source: "By hand: the credit is 4 + 36"
    year: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
    expect:
      EET: {north: 0 £/kW, south: 45 £/kW}
