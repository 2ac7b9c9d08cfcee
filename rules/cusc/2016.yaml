format: 1
id: cusc/2016
version: 1
title: CUSC Section 14 at April 2016, before CMP264
status: approved
notes:
  - The wording is Chargebook's own summary of the CUSC. It is a drafting aid, not the code.
includes: [cusc/transport-model, cusc/expansion, cusc/load-factors, cusc/local-tariffs, cusc/part-year,
           cusc/metering, cusc/demand-charges]

sections:
  14.15: Transmission Network Use of System tariffs
  14.16: Energy and short-term capacity tariffs
  14.17: Demand charges

dimensions:
  demand_zone: {meaning: "Demand zone, which is a GSP Group", term: demand zone, index: Di}
  generation_zone: {meaning: Generation charging zone, term: generation zone, index: Gi}
  station: {meaning: Power station or interconnector with Transmission Entry Capacity, term: Power Station, index: g}
  metering_system: {meaning: Metering system, also_called: [MPAN], term: Metering System, index: ms}

report:
  headline: [export_payments, RT_D, RT_G, FT_D, NHH_tariff]
  cost: export_payments
  discount_rate: 3.5%
  impacts:
    - {title: "What demand pays, by zone", figure: demand_charges, by: demand_zone, gain: lower}
    - {title: "What exporters earn, by zone", figure: export_income, by: demand_zone, gain: higher}
    - {title: "What exporters earn, by group", figure: export_income, by: export_group, gain: higher}
    - {title: "What generators pay, by zone", figure: station_charge, by: generation_zone, gain: lower}
    - {title: "What generators pay, by plant type", figure: station_charge, by: plant_type, gain: lower}
  breakdowns:
    - title: Generation tariffs by zone and component
      columns: {Peak Security: ITT_GPS, Year Round Shared: ITT_GYRS, Year Round Not Shared: ITT_GYRNS}
      chart: [ITT_GPS, ITT_GYRS, ITT_GYRNS]
    - title: Locational demand tariffs by zone and component
      columns: {Peak Security: ITT_DPS, Year Round: ITT_DYR}
      chart: [ITT_DPS, ITT_DYR]

