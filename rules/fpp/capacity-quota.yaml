format: 1
id: fpp/capacity-quota
version: 1
title: The capacity quota for flexible connections behind a constraint
status: approved
notes:
  - The wording and the paragraph numbers are Chargebook's own summary of the Flexible Plug and Play method.

sections:
  1: Revenue lost by curtailment
  2: The quota
  A: Price paths

dimensions:
  generator_class: {meaning: Class of generator by technology and size}
  profile: {meaning: Pattern of output that classes share}
  half_hour: {meaning: Half-hour, whole_years: yes}
  curve_point: {meaning: Point on a given curve of curtailment, optional: yes}
  project_year:
    meaning: Year of a project's life
    keys: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40]
  chart_point:
    meaning: Point at which the two costs are tabulated
    keys: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31]

report:
  headline: [quota, quota_cost, revenue_loss, class_quota]
  breakdowns:
    - title: Cost of curtailment and of reinforcement
      columns: {Capacity connected: chart_capacity, Curtailment: curtailment_cost, Reinforcement: shared_reinforcement}
      curves: [chart_capacity, curtailment_cost, shared_reinforcement]
      crossing: quota
    - title: Revenue lost for each MWh curtailed
      columns: {Power: power_revenue, Feed-in Tariff: feed_in_tariff, ROCs: roc_revenue, LECs: lec_revenue, Embedded benefits: benefit_revenue,
                Total: revenue_loss}
      chart: [power_revenue, feed_in_tariff, roc_revenue, lec_revenue, benefit_revenue]

