format: 1
id: cmp264/two-tariffs
version: 1
title: One tariff for affected exports and another for grandfathered exports
shared: yes
includes: [cmp264/terms]

report:
  headline: [export_payments, RT_D, RT_G, EETA, EETG, FT_D, NHH_tariff]

amendments:
  - insert: affected-exports
    after: embedded-exports
    heading: Affected exports
    text: Embedded export is affected unless it is grandfathered under paragraph {#grandfathered-exports}.

  - insert: affected-tariff
    after: affected-exports
    text: >-
      The tariff {EETA} for affected export in a zone is its two initial transport tariffs plus the affected credit, or
      zero if that is greater. It is paid on export at Triad.
    defines:
      EETA:
        meaning: Tariff for affected exports
        unit: £/kW
        per: demand_zone
        display: EETA_Di
        formula: max(0, ITT_DPS + ITT_DYR + AEX)
    readings:
      - Year 1 is the Charging Year that starts on the date of implementation.

  - insert: affected-credit
    under: affected-tariff
    text: The affected credit {AEX} is the figure set for the Charging Year.
    defines:
      AEX: {meaning: Part of the affected tariff that is the same in every zone, unit: £/kW}

  - insert: grandfathered-exports
    after: affected-tariff
    heading: Grandfathered exports
    text: >-
      The export of a metering system is grandfathered if every one of its units, under paragraph {#embedded-units},
      qualifies.
    defines:
      grandfathered:
        meaning: Whether a metering system is grandfathered
        type: yes/no
        per: metering_system
        formula: if count(embedded_unit by metering_system) > 0 then all(unit_qualifies by metering_system) else provided(no, triad_export = 0)
        mend: List the metering system's units, as their dates and contracts decide its tariff.

  - insert: grandfathering-test
    under: grandfathered-exports
    text: A unit qualifies if it was certified before {g59_deadline}.
    defines:
      g59_deadline: {meaning: Date before which a unit must be certified, type: date}
      unit_qualifies:
        meaning: Whether a unit qualifies for grandfathering
        type: yes/no
        per: embedded_unit
        formula: g59_date < g59_deadline

  - insert: grandfathered-tariff
    after: grandfathered-exports
    text: >-
      The tariff {EETG} for grandfathered export in a zone is its two initial transport tariffs plus the grandfathered
      credit, or zero if that is greater. It is paid on export at Triad.
    defines:
      EETG:
        meaning: Tariff for grandfathered exports
        unit: £/kW
        per: demand_zone
        display: EETG_Di
        formula: max(0, ITT_DPS + ITT_DYR + GEX)

  - insert: grandfathered-credit
    under: grandfathered-tariff
    text: >-
      The grandfathered credit {GEX} is {grandfathered_rate} in April 2016 prices, indexed under paragraph
      {#indexation}.
    defines:
      grandfathered_rate: {meaning: Grandfathered credit before any indexation, unit: £/kW}
      GEX:
        meaning: Part of the grandfathered tariff that is the same in every zone
        unit: £/kW
        formula: indexed(grandfathered_rate, price_index, 2016/17)

  - insert: affected-revenue
    after: year-round-demand-revenue
    text: The affected tariff raises {ITRR_EEA}, which is negative where exporters are paid.
    defines:
      EEVA:
        meaning: "Affected export, as a negative figure"
        unit: MW
        per: demand_zone
        display: EEVA_Di
        formula: -sum(triad_export by demand_zone where not grandfathered)
      ITRR_EEA: {meaning: Revenue from the affected tariff, unit: £, shown_as: 0.0 £m, formula: sum(EETA * EEVA)}

  - insert: grandfathered-revenue
    after: affected-revenue
    text: The grandfathered tariff likewise raises {ITRR_EEG}. The two revenues together are {ITRR_EE}.
    defines:
      EEVG:
        meaning: "Grandfathered export, as a negative figure"
        unit: MW
        per: demand_zone
        display: EEVG_Di
        formula: -sum(triad_export by demand_zone where grandfathered)
      ITRR_EEG: {meaning: Revenue from the grandfathered tariff, unit: £, shown_as: 0.0 £m, formula: sum(EETG * EEVG)}
      ITRR_EE: {meaning: Revenue from embedded export tariffs, unit: £, shown_as: 0.0 £m, formula: ITRR_EEA + ITRR_EEG}

  - replace: export-payments
    text: >-
      Demand pays the final tariff {FT_D} of its zone. Embedded export earns the tariff in paragraph {#affected-tariff}
      or, if it is grandfathered, that in paragraph {#grandfathered-tariff}.
  - set: export_group
    formula: if grandfathered then "grandfathered" else "affected"
  - set: export_tariff
    formula: if grandfathered then EETG else EETA
  - set: export_payments
    formula: -ITRR_EE

  - insert: revised-zonal-export-tariffs
    under: revised-export-tariffs
    keeps: all
    text: >-
      A zone's two export tariffs are {original_EETA} and {original_EETG} before the revision, and {revised_EETA} and
      {revised_EETG} after it.
    defines:
      original_EETA: {meaning: Affected tariff before the revision, unit: £/kW, per: demand_zone, min: 0}
      revised_EETA:
        meaning: Affected tariff after the revision
        unit: £/kW
        per: demand_zone
        formula: if is_revised then (12 * EETA - (12 - months_revised) * original_EETA) / months_revised else EETA
      original_EETG: {meaning: Grandfathered tariff before the revision, unit: £/kW, per: demand_zone, min: 0}
      revised_EETG:
        meaning: Grandfathered tariff after the revision
        unit: £/kW
        per: demand_zone
        formula: if is_revised then (12 * EETG - (12 - months_revised) * original_EETG) / months_revised else EETG
  - set: original_export_tariff
    formula: if grandfathered then original_EETG else original_EETA
