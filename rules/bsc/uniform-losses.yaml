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
  half_hour: {meaning: Settlement Period}
  bm_unit: {meaning: BM Unit, also_called: [BM Unit ID, BMU]}
  trading_unit: {meaning: Trading Unit of several BM Units, optional: yes}
  gsp_group: {meaning: GSP Group, optional: yes}

report:
  headline: [annual_losses, periods_counted]
  impacts:
    - {title: "Losses borne, by BM Unit", figure: annual_losses, by: bm_unit, gain: lower}
    - {title: "Their cost, by BM Unit", figure: loss_cost, by: bm_unit, gain: lower}

clauses:
  - id: volumes
    number: T2.1
    heading: Volumes
    text: >-
      A BM Unit's metered volume {QM} is positive for export and negative for import. The losses in a Settlement Period
      are the sum of all metered volumes.
    defines:
      settlement_date: {meaning: Settlement Day, type: date, per: half_hour}
      in_year: {meaning: Whether a period is in the year, type: yes/no, per: half_hour, formula: year_of(settlement_date) = year}
      QM: {meaning: Metered volume, unit: MWh, per: [half_hour, bm_unit], shown_as: 0.000, also_called: [metered volume]}
      L: {meaning: Transmission losses, unit: MWh, per: half_hour, shown_as: 0.000, formula: sum(QM by half_hour)}
      interconnector: {meaning: Whether a BM Unit is an interconnector's, type: yes/no, per: bm_unit, if_empty: no}
      supplier_unit: {meaning: Whether a BM Unit is a supplier's, type: yes/no, per: bm_unit, if_empty: no}
      bm_unit.gsp_group: {meaning: GSP Group of a supplier's BM Unit, if_empty: blank}

  - id: trading-units
    number: T2.2
    text: >-
      A Trading Unit is delivering in a period if its BM Units' volumes add up to more than zero, and is otherwise
      offtaking. A BM Unit that is in no Trading Unit forms one by itself. Interconnectors count on neither side.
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
        unit: MWh
        per: half_hour
        formula: sum(if delivering then QM else 0 by half_hour where not interconnector)
      offtaken:
        meaning: Volume of offtaking Trading Units
        unit: MWh
        per: half_hour
        formula: sum(QM by half_hour where not interconnector) - delivered

  - id: loss-factors
    number: T2.3
    heading: Loss factors
    text: The Transmission Loss Factor {TLF} is zero for every BM Unit.
    defines:
      TLF: {meaning: Transmission Loss Factor, per: [half_hour, bm_unit], shown_as: 0.0000000, formula: 0}

  - id: locational-losses
    number: T2.4
    text: A BM Unit first bears its own loss factor on its metered volume.
    defines:
      locational_losses:
        meaning: Losses at the unit's own loss factor
        unit: MWh
        per: [half_hour, bm_unit]
        shown_as: 0.000
        formula: if interconnector then 0 else -QM * TLF
      delivery_located:
        meaning: Those borne by delivering Trading Units
        unit: MWh
        per: half_hour
        formula: sum(locational_losses by half_hour where delivering)
      offtake_located:
        meaning: Those borne by offtaking Trading Units
        unit: MWh
        per: half_hour
        formula: sum(locational_losses by half_hour) - delivery_located
    readings:
      - The factor has the BSC's sign, so a generator that bears 3% has a factor of -0.03.

  - id: adjustments
    number: T2.5
    text: >-
      Delivering Trading Units shall bear {alpha} of the losses, and offtaking ones the rest. What each side has not yet
      borne is spread over its volume by a Transmission Losses Adjustment.
    defines:
      alpha: {meaning: Share of the losses borne by delivery, value: 0.45, min: 0, max: 1}
      delivery_shortfall: {meaning: Losses that delivery has still to bear, unit: MWh, per: half_hour, formula: alpha * L - delivery_located}
      offtake_shortfall: {meaning: Losses that offtake has still to bear, unit: MWh, per: half_hour, formula: (1 - alpha) * L - offtake_located}
      TLMO_D:
        meaning: Adjustment for delivery
        per: half_hour
        display: TLMO_+
        shown_as: 0.0000000
        formula: -delivery_shortfall / delivered
      TLMO_O:
        meaning: Adjustment for offtake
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
    text: A BM Unit's volume is settled after multiplying it by {TLM}, which is 1 for an interconnector.
    defines:
      TLM:
        meaning: Transmission Loss Multiplier
        per: [half_hour, bm_unit]
        shown_as: 0.0000000
        formula: if interconnector then 1 else 1 + TLF + (if delivering then TLMO_D else TLMO_O)

  - id: allocation
    number: T2.7
    heading: Allocation
    text: The losses allocated to a BM Unit are those at its own loss factor, plus its part of its side's adjustment.
    defines:
      shared_losses:
        meaning: The unit's part of the adjustment
        unit: MWh
        per: [half_hour, bm_unit]
        shown_as: 0.000
        formula: if interconnector then 0 else QM * (if delivering then -TLMO_D else -TLMO_O)
      allocated_losses:
        meaning: Losses allocated to a BM Unit
        unit: MWh
        per: [half_hour, bm_unit]
        shown_as: 0.000
        formula: locational_losses + shared_losses

  - id: yearly-totals
    number: T2.8
    text: A BM Unit's losses for the year are their sum over the periods that are metered, and are valued at one price.
    defines:
      periods_counted: {meaning: Number of the year's periods that are metered, min: 1, shown_as: 0, formula: count(settlement_date where in_year)}
      annual_losses: {meaning: Losses borne in the year, unit: MWh, per: bm_unit, shown_as: 0.000, formula: "provided(sum(allocated_losses by bm_unit where in_year), periods_counted > 0)"}
      loss_price: {meaning: Price at which losses are valued, unit: £/MWh}
      loss_cost: {meaning: Cost of the losses borne, unit: £, per: bm_unit, shown_as: 0, formula: annual_losses * loss_price}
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
