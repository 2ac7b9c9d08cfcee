format: 1
id: cmp264/wacm18
version: 1
title: Demand residual without offshore costs; early contracts grandfathered
status: rejected
amends: cusc/2016
includes: [cmp264/contracts-grandfathered]

amendments:
  - replace: affected-credit
    text: >-
      The Affected Credit ({AEX}) shall be the Onshore Residual Tariff ({onshore_residual}), as follows:
    defines:
      AEX: {formula: onshore_residual}

examples:
  - title: The second year
    source: "By hand: (160 - 2 - 5) / 9 = 17; the grandfathered credit is 45.33 × 260 / 250 = 47.1432"
    year: 2019/20
    implementation: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      TRR: 200 £m
      p: 0.8
      OC: 2 £m
      gross_demand: {north: 1 GW, south: 9 GW}
      embedded_export: {north: 200 MW, south: 800 MW}
      price_index: {2018/19: 250, 2019/20: 260}
    expect:
      EETA: {north: 0 £/kW, south: 22 £/kW}
      EETG: {north: 7.1432 £/kW, south: 52.1432 £/kW}
