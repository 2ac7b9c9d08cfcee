format: 1
id: cmp316/shared-capacity
version: 1
title: Each technology charged on its share of capacity
shared: yes
reconstruction: yes
includes: [cmp316/technologies]

report:
  corresponds: {technology_tariff: wider_tariff}

amendments:
  - replace: technology-load-factors
    text: >-
      Each technology of a Multi Technology Power Station shall have an Annual Load Factor of its own, which measures
      its output against the Transmission Entry Capacity of the whole Power Station. It shall be calculated as follows:
    defines:
      technology_ALF: {formula: annual_output / (TEC * typical_year)}

  - replace: component-capacities
    text: >-
      A technology shall pay the Peak Security and Year Round Not Shared tariffs on its share of Transmission Entry
      Capacity, as would a Power Station of its plant type. Its capacities for those tariffs shall be calculated as
      follows:
    defines:
      MTPSTECPK: {formula: MTPSTEC * technology_F_PS}
      MTPSECS: {formula: MTPSTEC * EALF}

  - replace: negative-tariffs
    text: >-
      Each technology shall have a Technology Tariff. Its capacity for the Adjustment Tariff shall be its share of
      Transmission Entry Capacity or, where its Technology Tariff is negative, its Metered Share under paragraph
      {#metered-shares}. For the other components, that capacity shall be multiplied by:

      (i) its Peak Security Flag, for the Peak Security tariff;

      (ii) its Annual Load Factor, for the Year Round Shared tariff; and

      (iii) its Effective Annual Load Factor, for the Year Round Not Shared tariff.

      The Technology Tariff, and the capacity for the Adjustment Tariff, shall be calculated as follows:
    defines:
      technology_tariff:
        meaning: Wider tariff of a technology
        unit: £/kW
        per: technology
        display: WT_i
        term: Technology Tariff
        formula: ITT_GPS * technology_F_PS + ITT_GYRS * technology_ALF + ITT_GYRNS * EALF + adjustment_tariff
      adjustment_capacity: {formula: if technology_tariff < 0 then metered_share else MTPSTEC}
      peak_capacity: {working: yes, formula: adjustment_capacity * technology_F_PS}
      shared_capacity: {working: yes, formula: adjustment_capacity * technology_ALF}
      not_shared_capacity: {working: yes, formula: adjustment_capacity * EALF}
    readings:
      - The sign is judged for each technology on its own.
    errata:
      - The workgroup's negative example prints capacities of 22.5, 18.0 and 13.5 MW, but charges on 25.7, 20.6 and 7.7 MW.
