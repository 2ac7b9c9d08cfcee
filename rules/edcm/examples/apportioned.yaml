ruleset: edcm/apportioned
examples:
  - title: A meter with no capacity, in a park that never exports
    source: "By hand: 8 kVA are agreed of the 10 installed for import, and there is nothing to scale for export"
    year: 2019/20
    given: {meter.park: P}
    tables:
      - |
        park,direction,fixed_rate (p/day),agreed_capacity (kVA)
        P,import,5,8
        P,export,0,0
      - |
        meter,direction,installed_capacity (kVA)
        A,import,10
        A,export,0
        B,import,0
        B,export,0
    expect:
      rate_scaling: {A | import: 0.8, B | import: 0.8, A | export: 0}
