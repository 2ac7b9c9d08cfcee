format: 1
id: cmp316/component-capacities
version: 1
title: Each technology charged on a capacity for each component
shared: yes
reconstruction: yes
includes: [cmp316/technologies]

amendments:
  - replace: technology-load-factors
    text: >-
      Each technology of a Multi Technology Power Station shall have an Annual Load Factor of its own, which measures
      its output against its share of Transmission Entry Capacity and so may exceed 1. It shall be calculated as
      follows:
    defines:
      technology_ALF: {formula: if MTPSTEC = 0 and annual_output = 0 then 0 else annual_output / (MTPSTEC * typical_year)}

  - replace: component-capacities
    text: >-
      The capacity of a technology shall be its Maximum Capacity, multiplied by its Peak Security Flag for the Peak
      Security tariff, and by its Effective Annual Load Factor for the Year Round Not Shared tariff. Where the total for
      either tariff would exceed the Transmission Entry Capacity of the Power Station, the capacities shall be scaled
      down in proportion to meet it. They shall be calculated as follows:
    defines:
      peak_total: {meaning: Total Peak Security capacity before scaling, unit: MW, per: station, display: TCAP_PS, working: yes, formula: sum(CAP * technology_F_PS by station)}
      effective_total: {meaning: Total Not Shared capacity before scaling, unit: MW, per: station, display: TCAP_YRNS, working: yes, formula: sum(CAP * EALF by station)}
      MTPSTECPK: {formula: CAP * technology_F_PS * (if peak_total > TEC then TEC / peak_total else 1)}
      MTPSECS: {formula: CAP * EALF * (if effective_total > TEC then TEC / effective_total else 1)}
    readings:
      - "{MTPSTECPK} is capped at the technology's Maximum Capacity, as in the workgroup's example, and not at its {MTPSTEC}."
    errata:
      - The workgroup's total of £1714.18k is a slip for £1,774.18k.

  - replace: negative-tariffs
    text: >-
      The sign of each component of the Wider Tariff shall be judged on its own, and a technology shall pay:

      (i) the Peak Security and Year Round Not Shared tariffs on its capacities under paragraph {#component-capacities}
      or, for a tariff that is negative, on the capacity that the same calculation gives when its Winter Output replaces
      its Maximum Capacity and the Winter Output of the Power Station replaces Transmission Entry Capacity; and

      (ii) the Year Round Shared tariff and the Adjustment Tariff on its share of Transmission Entry Capacity or, for a
      tariff that is negative, on its Metered Share under paragraph {#metered-shares}, scaled for the Shared tariff by
      its Annual Load Factor.

      The capacities under (ii) shall be calculated as follows:
    defines:
      peak_output: {meaning: Winter output that earns the Peak Security tariff, unit: MW, per: technology, working: yes, formula: technology_winter_output * technology_F_PS}
      effective_output: {meaning: Winter output that earns the Not Shared tariff, unit: MW, per: technology, working: yes, formula: technology_winter_output * EALF}
      peak_capacity:
        working: yes
        formula: >-
          if ITT_GPS >= 0 then MTPSTECPK
          else peak_output * (if sum(peak_output by station) > winter_output then winter_output / sum(peak_output by station) else 1)
      shared_capacity: {formula: technology_ALF * (if ITT_GYRS >= 0 then MTPSTEC else metered_share)}
      not_shared_capacity:
        working: yes
        formula: >-
          if ITT_GYRNS >= 0 then MTPSECS
          else effective_output * (if sum(effective_output by station) > winter_output then winter_output / sum(effective_output by station) else 1)
      adjustment_capacity: {formula: if adjustment_tariff >= 0 then MTPSTEC else metered_share}
    readings:
      - Load factors keep {MTPSTEC} as their divisor.
