ruleset: fpp/capacity-quota
examples:
  - title: Dearer power in the second year of two
    source: >-
      By pricing every line afresh, embedded benefits included: £189.3942 at £50 and £198.2470 at £60. The first
      counts 0.76 / 1.1, and the second 0.79 / 1.21
    year: 2013/14
    given: &prices
      project_life: 2
      wholesale_price: 50 £/MWh
      feed_in_tariff: {wind: 100 £/MWh}
      roc_banding: 1
      roc_buyout: 40 £/MWh
      lec_price: 5 £/MWh
      bsuos_charge: 1 £/MWh
      transmission_loss_rate: 2%
      line_loss_factor: 1.05
      duos_credit: 0.5 £/MWh
    tables:
      - |
        project_year,power_path
        1,1
        2,1.2
    expect: {revenue_loss: 189.3942 £/MWh, lifetime_loss: 260.2882 £/MWh}
  - title: A path for each price, and one for the whole
    source: "In the same way: the second year's lines come to £166.8885, which counts 1.5 times"
    year: 2013/14
    given: *prices
    tables:
      - |
        project_year,power_path,feed_in_path,roc_path,lec_path,benefit_path,revenue_path
        1,1,1,1,1,1,1
        2,1.2,0.9,0.5,0,2,1.5
    expect: {lifetime_loss: 294.2945 £/MWh}
  - title: No paths, and only the total revenue
    source: "By hand: £100 × (0.76 / 1.1 + 0.79 / 1.21)"
    year: 2013/14
    given: {project_life: 2, revenue_loss: {wind: 100 £/MWh}}
    expect: {lifetime_loss: 134.3802 £/MWh}
