ruleset: cusc/2016
examples:
  - title: Every class of plant in both backgrounds
    source: "By hand: 800 MW from 1,000 MW of variable plant at peak; Year Round, gas meets 800 - 70 - 170 - 100 - 50"
    year: 2016/17
    given: {net_demand: {GB: 800 MW}}
    tables:
      - |
        station,plant_type,TEC (MW)
        wind,onshore_wind,100
        nuclear,nuclear,200
        link,interconnector,100
        pump,pumped_storage,100
        peaker,ocgt,100
        gas,gas,600
    expect:
      Gen_PS: {wind: 0 MW, nuclear: 160 MW, link: 0 MW, pump: 80 MW, peaker: 80 MW, gas: 480 MW}
      Gen_YR: {wind: 70 MW, nuclear: 170 MW, link: 100 MW, pump: 50 MW, peaker: 0 MW, gas: 410 MW}

  - title: A wind farm that is made variable loses its fixed share
    source: "By hand: (270 - 10) / 400 and (270 - 70) / 400"
    year: 2016/17
    given: {net_demand: {GB: 270 MW}, intermittent_PS: 10%}
    tables:
      - |
        station,plant_type,TEC (MW),variable_PS,variable_YR
        fixed,onshore_wind,100,,
        varied,onshore_wind,100,yes,yes
        gas,gas,300,,
    expect: {scaling_PS: 65%, scaling_YR: 50%}

  - title: Tags go by the size of the flow, and a tie is Peak Security
    source: By hand, from 14.15.26
    year: 2016/17
    given: {tagging_margin: 0 MW, wider_km: 10 km}
    tables:
      - |
        circuit,flow_PS (MW),flow_YR (MW)
        peak,-8,5
        tie,5,-5
        round,5,-8
    expect:
      km_PS: {peak: 10 km, tie: 10 km, round: 0 km}
      km_YR: {peak: 0 km, tie: 0 km, round: 10 km}

  - title: Nodes on either side of both tests for the MITS
    source: By hand, from 14.15.33
    year: 2016/17
    given: {station.node: {A: four}}
    tables:
      - |
        node,net_demand (MW),circuit_count
        one supply,10,1
        two supply,-10,2
        three supply,10,3
        four,0,4
        five,0,5
    expect:
      is_mits: {one supply: no, two supply: yes, three supply: yes, four: no, five: yes}
      has_station: {four: yes, five: no}

  - title: A zone with no generation in a background is weighted by capacity
    source: "By hand: (10 × 30 + 50 × 10) / 40 on generation, and (10 × 100 + 50 × 300) / 400 on capacity"
    year: 2016/17
    tables:
      - |
        station,generation_zone,TEC (MW),Gen_PS (MW),Gen_YR (MW),WMkm_PS (km),WMkm_YR (km)
        A,north,100,0,30,10,10
        B,north,300,0,10,50,50
        C,south,100,30,0,10,10
        D,south,300,10,0,50,50
    expect:
      ZMkm_GPS: {north: 40 km, south: 20 km}
      ZMkm_GYR: {north: 20 km, south: 40 km}

  - title: Zoning in the Peak Security background, where that is the larger
    source: "By hand: (60 - 10) km × £10/MWkm × 1.8"
    year: 2016/17
    given: {MWkm_PS: 2 MWkm, MWkm_YR: 1 MWkm, EC: 10 £/MWkm}
    tables: &spread
      - |
        station,generation_zone,WMkm_PS (km),WMkm_YR (km)
        A,north,10,120
        B,north,60,20
    expect: {zone_spread: 0.90 £/kW}

  - title: Zoning in the Year Round background, where the two are equal
    source: "By hand: (120 - 20) km × £10/MWkm × 1.8"
    year: 2016/17
    given: {MWkm_PS: 1 MWkm, MWkm_YR: 1 MWkm, EC: 10 £/MWkm}
    tables: *spread
    expect: {zone_spread: 1.80 £/kW}

  - title: Sharing across three boundaries
    source: "By hand: low carbon is all, 75% and 30% of the plant behind them, so they share 0, 50% and 100% of 200, 80 and 20 km"
    year: 2016/17
    tables:
      - |
        generation_zone,next_zone,ZMkm_GYR (km)
        far,near,300
        near,centre,100
        centre,,20
      - |
        station,generation_zone,plant_type,TEC (MW)
        A,far,onshore_wind,200
        B,near,hydro,100
        C,near,gas,100
        D,centre,coal,600
    expect:
      ZMkm_GYRS: {far: 60 km, near: 60 km, centre: 20 km}
      ZMkm_GYRNS: {far: 240 km, near: 40 km, centre: 0 km}

  - title: A boundary with no plant behind it is wholly shared
    source: By hand, as none of its capacity is low carbon
    year: 2016/17
    given: {LC: {empty: 0 MW}, C: 0 MW}
    expect: {BSF: 1}

  - title: Expansion factors from the tables
    source: "By hand, from 14.15.77 and .79: 10 km of line, or 2 km of cable. Only line needs a rating, and a transformer no voltage"
    year: 2016/17
    tables:
      - |
        circuit,ohl_length (km),cable_length (km),voltage (kV),owner,rating (MVA),double_route
        small single,10,0,132,SHE,199,no
        large single,10,0,132,SPT,200,no
        small double,10,0,132,NGET,199,yes
        large double,10,0,132,NGET,200,yes
        cable,0,2,132,SHE,,
        both,10,2,275,NGET,,
        transformer,0,0,,,,
    expect:
      wider_km: {small single: 22.4 km, large single: 28 km, cable: 55.58 km, both: 56.18 km, transformer: 0 km}
      local_km: {small single: 100 km, large single: 71.3 km, small double: 83.2 km, large double: 44.2 km, cable: 60.44 km,
                 both: 56.18 km, transformer: 0 km}

  - title: Circuits with their own expansion factors
    source: "By hand: 50 km × 3; £100m × (0.066 + 0.018) over 400 MW × £10/MWkm; £4m over the same"
    year: 2016/17
    given: {EC: 10 £/MWkm, ohl_length: 0 km, cable_length: 50 km, rating: 400 MVA}
    tables:
      - |
        circuit,specific_factor,project_cost (£m),circuit_revenue (£m)
        stated,3,,
        subsea,,100,
        offshore,,,4
    expect:
      wider_km: &own {stated: 150 km, subsea: 2100 km, offshore: 1000 km}
      local_km: *own
