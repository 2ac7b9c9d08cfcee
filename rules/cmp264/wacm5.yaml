format: 1
id: cmp264/wacm5
version: 1
title: Avoided GSP cost less the generation residual, reached in three steps
status: rejected
amends: cusc/2016
includes: [cmp264/single-tariff]

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall move from the last Demand Residual Tariff before implementation ({XP}) to the Avoided
      GSP Infrastructure Credit ({AGIC}) less the Generation Residual Tariff ({RT_G}), in three equal yearly steps, as
      follows:
    defines:
      EX_final: {meaning: Export credit once it is phased in, unit: £/kW, display: EX_F, formula: AGIC - RT_G}
      EX:
        by_year:
          1: 2/3 * (XP - EX_final) + EX_final
          2: 1/3 * (XP - EX_final) + EX_final
          3 onward: EX_final
    errata:
      - The source both negates {RT_G} and describes it as already negated. It is negated once.

examples:
  - title: The first year
    source: "By hand: 2/3 × (45 - 6) + 6 = 32"
    year: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      XP: 45 £/kW
      AGIC: 3 £/kW
      RT_G: -3 £/kW
    expect:
      EET: {north: 0 £/kW, south: 37 £/kW}
