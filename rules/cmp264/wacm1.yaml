format: 1
id: cmp264/wacm1
version: 1
title: Generation residual, reversed
status: rejected
amends: cusc/2016
includes: [cmp264/single-tariff]

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall be the Generation Residual Tariff ({RT_G}) with its sign reversed, as follows:
    defines:
      EX: {formula: -RT_G}

examples:
  - title: A negative generation residual
    source: "By hand: the credit is 3, and the north is floored"
    year: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      RT_G: -3 £/kW
    expect:
      EET: {north: 0 £/kW, south: 8 £/kW}
