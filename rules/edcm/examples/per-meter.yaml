ruleset: edcm/per-meter
examples:
  - title: A meter that exceeds its share, in a park that never exports
    source: >-
      By hand: A has 30 / 40 of 8 kVA, and its 10 kWh in December are 20 kVA, 14 too many. Its usual 1 kWh is 2 kVA, and the
      flow in 2018 is outside the year. Nobody has capacity for export, so nobody pays a fixed charge for it
    year: 2019/20
    given: {meter.park: P, metered_import: 1 kWh, metered_export: 0 kWh}
    tables:
      - |
        park,direction,fixed_rate (p/day),agreed_capacity (kVA)
        P,import,5,8
        P,export,0,0
      - |
        meter,direction,installed_capacity (kVA)
        A,import,30
        A,export,0
        B,import,10
        B,export,0
      - |
        meter,direction,date,period,meter_flow (kWh)
        A,import,2018-11-01,35,500
        A,import,2019-12-02,10,10
    expect:
      meter_share: {A | import: 0.75, B | import: 0.25, A | export: 0}
      meter_excess: {A | import | November: 0 kVA, A | import | December: 14 kVA, B | import | December: 0 kVA}
  - title: Meters that flow one way, and parks with no charge or no capacity
    source: "By hand: a meter pays a fixed charge only where it has capacity, and has its part of what is installed"
    year: 2019/20
    given: {meter.park: {A: P, B: P, C: Q}}
    tables:
      - |
        park,direction,fixed_rate (p/day),agreed_capacity (kVA)
        P,import,5,0
        P,export,0,20
        Q,import,0,0
        Q,export,0,0
      - |
        meter,direction,installed_capacity (kVA)
        A,import,10
        A,export,0
        B,import,0
        B,export,20
        C,import,4
        C,export,0
    expect:
      unused: {P | import: no, P | export: no, Q | import: yes}
      meter_share: {A | import: 1, B | import: 0, C | import: 1, C | export: 0}
      meter_fixed_rate: {A | import: 5 p/day, B | import: 0 p/day}