clauses:
  - id: generation-transport-tariffs
    number: 14.15.96
    heading: Initial transport tariffs
    text: >-
      Each generation zone shall have three Initial Transport Tariffs: one for the Peak Security background ({ITT_GPS}),
      and one each for the Shared ({ITT_GYRS}) and Not Shared ({ITT_GYRNS}) parts of the Year Round background. Each
      prices the zone's marginal km at the Expansion Constant, with an allowance for security, and shall be calculated as
      follows:
    defines:
      ITT_GPS:
        meaning: Peak Security initial transport tariff for generation
        unit: £/kW
        per: generation_zone
        display: ITT_GiPS
        usually_given: yes
        formula: ZMkm_GPS * EC * LSF
      ITT_GYRS:
        meaning: Year Round Shared initial transport tariff
        unit: £/kW
        per: generation_zone
        display: ITT_GiYRS
        usually_given: yes
        formula: ZMkm_GYRS * EC * LSF
      ITT_GYRNS:
        meaning: Year Round Not Shared initial transport tariff
        unit: £/kW
        per: generation_zone
        display: ITT_GiYRNS
        usually_given: yes
        formula: ZMkm_GYRNS * EC * LSF

  - id: demand-transport-tariffs
    number: 14.15.97
    text: >-
      Each demand zone shall have an Initial Transport Tariff for the Peak Security background ({ITT_DPS}) and one for the
      Year Round background ({ITT_DYR}), which shall be calculated as follows:
    defines:
      ITT_DPS:
        meaning: Peak Security initial transport tariff for demand
        unit: £/kW
        per: demand_zone
        display: ITT_DiPS
        usually_given: yes
        formula: ZMkm_DPS * EC * LSF
      ITT_DYR:
        meaning: Year Round initial transport tariff for demand
        unit: £/kW
        per: demand_zone
        display: ITT_DiYR
        usually_given: yes
        formula: ZMkm_DYR * EC * LSF

  - id: volumes
    number: 14.15.98
    text: >-
      The Company shall set tariffs on forecast volumes, which it shall take from Users' confidential forecasts.

      Generation shall be counted at the Transmission Entry Capacity of all Chargeable Generation, which is every Power
      Station but no interconnector. A zone's Embedded Export is the mean half-hourly export of its embedded Metering
      Systems over the Triad.

      Zonal Triad Demand ({D}) is net demand, from which Embedded Export has been taken off, and shall be calculated as
      follows:
    defines:
      gross_demand: {meaning: Gross demand at Triad, unit: MW, per: demand_zone, min: 0, display: GD_Di}
      triad_export:
        meaning: Mean export of a metering system over the Triad
        unit: MW
        per: metering_system
        min: 0
        usually_given: yes
        working: yes
        formula: >-
          if embedded then mean(if settlement_date >= half_hourly_from then metered_export else 0 over half_hour where triad)
          / period_length else 0
      metering_system.demand_zone: {meaning: Zone in which a metering system lies, usually_given: yes, formula: bm_unit.demand_zone}
      embedded_export:
        meaning: Embedded export at Triad
        unit: MW
        per: demand_zone
        min: 0
        display: EE_Di
        term: Embedded Export
        working: yes
        formula: sum(triad_export by demand_zone)
      D:
        meaning: Chargeable demand at Triad
        unit: MW
        per: demand_zone
        display: D_Di
        term: Zonal Triad Demand
        formula: gross_demand - embedded_export
      TEC: {meaning: Transmission Entry Capacity, unit: MW, per: station, min: 0, term: Transmission Entry Capacity}
      station.generation_zone: {meaning: Zone in which a station lies, usually_given: yes, formula: node.generation_zone}
      plant_type:
        meaning: Kind of plant
        per: station
        options:
          [onshore_wind, offshore_wind, solar, wave, tidal, nuclear, hydro, gas, chp, coal, biomass, ocgt, oil,
           pumped_storage, battery, interconnector]
      liable:
        meaning: Whether a station pays generation charges
        type: yes/no
        per: station
        term: Chargeable Generation
        formula: plant_type <> "interconnector"
      generation_base:
        meaning: Chargeable generation capacity
        unit: MW
        min: 0
        display: G
        working: yes
        formula: sum(TEC where liable)
    readings:
      - Export is given as a positive figure, and a negative one is refused.

  - id: peak-security-flag
    number: 14.15.99
    heading: Peak Security flag
    text: >-
      Intermittent plant is not relied on to meet peak demand, and shall not pay the Peak Security tariff. Each Power
      Station shall therefore carry a Peak Security Flag ({F_PS}), according to its plant type, as follows:
    defines:
      F_PS:
        meaning: Peak Security flag
        per: station
        shown_as: 0
        term: Peak Security Flag
        look_up: plant_type
        table:
          onshore_wind, offshore_wind, solar, wave, tidal: 0
          otherwise: 1

  - id: peak-security-revenue
    number: 14.15.113
    heading: Initial revenue recovery
    text: >-
      The initial revenue from the Peak Security tariffs is raised on generation ({ITRR_GPS}), so far as it carries the
      Peak Security Flag, and on the net demand forecast for the Triad ({ITRR_DPS}). It shall be calculated as follows:
    defines:
      ITRR_GPS:
        meaning: Revenue from the Peak Security generation tariffs
        unit: £
        shown_as: 0.0 £m
        formula: sum(ITT_GPS * TEC * F_PS where liable)
      ITRR_DPS:
        meaning: Revenue from the Peak Security demand tariffs
        unit: £
        shown_as: 0.0 £m
        formula: sum(ITT_DPS * D)

  - id: year-round-generation-revenue
    number: 14.15.114
    text: >-
      The Year Round Not Shared tariff shall apply to the whole capacity of a Power Station, and the Year Round Shared
      tariff to that capacity scaled by its Annual Load Factor. The initial revenue from each, and the whole wider
      locational revenue from generation ({ITRR_G}), shall be calculated as follows:
    defines:
      ITRR_GYRNS:
        meaning: Revenue from the Year Round Not Shared tariffs
        unit: £
        shown_as: 0.0 £m
        formula: sum(ITT_GYRNS * TEC where liable)
      ITRR_GYRS:
        meaning: Revenue from the Year Round Shared tariffs
        unit: £
        shown_as: 0.0 £m
        formula: sum(ITT_GYRS * TEC * ALF where liable)
      ITRR_G:
        meaning: Wider locational revenue from generation
        unit: £
        shown_as: 0.0 £m
        formula: ITRR_GPS + ITRR_GYRNS + ITRR_GYRS

  - id: year-round-demand-revenue
    number: 14.15.115
    text: >-
      The initial revenue ({ITRR_DYR}) that the Year Round tariffs raise on the net demand forecast for the Triad shall be
      calculated as follows:
    defines:
      ITRR_DYR:
        meaning: Revenue from the Year Round demand tariffs
        unit: £
        shown_as: 0.0 £m
        formula: sum(ITT_DYR * D)

  - id: target-revenue
    number: 14.15.130
    heading: The residual tariff
    text: >-
      The Company shall set the tariffs of each Charging Year so as to recover the Target Revenue ({TRR}). That is the
      revenue which the price controls allow, without pre-vesting connection charges or any correction for the discount in
      paragraph {#small-generators}, and it shall be calculated as follows:
    defines:
      allowed_revenue: {meaning: Revenue allowed by the price controls, unit: £, display: R_t, shown_as: 0.0 £m}
      PVC: {meaning: Revenue from pre-vesting connection charges, unit: £, shown_as: 0.0 £m}
      SG: {meaning: Previous year's under-recovery on the small generator discount, unit: £, shown_as: 0.0 £m}
      TRR:
        meaning: Revenue to be recovered
        unit: £
        min: 0
        shown_as: 0.0 £m
        usually_given: yes
        term: Target Revenue
        formula: allowed_revenue - PVC - SG
    checks:
      - name: Demand pays its share of the revenue
        guards: [RT_D, FT_D, ET_D, NRRT_D, ITRR_DPS, ITRR_DYR]
        that: sum(FT_D * gross_demand) - export_payments
        equals: p * TRR
        within: 1 £
        mend: The residual has to allow for everything that is paid to exports or netted off demand.
      - name: Generation pays its share of the revenue
        guards: [RT_G, wider_tariff, ITRR_G, ITRR_GPS, ITRR_GYRS, ITRR_GYRNS, generation_base]
        that: sum(wider_tariff * TEC where liable) + LCRR_G
        equals: (1 - p) * TRR
        within: 1 £
        mend: The wider tariff and the initial revenues have to be charged on the same capacities.
    readings:
      - The revenue is met exactly, before the small generator discount.

  - id: residual
    number: 14.15.132
    text: >-
      Demand shall bear a proportion {p} of the Target Revenue, and generation the rest. Whatever is left of each share
      after the locational tariffs shall be recovered through a Residual Tariff that is the same in every zone. The Demand
      Residual Tariff ({RT_D}) and the Generation Residual Tariff ({RT_G}) shall be calculated as follows:
    defines:
      p: {meaning: Share of the revenue that demand pays, min: 0, max: 1, display: p}
      RT_D:
        meaning: Demand residual tariff
        unit: £/kW
        term: Demand Residual Tariff
        formula: (p * TRR - ITRR_DPS - ITRR_DYR) / sum(D)
      RT_G:
        meaning: Generation residual tariff
        unit: £/kW
        term: Generation Residual Tariff
        formula: ((1 - p) * TRR - ITRR_G - LCRR_G) / generation_base

  - id: effective-tariffs
    number: 14.15.133
    heading: Final tariffs
    text: >-
      The effective tariff for net demand in a zone ({ET_D}) shall be its Initial Transport Tariffs together with the
      Demand Residual Tariff. That for a Power Station ({ET_G}) shall be its Wider Tariff together with its Local Tariff.
      They shall be calculated as follows:
    defines:
      ET_D:
        meaning: Demand tariff before the collar
        unit: £/kW
        per: demand_zone
        display: ET_Di
        formula: ITT_DPS + ITT_DYR + RT_D
      wider_tariff:
        meaning: Wider generation tariff
        unit: £/kW
        per: station
        display: WT_Gi
        term: Wider Tariff
        formula: if liable then ITT_GPS * F_PS + ITT_GYRS * ALF + ITT_GYRNS + RT_G else 0
      ET_G:
        meaning: Effective generation tariff
        unit: £/kW
        per: station
        display: ET_Gi
        formula: if liable then wider_tariff + LT else 0

  - id: export-payments
    number: 14.15.134
    text: >-
      Demand shall pay the Final Demand Tariff of its zone. Embedded Export is netted off demand, and each Metering System
      shall therefore earn that same tariff on its export at Triad. The Export Payments for the Charging Year shall be
      calculated as follows:
    defines:
      demand_charges:
        meaning: Charges on gross demand
        unit: £
        per: demand_zone
        shown_as: 0.0 £m
        working: yes
        formula: FT_D * gross_demand
      export_group:
        meaning: How a metering system's export is treated
        type: category
        per: metering_system
        working: yes
        formula: '"netted off demand"'
      export_tariff:
        meaning: What a metering system earns for its export at Triad
        unit: £/kW
        per: metering_system
        working: yes
        formula: FT_D
      export_income:
        meaning: What a metering system earns in the year
        unit: £
        per: metering_system
        shown_as: 0.0 £m
        working: yes
        formula: export_tariff * triad_export
      export_payments:
        meaning: Payments to embedded exports
        unit: £
        shown_as: 0.0 £m
        display: EP
        term: Export Payments
        formula: sum(FT_D * embedded_export)
    checks:
      - name: Payments to exports match their tariffs
        guards: [export_payments, export_tariff, embedded_export]
        that: sum(export_tariff * triad_export)
        equals: export_payments
        within: 1 £
        mend: Amend export_tariff and export_payments together.

  - id: collar
    number: 14.15.136
    text: >-
      No zone's final tariff for net demand shall be below zero. A tariff that would be shall be set to zero, and the
      revenue that this adds shall be handed back evenly over the net demand of the other zones, through the Non-Recovered
      Revenue Tariff ({NRRT_D}).

      That step shall be repeated until no tariff is negative, and {lowest_paid} is the lowest effective tariff of the
      zones that then remain. The Final Demand Tariff shall be calculated as follows:
    defines:
      demand_above:
        meaning: Chargeable demand of this zone and of all with a tariff at least as high
        unit: MW
        per: demand_zone
        working: yes
        formula: sum_from_top(D, ET_D)
      revenue_below:
        meaning: Revenue, before the collar, of all zones with a lower tariff
        unit: £
        per: demand_zone
        shown_as: 0.0 £m
        working: yes
        formula: sum(ET_D * D) - sum_from_top(ET_D * D, ET_D)
      lowest_paid:
        meaning: Lowest effective demand tariff that the collar does not set to zero
        unit: £/kW
        display: ET_min
        working: yes
        formula: min(ET_D where ET_D >= 0 and demand_above > 0 and ET_D + revenue_below / demand_above >= 0)
      NRRT_D:
        meaning: Non-recovered revenue tariff
        unit: £/kW
        term: Non-Recovered Revenue Tariff
        formula: sum(ET_D * D where ET_D < lowest_paid) / sum(D where ET_D >= lowest_paid)
      FT_D:
        meaning: Final demand tariff
        unit: £/kW
        per: demand_zone
        display: FT_Di
        term: Final Demand Tariff
        formula: if ET_D >= lowest_paid then ET_D + NRRT_D else 0
    readings:
      - >-
        The collar repeats until no zone is negative, and a zone at zero stays there. The formulas give the end of that
        process directly.

  - id: small-generators
    number: 14.15.143
    heading: Small generator discount
    text: >-
      A Power Station that is connected at 132kV, and is small enough that it would escape generation charges on a
      distribution network, shall receive the Small Generator Discount at the rate that the Authority sets. The cost shall
      be made good by an addition ({small_generator_levy}) to the charges on net demand, which shall be calculated as
      follows:
    defines:
      small_generator_discount:
        meaning: Discount for small generators
        unit: £/kW
        min: 0
        if_empty: 0
        display: SGD
        term: Small Generator Discount
      small_generator_capacity:
        meaning: Capacity that earns the discount
        unit: MW
        min: 0
        usually_given: yes
        display: G_SG
        working: yes
        formula: provided(sum(TEC where small_generator and liable), any(small_generator))
        mend: Give small_generator_capacity, or mark the stations that qualify as small_generator.
      small_generator_levy:
        meaning: Addition to the demand tariff that pays for the discount
        unit: £/kW
        display: SGT_D
        formula: if small_generator_discount = 0 then 0 else small_generator_discount * small_generator_capacity / sum(D)
    readings:
      - The cost is spread evenly over chargeable demand after the collar, and is shown beside {FT_D}, not in it.

  - id: small-generator-charges
    under: small-generators
    keeps: all
    text: >-
      A Power Station shall pay its effective tariff on its Transmission Entry Capacity. If it qualifies under paragraph
      {#small-generators}, the Small Generator Discount on that capacity shall be taken off. Its charge for the Charging
      Year shall be calculated as follows:
    defines:
      small_generator: {meaning: Whether a station qualifies for the discount, type: yes/no, per: station, if_empty: no}
      station_discount:
        meaning: Amount of the small generator discount
        unit: £
        per: station
        shown_as: 0
        display: SGD_Gi
        working: yes
        formula: if small_generator and liable then small_generator_discount * TEC else 0
      station_charge:
        meaning: Generation charge for the year after the discount
        unit: £
        per: station
        shown_as: 0
        display: GC_Gi
        formula: ET_G * TEC - station_discount
    checks:
      - name: Some station earns the small generator discount
        guards: station_discount
        that: small_generator_discount = 0 or any(small_generator)
        warning: yes
        mend: Mark the stations that qualify as small_generator.
    readings:
      - Whether a station qualifies rests on the terms of a licence, and so is given. The discount may take a charge below zero.

  - id: small-generator-recovery
    under: small-generators
    keeps: all
    text: >-
      All Zonal Triad Demand shall bear the cost of the Small Generator Discount. Export that is netted off demand shall
      be credited with {small_generator_levy}. Demand that pays on energy shall bear its share through an addition
      ({small_generator_energy_levy}) to the Energy Tariff that is the same in every zone. Over a full year, that addition
      shall raise what {small_generator_levy} would raise from the same demand at Triad.
    defines:
      netted:
        meaning: Whether a metering system's export is netted off demand
        type: yes/no
        per: metering_system
        formula: export_tariff = FT_D
      small_generator_energy_levy:
        meaning: Addition to the energy tariff that pays for the discount
        unit: p/kWh
        usually_given: yes
        display: SGT_E
        working: yes
        formula: >-
          if small_generator_levy = 0 or is_missing(sum(NHHD)) or is_missing(sum(NHHC)) then 0
          else small_generator_levy * sum(NHHD) / sum(NHHC) * months_revised / 12
    checks:
      - name: Energy bears its share of the small generator discount
        guards: small_generator_energy_levy
        that: small_generator_levy = 0 or not (is_missing(sum(NHHD)) or is_missing(sum(NHHC)))
        warning: yes
        mend: Nothing is added to the energy tariff. Give NHHD and NHHC for every zone, or small_generator_energy_levy.
    readings:
      - >-
        The addition is shown beside {NHH_tariff}, not in it, and applies all year. After a revision {NHHC} covers only the
        months that remain, so it is scaled up to twelve.

  - id: energy-tariff
    number: 14.16.2
    heading: Energy tariff
    text: >-
      Demand that is not metered half-hourly shall pay the Energy Tariff ({NHH_tariff}) on what it takes from 16:00 to
      19:00. That tariff shall raise what the zone's tariff for net demand would raise from the same demand at Triad, less
      any liability already incurred in the Charging Year. It shall not be below zero, and shall be calculated as follows:
    defines:
      NHHD: {meaning: Non-half-hourly demand at Triad, unit: MW, per: demand_zone, min: 0, display: NHHD_F}
      NHHC: {meaning: Non-half-hourly energy from 16:00 to 19:00 while the tariff applies, unit: TWh, per: demand_zone, min: 0, display: NHHC_G}
      NHH_liability: {meaning: Energy charges already incurred in the year, unit: £, per: demand_zone, if_empty: 0, display: FL_G}
      NHH_tariff:
        meaning: Energy tariff
        unit: p/kWh
        per: demand_zone
        display: NHHT_Di
        term: Energy Tariff
        formula: max(0, (NHHD * FT_D - NHH_liability) / NHHC)
    readings:
      - >-
        The energy tariff is derived from the demand tariff after the collar. The floor of 14.17.3 holds after a revision
        too, and what it over-recovers is not handed back.

examples:
  - title: The demand residual before CMP264
    source: CUSC 14.24, with the £130m that CMP264 struck out
    year: 2016/17
    given: {TRR: 1067 £m, p: 0.73, ITRR_DPS: 130 £m, ITRR_DYR: 0 £m, D: {GB: 50000 MW}}
    expect: {RT_D: 12.98 £/kW}

  - title: A collar that takes two passes
    source: "By hand: the first pass takes £2.22/kW off, which makes the middle zone negative; then 25 - (20 - 2) / 7"
    year: 2016/17
    given:
      ET_D: {north: -20 £/kW, middle: 1 £/kW, south: 25 £/kW}
      D: {north: 1 GW, middle: 2 GW, south: 7 GW}
      NHHD: 4 GW
      NHHC: 3 TWh
    expect:
      FT_D: {north: 0 £/kW, middle: 0 £/kW, south: 22.4286 £/kW}
      NHH_tariff: {south: 2.9905 p/kWh}

  - title: The small generator discount
    source: "By hand: £10/kW on 2 GW, over 50 GW"
    year: 2016/17
    given: {small_generator_discount: 10 £/kW, small_generator_capacity: 2 GW, D: {GB: 50 GW}}
    expect: {small_generator_levy: 0.40 £/kW}

  - title: The expansion constant
    source: CUSC 14.15.63 to 14.15.67
    year: 2016/17
    tables:
      - |
        line_type,line_capacity (MW),line_cost (£k/km),line_built (km)
        La,6500,700,500
        Lb,6500,780,0
        La/b,3500,600,200
        Lc,3600,400,300
        Lc/a,4000,450,1100
        Ld,5000,500,300
        Ld/a,5400,550,100
    expect: {capital_cost: 114.160 £/MWkm, annuitised_cost: 7.535 £/MWkm, overhead_cost: 2.055 £/MWkm, EC: 9.589 £/MWkm}

  - title: Zonal marginal km for demand
    source: CUSC 14.24, with its two totals corrected and its nodes numbered in the order printed
    year: 2016/17
    given: {node.demand_zone: 14, EC: 10.07 £/MWkm}
    tables:
      - |
        node,NMkm_PS (km),NMkm_YR (km),net_demand (MW)
        N1,-77.25,-230.25,127
        N2,-77.27,-230.12,127
        N3,-82.28,-197.18,100
        N4,-82.28,-197.15,100
        N5,-125.58,-176.19,97
        N6,-46.55,-182.68,96
        N7,-46.55,-181.12,96
        N8,-87.69,-164.42,340
        N9,-46.55,-147.14,0
        N10,-46.55,-147.14,0
        N11,-102.02,-262.50,444
        N12,-109.05,-141.92,462
        N13,-62.54,-246.16,262
        N14,18.67,-140.75,83
        N15,65.33,-140.97,304
        N16,-66.65,-149.11,55
        N17,-66.66,-149.11,55
    expect: {ZMkm_DPS: 67.32 km, ZMkm_DYR: 190.45 km, ITT_DYR: 3.45 £/kW}

  - title: A demand tariff from the printed totals
    source: CUSC 14.24
    year: 2016/17
    given: {ZMkm_DPS: {14: 49.19 km}, ZMkm_DYR: {14: 190.43 km}, EC: 10.07 £/MWkm, RT_D: 12.98 £/kW}
    expect: {ITT_DPS: 0.89 £/kW, ITT_DYR: 3.45 £/kW, ET_D: 17.32 £/kW}

  - title: Load factors from five, four, three and two years
    source: "By hand: 876 GWh is the whole of a 365-day year at 100 MW, so 87.6 GWh is a load factor of 0.1"
    year: 2016/17
    given: {TEC: 100 MW, plant_type: gas, generic_ALF: {gas: 0.6}}
    tables:
      - |
        yearly_output (GWh)
        station,2011/12,2012/13,2013/14,2014/15,2015/16
        five,878.4,87.6,175.2,262.8,614.88
        four,,87.6,175.2,262.8,614.88
        three,,87.6,175.2,262.8,
        two,,87.6,175.2,,
    expect:
      ALF: {five: 0.4000, four: 0.4000, three: 0.2000, two: 0.3000}

  - title: Short-term capacity
    source: "By hand: 10 × 0.9 × 28 / 120; then 17 weeks at 0.525 and 3 at 10 × 0.1075 × 7 / 196"
    year: 2016/17
    given: {ET_G: {north: 10 £/kW, south: -2 £/kW}, STTEC_period: 28 days, LDTEC_weeks: 20}
    expect:
      STTEC_tariff: {north: 2.10 £/kW, south: 0 £/kW}
      LDTEC_tariff: {north: 9.0402 £/kW, south: 0 £/kW}

  - title: A revision for the last three months
    source: "By hand: (12 × 1 - 9 × 4) / 3 is -8, so the south's (12 × 20 - 9 × 16) / 3 = 32 falls by 8 × 1 / 4"
    year: 2016/17
    given:
      months_revised: 3
      FT_D: {north: 1 £/kW, south: 20 £/kW}
      original_FT_D: {north: 4 £/kW, south: 16 £/kW}
      D: {north: 1 GW, south: 4 GW}
    expect:
      revised_FT_D: {north: 0 £/kW, south: 30 £/kW}

  - title: Monthly invoices and both reconciliations
    source: CUSC 14.25, on the figures that its sums use
    year: 2016/17
    given: {FT_D: {1: 10 £/kW}, NHH_tariff: 1.20 p/kWh, export_rate: 5 £/kW, bm_unit.party: {BMU: Supplier}, bm_unit.demand_zone: 1,
            initial_demand: 9000 kW, initial_export: 500 kW, initial_energy: 17000000 kWh,
            chargeable_demand: 9500 kW, chargeable_export: 550 kW, chargeable_energy: 16700000 kWh}
    tables:
      - |
        bm_unit,month,demand_forecast (kW),export_forecast (kW),energy_forecast (kWh)
        BMU,April,12000,600,15000000
        BMU,July,,,18000000
        BMU,January,7200,,
    expect:
      demand_invoice: {BMU | April: 10000 £, BMU | December: 10000 £, BMU | January: -6000 £, BMU | March: -6000 £}
      export_invoice: -250 £
      energy_invoice: {BMU | April: 15000 £, BMU | June: 15000 £, BMU | July: 19000 £, BMU | March: 19000 £}
      monthly_invoice:
        BMU | April: 24750 £
        BMU | May: 24750 £
        BMU | June: 24750 £
        BMU | July: 28750 £
        BMU | August: 28750 £
        BMU | September: 28750 £
        BMU | October: 28750 £
        BMU | November: 28750 £
        BMU | December: 28750 £
        BMU | January: 12750 £
        BMU | February: 12750 £
        BMU | March: 12750 £
      demand_expected: {BMU | March: 72000 £}
      export_expected: {BMU | March: -3000 £}
      energy_expected: {BMU | March: 216000 £}
      invoiced: 285000 £
      demand_initial_charge: 18000 £
      export_initial_charge: 500 £
      energy_initial_charge: -12000 £
      initial_reconciliation: 6500 £
      demand_final_charge: 5000 £
      export_final_charge: -250 £
      energy_final_charge: -3600 £
      final_reconciliation: 1150 £

  - title: The Company's forecast for an existing User
    source: CUSC 14.28 (i) and (ii), with export as a positive figure
    year: 2005/06
    given: {bm_unit.party: {BMU: Supplier}, data_date: 2005-02-15,
            last_demand: 10000 kW, demand_to_date: 13200 kW, demand_year_before: 12000 kW,
            last_export: 280 kW, export_to_date: 300 kW, export_year_before: 350 kW,
            last_energy: 50000000 kWh, energy_to_date: 4400000 kWh, energy_year_before: 4000000 kWh}
    expect: {operator_demand: 11000 kW, operator_export: 240 kW, operator_energy: 55000000 kWh}

  - title: The Company's forecast for a new User
    source: CUSC 14.28 (iii) and (iv)
    year: 2005/06
    given: {bm_unit.party: {BMU: Supplier}, new_user: yes,
            month_demand: 1000 kW, system_triad_demand: 17000000 kW, system_month_demand: 18888888 kW,
            month_export: 150 kW, system_triad_export: 7200000 kW, system_month_export: 6000000 kW,
            earlier_energy: 500 kWh, month_energy: 1000 kWh, system_rest_energy: 20 TWh, system_month_energy: 2 TWh}
    expect: {operator_demand: 900 kW, operator_export: 180 kW, operator_energy: 10500 kWh}

  - title: The two thresholds for a manifest error
    source: "By hand: £0.25/kW on 1 GW is exactly £250,000, which is not enough"
    year: 2016/17
    given: {bm_unit.party: {a: A, b: B, c: C}, tariff_error: {A: -0.50 £/kW, B: 0.25 £/kW, C: 0.26 £/kW},
            chargeable_demand: 1 GW, chargeable_export: 0 kW, error_found: 2017-03-31}
    expect:
      error_reconciled: {A: yes, B: no, C: yes}
