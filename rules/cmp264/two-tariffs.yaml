format: 1
id: cmp264/two-tariffs
version: 1
title: One tariff for affected exports and another for grandfathered exports
shared: yes
includes: [cmp264/terms]

report:
  headline: [export_payments, RT_D, RT_G, EETA, EETG, FT_D, NHH_tariff]
  corresponds:
    EETA: [EET, FT_D]  # an export that is netted off demand earns the demand tariff
    EETG: [EET, FT_D]
    AEX: EX
    GEX: EX
    EEVA: EEV
    original_EETA: original_EET
    revised_EETA: revised_EET
    revised_EETG: revised_EET
    effective-export-tariffs: effective-export-tariff

amendments:
  - insert: affected-exports
    after: embedded-exports
    heading: Affected exports
    text: >-
      All Embedded Export is Affected Embedded Export unless it is Grandfathered under paragraph {#grandfathered-exports}.
      Each of the two kinds shall have a tariff of its own.

  - insert: affected-tariff
    after: affected-exports
    text: >-
      The Affected Export Tariff ({EETA}) of a demand zone shall be paid on its Affected Embedded Export at Triad. It
      shall be the zone's Initial Transport Tariffs together with the Affected Credit, but not less than zero, and shall
      be calculated as follows:
    defines:
      EETA:
        meaning: Tariff for affected exports
        unit: £/kW
        per: demand_zone
        display: EETA_Di
        term: Affected Export Tariff
        formula: max(0, ITT_DPS + ITT_DYR + AEX)
    readings:
      - Year 1 is the Charging Year that starts on the date of implementation.

  - insert: affected-credit
    under: affected-tariff
    text: The Affected Credit ({AEX}) shall be the figure set for the Charging Year.
    defines:
      AEX: {meaning: Part of the affected tariff that is the same in every zone, unit: £/kW, term: Affected Credit}

  - insert: grandfathered-exports
    after: affected-tariff
    heading: Grandfathered exports
    text: >-
      A Metering System and its Embedded Export are Grandfathered if every one of its Generating Units under paragraph
      {#embedded-units} qualifies.
    defines:
      grandfathered:
        meaning: Whether a metering system is grandfathered
        type: yes/no
        per: metering_system
        term: Grandfathered
        formula: if count(embedded_unit by metering_system) > 0 then all(unit_qualifies by metering_system) else provided(no, triad_export = 0)
        mend: List the metering system's units, as their dates and contracts decide its tariff.

  - insert: grandfathering-test
    under: grandfathered-exports
    text: A Generating Unit shall qualify if it was certified before {g59_deadline}.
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
      The Grandfathered Export Tariff ({EETG}) of a demand zone shall be paid on its Grandfathered Embedded Export at
      Triad. It shall be the zone's Initial Transport Tariffs together with the Grandfathered Credit, but not less than
      zero, and shall be calculated as follows:
    defines:
      EETG:
        meaning: Tariff for grandfathered exports
        unit: £/kW
        per: demand_zone
        display: EETG_Di
        term: Grandfathered Export Tariff
        formula: max(0, ITT_DPS + ITT_DYR + GEX)

  - insert: grandfathered-credit
    under: grandfathered-tariff
    text: >-
      The Grandfathered Credit ({GEX}) shall be {grandfathered_rate} in April 2016 prices, indexed under paragraph
      {#indexation} as follows:
    defines:
      grandfathered_rate: {meaning: Grandfathered credit before any indexation, unit: £/kW, display: GEX_0}
      GEX:
        meaning: Part of the grandfathered tariff that is the same in every zone
        unit: £/kW
        term: Grandfathered Credit
        formula: indexed(grandfathered_rate, price_index, 2016/17)

  - insert: affected-revenue
    under: year-round-demand-revenue
    text: >-
      The initial revenue from Affected Embedded Export ({ITRR_EEA}) is the Affected Export Tariff on the volume forecast
      for the Triad. That volume is counted as negative, so a payment to exporters reduces the revenue. It shall be
      calculated as follows:
    defines:
      EEVA:
        meaning: Negative of the affected export at Triad
        unit: MW
        per: demand_zone
        display: EEVA_Di
        working: yes
        formula: -sum(triad_export by demand_zone where not grandfathered)
      ITRR_EEA: {meaning: Revenue from the affected tariff, unit: £, shown_as: 0.0 £m, formula: sum(EETA * EEVA)}
    errata:
      - >-
        The source leaves the Year Round demand revenue at its old number, 14.15.115, which it thus uses twice, and numbers
        the affected revenue 14.15.120. Here the two share 14.15.120, so that every later number is the source's.

  - insert: grandfathered-revenue
    after: year-round-demand-revenue
    text: >-
      The initial revenue from Grandfathered Embedded Export shall be found in the same way, at the Grandfathered Export
      Tariff. That revenue ({ITRR_EEG}), and the total from all Embedded Export ({ITRR_EE}), shall be calculated as
      follows:
    defines:
      EEVG:
        meaning: Negative of the grandfathered export at Triad
        unit: MW
        per: demand_zone
        display: EEVG_Di
        working: yes
        formula: -sum(triad_export by demand_zone where grandfathered)
      ITRR_EEG: {meaning: Revenue from the grandfathered tariff, unit: £, shown_as: 0.0 £m, formula: sum(EETG * EEVG)}
      ITRR_EE: {meaning: Revenue from embedded export tariffs, unit: £, shown_as: 0.0 £m, formula: ITRR_EEA + ITRR_EEG}

  - insert: effective-export-tariffs
    under: effective-tariffs
    text: >-
      The effective tariffs for Affected and Grandfathered Embedded Export shall be those in paragraphs {#affected-tariff}
      and {#grandfathered-tariff}, in £/kW.

  - replace: export-payments
    text: >-
      Demand shall pay the Final Demand Tariff of its zone. The final tariff for Embedded Export shall be the Affected
      Export Tariff of its zone or, if it is Grandfathered, the Grandfathered Export Tariff. Each Metering System shall
      earn that tariff on its export at Triad. The Export Payments for the Charging Year shall be calculated as follows:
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
      On a Mid-Year Revision, the Affected Export Tariff and the Grandfathered Export Tariff shall be scaled to the months
      that remain, with no collar. The revised tariffs ({revised_EETA} and {revised_EETG}) shall be calculated as follows:
    defines:
      original_EETA: {meaning: Affected tariff before the revision, unit: £/kW, per: demand_zone, min: 0, display: OT_EEAi}
      revised_EETA:
        meaning: Affected tariff after the revision
        unit: £/kW
        per: demand_zone
        display: ST_EEAi
        formula: if is_revised then (12 * EETA - (12 - months_revised) * original_EETA) / months_revised else EETA
      original_EETG: {meaning: Grandfathered tariff before the revision, unit: £/kW, per: demand_zone, min: 0, display: OT_EEGi}
      revised_EETG:
        meaning: Grandfathered tariff after the revision
        unit: £/kW
        per: demand_zone
        display: ST_EEGi
        formula: if is_revised then (12 * EETG - (12 - months_revised) * original_EETG) / months_revised else EETG
  - set: original_export_tariff
    formula: if grandfathered then original_EETG else original_EETA
