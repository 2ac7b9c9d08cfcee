format: 1
id: cmp264/wacm22
version: 1
title: No credit; plant certified before July 2019, and early contracts, grandfathered
status: rejected
amends: cusc/2016
includes: [cmp264/two-tariffs]

amendments:
  - replace: affected-credit
    text: The Affected Credit shall be {AEX}.
    defines:
      AEX: {value: 0 £/kW}
  - replace: grandfathering-test
    text: >-
      A Generating Unit shall qualify if it was certified before {g59_deadline}, or holds a Protected Contract under
      paragraph {#contracts}.
    defines:
      g59_deadline: {value: 2019-07-01}
      unit_qualifies:
        formula: g59_date < g59_deadline or protected_contract
  - set: grandfathered_rate
    value: 45.33 £/kW

examples:
  - title: Each unit may qualify in its own way
    source: "By hand: 45.33 × 1.1 = 49.863"
    year: 2018/19
    given:
      price_index: {2016/17: 250, 2018/19: 275}
    tables:
      - |
        embedded_unit,metering_system,g59_date,cfd_round_date
        A1,mixed,2019-06-30,
        A2,mixed,2020-01-01,2015-02-26
        B1,late,2019-07-01,
    expect:
      GEX: 49.863 £/kW
      grandfathered: {mixed: yes, late: no}
