format: 1
id: cmp264/partial-netting
version: 1
title: One tariff for affected exports, with the rest still netted off demand
shared: yes
includes: [cmp264/single-tariff]

amendments:
  - replace: volumes
    text: >-
      Tariffs are set on forecast volumes. The chargeable demand {D} of a zone is its gross demand at Triad less its
      embedded export at Triad that is not affected. Generation is charged on its Transmission Entry Capacity, and
      interconnectors are not charged.
    readings:
      - Export is given as a positive figure, and a negative one is refused.
      - Exports that are not affected stay netted off demand, as in the baseline.
  - set: D
    formula: gross_demand - netted_export

  - insert: affected-exports
    under: embedded-exports
    text: >-
      A metering system is affected if any of its units, under paragraph {#embedded-units}, was certified after
      {g59_cutoff}.
    defines:
      g59_cutoff: {meaning: Last day of certification on which a unit is not affected, type: date}
      affected:
        meaning: Whether a metering system is affected
        type: yes/no
        per: metering_system
        formula: >-
          provided(any(g59_date > g59_cutoff by metering_system), count(embedded_unit by metering_system) > 0 or triad_export = 0)
        mend: List the metering system's units, as their dates decide its tariff.
      netted_export:
        meaning: Export that is still netted off demand
        unit: MW
        per: demand_zone
        formula: sum(triad_export by demand_zone where not affected)

  - set: EEV
    formula: -sum(triad_export by demand_zone where affected)

  - replace: export-payments
    text: >-
      Demand pays the final tariff {FT_D} of its zone. Affected embedded export earns the tariff in paragraph
      {#export-tariff}. Other embedded export is netted off demand, and so earns {FT_D}.
  - set: export_group
    formula: if affected then "affected" else "netted off demand"
  - set: netted
    formula: not affected
  - set: export_tariff
    formula: if affected then EET else FT_D
  - set: export_payments
    formula: sum(FT_D * netted_export) - ITRR_EE
