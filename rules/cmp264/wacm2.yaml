format: 1
id: cmp264/wacm2
version: 1
title: Generation residual, reversed, reached in three steps
status: rejected
amends: cusc/2016
includes: [cmp264/single-tariff]

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall move from the last Demand Residual Tariff before implementation ({XP}) to the reverse
      of the Generation Residual Tariff ({RT_G}), in three equal yearly steps, as follows:
    defines:
      EX_final: {meaning: Export credit once it is phased in, unit: £/kW, display: EX_F, formula: -RT_G}
      EX:
        by_year:
          1: 2/3 * (XP - EX_final) + EX_final
          2: 1/3 * (XP - EX_final) + EX_final
          3 onward: EX_final

examples:
  - title: The first year
    source: "By hand: 2/3 × (45 - 3) + 3 = 31"
    year: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      XP: 45 £/kW
      RT_G: -3 £/kW
    expect:
      EET: {north: 0 £/kW, south: 36 £/kW}
