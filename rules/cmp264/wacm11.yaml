format: 1
id: cmp264/wacm11
version: 1
title: Demand residual without offshore costs
status: rejected
amends: cusc/2016
includes: [cmp264/single-tariff]

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall be the Onshore Residual Tariff ({onshore_residual}), as follows:
    defines:
      EX: {formula: onshore_residual}

examples:
  - title: Two zones
    source: "By hand: (160 - 2 - 5) / 9 = 17"
    year: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      TRR: 200 £m
      p: 0.8
      OC: 2 £m
      gross_demand: {north: 1 GW, south: 9 GW}
      embedded_export: {north: 200 MW, south: 800 MW}
    expect:
      EET: {north: 0 £/kW, south: 22 £/kW}