clauses:
  - id: support
    number: 1.1
    text: >-
      A generator earns either a Feed-in Tariff or Renewables Obligation Certificates. A certificate is worth its buyout
      price plus {roc_recycle} for recycling.
    defines:
      feed_in_tariff: {meaning: Feed-in Tariff, unit: £/MWh, per: generator_class, min: 0}
      roc_banding: {meaning: Certificates for each MWh, per: generator_class, min: 0}
      roc_buyout: {meaning: Buyout price of a certificate, unit: £/MWh, min: 0}
      roc_recycle: {meaning: Recycle value as a share of the buyout price, value: 10%}
      roc_value: {meaning: Value of certificates, unit: £/MWh, per: generator_class, formula: roc_buyout * (1 + roc_recycle) * roc_banding}
    errata:
      - In Table 1.7 of the source, 40.32 should be 40.30, and the total of 101.84 should be 101.81.

  - id: embedded-benefits
    number: 1.2
    text: >-
      Embedded benefits are the balancing charges and transmission losses that the generator and its supplier both avoid,
      the distribution losses that the supplier avoids, and any credit for use of the distribution system.
    defines:
      wholesale_price: {meaning: Power price at the station gate, unit: £/MWh}
      bsuos_charge: {meaning: Balancing charge on each side, unit: £/MWh}
      transmission_loss_rate: {meaning: Average transmission losses, unit: "%"}
      generator_loss_share: {meaning: Share of those that generators bear, value: 45%}
      line_loss_factor: {meaning: Line Loss Factor, min: 0}
      duos_credit: {meaning: Credit for use of the distribution system, unit: £/MWh}
      generator_loss_saving:
        meaning: Transmission losses that the generator avoids
        unit: £/MWh
        formula: generator_loss_share * transmission_loss_rate * wholesale_price
      nbp_price: {meaning: Power price at the Notional Balancing Point, unit: £/MWh, formula: wholesale_price + bsuos_charge + generator_loss_saving}
      supplier_loss_saving:
        meaning: Transmission losses that the supplier avoids
        unit: £/MWh
        formula: (1 - generator_loss_share) * transmission_loss_rate * nbp_price
      line_loss_saving: {meaning: Distribution losses avoided, unit: £/MWh, formula: (line_loss_factor - 1) * nbp_price}
      embedded_benefits:
        meaning: Embedded benefits
        unit: £/MWh
        formula: generator_loss_saving + supplier_loss_saving + 2 * bsuos_charge + line_loss_saving + duos_credit
    readings:
      - The source rounds these to both £6.58 and £6.60 for each MWh, so its totals are met to 2p.

  - id: revenue-loss
    number: 1.3
    text: >-
      Under its power purchase agreement a generator keeps {power_share} of the power price, {roc_share} of the value of
      its certificates, {lec_share} of that of Levy Exemption Certificates, and {benefit_share} of embedded benefits. It
      loses all these, and any Feed-in Tariff, on each MWh curtailed.
    defines:
      power_share: {meaning: Share of the power price kept, value: 85%}
      roc_share: {meaning: Share of the certificates' value kept, value: 90%}
      lec_share: {meaning: Share of the levy exemption kept, value: 85%}
      benefit_share: {meaning: Share of embedded benefits kept, value: 50%}
      lec_price: {meaning: Price of a Levy Exemption Certificate, unit: £/MWh}
      power_revenue: {meaning: Revenue from power, unit: £/MWh, per: generator_class, formula: power_share * wholesale_price}
      roc_revenue: {meaning: Revenue from certificates, unit: £/MWh, per: generator_class, formula: roc_share * roc_value}
      lec_revenue: {meaning: Revenue from levy exemption, unit: £/MWh, per: generator_class, formula: lec_share * lec_price}
      benefit_revenue: {meaning: Revenue from embedded benefits, unit: £/MWh, per: generator_class, formula: benefit_share * embedded_benefits}
      revenue_loss:
        meaning: Revenue lost for each MWh curtailed
        unit: £/MWh
        per: generator_class
        formula: power_revenue + feed_in_tariff + roc_revenue + lec_revenue + benefit_revenue

  - id: present-value
    number: 1.4
    text: >-
      Lost revenue is valued after tax over {project_life} years, discounted at {hurdle_rate}. Tax is {early_tax} up to
      {early_tax_until} and {later_tax} afterwards. Prices may change over that life, as in paragraph {#price-paths}.
    defines:
      project_life: {meaning: Life of a project in years, value: 20, min: 1, max: 40, shown_as: 0}
      hurdle_rate: {meaning: Discount rate, value: 10%, min: 0, max: 100}
      early_tax: {meaning: Earlier rate of tax, value: 24%}
      later_tax: {meaning: Later rate of tax, value: 21%}
      early_tax_until: {meaning: Last year of the earlier rate, value: 2013/14}
      revenue_path: {meaning: Revenue for each MWh as a multiple of the first year's, per: project_year, min: 0, if_empty: 1}
      age: {meaning: Number of a year in the project's life, per: project_year, shown_as: 0, formula: running_sum(1 over project_year)}
      after_tax:
        meaning: What a pound of the first year's revenue leaves in a year
        per: project_year
        formula: if age > project_life then 0 else revenue_path * (1 - (if year + age - 1 <= early_tax_until then early_tax else later_tax))
      lifetime_factor: {meaning: Present value of a pound a year, formula: "present_value(after_tax, hurdle_rate)"}
      lifetime_loss:
        meaning: Present value of one MWh curtailed every year
        unit: £/MWh
        per: generator_class
        formula: revenue_loss * lifetime_factor + path_value
    readings:
      - The rates of tax are those of the source's annex; its summary table differs. Losses fall at the end of each year.

  - id: pipeline
    number: 2.1
    text: Each class counts in proportion to its capacity in the pipeline of projects.
    defines:
      pipeline_weight: {meaning: Weight of a class in the pipeline, per: generator_class, min: 0}
      pipeline_share:
        meaning: A class's share of the pipeline
        per: generator_class
        formula: pipeline_weight / sum(pipeline_weight)
        mend: The weights add up to zero. Give at least one class a pipeline_weight.
      mean_loss: {meaning: Weighted present value of one MWh curtailed every year, unit: £/MWh, formula: sum(pipeline_share * lifetime_loss)}

  - id: pro-rata
    number: 2.2
    text: >-
      The flexible generators may between them export whatever the limit and local demand leave after firm generation.
      Any more is curtailed from each in proportion to its output.
    defines:
      settlement_date: {meaning: Day, type: date, per: half_hour}
      in_year: {meaning: Whether a half-hour is in the year, type: yes/no, per: half_hour, formula: year_of(settlement_date) = year}
      period_length: {meaning: Length of a half-hour, value: 0.5 h}
      export_limit: {meaning: Limit on reverse power flow, unit: MW, min: 0}
      local_demand: {meaning: Demand behind the constraint, unit: MW, per: half_hour}
      firm_generation: {meaning: Output of generators that are not curtailed, unit: MW, per: half_hour}
      output_profile: {meaning: Output for each MW of capacity, per: [profile, half_hour], min: 0, max: 1.5}
      generator_class.profile: {meaning: Pattern of output of a class}
      headroom: {meaning: Room for flexible generation, unit: MW, per: half_hour, formula: "if in_year then max(0, export_limit + local_demand - firm_generation) else 0"}
      profile_output: {meaning: Output for each MW in the year, per: [profile, half_hour], formula: if in_year then output_profile else 0}
      pipeline_output: {meaning: Output for each MW of the pipeline, per: half_hour, formula: sum(profile_output * sum(pipeline_share by profile) by half_hour)}
      curtailed_part:
        meaning: Energy curtailed from one MW of a profile for each MW over the headroom
        unit: MWh/MW
        per: [profile, half_hour]
        formula: if pipeline_output > 0 then profile_output * period_length / pipeline_output else 0
      excess_cost:
        meaning: Present cost to the pipeline of each MW over the headroom
        unit: £/MW
        per: half_hour
        formula: sum(curtailed_part * sum(pipeline_share * lifetime_loss by profile) by half_hour)

  - id: curve
    number: 2.3
    text: In place of profiles, curtailment may be given as a curve that all classes share. It is straight between its points.
    defines:
      curve_capacity: {meaning: Flexible capacity connected, unit: MW, per: curve_point, min: 0}
      curve_curtailment: {meaning: Yearly curtailment for each MW at that capacity, unit: MWh/MW, per: curve_point, min: 0}
      has_curve: {meaning: Whether a curve is given, type: yes/no, formula: count(curve_point) > 0}
    readings:
      - >-
        The published quota of 33.5 MW rests on a curve and on price paths that were not published, so it cannot be
        reproduced.

  - id: quota
    number: 2.4
    text: >-
      The quota is the capacity at which the pipeline's cost of curtailment for each MW equals the cost of reinforcement
      for each MW. It is sought along the curve or, with profiles, up to {search_limit}.
    defines:
      reinforcement_cost: {meaning: Cost of reinforcing the constraint, unit: £, min: 0, shown_as: 0.0 £m}
      search_limit: {meaning: Greatest capacity tried, value: 1000 MW, min: 0}
      curve_quota:
        meaning: Quota on the curve
        unit: MW
        formula: >-
          root(Q * mean_loss * interpolate(Q, curve_capacity, curve_curtailment over curve_point) - reinforcement_cost,
          Q, min(curve_capacity), max(curve_capacity))
        mend: &short The two costs never meet along the curve. Extend it, and check that no two points have the same capacity.
      profile_quota:
        meaning: Quota from the profiles
        unit: MW
        formula: root(sum(excess_cost * max(0, Q * pipeline_output - headroom)) - reinforcement_cost, Q, 0, search_limit)
        mend: &never The two costs never meet below search_limit, as too little is curtailed. Check the profiles, or raise it.
      quota: {meaning: Capacity quota, unit: MW, shown_as: 0.0, formula: if has_curve then curve_quota else profile_quota}
      quota_cost: {meaning: Cost of reinforcement for each MW of the quota, unit: £/MW, shown_as: 0, formula: reinforcement_cost / quota}

  - id: class-quotas
    number: 2.5
    text: A class's own quota is the capacity at which its own cost of curtailment for each MW equals that of reinforcement.
    defines:
      class_curve_quota:
        meaning: A class's quota on the curve
        unit: MW
        per: generator_class
        formula: >-
          root(Q * lifetime_loss * interpolate(Q, curve_capacity, curve_curtailment over curve_point) - reinforcement_cost,
          Q, min(curve_capacity), max(curve_capacity))
        mend: *short
      class_profile_quota:
        meaning: A class's quota from the profiles
        unit: MW
        per: generator_class
        formula: >-
          root(lifetime_loss * sum(curtailed_part * max(0, Q * pipeline_output - headroom) over half_hour) - reinforcement_cost,
          Q, 0, search_limit)
        mend: *never
      class_quota: {meaning: Quota for a class, unit: MW, per: generator_class, shown_as: 0.0, formula: if has_curve then class_curve_quota else class_profile_quota}
    readings:
      - The capacity that connects is still the pipeline's mixture of classes.

  - id: cost-curves
    number: 2.6
    text: The two costs are tabulated from a quarter of the quota to a quarter short of twice it.
    defines:
      chart_step: {meaning: Multiple of the quota, per: chart_point, formula: (4 + running_sum(1 over chart_point)) / 20}
      chart_capacity:
        meaning: Flexible capacity connected
        unit: MW
        per: chart_point
        shown_as: 0.0
        formula: if has_curve then min(max(quota * chart_step, min(curve_capacity)), max(curve_capacity)) else quota * chart_step
      curtailment_cost:
        meaning: Present cost of curtailment for each MW
        unit: £/MW
        per: chart_point
        shown_as: 0
        formula: >-
          if has_curve then mean_loss * interpolate(chart_capacity, curve_capacity, curve_curtailment over curve_point)
          else sum(excess_cost * max(0, chart_capacity * pipeline_output - headroom) over half_hour) / chart_capacity
      shared_reinforcement: {meaning: Cost of reinforcement for each MW, unit: £/MW, per: chart_point, shown_as: 0, formula: reinforcement_cost / chart_capacity}

  - id: price-paths
    number: A.1
    keeps: all
    when_used: yes
    text: >-
      Each source of revenue may have its own path, as a multiple of its price in the first year. One with no path keeps
      that price, except that the losses avoided within embedded benefits follow the price of power.
    defines:
      power_path: {meaning: Power price as a multiple of the first year's, per: project_year, min: 0, if_empty: blank}
      feed_in_path: {meaning: Feed-in Tariff as a multiple of the first year's, per: project_year, min: 0, if_empty: blank}
      roc_path: {meaning: Value of a certificate as a multiple of the first year's, per: project_year, min: 0, if_empty: blank}
      lec_path: {meaning: Price of levy exemption as a multiple of the first year's, per: project_year, min: 0, if_empty: blank}
      benefit_path: {meaning: Embedded benefits as a multiple of the first year's, per: project_year, min: 0, if_empty: blank}
      price_linked_benefits:
        meaning: Part of embedded benefits that is in proportion to the power price
        unit: £/MWh
        formula: >-
          generator_loss_saving
          + ((1 - generator_loss_share) * transmission_loss_rate + line_loss_factor - 1) * (wholesale_price + generator_loss_saving)
      path_change:
        meaning: Change since the first year in the revenue lost for each MWh
        unit: £/MWh
        per: [generator_class, project_year]
        formula: >-
          if age > project_life then 0 else
          (if all(is_blank(power_path)) then 0 else power_revenue * (power_path - 1))
          + (if all(is_blank(feed_in_path)) then 0 else feed_in_tariff * (feed_in_path - 1))
          + (if all(is_blank(roc_path)) then 0 else roc_revenue * (roc_path - 1))
          + (if all(is_blank(lec_path)) then 0 else lec_revenue * (lec_path - 1))
          + (if not all(is_blank(benefit_path)) then benefit_revenue * (benefit_path - 1)
          else if all(is_blank(power_path)) then 0 else benefit_share * price_linked_benefits * (power_path - 1))
        mend: A path that is given needs a figure for every year of the project's life.
      path_value:
        meaning: Present value of those changes after tax
        unit: £/MWh
        per: generator_class
        formula: present_value(path_change * after_tax, hurdle_rate over project_year)
    readings:
      - The source forecasts the prices of power and of levy exemption, but prints no figures for them, so no path is built in.
      - A path for revenue as a whole applies on top of these.

examples:
  - title: Revenue lost by each class
    source: Table 1.1 of the capacity quota report, to 2p
    year: 2013/14
    given: &prices {wholesale_price: 49.82 £/MWh, lec_price: 5.09 £/MWh, roc_buyout: 40.71 £/MWh, bsuos_charge: 1.375 £/MWh,
            transmission_loss_rate: 1.6%, line_loss_factor: 1.049, duos_credit: 0.51 £/MWh}
    tables: &classes
      - |
        generator_class,feed_in_tariff (£/MWh),roc_banding
        Wind_0.5,175,0
        Wind_1,95,0
        Wind_2.5,44.8,0
        Wind_10,0,0.9
        Solar_1,71,0
    within: 0.02 £/MWh
    expect:
      revenue_loss: {Wind_0.5: 224.97 £/MWh, Wind_1: 144.97 £/MWh, Wind_2.5: 94.77 £/MWh, Wind_10: 86.24 £/MWh, Solar_1: 120.97 £/MWh}
  - title: The lines for a large wind farm
    source: Table 1.7 of the capacity quota report, with 40.32 corrected
    year: 2013/14
    given: *prices
    tables: *classes
    expect:
      power_revenue: 42.35 £/MWh
      roc_value: {Wind_10: 40.30 £/MWh}
      roc_revenue: {Wind_10: 36.27 £/MWh}
      lec_revenue: 4.33 £/MWh
      generator_loss_saving: 0.36 £/MWh
      supplier_loss_saving: 0.45 £/MWh
      line_loss_saving: 2.53 £/MWh
      embedded_benefits: 6.60 £/MWh
      benefit_revenue: 3.30 £/MWh
      revenue_loss: {Wind_10: 86.25 £/MWh}
  - title: Reinforcement shared over the published quota
    source: "The report's £4.1m and 33.5 MW; and by hand, 0.79 × 8.51356 - 0.03 / 1.1"
    year: 2013/14
    given: {reinforcement_cost: 4.1 £m, quota: 33.5 MW}
    within: 0.5 £/MW
    expect: {quota_cost: 122388 £/MW, lifetime_factor: 6.6984}
  - title: A quota on a straight curve
    source: "By hand: Q × £500 × 10 Q = £4.5m"
    year: 2013/14
    given: {reinforcement_cost: 4.5 £m, mean_loss: 500 £/MWh, curve_capacity: {a: 0 MW, b: 100 MW},
            curve_curtailment: {a: 0 MWh/MW, b: 1000 MWh/MW}}
    expect: {quota: 30.000000 MW}
