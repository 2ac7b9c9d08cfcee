format: 1
id: cmp264/single-tariff
version: 1
title: One tariff for embedded export
shared: yes
includes: [cmp264/terms]

report:
  headline: [export_payments, RT_D, RT_G, EET, FT_D, NHH_tariff]
  corresponds: {EET: FT_D}  # an export that is netted off demand earns the demand tariff

amendments:
  - insert: export-tariff
    after: embedded-exports
    text: >-
      The Embedded Export Tariff ({EET}) of a demand zone shall be paid on its Embedded Export at Triad. It shall be the
      zone's Initial Transport Tariffs together with the Export Credit, but not less than zero, and shall be calculated as
      follows:
    defines:
      EET:
        meaning: Embedded export tariff
        unit: £/kW
        per: demand_zone
        display: EET_Di
        term: Embedded Export Tariff
        formula: max(0, ITT_DPS + ITT_DYR + EX)
    readings:
      - Year 1 is the Charging Year that starts on the date of implementation.

  - insert: export-credit
    under: export-tariff
    text: The Export Credit ({EX}) shall be the figure set for the Charging Year.
    defines:
      EX: {meaning: Part of the embedded export tariff that is the same in every zone, unit: £/kW, term: Export Credit}

  - insert: export-revenue
    after: year-round-demand-revenue
    text: >-
      The initial revenue from Embedded Export ({ITRR_EE}) is the Embedded Export Tariff on the volume forecast for the
      Triad. That volume is counted as negative, so a payment to exporters reduces the revenue. It shall be calculated as
      follows:
    defines:
      EEV:
        meaning: Negative of the export that earns the embedded export tariff
        unit: MW
        per: demand_zone
        display: EEV_Di
        working: yes
        formula: -embedded_export
      ITRR_EE:
        meaning: Revenue from embedded export tariffs
        unit: £
        shown_as: 0.0 £m
        formula: sum(EET * EEV)

  - insert: effective-export-tariff
    under: effective-tariffs
    text: The effective tariff for Embedded Export shall be the Embedded Export Tariff in paragraph {#export-tariff}, in £/kW.

  - replace: export-payments
    text: >-
      Demand shall pay the Final Demand Tariff of its zone. The final tariff for Embedded Export shall be the Embedded
      Export Tariff of its zone, which each Metering System shall earn on its export at Triad. The Export Payments for the
      Charging Year shall be calculated as follows:
  - set: export_group
    formula: '"on the export tariff"'
  - set: export_tariff
    formula: EET
  - set: export_payments
    formula: sum(EET * embedded_export)

  - insert: revised-zonal-export-tariff
    under: revised-export-tariffs
    keeps: all
    text: >-
      On a Mid-Year Revision, the Embedded Export Tariff shall be scaled to the months that remain, with no collar. The
      revised tariff ({revised_EET}) shall be calculated as follows:
    defines:
      original_EET: {meaning: Embedded export tariff before the revision, unit: £/kW, per: demand_zone, min: 0, display: OT_EEi}
      revised_EET:
        meaning: Embedded export tariff after the revision
        unit: £/kW
        per: demand_zone
        display: ST_EEi
        formula: if is_revised then (12 * EET - (12 - months_revised) * original_EET) / months_revised else EET
  - set: original_export_tariff
    formula: if netted then original_FT_D else original_EET
