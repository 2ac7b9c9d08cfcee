format: 1
id: cmp264/net-and-gross
version: 1
title: Where 14.15 and 14.16 mean net demand, and where gross
shared: yes

amendments:
  # The transport model keeps to net demand, and now has to say so.
  - {in: network, for: the demand at each node, substitute: the net demand at each node}
  - {in: 14.15.9, for: Nodal demand, substitute: Nodal net demand}
  - {in: 14.15.9, for: GSP demand, substitute: GSP net demand}
  - {in: tagging, for: the demand at each node, substitute: the net demand at each node}
  - {in: nodal-km, for: their demand, substitute: their net demand}
  - {in: demand-zonal-km, for: their demand, substitute: their net demand}
  - {in: 14.15.88, for: peak demand, substitute: peak net demand}

  # Tariffs move to gross demand.
  - {in: volumes, for: take from, substitute: take from an analysis of}
  - {in: volumes, for: "net demand, from which", substitute: "gross GSP Group demand, from which no"}
  - {in: peak-security-revenue, for: net demand, substitute: gross GSP Group demand}
  - {in: year-round-demand-revenue, for: net demand, substitute: gross GSP Group demand}
  - {in: local-revenue, for: forecast from, substitute: forecast from an analysis of}
  - {in: effective-tariffs, for: net demand, substitute: gross demand}
  - {in: collar, for: net demand, substitute: gross demand, each: yes}
  - in: 14.15.142
    for: capacity and demand
    substitute: capacity and demand, and in the pattern of embedded exports
  - {in: small-generators, for: net demand, substitute: gross demand}
  - {in: energy-tariff, for: net demand, substitute: gross demand}
