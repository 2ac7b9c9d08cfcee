format: 1
id: cusc/2016
version: 1
title: CUSC Section 14 at April 2016, before CMP264
status: approved
notes:
  - The wording is Chargebook's own summary of the CUSC. It is a drafting aid, not the code.

sections:
  14.15: Transmission Network Use of System tariffs
  14.16: Energy and short-term capacity tariffs

dimensions:
  demand_zone: {meaning: "Demand zone, which is a GSP Group"}
  generation_zone: {meaning: Generation charging zone}
  station: {meaning: Power station or interconnector with Transmission Entry Capacity}
  metering_system: {meaning: Half-hourly metering system that measures embedded export}

report:
  headline: [export_payments, RT_D, RT_G, FT_D, NHH_tariff]
  cost: export_payments
  discount_rate: 3.5%
  impacts:
    - {title: "What demand pays, by zone", figure: demand_charges, by: demand_zone, gain: lower}
    - {title: "What exporters earn, by zone", figure: export_income, by: demand_zone, gain: higher}
    - {title: "What exporters earn, by group", figure: export_income, by: export_group, gain: higher}

clauses:
  - id: annuity
    number: 14.15.65
    heading: Annuities and indexation
    text: A capital cost is turned into a yearly cost by an annuity factor of {annuity_factor}.
    defines:
      annuity_factor: {meaning: Yearly cost of each pound of capital, value: 0.066, min: 0}

  - id: indexation
    number: 14.15.69
    text: >-
      A sum stated in the prices of one Charging Year is carried to another in proportion to {price_index}.
    defines:
      price_index:
        meaning: Mean Retail Prices Index for May to October before the Charging Year starts
        min: 0
        shown_as: 0.000
    readings:
      - A sum in April 2016 prices is scaled by the year's {price_index} over that of 2016/17, and likewise for other years.

  - id: generation-transport-tariffs
    number: 14.15.96
    heading: Initial transport tariffs
    text: >-
      Each generation zone has three initial transport tariffs, which come from the transport model: {ITT_GPS} for the
      Peak Security background, and {ITT_GYRS} and {ITT_GYRNS} for the shared and not-shared parts of the Year Round
      background.
    defines:
      ITT_GPS: {meaning: Peak Security initial transport tariff for generation, unit: £/kW, per: generation_zone, display: ITT_GiPS}
      ITT_GYRS: {meaning: Year Round Shared initial transport tariff, unit: £/kW, per: generation_zone, display: ITT_GiYRS}
      ITT_GYRNS: {meaning: Year Round Not Shared initial transport tariff, unit: £/kW, per: generation_zone, display: ITT_GiYRNS}

  - id: demand-transport-tariffs
    number: 14.15.97
    text: >-
      Each demand zone has two: {ITT_DPS} for the Peak Security background and {ITT_DYR} for the Year Round background.
    defines:
      ITT_DPS: {meaning: Peak Security initial transport tariff for demand, unit: £/kW, per: demand_zone, display: ITT_DiPS}
      ITT_DYR: {meaning: Year Round initial transport tariff for demand, unit: £/kW, per: demand_zone, display: ITT_DiYR}

  - id: volumes
    number: 14.15.98
    text: >-
      Tariffs are set on forecast volumes. The chargeable demand {D} of a zone is its gross demand at Triad less its
      embedded export at Triad. Generation is charged on its Transmission Entry Capacity, and interconnectors are not
      charged.
    defines:
      gross_demand: {meaning: "Demand at Triad, before embedded export is taken off", unit: MW, per: demand_zone, min: 0}
      triad_export: {meaning: Mean export of a metering system over the Triad, unit: MW, per: metering_system, min: 0}
      metering_system.demand_zone: {meaning: Zone in which a metering system lies}
      embedded_export:
        meaning: Embedded export of a zone at Triad
        unit: MW
        per: demand_zone
        min: 0
        formula: sum(triad_export by demand_zone)
      D:
        meaning: Chargeable demand at Triad
        unit: MW
        per: demand_zone
        display: D_Di
        formula: gross_demand - embedded_export
      TEC: {meaning: Transmission Entry Capacity, unit: MW, per: station, min: 0}
      station.generation_zone: {meaning: Zone in which a station lies}
      plant_type:
        meaning: Kind of plant
        per: station
        options:
          [onshore_wind, offshore_wind, solar, wave, tidal, nuclear, hydro, gas, chp, coal, biomass, ocgt, oil,
           pumped_storage, battery, interconnector]
      liable: {meaning: Whether a station pays generation charges, type: yes/no, per: station, formula: plant_type <> "interconnector"}
      generation_base: {meaning: Chargeable generation capacity, unit: MW, min: 0, formula: sum(TEC where liable)}
    readings:
      - Export is given as a positive figure, and a negative one is refused.

  - id: peak-security-flag
    number: 14.15.99
    heading: Peak Security flag
    text: >-
      Intermittent plant is not relied on to meet peak demand, so it does not pay the Peak Security tariff. The flag
      {F_PS} gives effect to this.
    defines:
      F_PS:
        meaning: Peak Security flag
        per: station
        shown_as: 0
        look_up: plant_type
        table:
          onshore_wind, offshore_wind, solar, wave, tidal: 0
          otherwise: 1

  - id: load-factor
    number: 14.15.100
    heading: Annual Load Factor
    text: Each power station has an Annual Load Factor {ALF}, which measures its output against its capacity.
    defines:
      ALF: {meaning: Annual Load Factor, per: station, min: 0, max: 1}

  - id: peak-security-revenue
    number: 14.15.113
    heading: Initial revenue recovery
    text: >-
      The Peak Security tariffs raise {ITRR_GPS} from flagged generation and {ITRR_DPS} from chargeable demand.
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
      The Year Round Not Shared tariff is paid on a station's whole capacity, and the Shared tariff on that capacity
      scaled by its {ALF}. With the Peak Security revenue, they make up the wider locational revenue {ITRR_G}.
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
    text: The Year Round demand tariffs raise {ITRR_DYR} from chargeable demand.
    defines:
      ITRR_DYR:
        meaning: Revenue from the Year Round demand tariffs
        unit: £
        shown_as: 0.0 £m
        formula: sum(ITT_DYR * D)

  - id: local-revenue
    number: 14.15.123
    heading: Local tariffs
    text: A station also pays a local tariff {LT} for its own circuits and substation. These tariffs raise {LCRR_G}.
    defines:
      LT: {meaning: Local tariff, unit: £/kW, per: station, display: LT_Gi}
      LCRR_G:
        meaning: Revenue from local tariffs
        unit: £
        shown_as: 0.0 £m
        usually_given: yes
        formula: sum(LT * TEC where liable)

  - id: target-revenue
    number: 14.15.130
    heading: The residual tariff
    text: >-
      The tariffs of a Charging Year shall recover {TRR}. It is the revenue that the price controls allow, leaving out
      pre-vesting connection charges and any correction that is due to the discount in paragraph {#small-generators}.
    defines:
      allowed_revenue: {meaning: Revenue allowed by the price controls, unit: £, display: R_t, shown_as: 0.0 £m}
      PVC: {meaning: Revenue from pre-vesting connection charges, unit: £, shown_as: 0.0 £m}
      SG: {meaning: Last year's under-recovery on the small generator discount, unit: £, shown_as: 0.0 £m}
      TRR:
        meaning: Revenue to be recovered
        unit: £
        min: 0
        shown_as: 0.0 £m
        usually_given: yes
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
      Demand shall pay a share {p} of the revenue, and generation the rest. Whatever the locational tariffs leave of
      each share is recovered by a residual tariff that is the same in every zone: {RT_D} for demand and {RT_G} for
      generation.
    defines:
      p: {meaning: Share of the revenue that demand pays, min: 0, max: 1}
      RT_D:
        meaning: Demand residual tariff
        unit: £/kW
        formula: (p * TRR - ITRR_DPS - ITRR_DYR) / sum(D)
      RT_G:
        meaning: Generation residual tariff
        unit: £/kW
        formula: ((1 - p) * TRR - ITRR_G - LCRR_G) / generation_base

  - id: effective-tariffs
    number: 14.15.133
    heading: Final tariffs
    text: >-
      A zone's effective demand tariff {ET_D} is its two initial transport tariffs plus the residual. A station's
      effective tariff {ET_G} is its wider tariff plus its local tariff.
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
      Demand pays the final tariff {FT_D} of its zone. Embedded export is netted off demand, and so earns that same
      tariff.
    defines:
      demand_charges:
        meaning: Charges on gross demand
        unit: £
        per: demand_zone
        shown_as: 0.0 £m
        formula: FT_D * gross_demand
      export_group:
        meaning: How a metering system's export is treated
        type: category
        per: metering_system
        formula: '"netted off demand"'
      export_tariff:
        meaning: What a metering system earns for its export at Triad
        unit: £/kW
        per: metering_system
        formula: FT_D
      export_income:
        meaning: What a metering system earns in the year
        unit: £
        per: metering_system
        shown_as: 0.0 £m
        formula: export_tariff * triad_export
      export_payments:
        meaning: Payments to embedded exports
        unit: £
        shown_as: 0.0 £m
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
      No final demand tariff shall be below zero. A zone whose tariff would be is set to zero, and the revenue that
      this adds is handed back through {NRRT_D}, evenly over the chargeable demand of the other zones.
    defines:
      demand_above:
        meaning: Chargeable demand of this zone and of all with a tariff at least as high
        unit: MW
        per: demand_zone
        formula: sum_from_top(D, ET_D)
      revenue_below:
        meaning: Revenue, before the collar, of all zones with a lower tariff
        unit: £
        per: demand_zone
        shown_as: 0.0 £m
        formula: sum(ET_D * D) - sum_from_top(ET_D * D, ET_D)
      lowest_paid:
        meaning: Lowest tariff that is not negative once all lower ones are set to zero
        unit: £/kW
        formula: min(ET_D where ET_D >= 0 and demand_above > 0 and ET_D + revenue_below / demand_above >= 0)
      NRRT_D:
        meaning: Non-recovered revenue tariff
        unit: £/kW
        formula: sum(ET_D * D where ET_D < lowest_paid) / sum(D where ET_D >= lowest_paid)
      FT_D:
        meaning: Final demand tariff
        unit: £/kW
        per: demand_zone
        display: FT_Di
        formula: if ET_D >= lowest_paid then ET_D + NRRT_D else 0
    readings:
      - >-
        The collar repeats until no zone is negative, and a zone at zero stays there. The formulas give the end of that
        process directly.

  - id: small-generators
    number: 14.15.143
    heading: Small generator discount
    text: >-
      A generator connected at 132kV, and small enough to escape charges on a distribution network, has its charges cut
      by a sum that the Authority sets. Demand makes good the cost through {small_generator_levy}.
    defines:
      small_generator_discount: {meaning: Discount for small generators, unit: £/kW, min: 0, if_empty: 0}
      small_generator_capacity: {meaning: Capacity that earns the discount, unit: MW, min: 0}
      small_generator_levy:
        meaning: Addition to the demand tariff that pays for the discount
        unit: £/kW
        formula: if small_generator_discount = 0 then 0 else small_generator_discount * small_generator_capacity / sum(D)
    readings:
      - The cost is spread evenly over chargeable demand after the collar, and is shown beside {FT_D}, not in it.

  - id: energy-tariff
    number: 14.16.2
    heading: Energy tariff
    text: >-
      Demand that is not metered half-hourly pays for the energy it takes from 16:00 to 19:00. The rate {NHH_tariff}
      raises from that energy what {FT_D} would raise from the same demand at Triad, less anything already incurred in
      the year.
    defines:
      NHHD: {meaning: Non-half-hourly demand at Triad, unit: MW, per: demand_zone, min: 0, display: NHHD_F}
      NHHC: {meaning: Non-half-hourly energy from 16:00 to 19:00 while the tariff applies, unit: TWh, per: demand_zone, min: 0, display: NHHC_G}
      NHH_liability: {meaning: Energy charges already incurred in the year, unit: £, per: demand_zone, if_empty: 0, display: FL_G}
      NHH_tariff:
        meaning: Energy tariff
        unit: p/kWh
        per: demand_zone
        formula: (NHHD * FT_D - NHH_liability) / NHHC
    readings:
      - The energy tariff is derived from the demand tariff after the collar.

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
