format: 1
id: cmp264/original
version: 1
title: No credit for plant certified after June 2017
status: rejected
amends: cusc/2016
includes: [cmp264/partial-netting]

amendments:
  - replace: export-credit
    text: The Export Credit shall be {EX}.
    defines:
      EX: {value: 0 £/kW}
  - set: g59_cutoff
    value: 2017-06-30

examples:
  - title: The demand residual of 14.24
    source: "CUSC 14.24: (779 - 140 + 10) / 50"
    year: 2018/19
    given: {TRR: 1067 £m, p: 0.73, ITRR_DPS: 140 £m, ITRR_DYR: 0 £m, ITRR_EE: -10 £m, D: {GB: 50000 MW}}
    expect: {RT_D: 12.98 £/kW}
  - title: One late unit affects its whole metering system
    source: "By hand: the affected system earns 1 + 4, and the other the demand tariff"
    year: 2018/19
    given:
      ITT_DPS: 1 £/kW
      ITT_DYR: 4 £/kW
      FT_D: 50 £/kW
      metering_system.demand_zone: {in time: south, extended: south}
    tables:
      - |
        embedded_unit,metering_system,g59_date
        A1,in time,2017-06-30
        B1,extended,2012-05-01
        B2,extended,2017-07-01
    expect:
      export_tariff: {in time: 50 £/kW, extended: 5 £/kW}
