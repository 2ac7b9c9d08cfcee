format: 1
id: reconstructed/reference-node
version: 1
title: The reference node in a paragraph of its own (a reconstruction)
status: approved
reconstruction: yes
amends: cusc/2023

amendments:
  - {in: nodal-km, for: across all nodes in proportion to their net demand, substitute: at the Reference Node}
  - insert: reference-node
    under: nodal-km
    text: "The Reference Node shall be spread over all nodes in proportion to their net demand, in both backgrounds:"
    defines:
      Offtake_PS: {meaning: Weight in the Peak Security reference node, unit: MW, per: node, formula: net_demand}
      Offtake_YR: {meaning: Weight in the Year Round reference node, unit: MW, per: node, formula: net_demand}
  - set: NMkm_PS
    formula: marginal_km(flow_PS, km_PS, Offtake_PS, injection, from_node, to_node, reactance)
  - set: NMkm_YR
    formula: marginal_km(flow_YR, km_YR, Offtake_YR, injection, from_node, to_node, reactance)
  - set: node_local_km
    formula: local_marginal_km(flow_YR, local_km, Offtake_YR, injection, from_node, to_node, reactance, is_mits, has_station)
  - set: local_part_PS
    formula: local_marginal_km(flow_PS, km_PS, Offtake_PS, injection, from_node, to_node, reactance, is_mits, has_station)
  - set: local_part_YR
    formula: local_marginal_km(flow_YR, km_YR, Offtake_YR, injection, from_node, to_node, reactance, is_mits, has_station)
  - set: offshore_km
    formula: >-
      local_marginal_km(flow_YR, if offshore_circuit then local_km else 0, Offtake_YR, injection, from_node, to_node,
      reactance, is_mits, has_station)

examples:
  - title: A cable from an island, and a line on to a town
    source: >-
      By hand: a MW from the island runs the cable, and three quarters of it go on along the line. One from the coast runs
      only that part of the line.
    year: 2026/27
    given:
      net_demand: {island: 0 MW, coast: 100 MW, town: 300 MW}
      is_mits: {island: no, coast: yes, town: yes}
      from_node: {cable: island, line: coast}
      to_node: {cable: coast, line: town}
      offshore_circuit: {cable: yes, line: no}
      reactance: 1%
      km_PS: {cable: 20 km, line: 100 km}
      km_YR: {cable: 30 km, line: 200 km}
      local_km: {cable: 40 km, line: 300 km}
      station.node: {plant: island}
      Gen_PS: 400 MW
      Gen_YR: 400 MW
    expect:
      NMkm_PS: {island: 95 km, coast: 75 km}
      NMkm_YR: {island: 180 km, coast: 150 km}
      local_part_PS: {island: 20 km}
      local_part_YR: {island: 30 km}
      node_local_km: {island: 40 km}
      offshore_km: {island: 40 km}
