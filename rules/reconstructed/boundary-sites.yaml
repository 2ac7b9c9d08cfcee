format: 1
id: reconstructed/boundary-sites
version: 1
title: Tariffs for sites between demand zones (a reconstruction)
status: approved
reconstruction: yes
amends: cusc/2023

dimensions:
  boundary_site: {meaning: Grid Supply Point that serves more than one demand zone, term: Boundary Site, index: bs}

amendments:
  - insert: boundary-sites
    under: collar
    keeps: all
    text: >-
      A Grid Supply Point that serves more than one demand zone is a Boundary Site. A User that is connected to the
      transmission system there shall have, as its locational tariff ({boundary_locational}), the simple mean over those
      zones of their two Initial Transport Tariffs together. Its tariffs for demand ({boundary_demand_tariff}) and for
      export ({boundary_export_tariff}) shall not be below zero, and shall be calculated as follows:
    defines:
      serves_zone: {meaning: Whether a site serves a zone, type: yes/no, per: [boundary_site, demand_zone], if_empty: no}
      boundary_locational:
        meaning: Mean locational tariff of the zones served
        unit: £/kW
        per: boundary_site
        display: ITT_bs
        working: yes
        formula: mean(ITT_DPS + ITT_DYR over demand_zone where serves_zone)
        mend: Give serves_zone as yes for each zone that the site serves.
      boundary_demand_tariff:
        meaning: Demand tariff at a site between zones
        unit: £/kW
        per: boundary_site
        shown_as: 0.000000
        display: FT_bs
        formula: max(0, boundary_locational)
      boundary_export_tariff:
        meaning: Export tariff at a site between zones
        unit: £/kW
        per: boundary_site
        shown_as: 0.000000
        display: EET_bs
        formula: max(0, boundary_locational + mean(EX over demand_zone where serves_zone))
    readings:
      - The Export Credit is the same in every zone. Its mean is taken so that the rule holds if a modification makes it zonal.
      - The mean is taken before the floor, as in NESO's table. The sites' volumes count in the revenue at their zones' tariffs.

examples:
  - title: Amersham, Carrington and Cellarhead in 2026/27
    source: NESO, Final TNUoS Tariffs for 2026/27, Table 12
    year: 2026/27
    given:
      AGIC: 3.143391 £/kW
    tables:
      - |
        demand_zone,ITT_DPS (£/kW),ITT_DYR (£/kW)
        4,-1.832830,-4.386530
        6,-1.994929,-0.995454
        8,-0.725749,3.359694
        9,1.660538,-1.597445
        13,2.722927,4.631223
      - |
        boundary_site,demand_zone,serves_zone
        AMEM,9,yes
        AMEM,13,yes
        CARR,4,yes
        CARR,6,yes
        CELL,6,yes
        CELL,8,yes
    expect:
      boundary_demand_tariff: {AMEM: 3.7086 £/kW, CARR: 0 £/kW, CELL: 0 £/kW}
      boundary_export_tariff: {AMEM: 6.8520 £/kW, CARR: 0 £/kW, CELL: 2.9652 £/kW}
