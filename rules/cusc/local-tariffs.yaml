format: 1
id: cusc/local-tariffs
version: 1
title: Local circuit and substation tariffs, onshore and offshore
shared: yes

dimensions:
  offshore_substation: {meaning: Offshore substation with its connection to shore, optional: yes, term: offshore substation, index: X}
  interlink: {meaning: Offshore Interlink between two offshore substations, optional: yes, term: Offshore Interlink}
  common_substation: {meaning: Single Common Substation that interlinked substations share, optional: yes, term: Single Common Substation}

clauses:
  - id: interlinks
    number: 14.15.85
    heading: Offshore Interlinks
    text: >-
      The whole revenue of the Offshore Interlinks behind a Single Common Substation shall be shared among the offshore
      substations that they join. Unless the Users concerned agree other shares, each substation shall bear a part
      ({IRevOFTO}) in proportion to its Measure of Capacity.

      The expected output of a substation is the Transmission Entry Capacity connected there multiplied by its Offshore
      Interlink Load Factor. Its Measure of Capacity shall not be less than zero, and shall otherwise be the lesser of:

      (i) its expected output, less the capacity to shore that it would retain after a fault on one cable; and

      (ii) the power that the Offshore Interlinks could carry away from it, given their own capacities and the capacity
      to shore that the other substations have to spare above their expected outputs.
    defines:
      station.offshore_substation: {meaning: Offshore substation at which a station connects, if_empty: blank}
      offshore: {meaning: Whether a station is offshore, type: yes/no, per: station, formula: not is_blank(station.offshore_substation)}
      offshore_substation.common_substation: {meaning: Single Common Substation of an interlinked substation, if_empty: blank}
      near_end: {meaning: Substation at one end of an interlink, link: offshore_substation, per: interlink}
      far_end: {meaning: Substation at its other end, link: offshore_substation, per: interlink}
      interlink_capacity: {meaning: Capacity of an interlink, unit: MW, per: interlink, min: 0, display: Cap_I}
      interlink_revenue: {meaning: Yearly revenue of an interlink, unit: £, per: interlink, min: 0}
      export_capacity: {meaning: Capacity of the circuits to shore, unit: MW, per: offshore_substation, min: 0, display: Cap_X}
      remaining_capacity: {meaning: That capacity after one cable fault, unit: MW, per: offshore_substation, min: 0, display: RCap_X}
      ILF:
        meaning: Offshore Interlink Load Factor
        per: offshore_substation
        min: 0
        max: 1
        usually_given: yes
        term: Offshore Interlink Load Factor
        working: yes
        formula: sum(station_ILF * TEC by offshore_substation where offshore) / sum(TEC by offshore_substation where offshore)
        mend: No station with any TEC connects at this substation, so give its ILF.
      offshore_TEC:
        meaning: Total Transmission Entry Capacity
        unit: MW
        per: offshore_substation
        display: TEC_X
        working: yes
        formula: sum(TEC by offshore_substation where offshore)
      interlinked:
        meaning: Whether there is an Offshore Interlink
        type: yes/no
        per: offshore_substation
        formula: count(interlink by near_end) + count(interlink by far_end) > 0
      spare: {meaning: Capacity to shore that a substation does not use, unit: MW, per: offshore_substation, working: yes, formula: export_capacity - ILF * offshore_TEC}
      to_far: {meaning: What the far end can take, unit: MW, per: interlink, working: yes, formula: "min(interlink_capacity, spare[far_end])"}
      to_near: {meaning: What the near end can take, unit: MW, per: interlink, working: yes, formula: "min(interlink_capacity, spare[near_end])"}
      outlet:
        meaning: What a substation and its neighbours can take
        unit: MW
        per: offshore_substation
        working: yes
        formula: spare + sum(to_far by near_end) + sum(to_near by far_end)
      relief:
        meaning: What a substation's interlinks can carry away
        unit: MW
        per: offshore_substation
        working: yes
        formula: >-
          sum(min(interlink_capacity, outlet[far_end] - to_near) by near_end)
          + sum(min(interlink_capacity, outlet[near_end] - to_far) by far_end)
      measure_of_capacity:
        meaning: Power that the interlinks could carry after a cable fault
        unit: MW
        per: offshore_substation
        term: Measure of Capacity
        working: yes
        formula: max(0, min(ILF * offshore_TEC - remaining_capacity, relief))
      interlink_share:
        meaning: Share of the interlinks' revenue
        per: offshore_substation
        min: 0
        max: 1
        working: yes
        formula: measure_of_capacity / sum(measure_of_capacity by common_substation where interlinked)
        mend: Give interlinked substations a common_substation. If none of them could use an interlink, give their agreed interlink_share.
      IRevOFTO:
        meaning: Share of Offshore Interlink revenue
        unit: £
        per: offshore_substation
        working: yes
        formula: >-
          if interlinked then interlink_share * sum(sum(interlink_revenue by near_end) by common_substation where interlinked) else 0
    checks:
      - name: Interlink revenue is wholly shared out
        guards: IRevOFTO
        that: sum(IRevOFTO)
        equals: sum(interlink_revenue)
        within: 1 £
        mend: The agreed shares behind each Single Common Substation must add up to 1.
    readings:
      - >-
        The formulas give the code's own for two or three substations in a line. Interlinks are held open, so they are
        not among the circuits of the transport model.
      - The code takes the most capacity that each User has held. Where that is more than it holds now, the {measure_of_capacity} should be given.

  - id: interlink-load-factor
    under: interlinks
    keeps: all
    when_used: yes
    text: >-
      The Offshore Interlink Load Factor ({ILF}) of a Power Station shall be the Generic Load Factor until every Power
      Station behind the same Single Common Substation has five complete years of output. From then on it shall be fixed
      at the Power Station's own Annual Load Factor for the first Charging Year in which that is so.
    defines:
      short_histories:
        meaning: Number of a substation's stations with fewer than five complete years
        per: offshore_substation
        shown_as: 0
        working: yes
        formula: count(station by offshore_substation where offshore and years_known < count(years_ago))
      histories_complete:
        meaning: Whether all stations behind the same Single Common Substation have five complete years
        type: yes/no
        per: offshore_substation
        formula: >-
          if is_blank(offshore_substation.common_substation) then short_histories = 0
          else sum(short_histories by common_substation where not is_blank(offshore_substation.common_substation)) = 0
      settled_before:
        meaning: Whether a station's interlink load factor was fixed in an earlier year
        type: yes/no
        per: station
        by_year:
          1: histories_complete[year - 1]
          2 onward: ILF_settled[year - 1]
      ILF_settled: {meaning: Whether it is fixed by now, type: yes/no, per: station, formula: offshore and (settled_before or histories_complete)}
      carried_ALF:
        meaning: Load factor that was fixed in an earlier year
        per: station
        working: yes
        by_year:
          1: provided(ALF, not settled_before)
          2 onward: settled_ALF[year - 1]
        mend: The interlink load factor was fixed before the scenario's first year. Give the station's settled_ALF, or its substation's ILF.
      settled_ALF:
        meaning: Annual Load Factor in the first year in which all had five complete years
        per: station
        min: 0
        max: 1
        working: yes
        formula: if settled_before then carried_ALF else ALF
      station_ILF: {meaning: Interlink load factor of a station, per: station, working: yes, formula: if ILF_settled then settled_ALF else generic_ALF}
    checks:
      - name: The scenario shows when the interlink load factor was fixed
        guards: [ILF, settled_ALF]
        per: offshore_substation
        that: not (interlinked and histories_complete and year = implementation)
        warning: yes
        mend: >-
          This is taken as the first year in which all the stations had five complete years. To confirm that, or if it
          was an earlier one, give their settled_ALF.
    readings:
      - The code states this among the definitions of paragraph {#interlinks}.
      - Where a substation has several stations, its {ILF} is the mean of theirs, weighted by capacity.

  - id: onshore-security
    number: 14.15.91
    heading: Local security factors
    text: >-
      The security factor of a Power Station's onshore local circuits ({onshore_SF}) shall be:

      (i) the Locational Security Factor, where it would remain connected to the MITS after the loss of any one of them;
      and

      (ii) otherwise, the Counter Correlation Factor under paragraph {#counter-correlation} if one applies, or 1 if none
      does.
    defines:
      secure_node:
        meaning: Whether a node can reach the MITS after losing any one circuit
        type: yes/no
        per: node
        formula: has_two_routes(from_node, to_node, is_mits)
      onshore_SF:
        meaning: Security factor of the onshore local circuits
        per: station
        display: LocalSF_on
        working: yes
        formula: if secure_node then LSF else CCF

  - id: counter-correlation
    number: 14.15.92
    text: >-
      A Counter Correlation Factor ({CCF}) shall apply where a local circuit has been built with less capacity than the
      generation that uses it. It shall be the capacity of that circuit plus the least net demand supplied through it,
      divided by the Transmission Entry Capacity of all Power Stations that use it, and shall not exceed 1.
    defines:
      built_capacity: {meaning: Capacity of a local circuit that was built small, unit: MVA, per: station, min: 0, if_empty: blank, display: T_cap}
      minimum_demand: {meaning: Least net demand supplied through that circuit, unit: MW, per: station, display: D_min}
      G_cap: {meaning: Capacity of all stations that use it, unit: MW, per: station, working: yes, formula: "sum_reached(sum(TEC by node), from_node, to_node, is_mits)"}
      CCF:
        meaning: Counter Correlation Factor
        per: station
        min: 0
        term: Counter Correlation Factor
        working: yes
        formula: if is_blank(built_capacity) then 1 else min(1, (minimum_demand + built_capacity) / G_cap)

  - id: offshore-security
    number: 14.15.93
    text: >-
      Each offshore connection shall have its own security factor, which shall be raised, where the substation has an
      Offshore Interlink, so as to recover its share of revenue under paragraph {#interlinks}. The factor shall be
      calculated as follows:
    defines:
      single_cable: {meaning: Whether the connection is one circuit with one cable, type: yes/no, per: offshore_substation}
      connection_revenue: {meaning: Yearly revenue of the circuits to shore, unit: £, per: offshore_substation, min: 0, display: CRevOFTO_X}
      initial_SF:
        meaning: Offshore security factor before interlinks
        per: offshore_substation
        display: LocalSF_initial
        formula: if single_cable then 1 else min(LSF, export_capacity / offshore_TEC)
      offshore_SF:
        meaning: Offshore security factor
        per: offshore_substation
        display: LocalSF_off
        formula: initial_SF + (if interlinked then IRevOFTO * export_capacity / (connection_revenue * offshore_TEC) else 0)

  - id: local-circuit-tariff
    number: 14.15.116
    heading: Local tariffs
    text: >-
      The Local Marginal km of a Power Station shall be charged at the Expansion Constant, with its onshore and its
      offshore circuits each at their own security factor. The Local Circuit Tariff ({CLT}) shall be calculated as
      follows:
    defines:
      offshore_km:
        meaning: Part of the Local Marginal km that is on offshore circuits
        unit: km
        per: node
        display: NLMkm_off
        working: yes
        formula: >-
          local_marginal_km(flow_YR, if offshore_circuit then local_km else 0, net_demand, injection, from_node, to_node,
          reactance, is_mits, has_station)
      CLT:
        meaning: Local circuit tariff
        unit: £/kW
        per: station
        display: CLT_Gi
        usually_given: yes
        term: Local Circuit Tariff
        formula: EC * (if offshore then (NLMkm - offshore_km) * onshore_SF + offshore_km * offshore_SF else NLMkm * onshore_SF)
    readings:
      - >-
        A station's onshore circuits share one security factor, found from all its local circuits. Where an offshore
        station's onshore circuits differ from its cables in redundancy, {onshore_SF} should be given.

  - id: onshore-substation-tariff
    number: 14.15.118
    text: >-
      The Local Substation Tariff of an onshore Power Station shall depend on its voltage of connection and on whether
      its substation has redundancy. A substation is large where the Power Stations connected there have
      {large_substation} or more of Transmission Entry Capacity between them. The rates, which are in 2010/11 prices and
      shall be indexed under paragraph {#indexation}, shall be as follows:
    defines:
      connection_voltage: {meaning: Voltage of connection, unit: kV, per: station, min: 0, shown_as: 0}
      substation_redundancy: {meaning: Whether the substation has redundancy, type: yes/no, per: station}
      large_substation: {meaning: Capacity from which a substation is large, value: 1320 MW}
      substation_TEC: {meaning: Capacity of all stations at the same substation, unit: MW, per: station, working: yes, formula: sum(TEC by node where liable)}
      small_substation_rate:
        meaning: Rate at a smaller substation
        unit: £/kW
        per: station
        shown_as: 0.000
        display: SLT_small
        look_up: connection_voltage
        table:
          132 kV: if substation_redundancy then 0.301 £/kW else 0.133 £/kW
          275 kV: if substation_redundancy then 0.192 £/kW else 0.081 £/kW
          400 kV: if substation_redundancy then 0.155 £/kW else 0.065 £/kW
        mend: &no-rate The code has no rate for such a substation. Check connection_voltage, or give the station's SLT.
      large_substation_rate:
        meaning: Rate at a large substation
        unit: £/kW
        per: station
        shown_as: 0.000
        display: SLT_large
        look_up: connection_voltage
        table:
          275 kV: if substation_redundancy then 0.417 £/kW else 0.257 £/kW
          400 kV: if substation_redundancy then 0.336 £/kW else 0.208 £/kW
        mend: *no-rate
      onshore_SLT:
        meaning: Onshore substation tariff
        unit: £/kW
        per: station
        shown_as: 0.000
        working: yes
        formula: indexed(if substation_TEC < large_substation then small_substation_rate else large_substation_rate, price_index, 2010/11)
    readings:
      - A substation is one node, unless its total capacity is given. Interconnectors are not counted as generation there.

  - id: local-tariff
    number: 14.15.120
    text: >-
      The Local Substation Tariff of a Power Station shall be found under paragraph {#onshore-substation-tariff} if it
      is onshore, and under paragraph {#offshore-substation-tariff} if it is offshore. An Interconnector shall pay no
      Local Tariff. The Local Tariff ({LT}) shall be calculated as follows:
    defines:
      SLT:
        meaning: Substation tariff
        unit: £/kW
        per: station
        display: SLT_Gi
        usually_given: yes
        term: Local Substation Tariff
        working: yes
        formula: if offshore then offshore_SLT else onshore_SLT
      LT: {meaning: Local tariff, unit: £/kW, per: station, display: LT_Gi, usually_given: yes, term: Local Tariff, formula: if liable then CLT + SLT else 0}

  - id: local-revenue
    number: 14.15.123
    text: >-
      The revenue that the Local Tariffs recover ({LCRR_G}), on capacities forecast from Users' confidential information,
      shall be calculated as follows:
    defines:
      LCRR_G:
        meaning: Revenue from local tariffs
        unit: £
        shown_as: 0.0 £m
        usually_given: yes
        formula: sum(LT * TEC where liable)

  - id: offshore-substation-tariff
    number: 14.15.125
    heading: Offshore substation tariff
    text: >-
      The Local Substation Tariff at an offshore substation shall be the sum of:

      (i) the Offshore Transmission Owner's yearly revenue for the transformers, divided by their rating;

      (ii) its yearly revenue for the switchgear, divided by the rating of the switchgear; and

      (iii) its yearly revenue for the platform, divided by the lower of those two ratings,

      less a discount for onshore civil engineering of {civil_discount} in 2010/11 prices, indexed under paragraph
      {#indexation}.

      The revenue that these tariffs recover shall be calculated as follows:
    defines:
      transformer_revenue: {meaning: Yearly revenue of the transformers, unit: £, per: offshore_substation, min: 0}
      switchgear_revenue: {meaning: Yearly revenue of the switchgear, unit: £, per: offshore_substation, min: 0}
      platform_revenue: {meaning: Yearly revenue of the platform, unit: £, per: offshore_substation, min: 0}
      transformer_rating: {meaning: Rating of the transformers, unit: MW, per: offshore_substation, min: 0}
      switchgear_rating: {meaning: Rating of the switchgear, unit: MW, per: offshore_substation, min: 0}
      civil_discount: {meaning: Discount for civil engineering, value: 0.345590 £/kW}
      offshore_SLT:
        meaning: Local Substation Tariff
        unit: £/kW
        per: offshore_substation
        display: SLT_X
        working: yes
        formula: >-
          transformer_revenue / transformer_rating + switchgear_revenue / switchgear_rating
          + platform_revenue / min(transformer_rating, switchgear_rating) - indexed(civil_discount, price_index, 2010/11)
      SLTR: {meaning: Revenue from offshore substation tariffs, unit: £, shown_as: 0.0 £m, formula: sum(offshore_SLT * offshore_TEC)}
    readings:
      - Revenues are given in the prices of the year, with spares and shared costs already allotted to the three parts.
