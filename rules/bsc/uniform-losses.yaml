format: 1
id: bsc/uniform-losses
version: 1
title: BSC Section T, with the same loss factor everywhere
status: approved
notes:
  - The wording and the paragraph numbers are Chargebook's own summary of Section T. It is a drafting aid, not the code.

sections:
  T2: Allocation of transmission losses

dimensions:
  half_hour: {meaning: Settlement Period, term: Settlement Period, index: j}
  bm_unit: {meaning: BM Unit, also_called: [BM Unit ID, BMU], term: BM Unit, index: i}
  trading_unit: {meaning: Trading Unit of several BM Units, optional: yes, term: Trading Unit, index: r}
  gsp_group: {meaning: GSP Group, optional: yes, term: GSP Group, index: g}

report:
  headline: [annual_losses, periods_counted]
  impacts:
    - {title: "Losses borne, by BM Unit", figure: annual_losses, by: bm_unit, gain: lower}
    - {title: "The cost of losses, by BM Unit", figure: loss_cost, by: bm_unit, gain: lower}

clauses:
  - id: volumes
    number: T2.1
    heading: Volumes
    text: >-
      A BM Unit Metered Volume shall be positive for Export and negative for Import. In respect of each Settlement
      Period, the Transmission Losses shall be determined over all BM Units as follows:
    defines:
      settlement_date: {meaning: Settlement Day, type: date, per: half_hour}
      in_year: {meaning: Whether a period is in the year, type: yes/no, per: half_hour, formula: year_of(settlement_date) = year}
      QM: {meaning: Metered volume, unit: MWh, per: [half_hour, bm_unit], shown_as: 0.000, also_called: [metered volume], display: QM_ij, term: BM Unit Metered Volume}
      L: {meaning: Transmission losses, unit: MWh, per: half_hour, shown_as: 0.000, formula: sum(QM by half_hour), display: L_j, term: Transmission Losses}
      interconnector: {meaning: Whether a BM Unit is an interconnector's, type: yes/no, per: bm_unit, if_empty: no}
      supplier_unit: {meaning: Whether a BM Unit is a supplier's, type: yes/no, per: bm_unit, if_empty: no}
      bm_unit.gsp_group: {meaning: GSP Group of a supplier's BM Unit, if_empty: blank}

  - id: trading-units
    number: T2.2
    text: >-
      A Trading Unit is delivering in a Settlement Period if the sum of its BM Unit Metered Volumes is greater than
      zero, and is otherwise offtaking. A BM Unit that belongs to no other Trading Unit shall be a Trading Unit by
      itself.

      In respect of each Settlement Period, and leaving out Interconnector BM Units:

      (i) the Delivered Volume ({delivered}) shall be the sum of the BM Unit Metered Volumes in delivering Trading
      Units; and

      (ii) the Offtaken Volume ({offtaken}) shall be the sum of those in offtaking Trading Units.
    defines:
      bm_unit.trading_unit: {meaning: Trading Unit of which a BM Unit is part, if_empty: blank}
      grouped: {meaning: Whether a BM Unit is part of a Trading Unit, type: yes/no, per: bm_unit, formula: not is_blank(bm_unit.trading_unit)}
      delivering:
        meaning: Whether a BM Unit's Trading Unit is delivering
        type: yes/no
        per: [half_hour, bm_unit]
        formula: (if grouped then sum(QM by trading_unit where grouped) else QM) > 0
      delivered:
        meaning: Volume of delivering Trading Units
        working: yes
        term: Delivered Volume
        display: QD_j
        unit: MWh
        per: half_hour
        formula: sum(if delivering then QM else 0 by half_hour where not interconnector)
      offtaken:
        meaning: Volume of offtaking Trading Units
        working: yes
        term: Offtaken Volume
        display: QO_j
        unit: MWh
        per: half_hour
        formula: sum(QM by half_hour where not interconnector) - delivered

  - id: loss-factors
    number: T2.3
    heading: Loss factors
    text: >-
      The Transmission Loss Factor ({TLF}) shall be zero for every BM Unit in every Settlement Period.
    defines:
      TLF: {meaning: Transmission Loss Factor, per: [half_hour, bm_unit], shown_as: 0.0000000, formula: 0, display: TLF_ij, term: Transmission Loss Factor, working: yes}

  - id: locational-losses
    number: T2.4
    heading: Loss adjustments and multipliers
    text: >-
      The Locational Losses ({locational_losses}) of a BM Unit in a Settlement Period shall be its BM Unit Metered
      Volume multiplied by its Transmission Loss Factor, with the sign reversed. Those of an Interconnector BM Unit
      shall be zero.

      Locational Losses shall be totalled separately for delivering Trading Units ({delivery_located}) and for offtaking
      Trading Units ({offtake_located}).
    defines:
      locational_losses:
        meaning: Losses at the unit's own loss factor
        working: yes
        term: Locational Losses
        display: LL_ij
        unit: MWh
        per: [half_hour, bm_unit]
        shown_as: 0.000
        formula: if interconnector then 0 else -QM * TLF
      delivery_located:
        meaning: Locational Losses of delivering Trading Units
        working: yes
        display: LLD_j
        unit: MWh
        per: half_hour
        formula: sum(locational_losses by half_hour where delivering)
      offtake_located:
        meaning: Locational Losses of offtaking Trading Units
        working: yes
        display: LLO_j
        unit: MWh
        per: half_hour
        formula: sum(locational_losses by half_hour) - delivery_located
    readings:
      - The factor has the BSC's sign, so a generator that bears 3% has a factor of -0.03.

  - id: adjustments
    number: T2.5
    text: >-
      Delivering Trading Units shall together bear the proportion {alpha} of the Transmission Losses, and offtaking
      Trading Units the remainder. The losses that each side has still to bear shall be spread over its volume by a
      Transmission Losses Adjustment. In respect of each Settlement Period, those losses and adjustments shall be
      determined as follows:
    defines:
      alpha: {meaning: Share of the losses borne by delivery, value: 0.45, min: 0, max: 1, display: α}
      delivery_shortfall: {meaning: Losses that delivery has still to bear, unit: MWh, per: half_hour, formula: alpha * L - delivery_located, display: RLD_j}
      offtake_shortfall: {meaning: Losses that offtake has still to bear, unit: MWh, per: half_hour, formula: (1 - alpha) * L - offtake_located, display: RLO_j}
      TLMO_D:
        meaning: Adjustment for delivery
        term: Delivering Transmission Losses Adjustment
        per: half_hour
        display: TLMO_+
        shown_as: 0.0000000
        formula: -delivery_shortfall / delivered
      TLMO_O:
        meaning: Adjustment for offtake
        term: Offtaking Transmission Losses Adjustment
        per: half_hour
        display: TLMO_−
        shown_as: 0.0000000
        formula: -offtake_shortfall / offtaken
    checks:
      - name: Something is delivered in every period
        guards: TLMO_D
        per: half_hour
        that: not in_year or delivered > 0.000001 MWh
        mend: Check the period's metered volumes, which are positive for export.
      - name: Something is offtaken in every period
        guards: TLMO_O
        per: half_hour
        that: not in_year or offtaken < -0.000001 MWh
        mend: Check the period's metered volumes, which are negative for import.

  - id: multiplier
    number: T2.6
    text: >-
      For the purposes of Settlement, each BM Unit Metered Volume shall be multiplied by a Transmission Loss Multiplier
      ({TLM}), which shall be:

      (i) for a BM Unit in a delivering Trading Unit, 1 + {TLF} + {TLMO_D};

      (ii) for a BM Unit in an offtaking Trading Unit, 1 + {TLF} + {TLMO_O}; and

      (iii) for an Interconnector BM Unit, notwithstanding (i) and (ii), 1.
    defines:
      TLM:
        meaning: Transmission Loss Multiplier
        working: yes
        term: Transmission Loss Multiplier
        display: TLM_ij
        per: [half_hour, bm_unit]
        shown_as: 0.0000000
        formula: if interconnector then 1 else 1 + TLF + (if delivering then TLMO_D else TLMO_O)

  - id: allocation
    number: T2.7
    heading: Allocation
    text: >-
      The Shared Losses of a BM Unit shall be its BM Unit Metered Volume multiplied by the Transmission Losses
      Adjustment that applies to its Trading Unit, with the sign reversed. Those of an Interconnector BM Unit shall be
      zero.

      In respect of each Settlement Period, the Allocated Losses of each BM Unit shall be determined as follows:
    defines:
      shared_losses:
        meaning: Share of the Transmission Losses Adjustment
        working: yes
        term: Shared Losses
        display: SL_ij
        unit: MWh
        per: [half_hour, bm_unit]
        shown_as: 0.000
        formula: if interconnector then 0 else QM * (if delivering then -TLMO_D else -TLMO_O)
      allocated_losses:
        meaning: Losses allocated to a BM Unit
        term: Allocated Losses
        display: AL_ij
        unit: MWh
        per: [half_hour, bm_unit]
        shown_as: 0.000
        formula: locational_losses + shared_losses

  - id: yearly-totals
    number: T2.8
    text: >-
      The Annual Losses of a BM Unit shall be the sum of its Allocated Losses over those Settlement Periods of the year
      for which there are metered volumes. They shall be valued at a single price, as follows:
    defines:
      periods_counted: {meaning: Number of the year's periods that are metered, min: 1, shown_as: 0, formula: count(settlement_date where in_year), working: yes}
      annual_losses: {meaning: Losses borne in the year, unit: MWh, per: bm_unit, shown_as: 0.000, formula: "provided(sum(allocated_losses by bm_unit where in_year), periods_counted > 0)", display: YL_i, term: Annual Losses, working: yes}
      loss_price: {meaning: Price at which losses are valued, unit: £/MWh, display: LP}
      loss_cost: {meaning: Cost of the losses borne, unit: £, per: bm_unit, shown_as: 0, formula: annual_losses * loss_price, display: LC_i}
    checks:
      - name: All losses are allocated
        guards: [allocated_losses, delivery_shortfall, offtake_shortfall, delivered, offtaken]
        per: half_hour
        that: if in_year and delivered > 0 and offtaken < 0 then sum(allocated_losses by half_hour) else L
        equals: L
        within: 0.001 MWh
        mend: The two adjustments have to allow for everything else that is allocated.

examples:
  - title: Two generators, a supplier and an interconnector
    source: "By hand: the losses are 20 MWh, so delivery bears 9 and offtake 11"
    year: 2018/19
    given: {interconnector: {north: no, south: no, towns: no, link: yes}}
    tables:
      - |
        bm_unit,date,period,QM (MWh)
        north,2018-11-01,35,600
        south,2018-11-01,35,300
        link,2018-11-01,35,120
        towns,2018-11-01,35,-1000
    expect:
      annual_losses: {north: 6 MWh, south: 3 MWh, towns: 11 MWh, link: 0 MWh}
      TLMO_D: -0.0100
      TLMO_O: 0.0110
