format: 1
id: cmp264/wacm19
version: 1
title: No credit; plant certified before July 2017 grandfathered
status: rejected
amends: cusc/2016
includes: [cmp264/two-tariffs]

amendments:
  - replace: affected-credit
    text: The Affected Credit shall be {AEX}.
    defines:
      AEX: {value: 0 £/kW}
  - set: g59_deadline
    value: 2017-07-01
  - set: grandfathered_rate
    value: 45.33 £/kW

examples:
  - title: Either side of the deadline
    source: "By hand: 45.33 × 1.1 = 49.863"
    year: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      price_index: {2016/17: 250, 2018/19: 275}
    tables:
      - |
        embedded_unit,metering_system,g59_date
        A1,in time,2017-06-30
        B1,extended,2012-05-01
        B2,extended,2017-07-01
    expect:
      EETA: {north: 0 £/kW, south: 5 £/kW}
      EETG: {north: 9.863 £/kW, south: 54.863 £/kW}
      grandfathered: {in time: yes, extended: no}
