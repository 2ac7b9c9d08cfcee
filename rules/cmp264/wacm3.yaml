format: 1
id: cmp264/wacm3
version: 1
title: Avoided GSP cost
status: rejected
amends: cusc/2016
includes: [cmp264/single-tariff]

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall be the Avoided GSP Infrastructure Credit ({AGIC}), as follows:
    defines:
      EX: {formula: AGIC}

examples:
  - title: The credit from two schemes
    source: "By hand: £12m × 0.066 over 240 MW is £3.30/kW"
    year: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      price_index: 275
    tables:
      - |
        gsp_scheme,scheme_date,scheme_cost (£m),transformer_capacity (MW)
        A,2015-03-01,10,180
        B,2016-09-01,14,300
    expect:
      AGIC: 3.30 £/kW
      EET: {north: 0 £/kW, south: 8.30 £/kW}
