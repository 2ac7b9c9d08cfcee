ruleset: cmp264/wacm13
examples:
  - title: Two tariffs through a revision, and a meter that needs no units
    source: >-
      By hand: the tariffs are 5 + 3 on 200 MW and 5 + 45.33 on 100 MW. For the last four months they become 3 × 8 - 2 × 9 and
      3 × 50.33 - 2 × 50
    year: 2018/19
    given: {ITT_DPS: {south: 1 £/kW}, ITT_DYR: 4 £/kW, AGIC: 3 £/kW, price_index: 270, metering_system.demand_zone: south,
            triad_export: {early: 100 MW, late: 200 MW, shop: 0 MW},
            months_revised: 4, original_EETA: 9 £/kW, original_EETG: 50 £/kW}
    tables:
      - |
        embedded_unit,metering_system,cfd_round_date
        A1,early,2015-12-31
        B1,late,2016-01-01
    expect:
      export_group: {early: grandfathered, late: affected, shop: affected}
      export_tariff: {early: 50.33 £/kW, late: 8 £/kW}
      export_payments: 6.633 £m
      revised_EETA: 6 £/kW
      revised_EETG: 50.99 £/kW
      revised_export_tariff: {early: 50.99 £/kW, late: 6 £/kW}

  - title: Only the latest schemes count
    source: "By hand: the latest two have a mean of £12m and 240 MW, and 12,000 × 0.066 / 240 = 3.30"
    year: 2018/19
    given: {schemes_counted: 2, price_index: 270}
    tables:
      - |
        gsp_scheme,scheme_date,scheme_cost (£m),transformer_capacity (MW)
        old,2010-01-01,90,60
        later,2015-01-01,8,120
        latest,2016-01-01,16,360
    expect: {AGIC: 3.30 £/kW}
