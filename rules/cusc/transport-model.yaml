format: 1
id: cusc/transport-model
version: 1
title: The transport model, from a network to zonal marginal km
shared: yes

dimensions:
  node: {meaning: Node of the transmission network, term: node, index: j}
  circuit: {meaning: Circuit or transformer between two nodes, term: circuit, index: k}

clauses:
  - id: network
    number: 14.15.5
    heading: Inputs to the transport model
    text: >-
      The Company shall run the transport model for each Charging Year on the following inputs:

      (i) the demand at each node at the time of system peak;

      (ii) the Transmission Entry Capacity and plant type of each Power Station, and the node at which it connects;

      (iii) the demand zone and the generation zone in which each node lies; and

      (iv) for each circuit, the nodes that it joins, its reactance, voltage, rating and Transmission Owner, its lengths
      of overhead line and of cable, and whether its route is single or double.
    defines:
      net_demand: {meaning: Net demand at system peak, unit: MW, per: node, display: Dem_j}
      node.demand_zone: {meaning: Demand zone in which a node lies}
      node.generation_zone: {meaning: Generation zone in which a node lies}
      station.node: {meaning: Node at which a station connects}
      from_node: {meaning: Node at one end of a circuit, link: node, per: circuit}
      to_node: {meaning: Node at its other end, link: node, per: circuit}
      reactance: {meaning: Reactance on a common base, unit: "%", per: circuit}
      ohl_length: {meaning: Length of overhead line, unit: km, per: circuit, min: 0, display: L_OHL}
      cable_length: {meaning: Length of cable, unit: km, per: circuit, min: 0, display: L_cable}
      voltage: {meaning: Voltage, unit: kV, per: circuit, min: 0, shown_as: 0}
      owner: {meaning: Transmission Owner, type: category, per: circuit}
      rating: {meaning: Continuous winter rating, unit: MVA, per: circuit, min: 0, display: CircRat}
      double_route: {meaning: Whether the route is double, type: yes/no, per: circuit}
    checks:
      - name: Every node is joined to the main network
        guards: [flow_PS, flow_YR]
        per: node
        that: sum_reached(1, from_node, to_node, no) > count(node) / 2
        mend: These nodes form an island. Add the circuits that join them, or remove them.
      - name: No circuit has a reactance of zero
        guards: [flow_PS, flow_YR]
        per: circuit
        that: reactance <> 0
        mend: Give it a small reactance, such as 0.01%, or join its two nodes into one.
    readings:
      - >-
        Adjustments for one-off works, and the reactance that gives an HVDC link its share of the flow, are matters of
        judgement. The circuits are given with these already made.

  - id: scaling
    number: 14.15.7
    text: >-
      Generation shall be modelled in two backgrounds, Peak Security and Year Round.

      In the Peak Security background, intermittent plant (wind, solar, wave and tidal) shall be fixed at
      {intermittent_PS} of its Transmission Entry Capacity, and Interconnectors at {interconnector_PS}. In the Year
      Round background, the fixed shares shall be:

      (i) {intermittent_YR} for intermittent plant;

      (ii) {nuclear_YR} for nuclear plant;

      (iii) {interconnector_YR} for Interconnectors;

      (iv) {pumped_storage_YR} for pumped storage and batteries; and

      (v) {peaking_YR} for peaking plant (oil-fired plant and open cycle gas turbines).

      Plant that has no fixed share in a background shall be variable in that background.
    defines:
      scaling_class:
        meaning: Class of plant in the Security Standard
        per: station
        working: yes
        options: [intermittent, nuclear, interconnector, pumped_storage, peaking, conventional]
        look_up: plant_type
        table:
          onshore_wind, offshore_wind, solar, wave, tidal: intermittent
          nuclear: nuclear
          interconnector: interconnector
          pumped_storage, battery: pumped_storage
          ocgt, oil: peaking
          otherwise: conventional
      intermittent_PS: {meaning: Peak Security scaling of intermittent plant, value: 0%, min: 0}
      interconnector_PS: {meaning: Peak Security scaling of interconnectors, value: 0%}
      intermittent_YR: {meaning: Year Round scaling of intermittent plant, value: 70%, min: 0}
      nuclear_YR: {meaning: Year Round scaling of nuclear plant, value: 85%, min: 0}
      interconnector_YR: {meaning: Year Round scaling of interconnectors, value: 100%}
      pumped_storage_YR: {meaning: Year Round scaling of pumped storage, value: 50%, min: 0}
      peaking_YR: {meaning: Year Round scaling of peaking plant, value: 0%, min: 0}
      fixed_PS:
        meaning: Fixed share of capacity in the Peak Security background
        unit: "%"
        per: station
        working: yes
        look_up: scaling_class
        table: {intermittent: intermittent_PS, interconnector: interconnector_PS, otherwise: 0}
      fixed_YR:
        meaning: Fixed share of capacity in the Year Round background
        unit: "%"
        per: station
        working: yes
        look_up: scaling_class
        table:
          intermittent: intermittent_YR
          nuclear: nuclear_YR
          interconnector: interconnector_YR
          pumped_storage: pumped_storage_YR
          peaking: peaking_YR
          otherwise: 0
      variable_PS:
        meaning: Whether a station is variable in the Peak Security background
        type: yes/no
        per: station
        formula: not scaling_class in [intermittent, interconnector]
      variable_YR:
        meaning: Whether a station is variable in the Year Round background
        type: yes/no
        per: station
        formula: scaling_class = "conventional"
    readings:
      - A battery scales like pumped storage. Hydro is variable in both backgrounds, and so is classed as conventional.

  - id: backgrounds
    number: 14.15.25
    heading: Outputs of the transport model
    text: >-
      In each background, a Power Station with a fixed share under paragraph {#scaling} shall be taken to generate that
      share of its Transmission Entry Capacity. The Transmission Entry Capacity of all variable plant shall be scaled by
      a single factor, chosen so that total generation equals total net demand.
    defines:
      scaling_PS:
        meaning: Scaling of variable plant in the Peak Security background
        unit: "%"
        min: 0
        working: yes
        formula: (sum(net_demand) - sum(fixed_PS * TEC where not variable_PS)) / sum(TEC where variable_PS)
        mend: &unscalable >-
          Generation cannot be scaled to demand. There must be some variable plant, and the fixed plant must not exceed
          net demand. Check the stations' plant_type and TEC, and the nodes' net_demand.
      scaling_YR:
        meaning: Scaling of variable plant in the Year Round background
        unit: "%"
        min: 0
        working: yes
        formula: (sum(net_demand) - sum(fixed_YR * TEC where not variable_YR)) / sum(TEC where variable_YR)
        mend: *unscalable
      Gen_PS:
        meaning: Generation in the Peak Security background
        unit: MW
        per: station
        working: yes
        formula: TEC * (if variable_PS then scaling_PS else fixed_PS)
      Gen_YR:
        meaning: Generation in the Year Round background
        unit: MW
        per: station
        working: yes
        formula: TEC * (if variable_YR then scaling_YR else fixed_YR)
    checks:
      - name: Variable plant runs within its capacity
        guards: [scaling_PS, scaling_YR]
        that: max(scaling_PS, scaling_YR) <= 100%
        warning: yes
        mend: There is too little plant to meet net demand, so it is scaled above its TEC.

  - id: tagging
    number: 14.15.26
    text: >-
      The Company shall find, by a DC load flow, the flow on every circuit when the generation of each background meets
      the demand at each node. A circuit shall be tagged to the background in which its flow is the greater, or to
      Peak Security where the two are the same.

      The MWkm of a background shall be the sum, over the circuits tagged to it, of the size of each circuit's flow
      multiplied by its length as expanded under paragraph {#wider-factors}.
    defines:
      flow_PS:
        meaning: Flow in the Peak Security background
        unit: MW
        per: circuit
        working: yes
        formula: load_flow(sum(Gen_PS by node) - net_demand, from_node, to_node, reactance)
      flow_YR:
        meaning: Flow in the Year Round background
        unit: MW
        per: circuit
        working: yes
        formula: load_flow(sum(Gen_YR by node) - net_demand, from_node, to_node, reactance)
      tagging_margin: {meaning: Difference within which two flows are the same, value: 0.000001 MW, min: 0}
      tagged_PS:
        meaning: Whether a circuit is tagged Peak Security
        type: yes/no
        per: circuit
        formula: abs(flow_PS) >= abs(flow_YR) - tagging_margin
      km_PS: {meaning: Expanded length that counts for Peak Security, unit: km, per: circuit, working: yes, formula: if tagged_PS then wider_km else 0}
      km_YR: {meaning: Expanded length that counts for Year Round, unit: km, per: circuit, working: yes, formula: if tagged_PS then 0 else wider_km}
      MWkm_PS: {meaning: Size of the Peak Security network, unit: MWkm, working: yes, formula: sum(abs(flow_PS) * km_PS)}
      MWkm_YR: {meaning: Size of the Year Round network, unit: MWkm, working: yes, formula: sum(abs(flow_YR) * km_YR)}
    readings:
      - Flows count as the same if they are within {tagging_margin}, so that rounding does not decide a tag.

  - id: nodal-km
    number: 14.15.27
    text: >-
      The Nodal Marginal km of a node in a background shall be the change in that background's MWkm, per MW, that
      results from injecting {injection} at the node and taking the same amount off across all nodes in proportion to
      their demand. They may be positive or negative.
    defines:
      injection: {meaning: Power injected to find marginal km, value: 1 MW}
      NMkm_PS:
        meaning: Peak Security nodal marginal km
        unit: km
        per: node
        display: NMkm_jPS
        term: Peak Security Nodal Marginal km
        working: yes
        formula: marginal_km(flow_PS, km_PS, net_demand, injection, from_node, to_node, reactance)
      NMkm_YR:
        meaning: Year Round nodal marginal km
        unit: km
        per: node
        display: NMkm_jYR
        term: Year Round Nodal Marginal km
        working: yes
        formula: marginal_km(flow_YR, km_YR, net_demand, injection, from_node, to_node, reactance)
    readings:
      - >-
        The whole injection is made, and no derivative is taken. The two differ on a circuit that carries little or
        nothing. Tags do not change with the injection.

  - id: mits
    number: 14.15.33
    heading: Local circuits
    text: >-
      A node shall form part of the Main Interconnected Transmission System (MITS) where:

      (i) it is a Grid Supply Point at which at least {gsp_circuits} circuits meet; or

      (ii) more than {mits_circuits} circuits meet at it.
    defines:
      gsp_circuits: {meaning: Circuits that put a Grid Supply Point on the MITS, value: 2, shown_as: 0}
      mits_circuits: {meaning: Circuits that any other MITS node must exceed, value: 4, shown_as: 0}
      is_gsp: {meaning: Whether a node is a Grid Supply Point, type: yes/no, per: node, usually_given: yes, formula: net_demand <> 0}
      circuit_count:
        meaning: Number of circuits at a node
        per: node
        shown_as: 0
        working: yes
        formula: count(circuit by from_node) + count(circuit by to_node)
      is_mits:
        meaning: Whether a node is on the MITS
        type: yes/no
        per: node
        formula: (is_gsp and circuit_count >= gsp_circuits) or circuit_count > mits_circuits
    readings:
      - >-
        Each node counts as a site, and is a Grid Supply Point if it has net demand. Where a site has several nodes,
        whether each is on the MITS should be given.

  - id: local-circuits
    number: 14.15.36
    text: >-
      The local circuits of a Power Station shall be all those that can be reached from its node without passing through
      a MITS node. A Power Station at a MITS node has none.

      Its Local Marginal km ({NLMkm}) shall be found as in paragraph {#nodal-km}, but on its local circuits alone, in
      the Year Round background and at the local expansion factors of paragraph {#local-factors}.
    defines:
      has_station: {meaning: Whether any station connects at a node, type: yes/no, per: node, formula: count(station by node) > 0}
      node_local_km:
        meaning: Local marginal km of a node with a station
        unit: km
        per: node
        working: yes
        formula: local_marginal_km(flow_YR, local_km, net_demand, injection, from_node, to_node, reactance, is_mits, has_station)
      NLMkm: {meaning: Local marginal km, unit: km, per: station, term: Local Marginal km, working: yes, formula: node_local_km}
    readings:
      - Every local circuit counts, whichever background it is tagged to.

  - id: generation-zonal-km
    number: 14.15.40
    heading: Zonal marginal km
    text: >-
      The wider marginal km of a Power Station shall be the Nodal Marginal km of its node, less the part that arises on
      its local circuits. Each Power Station shall be weighted by its generation in the background concerned or, where
      its zone has no generation in that background, by its Transmission Entry Capacity. The zonal marginal km of each
      generation zone shall be calculated as follows:
    defines:
      local_part_PS:
        meaning: Part of a node's Peak Security marginal km that is on local circuits
        unit: km
        per: node
        working: yes
        formula: local_marginal_km(flow_PS, km_PS, net_demand, injection, from_node, to_node, reactance, is_mits, has_station)
      local_part_YR:
        meaning: Part of a node's Year Round marginal km that is on local circuits
        unit: km
        per: node
        working: yes
        formula: local_marginal_km(flow_YR, km_YR, net_demand, injection, from_node, to_node, reactance, is_mits, has_station)
      WMkm_PS: {meaning: Peak Security wider marginal km, unit: km, per: station, working: yes, formula: NMkm_PS - local_part_PS}
      WMkm_YR: {meaning: Year Round wider marginal km, unit: km, per: station, working: yes, formula: NMkm_YR - local_part_YR}
      weight_PS:
        meaning: Weight in the Peak Security background
        unit: MW
        per: station
        working: yes
        display: W_PS
        formula: if sum(Gen_PS by generation_zone) > 0 then Gen_PS else TEC
      weight_YR:
        meaning: Weight in the Year Round background
        unit: MW
        per: station
        working: yes
        display: W_YR
        formula: if sum(Gen_YR by generation_zone) > 0 then Gen_YR else TEC
      ZMkm_GPS:
        meaning: Peak Security zonal marginal km
        unit: km
        per: generation_zone
        display: ZMkm_GiPS
        formula: sum(WMkm_PS * weight_PS by generation_zone) / sum(weight_PS by generation_zone)
        mend: &no-stations A generation zone needs a station with some TEC. Add one, or put its nodes in another zone.
      ZMkm_GYR:
        meaning: Year Round zonal marginal km
        unit: km
        per: generation_zone
        display: ZMkm_GiYR
        formula: sum(WMkm_YR * weight_YR by generation_zone) / sum(weight_YR by generation_zone)
        mend: *no-stations
    readings:
      - A zone with no generation in a background is weighted by Transmission Entry Capacity.

  - id: demand-zonal-km
    number: 14.15.41
    text: >-
      The Nodal Marginal km of the nodes in a demand zone shall be weighted by their demand, and reversed in sign.
      The zonal marginal km of each demand zone shall be calculated as follows:
    defines:
      ZMkm_DPS:
        meaning: Peak Security zonal marginal km for demand
        unit: km
        per: demand_zone
        display: ZMkm_DiPS
        formula: -sum(NMkm_PS * net_demand by demand_zone) / sum(net_demand by demand_zone)
        mend: &no-demand A demand zone's net demand cannot add up to zero.
      ZMkm_DYR:
        meaning: Year Round zonal marginal km for demand
        unit: km
        per: demand_zone
        display: ZMkm_DiYR
        formula: -sum(NMkm_YR * net_demand by demand_zone) / sum(net_demand by demand_zone)
        mend: *no-demand
    errata:
      - >-
        In the example of 14.24 the Peak Security column adds up to 67.32 km and not the printed 49.19 km, so £0.89/kW
        and £17.32/kW follow only from the printed total. The Year Round column adds up to 190.45 km, printed as 190.43 km.

  - id: zoning
    number: 14.15.42
    text: >-
      The Company shall seek to draw generation zones so that the wider marginal costs of the Power Stations in any one
      zone lie within a range of {spread_limit}. For this purpose a wider marginal cost is the wider marginal km, in
      whichever background has the greater MWkm, multiplied by the Expansion Constant and the Locational Security
      Factor.
    defines:
      spread_limit: {meaning: Widest span of marginal costs in a zone, value: 2.00 £/kW}
      zoning_cost:
        meaning: Wider marginal cost in the background used for zoning
        unit: £/kW
        per: station
        working: yes
        formula: (if MWkm_PS > MWkm_YR then WMkm_PS else WMkm_YR) * EC * LSF
      zone_spread:
        meaning: Span of marginal costs in a zone
        unit: £/kW
        per: generation_zone
        working: yes
        formula: max(zoning_cost by generation_zone) - min(zoning_cost by generation_zone)
    checks:
      - name: Every generation zone is within the spread limit
        guards: [ZMkm_GPS, ZMkm_GYR]
        per: generation_zone
        that: zone_spread <= spread_limit
        warning: yes
        mend: The zones are used as given. Add --show zone_spread to see each span.

  - id: boundaries
    number: 14.15.48
    heading: Sharing between generators
    text: >-
      The Company shall determine, for each generation zone, the next zone toward the centre of the system. The Boundary
      Incremental km ({BIkm}) of the boundary between them shall be the Year Round zonal marginal km of the first zone
      less those of the next. For the central zone they shall be its own Year Round zonal marginal km.
    defines:
      next_zone:
        meaning: Next zone toward the centre, or blank for the centre itself
        link: generation_zone
        per: generation_zone
        if_empty: blank
      BIkm:
        meaning: Incremental km of the boundary toward the centre
        unit: km
        per: generation_zone
        term: Boundary Incremental km
        working: yes
        formula: ZMkm_GYR - (if is_blank(next_zone) then 0 else ZMkm_GYR[next_zone])
    checks:
      - name: Some zone leads to another
        guards: BIkm
        that: count(generation_zone) = 1 or any(not is_blank(next_zone))
        mend: Add a column next_zone to the table of generation zones, empty only for the centre.
    readings:
      - Connectivity is a matter of judgement, and so is given. The centre's own boundary runs to 0 km.

  - id: low-carbon
    number: 14.15.49
    text: >-
      Wind, solar, wave, tidal, nuclear and hydro plant (other than pumped storage) shall be classed as Low Carbon. All
      other plant, and Interconnectors, shall be classed as Carbon.
    defines:
      low_carbon:
        meaning: Whether a station is low carbon
        type: yes/no
        per: station
        formula: plant_type in [onshore_wind, offshore_wind, solar, wave, tidal, nuclear, hydro]

  - id: sharing-factors
    number: 14.15.53
    text: >-
      The capacity behind a boundary is the Transmission Entry Capacity in every generation zone whose path to the
      centre crosses it. A boundary shall be wholly shared where no more than {sharing_threshold} of that capacity is
      Low Carbon. The Boundary Sharing Factor ({BSF}) shall be calculated as follows:
    defines:
      sharing_threshold: {meaning: Share of Low Carbon capacity up to which a boundary is wholly shared, value: 50%, min: 0, max: 100, display: LC_max}
      LC:
        meaning: Low Carbon capacity behind the boundary
        unit: MW
        per: generation_zone
        working: yes
        formula: sum_behind(sum(TEC by generation_zone where low_carbon), next_zone)
        mend: &loop Following next_zone from any zone must end at one whose next_zone is empty.
      C:
        meaning: Capacity of Carbon plant behind the boundary
        unit: MW
        per: generation_zone
        working: yes
        formula: sum_behind(sum(TEC by generation_zone where not low_carbon), next_zone)
        mend: *loop
      BSF:
        meaning: Boundary Sharing Factor
        per: generation_zone
        term: Boundary Sharing Factor
        formula: if LC <= sharing_threshold * (LC + C) then 1 else (1 - LC / (LC + C)) / (1 - sharing_threshold)

  - id: shared-km
    number: 14.15.56
    text: >-
      The Boundary Incremental km of each boundary shall be divided into a shared part, found by multiplying them by its
      Boundary Sharing Factor, and a not-shared part, which is the remainder. Taking every boundary between a generation
      zone and the centre, the central zone's own included:

      (i) the shared parts shall be added to give the zone's Year Round Shared zonal marginal km ({ZMkm_GYRS}); and

      (ii) the not-shared parts shall be added to give its Year Round Not Shared zonal marginal km ({ZMkm_GYRNS}).
    defines:
      ZMkm_GYRS:
        meaning: Year Round Shared zonal marginal km
        unit: km
        per: generation_zone
        display: ZMkm_GiYRS
        working: yes
        formula: sum_onward(BIkm * BSF, next_zone)
        mend: *loop
      ZMkm_GYRNS:
        meaning: Year Round Not Shared zonal marginal km
        unit: km
        per: generation_zone
        display: ZMkm_GiYRNS
        working: yes
        formula: sum_onward(BIkm * (1 - BSF), next_zone)
        mend: *loop
    errata:
      - The code's formula for the shared km adds up the not-shared km.
