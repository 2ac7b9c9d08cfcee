format: 1
id: cmp264/partial-netting
version: 1
title: One tariff for affected exports, with the rest still netted off demand
shared: yes
includes: [cmp264/single-tariff]

amendments:
  - in: volumes
    for: no Embedded Export
    substitute: only the Embedded Export that is not Affected
  - set: D
    formula: gross_demand - netted_export
    readings:
      - Exports that are not affected stay netted off demand, as in the baseline.

  - insert: affected-exports
    under: embedded-exports
    text: >-
      A Metering System and its Embedded Export are Affected if any of its Generating Units under paragraph
      {#embedded-units} was certified after {g59_cutoff}. Only Affected export shall earn the Embedded Export Tariff, and
      the rest shall still be netted off demand.
    defines:
      g59_cutoff: {meaning: Last day of certification on which a unit is not affected, type: date}
      affected:
        meaning: Whether a metering system is affected
        type: yes/no
        per: metering_system
        term: Affected
        formula: >-
          provided(any(g59_date > g59_cutoff by metering_system), count(embedded_unit by metering_system) > 0 or triad_export = 0)
        mend: List the metering system's units, as their dates decide its tariff.
      netted_export:
        meaning: Export that is still netted off demand
        unit: MW
        per: demand_zone
        display: NE_Di
        working: yes
        formula: sum(triad_export by demand_zone where not affected)

  - set: EEV
    formula: -sum(triad_export by demand_zone where affected)

  - replace: export-payments
    text: >-
      Demand shall pay the Final Demand Tariff of its zone. The final tariff for Affected export shall be the Embedded
      Export Tariff of its zone. Other Embedded Export is netted off demand, and shall therefore earn the Final Demand
      Tariff. The Export Payments for the Charging Year shall be calculated as follows:
  - set: export_group
    formula: if affected then "affected" else "netted off demand"
  - set: netted
    formula: not affected
  - set: export_tariff
    formula: if affected then EET else FT_D
  - set: export_payments
    formula: sum(FT_D * netted_export) - ITRR_EE
