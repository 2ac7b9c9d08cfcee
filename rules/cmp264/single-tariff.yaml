format: 1
id: cmp264/single-tariff
version: 1
title: One tariff for embedded export
shared: yes
includes: [cmp264/terms]

report:
  headline: [export_payments, RT_D, RT_G, EET, FT_D, NHH_tariff]

amendments:
  - insert: export-tariff
    after: embedded-exports
    text: >-
      The embedded export tariff {EET} of a zone is its two initial transport tariffs plus the export credit, or zero if
      that is greater. It is paid on export at Triad.
    defines:
      EET:
        meaning: Embedded export tariff
        unit: £/kW
        per: demand_zone
        display: EET_Di
        formula: max(0, ITT_DPS + ITT_DYR + EX)
    readings:
      - Year 1 is the Charging Year that starts on the date of implementation.

  - insert: export-credit
    under: export-tariff
    text: The export credit {EX} is the figure set for the Charging Year.
    defines:
      EX: {meaning: Part of the embedded export tariff that is the same in every zone, unit: £/kW}

  - insert: export-revenue
    after: year-round-demand-revenue
    text: The embedded export tariff raises {ITRR_EE}, which is negative where exporters are paid.
    defines:
      EEV:
        meaning: "Export that earns the embedded export tariff, as a negative figure"
        unit: MW
        per: demand_zone
        display: EEV_Di
        formula: -embedded_export
      ITRR_EE:
        meaning: Revenue from embedded export tariffs
        unit: £
        shown_as: 0.0 £m
        formula: sum(EET * EEV)

  - replace: export-payments
    text: >-
      Demand pays the final tariff {FT_D} of its zone. Embedded export earns the tariff in paragraph {#export-tariff}.
  - set: export_group
    formula: '"on the export tariff"'
  - set: export_tariff
    formula: EET
  - set: export_payments
    formula: sum(EET * embedded_export)

  - insert: revised-zonal-export-tariff
    under: revised-export-tariffs
    keeps: all
    text: A zone's embedded export tariff is {original_EET} before the revision, and {revised_EET} after it.
    defines:
      original_EET: {meaning: Embedded export tariff before the revision, unit: £/kW, per: demand_zone, min: 0}
      revised_EET:
        meaning: Embedded export tariff after the revision
        unit: £/kW
        per: demand_zone
        formula: if is_revised then (12 * EET - (12 - months_revised) * original_EET) / months_revised else EET
  - set: original_export_tariff
    formula: if netted then original_FT_D else original_EET
