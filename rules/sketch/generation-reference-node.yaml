format: 1
id: sketch/generation-reference-node
title: A reference node weighted by generation
status: illustrative
notes: ["A sketch after the idea of CMP423, whose own text and parameters were not at hand. It needs a network."]
amends: cusc/2026

amendments:
  - replace: reference-node
    text: "The Reference Node shall be spread over all nodes in proportion to their scaled generation in each background:"
    defines:
      Offtake_PS: {formula: sum(Gen_PS by node)}
      Offtake_YR: {formula: sum(Gen_YR by node)}

examples:
  - title: One line from a station to a town
    source: "By hand: a MW put in at the town now displaces the station's, and saves 100 km"
    year: 2026/27
    given:
      net_demand: {hill: 0 MW, town: 500 MW}
      from_node: {line: hill}
      to_node: {line: town}
      reactance: 1%
      km_PS: 100 km
      km_YR: 100 km
      station.node: {plant: hill}
      Gen_PS: 500 MW
      Gen_YR: 500 MW
    expect: {NMkm_PS: {hill: 0 km, town: -100 km}, NMkm_YR: {hill: 0 km, town: -100 km}}
