format: 1
id: cmp316/wacm1
version: 1
title: A capacity for each technology and each component
status: proposed
reconstruction: yes
amends: cusc/2022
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

examples:
  - title: Positive tariffs, by technology and component
    source: CMP316 workgroup supplement, whose tables are rounded to £10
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
    expect:
      technology_ALF: {wind: 0.54, CHP: 1.25, battery: 0.47}
      MTPSTECPK: {wind: 0 MW, CHP: 40 MW, battery: 15 MW}
      peak_charge: {wind: 0 £k, CHP: 200 £k, battery: 75 £k}
      shared_charge: {wind: 231.16 £k, CHP: 428.08 £k, battery: 59.93 £k}
      not_shared_charge: {wind: 336.65 £k, CHP: 336.27 £k, battery: 47.08 £k}
      adjustment_charge: {wind: 28.57 £k, CHP: 22.86 £k, battery: 8.57 £k}
      technology_charge: {wind: 596.39 £k, CHP: 987.21 £k, battery: 190.58 £k}
      wider_charge: 1774.178 £k
  - title: Two negative components
    source: CMP316 workgroup supplement
    year: 2024/25
    given: {ITT_GPS: -5 £/kW, ITT_GYRS: 15 £/kW, ITT_GYRNS: 12 £/kW, adjustment_tariff: -1 £/kW}
    tables: *station
    expect:
      peak_charge: {wind: 0 £k, CHP: -180 £k, battery: -67.5 £k}
      adjustment_charge: {wind: -25.71 £k, CHP: -20.57 £k, battery: -7.71 £k}
      technology_charge: {wind: 542.10 £k, CHP: 563.78 £k, battery: 31.79 £k}
      wider_charge: 1137.678 £k
  - title: Four negative components
    source: "By hand: 247,500 for peak, 0.9 × 719,178 shared, 54 MW × 12 not shared, and 54 MW × 1"
    year: 2024/25
    given: {ITT_GPS: -5 £/kW, ITT_GYRS: -15 £/kW, ITT_GYRNS: -12 £/kW, adjustment_tariff: -1 £/kW}
    tables: *station
    expect: {wider_charge: -1596.760 £k}
