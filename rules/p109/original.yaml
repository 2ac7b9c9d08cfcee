format: 1
id: p109/original
version: 1
title: Existing units keep the average loss factor on fixed volumes
status: rejected
amends: bsc/zonal-losses

dimensions:
  day: {meaning: Settlement Day, term: Settlement Day, index: d}
  period: {meaning: Settlement Period within the day, term: period of the day, index: p}
  season: {meaning: BSC Season, keys: [Spring, Summer, Autumn, Winter], term: BSC Season, index: s}

report:
  differences: {Offtake adjustment: offtake_hedge, Factors: own_F_D}

amendments:
  - insert: hedging-scheme
    after: loss-factors
    heading: F-factors
    text: >-
      F-factors shall apply to each BM Unit, other than an Interconnector BM Unit, that was registered on or before the
      Threshold Date. Unless another day is specified, the Threshold Date shall be the Trigger Date.

      They shall not apply in a Settlement Period in which all BM Units, other than Interconnector BM Units, have the
      same Transmission Loss Factor.
    defines:
      threshold_date: {meaning: Day on which a BM Unit must have existed, type: date, usually_given: yes, formula: trigger_date, term: Threshold Date, working: yes}
      registered_from: {meaning: "Day on which a BM Unit was first registered, if it is recent", type: date, per: bm_unit, if_empty: blank}
      covered: {meaning: Whether the scheme covers a BM Unit, type: yes/no, per: bm_unit, formula: not interconnector and not registered_from > threshold_date}
      scheme_active:
        meaning: Whether the scheme acts in a period
        type: yes/no
        per: half_hour
        formula: max(TLF by half_hour where not interconnector) > min(TLF by half_hour where not interconnector)

  - insert: history
    under: hedging-scheme
    text: >-
      F-factors shall be derived from the BM Unit Metered Volumes of the {history_months} months ending on the day
      before the Trigger Date (the Reference Period). They shall not be derived unless there are metered volumes for
      every Settlement Day in the Reference Period.
    defines:
      history_months: {meaning: Number of months of metering, value: 12, min: 1, shown_as: 0}
      history_start: {meaning: First day of the Reference Period, type: date, formula: "add_months(trigger_date, -history_months)", working: yes}
      half_hour.day: {meaning: Day of a Settlement Period}
      half_hour.period: {meaning: Place of a Settlement Period in its day}
      in_history: {meaning: Whether a period is in the Reference Period, type: yes/no, per: half_hour, formula: settlement_date >= history_start and settlement_date < trigger_date}
      full_history:
        meaning: Whether every day of the Reference Period is metered
        type: yes/no
        formula: count(day where any(in_history by day)) * 1 day = trigger_date - history_start

  - insert: own-factors
    under: hedging-scheme
    text: >-
      For each BSC Season and each Settlement Period of the day, and taking the Settlement Days of the Reference Period
      that fall in that BSC Season:

      (i) a BM Unit's own Delivery F-factor shall be the mean of its BM Unit Metered Volumes, an Import counting as
      zero; and

      (ii) its own Offtake F-factor shall be the mean of those volumes, an Export counting as zero, and so shall be
      negative or zero.

      Each BSC Season shall last three months, and Spring shall begin with month {first_season_month} of the calendar
      year.
    defines:
      first_season_month: {meaning: Month of the calendar in which spring starts, value: 3, min: 1, max: 12, shown_as: 0}
      half_hour.season:
        meaning: Season of a Settlement Period
        look_up: month_of(add_months(settlement_date, 3 - first_season_month))
        table:
          March, April, May: '"Spring"'
          June, July, August: '"Summer"'
          September, October, November: '"Autumn"'
          December, January, February: '"Winter"'
      seasonal_F_D:
        meaning: Seasonal F-factor for delivery
        working: yes
        unit: MWh
        per: [season, period, bm_unit]
        formula: >-
          provided(if period in ["49", "50"] and count(settlement_date by season and period) = 0 then 0
          else mean(max(QM, 0) by season and period where in_history), full_history)
        mend: There is too little history. Meter every day of the months before trigger_date, or give the F-factors.
      seasonal_F_O:
        meaning: Seasonal F-factor for offtake
        working: yes
        unit: MWh
        per: [season, period, bm_unit]
        formula: >-
          provided(if period in ["49", "50"] and count(settlement_date by season and period) = 0 then 0
          else mean(min(QM, 0) by season and period where in_history), full_history)
        mend: There is too little history. Meter every day of the months before trigger_date, or give the F-factors.
      own_F_D: {meaning: Unit's own F-factor for delivery, unit: MWh, per: [half_hour, bm_unit], formula: seasonal_F_D, working: yes}
      own_F_O: {meaning: Unit's own F-factor for offtake, unit: MWh, per: [half_hour, bm_unit], formula: seasonal_F_O, working: yes}
    readings:
      - The seasons are the BSC's. The proposal's example uses calendar quarters, which is spring starting in month 4.
      - Periods 49 and 50 come only when the clocks go back. In a season that has none, their factors are zero and are never applied.
    errata:
      - The example gives an offtake F-factor of -10 MW, which should be -10 MWh. Its table lacks periods 9, 21, 33 and 45.

  - insert: applied-factors
    under: hedging-scheme
    text: >-
      In respect of each Settlement Period, the Delivery F-factor ({F_D}) and the Offtake F-factor ({F_O}) of a BM Unit
      shall be:

      (i) where F-factors do not apply under paragraph {#hedging-scheme}, zero;

      (ii) otherwise, for a Supplier BM Unit, a share of the total of the own F-factors of the Supplier BM Units in its
      GSP Group to which they apply, in proportion to its part of their Export (for delivery) or their Import (for
      offtake) in that Settlement Period; and

      (iii) for any other BM Unit, its own F-factors under paragraph {#own-factors}.
    defines:
      pooled: {meaning: Whether a BM Unit shares its GSP Group's factors, type: yes/no, per: bm_unit, formula: covered and supplier_unit}
      F_D:
        meaning: Delivery F-factor that applies
        working: yes
        term: Delivery F-factor
        unit: MWh
        per: [half_hour, bm_unit]
        display: F_+
        usually_given: yes
        formula: >-
          if not (scheme_active and covered) or (pooled and max(QM, 0) = 0) then 0
          else if pooled then sum(own_F_D by gsp_group where pooled) * QM / sum(max(QM, 0) by gsp_group where pooled) else own_F_D
      F_O:
        meaning: Offtake F-factor that applies
        working: yes
        term: Offtake F-factor
        unit: MWh
        per: [half_hour, bm_unit]
        display: F_−
        usually_given: yes
        formula: >-
          if not (scheme_active and covered) or (pooled and min(QM, 0) = 0) then 0
          else if pooled then sum(own_F_O by gsp_group where pooled) * QM / sum(min(QM, 0) by gsp_group where pooled) else own_F_O
    readings:
      - A GSP Group's factors are shared on the volumes of the period being settled, so that they follow customers between suppliers.

  - insert: hedges
    after: locational-losses
    text: >-
      On the volume of each of its F-factors, a BM Unit shall bear the Average Loss Factor in place of its own
      Transmission Loss Factor. In respect of each Settlement Period:

      (i) the Average Loss Factor for delivery ({ALF_D}) shall be the Transmission Losses that delivering Trading Units
      bear under paragraph {#adjustments}, divided by the Delivered Volume; and

      (ii) the Average Loss Factor for offtake ({ALF_O}) shall be the remaining Transmission Losses, divided by the
      magnitude of the Offtaken Volume.

      The Delivery Hedge and the Offtake Hedge of each BM Unit shall be determined as follows:
    defines:
      ALF_D: {meaning: Average loss factor for delivery, per: half_hour, formula: alpha * L / delivered, display: ALF_+, working: yes}
      ALF_O: {meaning: Average loss factor for offtake, per: half_hour, formula: (1 - alpha) * L / abs(offtaken), display: ALF_−, working: yes}
      delivery_hedge:
        meaning: Surcharge or rebate on the Delivery F-factor
        term: Delivery Hedge
        display: HD_ij
        unit: MWh
        per: [half_hour, bm_unit]
        shown_as: 0.000
        formula: if F_D = 0 then 0 else F_D * (ALF_D + TLF)
      offtake_hedge:
        meaning: Surcharge or rebate on the Offtake F-factor
        term: Offtake Hedge
        display: HO_ij
        unit: MWh
        per: [half_hour, bm_unit]
        shown_as: 0.000
        formula: if F_O = 0 then 0 else F_O * (ALF_O + TLF)
    readings:
      - >-
        The Delivery Hedge counts toward delivery's share of the losses, and the Offtake Hedge toward offtake's, whichever
        way the unit flows in the period.
      - >-
        The example applies the average for offtake to a negative volume, which credits a hedged consumer with losses.
        This text follows the example.
  - set: delivery_shortfall
    formula: alpha * L - delivery_located - sum(delivery_hedge by half_hour)
  - set: offtake_shortfall
    formula: (1 - alpha) * L - offtake_located - sum(offtake_hedge by half_hour)

  - replace: allocation
    text: >-
      The Shared Losses of a BM Unit shall be its BM Unit Metered Volume multiplied by the Transmission Losses
      Adjustment that applies to its Trading Unit, with the sign reversed. Those of an Interconnector BM Unit shall be
      zero.

      In respect of each Settlement Period, the Allocated Losses of each BM Unit, including its Delivery Hedge and
      Offtake Hedge under paragraph {#hedges}, shall be determined as follows:
  - set: allocated_losses
    formula: locational_losses + delivery_hedge + offtake_hedge + shared_losses

examples:
  - title: The northern generator
    source: The P109 worked example, which prints these to one decimal place
    year: 2018/19
    given: {zonal_TLF: {north: -0.03}, scheme_active: yes, ALF_D: 1%, ALF_O: 1.22%, delivery_shortfall: 20 MWh, delivered: 20000 MWh}
    tables:
      - |
        bm_unit,date,period,QM (MWh),F_D (MWh),F_O (MWh)
        north,2019-03-12,22,380,350,-10
    expect: {locational_losses: 11.4 MWh, delivery_hedge: -7.0 MWh, offtake_hedge: 0.178 MWh, shared_losses: 0.38 MWh,
             allocated_losses: 4.958 MWh}
