format: 1
id: p109/original
version: 1
title: Existing units keep the average loss factor on fixed volumes
status: rejected
amends: bsc/zonal-losses

dimensions:
  day: {meaning: Settlement Day}
  period: {meaning: Settlement Period within the day}
  season: {meaning: BSC Season, keys: [Spring, Summer, Autumn, Winter]}

report:
  differences: {Offtake adjustment: offtake_hedge, Factors: own_F_D}

amendments:
  - insert: hedging-scheme
    after: loss-factors
    heading: F-factors
    text: >-
      The scheme is dormant while all BM Units have the same loss factor. It covers the BM Units, other than
      interconnectors, that existed on the threshold date.
    defines:
      threshold_date: {meaning: Day on which a BM Unit must have existed, type: date, usually_given: yes, formula: trigger_date}
      registered_from: {meaning: "Day on which a BM Unit was first registered, if it is recent", type: date, per: bm_unit, if_empty: blank}
      covered: {meaning: Whether the scheme covers a BM Unit, type: yes/no, per: bm_unit, formula: not interconnector and not registered_from > threshold_date}
      scheme_active:
        meaning: Whether the scheme acts in a period
        type: yes/no
        per: half_hour
        formula: max(TLF by half_hour where not interconnector) > min(TLF by half_hour where not interconnector)

  - insert: history
    under: hedging-scheme
    text: F-factors come from the {history_months} months before the trigger date, and every day of those must be metered.
    defines:
      history_months: {meaning: Number of months of metering, value: 12, min: 1, shown_as: 0}
      history_start: {meaning: First day of those months, type: date, formula: "add_months(trigger_date, -history_months)"}
      half_hour.day: {meaning: Day of a Settlement Period}
      half_hour.period: {meaning: Place of a Settlement Period in its day}
      in_history: {meaning: Whether a period is in those months, type: yes/no, per: half_hour, formula: settlement_date >= history_start and settlement_date < trigger_date}
      full_history:
        meaning: Whether every day of them is metered
        type: yes/no
        formula: count(day where any(in_history by day)) * 1 day = trigger_date - history_start

  - insert: own-factors
    under: hedging-scheme
    text: >-
      For each season and each period of the day, a BM Unit's delivery F-factor is its mean export in those months, and
      its offtake F-factor is its mean import, as a negative figure. A season lasts three months, and spring starts in
      month {first_season_month}.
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
        meaning: F-factor for delivery
        unit: MWh
        per: [season, period, bm_unit]
        formula: >-
          provided(if period in ["49", "50"] and count(settlement_date by season and period) = 0 then 0
          else mean(max(QM, 0) by season and period where in_history), full_history)
        mend: There is too little history. Meter every day of the months before trigger_date, or give the F-factors.
      seasonal_F_O:
        meaning: F-factor for offtake
        unit: MWh
        per: [season, period, bm_unit]
        formula: >-
          provided(if period in ["49", "50"] and count(settlement_date by season and period) = 0 then 0
          else mean(min(QM, 0) by season and period where in_history), full_history)
        mend: There is too little history. Meter every day of the months before trigger_date, or give the F-factors.
      own_F_D: {meaning: The delivery factor for a period, unit: MWh, per: [half_hour, bm_unit], formula: seasonal_F_D}
      own_F_O: {meaning: The offtake factor for a period, unit: MWh, per: [half_hour, bm_unit], formula: seasonal_F_O}
    readings:
      - The seasons are the BSC's. The proposal's example uses calendar quarters, which is spring starting in month 4.
      - Periods 49 and 50 come only when the clocks go back. In a season that has none, their factors are zero and are never applied.
    errata:
      - The example gives an offtake F-factor of -10 MW, which should be -10 MWh. Its table lacks periods 9, 21, 33 and 45.

  - insert: applied-factors
    under: hedging-scheme
    text: >-
      The F-factors of the supplier BM Units in a GSP Group are pooled, and shared in proportion to their export or
      import in the period. Any other BM Unit has its own.
    defines:
      pooled: {meaning: Whether a BM Unit shares its GSP Group's factors, type: yes/no, per: bm_unit, formula: covered and supplier_unit}
      F_D:
        meaning: F-factor for delivery that applies
        unit: MWh
        per: [half_hour, bm_unit]
        display: F_+
        usually_given: yes
        formula: >-
          if not (scheme_active and covered) or (pooled and max(QM, 0) = 0) then 0
          else if pooled then sum(own_F_D by gsp_group where pooled) * QM / sum(max(QM, 0) by gsp_group where pooled) else own_F_D
      F_O:
        meaning: F-factor for offtake that applies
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
    text: On each F-factor, a BM Unit bears its side's average loss factor in place of its own.
    defines:
      ALF_D: {meaning: Average loss factor for delivery, per: half_hour, formula: alpha * L / delivered}
      ALF_O: {meaning: Average loss factor for offtake, per: half_hour, formula: (1 - alpha) * L / abs(offtaken)}
      delivery_hedge:
        meaning: Surcharge or rebate on the delivery F-factor
        unit: MWh
        per: [half_hour, bm_unit]
        shown_as: 0.000
        formula: if F_D = 0 then 0 else F_D * (ALF_D + TLF)
      offtake_hedge:
        meaning: Surcharge or rebate on the offtake F-factor
        unit: MWh
        per: [half_hour, bm_unit]
        shown_as: 0.000
        formula: if F_O = 0 then 0 else F_O * (ALF_O + TLF)
    readings:
      - >-
        The delivery item counts toward delivery's share of the losses, and the offtake item toward offtake's, whichever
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
      The losses allocated to a BM Unit are those at its own loss factor, plus the two items in paragraph {#hedges}, plus
      its part of its side's adjustment.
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
