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
  generator_class: {meaning: Class of generator by technology and size, term: Generator Class, index: c}
  profile: {meaning: Pattern of output that classes share, term: output profile, index: p}
  half_hour: {meaning: Half-hour, whole_years: yes, term: half-hour, index: j}
  curve_point: {meaning: Point on a given curve of curtailment, optional: yes, term: point of the curve, index: k}
  project_year:
    meaning: Year of a project's life
    index: y
    term: project year
    keys: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40]
  chart_point:
    meaning: Point at which the two costs are tabulated
    index: n
    term: tabulated point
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
      A Generator shall be taken to earn either a Feed-in Tariff or Renewables Obligation Certificates (ROCs). A ROC
      shall be valued at its buyout price, increased by {roc_recycle} for recycling. The ROC Value for each Generator
      Class shall be calculated as follows:
    defines:
      feed_in_tariff: {meaning: Feed-in Tariff, unit: £/MWh, per: generator_class, min: 0, display: FIT_c}
      roc_banding: {meaning: Number of certificates per MWh, per: generator_class, min: 0, display: B_c}
      roc_buyout: {meaning: Buyout price of a certificate, unit: £/MWh, min: 0, display: BP}
      roc_recycle: {meaning: Recycle value as a share of the buyout price, value: 10%, display: RV}
      roc_value: {meaning: Value of certificates, unit: £/MWh, per: generator_class, formula: roc_buyout * (1 + roc_recycle) * roc_banding, display: ROC_c, term: ROC Value}
    errata:
      - In Table 1.7 of the source, 40.32 should be 40.30, and the total of 101.84 should be 101.81.

  - id: embedded-benefits
    number: 1.2
    text: >-
      The Distributor shall value the following for each MWh generated:

      (i) the transmission losses that the Generator avoids, being {generator_loss_share} of the average rate of
      transmission losses, at the power price at the station gate;

      (ii) the transmission losses that its Supplier avoids, being the rest of that rate, at the NBP Price; and

      (iii) the distribution losses that its Supplier avoids, being the Line Loss Factor less one, at the NBP Price.

      The NBP Price shall be the power price at the station gate, plus the balancing charge and the amount in (i). The
      Generator and its Supplier each avoid the balancing charge. The Embedded Benefits shall be calculated as follows:
    defines:
      wholesale_price: {meaning: Power price at the station gate, unit: £/MWh, display: P}
      bsuos_charge: {meaning: Balancing charge on each side, unit: £/MWh, display: BSUoS}
      transmission_loss_rate: {meaning: Average transmission losses, unit: "%"}
      generator_loss_share: {meaning: Share of transmission losses that generators bear, value: 45%}
      line_loss_factor: {meaning: Line Loss Factor, min: 0}
      duos_credit: {meaning: Credit for use of the distribution system, unit: £/MWh, display: DUoS}
      generator_loss_saving:
        meaning: Transmission losses that the generator avoids
        working: yes
        display: TL_G
        unit: £/MWh
        formula: generator_loss_share * transmission_loss_rate * wholesale_price
      nbp_price: {meaning: Power price at the Notional Balancing Point, unit: £/MWh, formula: wholesale_price + bsuos_charge + generator_loss_saving, term: NBP Price, working: yes}
      supplier_loss_saving:
        meaning: Transmission losses that the supplier avoids
        working: yes
        display: TL_S
        unit: £/MWh
        formula: (1 - generator_loss_share) * transmission_loss_rate * nbp_price
      line_loss_saving: {meaning: Distribution losses that the supplier avoids, unit: £/MWh, formula: (line_loss_factor - 1) * nbp_price, display: DL, working: yes}
      embedded_benefits:
        meaning: Embedded benefits
        term: Embedded Benefits
        display: EB
        unit: £/MWh
        formula: generator_loss_saving + supplier_loss_saving + 2 * bsuos_charge + line_loss_saving + duos_credit
    readings:
      - The source rounds these to both £6.58 and £6.60 for each MWh, so its totals are met to 2p.

  - id: revenue-loss
    number: 1.3
    text: >-
      A Generator shall be taken to receive, under its power purchase agreement:

      (i) {power_share} of the power price at the station gate;

      (ii) {roc_share} of the ROC Value;

      (iii) {lec_share} of the price of a Levy Exemption Certificate; and

      (iv) {benefit_share} of the Embedded Benefits.

      It forgoes these, and any Feed-in Tariff, on each MWh curtailed. The Revenue Loss for each Generator Class shall
      be calculated as follows:
    defines:
      power_share: {meaning: Share of the power price kept, value: 85%}
      roc_share: {meaning: Share of the certificates' value kept, value: 90%}
      lec_share: {meaning: Share of the levy exemption kept, value: 85%}
      benefit_share: {meaning: Share of embedded benefits kept, value: 50%}
      lec_price: {meaning: Price of a Levy Exemption Certificate, unit: £/MWh}
      power_revenue: {meaning: Revenue from power, unit: £/MWh, per: generator_class, formula: power_share * wholesale_price, display: R_P, working: yes}
      roc_revenue: {meaning: Revenue from certificates, unit: £/MWh, per: generator_class, formula: roc_share * roc_value, display: R_ROC, working: yes}
      lec_revenue: {meaning: Revenue from levy exemption, unit: £/MWh, per: generator_class, formula: lec_share * lec_price, display: R_LEC, working: yes}
      benefit_revenue: {meaning: Revenue from embedded benefits, unit: £/MWh, per: generator_class, formula: benefit_share * embedded_benefits, display: R_EB, working: yes}
      revenue_loss:
        meaning: Revenue lost for each MWh curtailed
        term: Revenue Loss
        display: RL_c
        unit: £/MWh
        per: generator_class
        formula: power_revenue + feed_in_tariff + roc_revenue + lec_revenue + benefit_revenue

  - id: present-value
    number: 1.4
    text: >-
      The Distributor shall value lost revenue after tax over a project life of {project_life} years, discounted at
      {hurdle_rate} a year from the end of each year. Tax shall be taken as {early_tax} up to and including
      {early_tax_until}, and {later_tax} afterwards.

      The Lifetime Factor shall be the value, so found, of one pound a year, varied by any path that is stated for
      revenue as a whole. Allowing for any price paths under paragraph {#price-paths}, the Lifetime Loss for each
      Generator Class shall be calculated as follows:
    defines:
      project_life: {meaning: Life of a project in years, value: 20, min: 1, max: 40, shown_as: 0}
      hurdle_rate: {meaning: Discount rate, value: 10%, min: 0, max: 100}
      early_tax: {meaning: Earlier rate of tax, value: 24%}
      later_tax: {meaning: Later rate of tax, value: 21%}
      early_tax_until: {meaning: Last year of the earlier rate, value: 2013/14}
      revenue_path: {meaning: Revenue for each MWh as a multiple of the first year's, per: project_year, min: 0, if_empty: 1}
      age: {meaning: Number of a year in the project's life, per: project_year, shown_as: 0, formula: running_sum(1 over project_year), working: yes}
      after_tax:
        meaning: Amount that a pound of the first year's revenue leaves after tax
        working: yes
        per: project_year
        formula: if age > project_life then 0 else revenue_path * (1 - (if year + age - 1 <= early_tax_until then early_tax else later_tax))
      lifetime_factor: {meaning: Present value of a pound a year, formula: "present_value(after_tax, hurdle_rate)", display: LF, term: Lifetime Factor, working: yes}
      lifetime_loss:
        meaning: Present value of one MWh curtailed every year
        term: Lifetime Loss
        display: LL_c
        unit: £/MWh
        per: generator_class
        formula: revenue_loss * lifetime_factor + path_value
    readings:
      - The rates of tax are those of the source's annex; its summary table differs. Losses fall at the end of each year.

  - id: pipeline
    number: 2.1
    text: >-
      Each Generator Class shall be weighted by its capacity in the Pipeline, being the projects that seek a Flexible
      Connection behind the constraint. The Pipeline Share of each class, and the Mean Lifetime Loss, shall be
      calculated as follows:
    defines:
      pipeline_weight: {meaning: Weight in the pipeline, per: generator_class, min: 0, display: W_c}
      pipeline_share:
        meaning: Share of the pipeline
        term: Pipeline Share
        display: S_c
        per: generator_class
        formula: pipeline_weight / sum(pipeline_weight)
        mend: The weights add up to zero. Give at least one class a pipeline_weight.
      mean_loss: {meaning: Weighted present value of one MWh curtailed every year, unit: £/MWh, formula: sum(pipeline_share * lifetime_loss), display: MLL, term: Mean Lifetime Loss}

  - id: pro-rata
    number: 2.2
    text: >-
      In each period of {period_length}, the Headroom shall be the limit on reverse power flow, plus demand behind the
      constraint, less the output of firm generation, and shall not be less than zero.

      Generators with a Flexible Connection may together export up to the Headroom. The Distributor shall curtail any
      excess from each of them in proportion to its output.

      In estimating curtailment, each Generator Class shall be taken to hold its Pipeline Share of the capacity
      connected and to follow its output profile. The energy curtailed from it in the year shall be valued at its
      Lifetime Loss.

      Generators with a Flexible Connection may together export up to the Headroom. The Distributor shall curtail any
      excess from each of them in proportion to its output.

      In estimating curtailment, each Generator Class shall be taken to hold its Pipeline Share of the capacity
      connected and to follow its output profile. The energy curtailed from it in the year shall be valued at its
      Lifetime Loss.
    defines:
      settlement_date: {meaning: Day, type: date, per: half_hour}
      in_year: {meaning: Whether a half-hour is in the year, type: yes/no, per: half_hour, formula: year_of(settlement_date) = year}
      period_length: {meaning: Length of a half-hour, value: 0.5 h}
      export_limit: {meaning: Limit on reverse power flow, unit: MW, min: 0}
      local_demand: {meaning: Demand behind the constraint, unit: MW, per: half_hour}
      firm_generation: {meaning: Output of generators that are not curtailed, unit: MW, per: half_hour}
      output_profile: {meaning: Output for each MW of capacity, per: [profile, half_hour], min: 0, max: 1.5}
      generator_class.profile: {meaning: Pattern of output of a class}
      headroom: {meaning: Room for flexible generation, unit: MW, per: half_hour, formula: "if in_year then max(0, export_limit + local_demand - firm_generation) else 0", term: Headroom, working: yes}
      profile_output: {meaning: Output for each MW in the year, per: [profile, half_hour], formula: if in_year then output_profile else 0, working: yes}
      pipeline_output: {meaning: Output for each MW of the pipeline, per: half_hour, formula: sum(profile_output * sum(pipeline_share by profile) by half_hour), working: yes}
      curtailed_part:
        meaning: Energy curtailed from one MW of a profile for each MW over the headroom
        working: yes
        unit: MWh/MW
        per: [profile, half_hour]
        formula: if pipeline_output > 0 then profile_output * period_length / pipeline_output else 0
      excess_cost:
        meaning: Present cost to the pipeline of each MW over the headroom
        working: yes
        unit: £/MW
        per: half_hour
        formula: sum(curtailed_part * sum(pipeline_share * lifetime_loss by profile) by half_hour)

  - id: curve
    number: 2.3
    text: >-
      In place of output profiles, the Distributor may use a Curtailment Curve, which states the yearly curtailment per
      MW at given levels of connected capacity. The curve shall apply to every Generator Class, and shall be taken as
      straight between its points.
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
      The Capacity Quota ({quota}) shall be the connected capacity at which the present cost of curtailment to the
      Pipeline, per MW, equals the cost per MW of reinforcing the constraint. The Distributor shall find it:

      (i) where a Curtailment Curve is used, within the range of that curve, valuing curtailment at the Mean Lifetime
      Loss; and

      (ii) otherwise, under paragraph {#pro-rata}, at a capacity of no more than {search_limit}.

      The cost of reinforcement for each MW of the Capacity Quota shall be calculated as follows:
    defines:
      reinforcement_cost: {meaning: Cost of reinforcing the constraint, unit: £, min: 0, shown_as: 0.0 £m, display: RC}
      search_limit: {meaning: Greatest capacity tried, value: 1000 MW, min: 0}
      curve_quota:
        meaning: Quota on the curve
        working: yes
        unit: MW
        formula: >-
          root(Q * mean_loss * interpolate(Q, curve_capacity, curve_curtailment over curve_point) - reinforcement_cost,
          Q, min(curve_capacity), max(curve_capacity))
        mend: &short The two costs never meet along the curve. Extend it, and check that no two points have the same capacity.
      profile_quota:
        meaning: Quota from the profiles
        working: yes
        unit: MW
        formula: root(sum(excess_cost * max(0, Q * pipeline_output - headroom)) - reinforcement_cost, Q, 0, search_limit)
        mend: &never The two costs never meet below search_limit, as too little is curtailed. Check the profiles, or raise it.
      quota: {meaning: Capacity quota, unit: MW, shown_as: 0.0, formula: if has_curve then curve_quota else profile_quota, display: CQ, term: Capacity Quota, working: yes}
      quota_cost: {meaning: Cost of reinforcement for each MW of the quota, unit: £/MW, shown_as: 0, formula: reinforcement_cost / quota, display: RC_MW}

  - id: class-quotas
    number: 2.5
    text: >-
      The Distributor shall also find a Class Quota for each Generator Class, in the manner of paragraph {#quota}. It
      shall be the connected capacity at which the present cost of curtailment to that class, per MW, equals the cost
      per MW of reinforcement.
    defines:
      class_curve_quota:
        meaning: Quota for a class on the curve
        working: yes
        unit: MW
        per: generator_class
        formula: >-
          root(Q * lifetime_loss * interpolate(Q, curve_capacity, curve_curtailment over curve_point) - reinforcement_cost,
          Q, min(curve_capacity), max(curve_capacity))
        mend: *short
      class_profile_quota:
        meaning: Quota for a class from the profiles
        working: yes
        unit: MW
        per: generator_class
        formula: >-
          root(lifetime_loss * sum(curtailed_part * max(0, Q * pipeline_output - headroom) over half_hour) - reinforcement_cost,
          Q, 0, search_limit)
        mend: *never
      class_quota: {meaning: Quota for a class, unit: MW, per: generator_class, shown_as: 0.0, formula: if has_curve then class_curve_quota else class_profile_quota, term: Class Quota, working: yes}
    readings:
      - The capacity that connects is still the pipeline's mixture of classes.

  - id: cost-curves
    number: 2.6
    text: >-
      The Distributor shall tabulate the cost per MW of curtailment, and that of reinforcement, at capacities from 25%
      to 175% of the Capacity Quota in steps of 5%. Where a Curtailment Curve is used, those capacities shall be held
      within its range.
    defines:
      chart_step: {meaning: Multiple of the quota, per: chart_point, formula: (4 + running_sum(1 over chart_point)) / 20, working: yes}
      chart_capacity:
        meaning: Flexible capacity connected
        working: yes
        unit: MW
        per: chart_point
        shown_as: 0.0
        formula: if has_curve then min(max(quota * chart_step, min(curve_capacity)), max(curve_capacity)) else quota * chart_step
      curtailment_cost:
        meaning: Present cost of curtailment for each MW
        working: yes
        unit: £/MW
        per: chart_point
        shown_as: 0
        formula: >-
          if has_curve then mean_loss * interpolate(chart_capacity, curve_capacity, curve_curtailment over curve_point)
          else sum(excess_cost * max(0, chart_capacity * pipeline_output - headroom) over half_hour) / chart_capacity
      shared_reinforcement: {meaning: Cost of reinforcement for each MW, unit: £/MW, per: chart_point, shown_as: 0, formula: reinforcement_cost / chart_capacity, working: yes}

  - id: price-paths
    number: A.1
    keeps: all
    when_used: yes
    text: >-
      The Distributor may state a price path for any source of revenue, giving its price in each project year as a
      multiple of that in the first. A source with no path shall keep its first year's price, except that the losses
      avoided within the Embedded Benefits shall then follow the price of power.

      The resulting changes in the Revenue Loss shall be valued after tax, and discounted, as in paragraph
      {#present-value}.
    defines:
      power_path: {meaning: Power price as a multiple of the first year's, per: project_year, min: 0, if_empty: blank}
      feed_in_path: {meaning: Feed-in Tariff as a multiple of the first year's, per: project_year, min: 0, if_empty: blank}
      roc_path: {meaning: Value of a certificate as a multiple of the first year's, per: project_year, min: 0, if_empty: blank}
      lec_path: {meaning: Price of levy exemption as a multiple of the first year's, per: project_year, min: 0, if_empty: blank}
      benefit_path: {meaning: Embedded benefits as a multiple of the first year's, per: project_year, min: 0, if_empty: blank}
      price_linked_benefits:
        meaning: Part of embedded benefits that is in proportion to the power price
        working: yes
        unit: £/MWh
        formula: >-
          generator_loss_saving
          + ((1 - generator_loss_share) * transmission_loss_rate + line_loss_factor - 1) * (wholesale_price + generator_loss_saving)
      path_change:
        meaning: Change since the first year in the revenue lost for each MWh
        working: yes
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
        meaning: Present value after tax of the changes in prices
        working: yes
        display: PV_c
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
