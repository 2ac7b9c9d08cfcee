ruleset: fpp/capacity-quota
examples:
  - title: Quotas for two classes on a short curve
    source: >-
      By hand: Q × £500 × 10 Q = £4.5m gives 30 MW, £720 gives 25 MW and £281.25 gives 40 MW. The table would run from 7.5 to
      52.5 MW, and is held to the curve, where each MW costs £500 × 10 Q
    year: 2013/14
    given:
      reinforcement_cost: 4.5 £m
      mean_loss: 500 £/MWh
      lifetime_loss: {small: 720 £/MWh, large: 281.25 £/MWh}
      curve_capacity: {a: 10 MW, b: 50 MW}
      curve_curtailment: {a: 100 MWh/MW, b: 500 MWh/MW}
    expect:
      class_quota: {small: 25 MW, large: 40 MW}
      chart_capacity: {1: 10 MW, 16: 30 MW, 31: 50 MW}
      curtailment_cost: {1: 50000 £/MW, 16: 150000 £/MW, 31: 250000 £/MW}
  - title: Quotas from a profile with two windy half-hours
    source: >-
      By hand: the headroom is 10 + 5 - 5 MW in one, and none in the other. So Q MW lose
      (Q - 10) / 2 + Q / 2 MWh, and at £200 that is £5,000 when Q is 30. At £100 it is 55, and at £300 it is 21.67. Below
      10 MW only the second half-hour loses anything, at £100 for each MW
    year: 2013/14
    given:
      reinforcement_cost: 5000 £
      lifetime_loss: {small: 300 £/MWh, large: 100 £/MWh}
      pipeline_weight: 1
      generator_class.profile: wind
      export_limit: 10 MW
      local_demand: 5 MW
      firm_generation: 5 MW
      output_profile: 0
    tables:
      - |
        date,period,headroom (MW)
        2013-11-01,2,0
      - |
        profile,date,period,profile_output
        wind,2013-11-01,1,1
        wind,2013-11-01,2,1
    expect:
      quota: 30 MW
      class_quota: {small: 21.67 MW, large: 55 MW}
      chart_capacity: {1: 7.5 MW, 31: 52.5 MW}
      curtailment_cost: {1: 100 £/MW, 16: 166.67 £/MW}
  - title: Firm generation that leaves no headroom
    source: "By hand: 10 + 5 - 20 MW is below zero. The one listed half-hour only supplies the calendar"
    year: 2013/14
    given: {export_limit: 10 MW, local_demand: 5 MW, firm_generation: 20 MW, output_profile: 0.4}
    tables:
      - |
        profile
        wind
      - |
        date,period,excess_cost (£/MW)
        2012-11-01,1,0
    expect: {headroom: 0 MW, profile_output: 0.4}
