format: 1
id: cmp264/wacm12
version: 1
title: Generation residual, reversed; early contracts grandfathered
status: rejected
amends: cusc/2016
includes: [cmp264/contracts-grandfathered]

amendments:
  - replace: affected-credit
    text: >-
      The Affected Credit ({AEX}) shall be the Generation Residual Tariff ({RT_G}) with its sign reversed, as follows:
    defines:
      AEX: {formula: -RT_G}

examples:
  - title: The second year, and who qualifies
    source: "By hand: the affected credit is 3; the grandfathered credit is 45.33 × 260 / 250 = 47.1432"
    year: 2019/20
    implementation: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      RT_G: -3 £/kW
      price_index: {2018/19: 250, 2019/20: 260}
    tables:
      - |
        embedded_unit,metering_system,cfd_round_date,cfd_terminated,cm_auction,cm_new_build,cm_years
        A1,early CfD,2015-02-26,no,,,
        B1,ended CfD,2015-02-26,yes,,,
        C1,long CM,,,T-4 2015,yes,15
        D1,short CM,,,T-4 2015,yes,1
        E1,late CM,,,T-4 2016,yes,15
    expect:
      EETA: {north: 0 £/kW, south: 8 £/kW}
      EETG: {north: 7.1432 £/kW, south: 52.1432 £/kW}
      grandfathered: {early CfD: yes, ended CfD: no, long CM: yes, short CM: no, late CM: no}
