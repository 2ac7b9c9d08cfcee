format: 1
id: cmp264/wacm4
version: 1
title: Avoided GSP cost, reached in three steps
status: approved
amends: cusc/2016
includes: [cmp264/single-tariff]

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall move from the last Demand Residual Tariff before implementation ({XP}) to the Avoided
      GSP Infrastructure Credit ({AGIC}), in three equal yearly steps, as follows:
    defines:
      EX:
        by_year:
          1: 2/3 * (XP - AGIC) + AGIC
          2: 1/3 * (XP - AGIC) + AGIC
          3 onward: AGIC

examples:
  - title: The second year
    source: "By hand: 1/3 × (48 - 3) + 3 = 18"
    year: 2019/20
    implementation: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      XP: 48 £/kW
      AGIC: 3 £/kW
    expect:
      EET: {north: 0 £/kW, south: 23 £/kW}
