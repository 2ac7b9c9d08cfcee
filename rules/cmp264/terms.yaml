format: 1
id: cmp264/terms
version: 1
title: Gross charging of demand, and the terms that the alternatives draw on
shared: yes
includes: [cmp264/net-and-gross, cmp264/demand-charges]

dimensions:
  embedded_unit: {meaning: Generating unit behind a metering system, term: Generating Unit, index: gu}
  gsp_scheme: {meaning: Scheme that reinforces a Grid Supply Point, term: scheme, index: sc}

report:
  differences:
    Credit: [EX, AEX]
    Only for systems with: [affected]
    Grandfathered if every unit has: [unit_qualifies]
    Their credit: [GEX]

amendments:
  - set: D
    formula: gross_demand

  - insert: embedded-exports
    before: peak-security-revenue
    heading: Embedded export tariff
    text: >-
      Export is Embedded Export if a Metering System records it half-hourly under the BSC, and it comes from plant that
      pays no generation charges.

  # Each term below appears in an alternative's text only if that alternative uses it.
  - insert: last-residual
    under: embedded-exports
    when_used: yes
    text: >-
      {XP} shall be the Demand Residual Tariff of the last Charging Year before implementation.
    defines:
      XP:
        meaning: Demand residual in the year before implementation
        unit: £/kW
        usually_given: yes
        working: yes
        formula: RT_D[implementation - 1]

  - insert: avoided-gsp-cost
    under: embedded-exports
    when_used: yes
    text: >-
      The Avoided GSP Infrastructure Credit ({AGIC}) values the reinforcement that embedded plant saves at Grid Supply
      Points. The Company shall set it on implementation, and again for each price control, by:

      (i) taking the mean cost of the latest {schemes_counted} schemes submitted for the price control, without the
      supergrid transformers or other connection assets;

      (ii) annuitising that cost under paragraph {#annuity};

      (iii) dividing it by the mean capacity of those schemes' transformers; and

      (iv) indexing the result for each Charging Year under paragraph {#indexation}.
    defines:
      scheme_date: {meaning: Date on which a scheme was submitted, type: date, per: gsp_scheme}
      scheme_cost: {meaning: Infrastructure cost of a scheme, unit: £, per: gsp_scheme, min: 0, shown_as: 0.0 £m}
      transformer_capacity: {meaning: Capacity of a scheme's supergrid transformer, unit: MW, per: gsp_scheme, min: 0}
      schemes_counted: {meaning: Number of schemes averaged, value: 20, min: 1, shown_as: 0}
      scheme_prices: {meaning: Year in whose prices scheme costs are stated, type: year, working: yes, formula: implementation}
      recent: {meaning: Whether a scheme is one of the latest, type: yes/no, per: gsp_scheme, formula: rank(scheme_date) <= schemes_counted}
      AGIC:
        meaning: Avoided GSP Infrastructure Credit
        unit: £/kW
        usually_given: yes
        term: Avoided GSP Infrastructure Credit
        working: yes
        formula: >-
          indexed(mean(scheme_cost where recent) * annuity_factor / mean(transformer_capacity where recent),
          price_index, scheme_prices)
    readings:
      - >-
        {AGIC} is usually given. Otherwise the mean cost is divided by the mean capacity, costs are taken to be in the
        prices of the year of implementation unless another is given, and schemes that tie for last place all count.

  - insert: lowest-locational-tariff
    under: embedded-exports
    when_used: yes
    text: >-
      The Lowest Locational Tariff ({lowest_locational}) is the size, without its sign, of the lowest sum of any demand
      zone's Initial Transport Tariffs. It shall be calculated as follows:
    defines:
      lowest_locational:
        meaning: Size of the lowest locational demand tariff
        unit: £/kW
        display: LLT
        term: Lowest Locational Tariff
        formula: abs(min(ITT_DPS + ITT_DYR))

  - insert: onshore-residual
    under: embedded-exports
    when_used: yes
    text: >-
      The Onshore Residual Tariff ({onshore_residual}) is the Demand Residual Tariff that would apply if demand paid no
      offshore costs and were net of all Embedded Export. It shall be calculated as follows:
    defines:
      OC: {meaning: Offshore costs that demand pays, unit: £, shown_as: 0.0 £m}
      onshore_residual:
        meaning: Demand residual without offshore costs
        unit: £/kW
        display: RT_on
        term: Onshore Residual Tariff
        formula: (p * TRR - OC - ITRR_DPS - ITRR_DYR) / sum(gross_demand - embedded_export)
    readings:
      - The two locational revenues are on gross demand, while the divisor is net of all exports.

  - insert: embedded-units
    under: embedded-exports
    when_used: yes
    text: >-
      The Generating Units of a Metering System are all those whose export it measures. A Metering System with no Embedded
      Export need have none.
    defines:
      embedded_unit.metering_system: {meaning: Metering system that measures a unit}
    checks:
      - name: Every metering system with embedded export has a unit
        guards: embedded_unit.metering_system
        per: metering_system
        that: count(embedded_unit by metering_system) > 0 or triad_export = 0
        mend: List its units, as their dates and contracts decide its tariff.

  - insert: g59-certificate
    under: embedded-exports
    when_used: yes
    text: >-
      A Generating Unit is certified on the day of its certificate under Engineering Recommendation G59, or under any
      successor to it. The Energy Networks Association publishes the requirements.
    defines:
      g59_date: {meaning: Date of G59 certification, type: date, per: embedded_unit, if_empty: blank}
    readings:
      - A unit with no date meets no test of that date.

  - insert: contracts
    under: embedded-exports
    when_used: yes
    text: >-
      A Generating Unit holds a Protected Contract if it has either of the following, and it has not been terminated:

      (i) a Contract for Difference from an allocation round held before {cfd_deadline}; or

      (ii) a Capacity Agreement for new build, for more than {cm_short_term} delivery year, from the T-4 auction of 2014
      or of 2015.
    defines:
      cfd_round_date: {meaning: Date of the round that awarded a unit's Contract for Difference, type: date, per: embedded_unit, if_empty: blank}
      cfd_terminated: {meaning: Whether that contract has been terminated, type: yes/no, per: embedded_unit, if_empty: no}
      cfd_deadline: {meaning: Date before which the round must fall, value: 2016-01-01}
      cm_auction: {meaning: Auction that awarded a unit's Capacity Agreement, type: category, per: embedded_unit, if_empty: blank}
      cm_new_build: {meaning: Whether that agreement is for new build, type: yes/no, per: embedded_unit, if_empty: no}
      cm_years: {meaning: Number of delivery years in that agreement, per: embedded_unit, min: 0, if_empty: blank, shown_as: 0}
      cm_terminated: {meaning: Whether that agreement has been terminated, type: yes/no, per: embedded_unit, if_empty: no}
      cm_short_term: {meaning: Number of delivery years that the agreement must exceed, value: 1, shown_as: 0}
      protected_cfd:
        meaning: Whether a unit holds a protected Contract for Difference
        type: yes/no
        per: embedded_unit
        formula: cfd_round_date < cfd_deadline and not cfd_terminated
      protected_cm:
        meaning: Whether a unit holds a protected Capacity Agreement
        type: yes/no
        per: embedded_unit
        formula: cm_auction in ["T-4 2014", "T-4 2015"] and cm_new_build and cm_years > cm_short_term and not cm_terminated
      protected_contract:
        meaning: Whether a unit holds a live early Contract for Difference or long new-build Capacity Agreement
        type: yes/no
        per: embedded_unit
        term: Protected Contract
        formula: protected_cfd or protected_cm
    readings:
      - An empty date meets no test, and an empty yes/no is no.

  - in: residual
    for: the locational tariffs
    substitute: the locational tariffs and, for demand, the revenue from Embedded Export
  - set: RT_D
    formula: (p * TRR - ITRR_DPS - ITRR_DYR - ITRR_EE) / sum(D)

  - in: small-generator-recovery
    for: is netted off demand shall be
    substitute: earns a tariff of its own shall not be
  - set: netted
    formula: no
