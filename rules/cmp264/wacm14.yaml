format: 1
id: cmp264/wacm14
version: 1
title: Avoided GSP cost less the generation residual; early contracts grandfathered
status: rejected
amends: cusc/2016
includes: [cmp264/contracts-grandfathered]

amendments:
  - replace: affected-credit
    text: >-
      The Affected Credit ({AEX}) shall be the Avoided GSP Infrastructure Credit ({AGIC}) less the Generation Residual
      Tariff ({RT_G}), as follows:
    defines:
      AEX: {formula: AGIC - RT_G}
    errata:
      - The source both negates {RT_G} and describes it as already negated. It is negated once.

examples:
  - title: The second year
    source: "By hand: the affected credit is 3 + 2; the grandfathered credit is 45.33 × 260 / 250 = 47.1432"
    year: 2019/20
    implementation: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      AGIC: 3 £/kW
      RT_G: -2 £/kW
      price_index: {2018/19: 250, 2019/20: 260}
    expect:
      EETA: {north: 0 £/kW, south: 10 £/kW}
      EETG: {north: 7.1432 £/kW, south: 52.1432 £/kW}
