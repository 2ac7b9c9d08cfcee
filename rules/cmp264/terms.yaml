format: 1
id: cmp264/terms
version: 1
title: Gross charging of demand, and the terms that the alternatives draw on
shared: yes
includes: [cmp264/demand-charges]

dimensions:
  embedded_unit: {meaning: Generating unit behind a metering system}
  gsp_scheme: {meaning: Scheme that reinforces a Grid Supply Point}

report:
  differences:
    Credit: [EX, AEX]
    Only for systems with: [affected]
    Grandfathered if every unit has: [unit_qualifies]
    Their credit: [GEX]

amendments:
  - replace: volumes
    text: >-
      Tariffs are set on forecast volumes. The chargeable demand {D} of a zone is its gross demand at Triad.
      Generation is charged on its Transmission Entry Capacity, and interconnectors are not charged.
    readings:
      - Export is given as a positive figure, and a negative one is refused.
  - set: D
    formula: gross_demand

  - insert: embedded-exports
    before: peak-security-revenue
    heading: Embedded export tariff
    text: >-
      Embedded export means export that a metering system records half-hourly, from plant that does not pay
      generation charges.

  # Each term below appears in an alternative's text only if that alternative uses it.
  - insert: last-residual
    under: embedded-exports
    when_used: yes
    text: "{XP} is the demand residual of the last Charging Year before implementation."
    defines:
      XP:
        meaning: Demand residual in the year before implementation
        unit: £/kW
        usually_given: yes
        formula: RT_D[implementation - 1]

  - insert: avoided-gsp-cost
    under: embedded-exports
    when_used: yes
    text: >-
      The Avoided GSP Infrastructure Credit {AGIC} values the reinforcement that embedded plant saves at Grid Supply
      Points. It is the mean cost of the latest {schemes_counted} schemes, annuitised under paragraph {#annuity}, for
      each kW of mean transformer capacity, and is indexed under paragraph {#indexation}. Connection assets, including
      the transformers themselves, are left out of the cost.
    defines:
      scheme_date: {meaning: Date on which a scheme was submitted, type: date, per: gsp_scheme}
      scheme_cost: {meaning: Infrastructure cost of a scheme, unit: £, per: gsp_scheme, min: 0, shown_as: 0.0 £m}
      transformer_capacity: {meaning: Capacity of a scheme's supergrid transformer, unit: MW, per: gsp_scheme, min: 0}
      schemes_counted: {meaning: Number of schemes averaged, value: 20, min: 1, shown_as: 0}
      scheme_prices: {meaning: Year in whose prices scheme costs are stated, type: year, formula: implementation}
      recent: {meaning: Whether a scheme is one of the latest, type: yes/no, per: gsp_scheme, formula: rank(scheme_date) <= schemes_counted}
      AGIC:
        meaning: Avoided GSP Infrastructure Credit
        unit: £/kW
        usually_given: yes
        formula: >-
          indexed(mean(scheme_cost where recent) * annuity_factor / mean(transformer_capacity where recent),
          price_index, scheme_prices)
    readings:
      - >-
        {AGIC} is usually given. Otherwise the mean cost is divided by the mean capacity, costs are taken to be in the
        prices of the year of implementation unless {scheme_prices} is given, and schemes that tie for last place all count.

  - insert: lowest-locational-tariff
    under: embedded-exports
    when_used: yes
    text: "{lowest_locational} is the size, without its sign, of the lowest locational demand tariff of any zone."
    defines:
      lowest_locational:
        meaning: Size of the lowest locational demand tariff
        unit: £/kW
        formula: abs(min(ITT_DPS + ITT_DYR))

  - insert: onshore-residual
    under: embedded-exports
    when_used: yes
    text: >-
      {onshore_residual} is the demand residual that would apply if demand paid no offshore costs and were net of all
      embedded export.
    defines:
      OC: {meaning: Offshore costs that demand pays, unit: £, shown_as: 0.0 £m}
      onshore_residual:
        meaning: Demand residual without offshore costs
        unit: £/kW
        formula: (p * TRR - OC - ITRR_DPS - ITRR_DYR) / sum(gross_demand - embedded_export)
    readings:
      - The two locational revenues are on gross demand, while the divisor is net of all exports.

  - insert: embedded-units
    under: embedded-exports
    when_used: yes
    text: A metering system's units are all the generating units whose export it measures. One with no embedded export need have none.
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
    text: A unit's {g59_date} is the day on which it was certified under Engineering Recommendation G59 or its successor.
    defines:
      g59_date: {meaning: Date of G59 certification, type: date, per: embedded_unit, if_empty: blank}
    readings:
      - A unit with no date meets no test of that date.

  - insert: contracts
    under: embedded-exports
    when_used: yes
    text: >-
      A unit holds a protected contract if it has either of the following, and it has not been terminated: a Contract
      for Difference from a round held before {cfd_deadline}; or a new-build Capacity Agreement, for more than
      {cm_short_term} delivery year, from the T-4 auction of 2014 or of 2015.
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
        formula: protected_cfd or protected_cm
    readings:
      - An empty date meets no test, and an empty yes/no is no.

  - replace: residual
    text: >-
      Demand shall pay a share {p} of the revenue, and generation the rest. Whatever the locational tariffs and the
      payments for embedded export leave of each share is recovered by a residual tariff that is the same in every zone:
      {RT_D} for demand and {RT_G} for generation.
  - set: RT_D
    formula: (p * TRR - ITRR_DPS - ITRR_DYR - ITRR_EE) / sum(D)

  - replace: small-generator-recovery
    text: >-
      All chargeable demand bears the cost of the discount. Export that earns a tariff of its own is not credited with
      {small_generator_levy}. Demand that pays on energy bears its share through {small_generator_energy_levy}, which is
      the same in every zone.
    readings:
      - >-
        The addition is shown beside {NHH_tariff}, not in it, and applies all year. After a revision {NHHC} covers only the
        months that remain, so it is scaled up to twelve.
  - set: netted
    formula: no
