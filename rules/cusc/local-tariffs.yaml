format: 1
id: cusc/local-tariffs
version: 1
title: Local circuit and substation tariffs, onshore and offshore
shared: yes

dimensions:
  offshore_substation: {meaning: Offshore substation with its connection to shore, optional: yes}
  interlink: {meaning: Offshore Interlink between two offshore substations, optional: yes}
  common_substation: {meaning: Single Common Substation that interlinked substations share, optional: yes}

clauses:
  - id: interlinks
    number: 14.15.85
    heading: Offshore Interlinks
    text: >-
      The revenue of the Offshore Interlinks behind a Single Common Substation is shared among the substations that
      they join. Unless their Users agree other shares, each bears a part in proportion to its Measure of Capacity,
      which is the power that the interlinks could carry for it after a fault on its own cable.
    defines:
      station.offshore_substation: {meaning: Offshore substation at which a station connects, if_empty: blank}
      offshore: {meaning: Whether a station is offshore, type: yes/no, per: station, formula: not is_blank(station.offshore_substation)}
      offshore_substation.common_substation: {meaning: Single Common Substation of an interlinked substation, if_empty: blank}
      near_end: {meaning: Substation at one end of an interlink, link: offshore_substation, per: interlink}
      far_end: {meaning: Substation at its other end, link: offshore_substation, per: interlink}
      interlink_capacity: {meaning: Capacity of an interlink, unit: MW, per: interlink, min: 0, display: Cap_I}
      interlink_revenue: {meaning: Yearly revenue of an interlink, unit: £, per: interlink, min: 0}
      export_capacity: {meaning: Capacity of a substation's circuits to shore, unit: MW, per: offshore_substation, min: 0, display: Cap_X}
      remaining_capacity: {meaning: That capacity after one cable fault, unit: MW, per: offshore_substation, min: 0, display: RCap_X}
      ILF:
        meaning: Offshore Interlink Load Factor
        per: offshore_substation
        min: 0
        max: 1
        usually_given: yes
        formula: sum(station_ILF * TEC by offshore_substation where offshore) / sum(TEC by offshore_substation where offshore)
        mend: No station with any TEC connects at this substation, so give its ILF.
      offshore_TEC:
        meaning: Capacity of the stations at a substation
        unit: MW
        per: offshore_substation
        display: TEC_X
        formula: sum(TEC by offshore_substation where offshore)
      interlinked:
        meaning: Whether a substation has an interlink
        type: yes/no
        per: offshore_substation
        formula: count(interlink by near_end) + count(interlink by far_end) > 0
      spare: {meaning: Capacity to shore that a substation does not use, unit: MW, per: offshore_substation, formula: export_capacity - ILF * offshore_TEC}
      to_far: {meaning: What the far end can take, unit: MW, per: interlink, formula: "min(interlink_capacity, spare[far_end])"}
      to_near: {meaning: What the near end can take, unit: MW, per: interlink, formula: "min(interlink_capacity, spare[near_end])"}
      outlet:
        meaning: What a substation and its neighbours can take
        unit: MW
        per: offshore_substation
        formula: spare + sum(to_far by near_end) + sum(to_near by far_end)
      relief:
        meaning: What a substation's interlinks can carry away
        unit: MW
        per: offshore_substation
        formula: >-
          sum(min(interlink_capacity, outlet[far_end] - to_near) by near_end)
          + sum(min(interlink_capacity, outlet[near_end] - to_far) by far_end)
      measure_of_capacity:
        meaning: Measure of Capacity to the MITS
        unit: MW
        per: offshore_substation
        formula: max(0, min(ILF * offshore_TEC - remaining_capacity, relief))
      interlink_share:
        meaning: Share of the interlinks' revenue
        per: offshore_substation
        min: 0
        max: 1
        formula: measure_of_capacity / sum(measure_of_capacity by common_substation where interlinked)
        mend: Give interlinked substations a common_substation. If none of them could use an interlink, give their agreed interlink_share.
      IRevOFTO:
        meaning: Interlink revenue that a substation bears
        unit: £
        per: offshore_substation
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
      - The code takes the most capacity that each User has held. Where that is more than it holds now, {measure_of_capacity} should be given.

  - id: interlink-load-factor
    under: interlinks
    keeps: all
    when_used: yes
    text: >-
      The Offshore Interlink Load Factor {ILF} is the generic load factor until every station behind the Single Common
      Substation has five complete years. From then on it is each station's own {ALF} of the first such year.
    defines:
      short_histories:
        meaning: Number of a substation's stations with fewer than five complete years
        per: offshore_substation
        shown_as: 0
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
        by_year:
          1: provided(ALF, not settled_before)
          2 onward: settled_ALF[year - 1]
        mend: The interlink load factor was fixed before the scenario's first year. Give the station's settled_ALF, or its substation's ILF.
      settled_ALF:
        meaning: Annual Load Factor in the first year in which all had five complete years
        per: station
        min: 0
        max: 1
        formula: if settled_before then carried_ALF else ALF
      station_ILF: {meaning: Interlink load factor of a station, per: station, formula: if ILF_settled then settled_ALF else generic_ALF}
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
      A station's onshore local circuits take the locational security factor if it could still export to the MITS
      after losing any one of them. Otherwise they take a factor of 1, times any Counter Correlation Factor.
    defines:
      secure_node:
        meaning: Whether a node can reach the MITS after losing any one circuit
        type: yes/no
        per: node
        formula: has_two_routes(from_node, to_node, is_mits)
      onshore_SF:
        meaning: Security factor of a station's onshore local circuits
        per: station
        display: LocalSF_on
        formula: if secure_node then LSF else CCF

  - id: counter-correlation
    number: 14.15.92
    text: >-
      Where a local circuit was built smaller than the generation that uses it, the Counter Correlation Factor {CCF}
      is the part of that generation for which there is capacity or local demand.
    defines:
      built_capacity: {meaning: Capacity of a local circuit that was built small, unit: MVA, per: station, min: 0, if_empty: blank, display: T_cap}
      minimum_demand: {meaning: Least net demand supplied through that circuit, unit: MW, per: station, display: D_min}
      G_cap: {meaning: Capacity of all stations that use it, unit: MW, per: station, formula: "sum_reached(sum(TEC by node), from_node, to_node, is_mits)"}
      CCF:
        meaning: Counter Correlation Factor
        per: station
        min: 0
        formula: if is_blank(built_capacity) then 1 else min(1, (minimum_demand + built_capacity) / G_cap)

  - id: offshore-security
    number: 14.15.93
    text: >-
      The security factor of an offshore connection is its export capacity over its generation, up to the locational
      security factor, or 1 if it is a single cable. It is then raised so as to recover any interlink revenue.
    defines:
      single_cable: {meaning: Whether a connection is one circuit with one cable, type: yes/no, per: offshore_substation}
      connection_revenue: {meaning: Yearly revenue of a substation's circuits to shore, unit: £, per: offshore_substation, min: 0}
      initial_SF:
        meaning: Offshore security factor before interlinks
        per: offshore_substation
        display: LocalSF_initial
        formula: if single_cable then 1 else min(LSF, export_capacity / offshore_TEC)
      offshore_SF:
        meaning: Security factor of an offshore connection
        per: offshore_substation
        display: LocalSF_off
        formula: initial_SF + (if interlinked then IRevOFTO * export_capacity / (connection_revenue * offshore_TEC) else 0)

  - id: local-circuit-tariff
    number: 14.15.116
    heading: Local tariffs
    text: >-
      The local circuit tariff {CLT} is a station's local marginal km at the expansion constant, with onshore and
      offshore circuits each at their own security factor.
    defines:
      offshore_km:
        meaning: Part of a node's local marginal km that is on offshore circuits
        unit: km
        per: node
        formula: >-
          local_marginal_km(flow_YR, if offshore_circuit then local_km else 0, net_demand, injection, from_node, to_node,
          reactance, is_mits, has_station)
      CLT:
        meaning: Local circuit tariff
        unit: £/kW
        per: station
        display: CLT_Gi
        usually_given: yes
        formula: EC * (if offshore then (NLMkm - offshore_km) * onshore_SF + offshore_km * offshore_SF else NLMkm * onshore_SF)
    readings:
      - >-
        A station's onshore circuits share one security factor, found from all its local circuits. Where an offshore
        station's onshore circuits differ from its cables in redundancy, {onshore_SF} should be given.

  - id: onshore-substation-tariff
    number: 14.15.118
    text: >-
      The onshore substation tariff depends on the voltage of connection, on whether the substation has redundancy,
      and on whether the stations there have less than {large_substation} between them. The rates are in 2010/11
      prices, and are indexed under paragraph {#indexation}.
    defines:
      connection_voltage: {meaning: Voltage at which a station connects, unit: kV, per: station, min: 0, shown_as: 0}
      substation_redundancy: {meaning: Whether its substation has redundancy, type: yes/no, per: station}
      large_substation: {meaning: Capacity from which a substation is large, value: 1320 MW}
      substation_TEC: {meaning: Capacity of all stations at the same substation, unit: MW, per: station, formula: sum(TEC by node where liable)}
      small_substation_rate:
        meaning: Rate at a smaller substation
        unit: £/kW
        per: station
        shown_as: 0.000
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
        formula: indexed(if substation_TEC < large_substation then small_substation_rate else large_substation_rate, price_index, 2010/11)
    readings:
      - A substation is one node, unless {substation_TEC} is given. Interconnectors are not counted as generation there.

  - id: local-tariff
    number: 14.15.120
    text: A station's local tariff {LT} is its circuit tariff plus its substation tariff.
    defines:
      SLT:
        meaning: Substation tariff
        unit: £/kW
        per: station
        display: SLT_Gi
        usually_given: yes
        formula: if offshore then offshore_SLT else onshore_SLT
      LT: {meaning: Local tariff, unit: £/kW, per: station, display: LT_Gi, usually_given: yes, formula: if liable then CLT + SLT else 0}

  - id: local-revenue
    number: 14.15.123
    text: Local tariffs raise {LCRR_G}.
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
      An offshore substation's tariff is its owner's yearly revenue for the transformers, the switchgear and the
      platform, each over its rating. The platform takes the lower of the other two ratings. A discount of
      {civil_discount} in 2010/11 prices, indexed under paragraph {#indexation}, stands for onshore civil engineering.
    defines:
      transformer_revenue: {meaning: Yearly revenue of the transformers, unit: £, per: offshore_substation, min: 0}
      switchgear_revenue: {meaning: Yearly revenue of the switchgear, unit: £, per: offshore_substation, min: 0}
      platform_revenue: {meaning: Yearly revenue of the platform, unit: £, per: offshore_substation, min: 0}
      transformer_rating: {meaning: Rating of the transformers, unit: MW, per: offshore_substation, min: 0}
      switchgear_rating: {meaning: Rating of the switchgear, unit: MW, per: offshore_substation, min: 0}
      civil_discount: {meaning: Discount for civil engineering, value: 0.345590 £/kW}
      offshore_SLT:
        meaning: Offshore substation tariff
        unit: £/kW
        per: offshore_substation
        formula: >-
          transformer_revenue / transformer_rating + switchgear_revenue / switchgear_rating
          + platform_revenue / min(transformer_rating, switchgear_rating) - indexed(civil_discount, price_index, 2010/11)
      SLTR: {meaning: Revenue from offshore substation tariffs, unit: £, shown_as: 0.0 £m, formula: sum(offshore_SLT * offshore_TEC)}
    readings:
      - Revenues are given in the prices of the year, with spares and shared costs already allotted to the three parts.
