format: 1
id: cmp316/original
version: 1
title: A wider tariff for each technology, on its share of capacity
status: proposed
reconstruction: yes
amends: cusc/2022
includes: [cmp316/technologies]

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

examples:
  - title: Positive tariffs, by technology and component
    source: CMP316 workgroup supplement, to the pound
    year: 2024/25
    given: {ITT_GPS: 5 £/kW, ITT_GYRS: 15 £/kW, ITT_GYRNS: 12 £/kW, adjustment_tariff: 1 £/kW}
    tables: &station
      - |
        station,generation_zone,TEC (MW),winter_output (MW)
        A,1,60,54
      - |
        technology,station,technology_type,CAP (MW),annual_output (MWh),technology_winter_output (MW)
        wind,A,onshore_wind,50,135000,45
        CHP,A,chp,40,250000,36
        battery,A,battery,15,35000,13.5
    within: 1 £
    expect:
      technology_tariff: {wind: 16.85 £/kW, CHP: 18.84 £/kW, battery: 7.80 £/kW}
      peak_charge: {wind: 0 £, CHP: 114286 £, battery: 42857 £}
      shared_charge: {wind: 110078 £, CHP: 163079 £, battery: 8561 £}
      not_shared_charge: {wind: 342857 £, CHP: 130463 £, battery: 6849 £}
      adjustment_charge: {wind: 28571 £, CHP: 22857 £, battery: 8571 £}
      technology_charge: {wind: 481507 £, CHP: 430685 £, battery: 66840 £}
      wider_charge: 979031 £
  - title: Negative tariffs
    source: CMP316 workgroup supplement
    year: 2024/25
    given: {ITT_GPS: -5 £/kW, ITT_GYRS: -15 £/kW, ITT_GYRNS: -12 £/kW, adjustment_tariff: -1 £/kW}
    tables: *station
    expect:
      technology_charge: {wind: -433.36 £k, CHP: -387.62 £k, battery: -60.16 £k}
      wider_charge: -881.128 £k
