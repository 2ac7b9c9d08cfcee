ruleset: cusc/2016
examples:
  - title: Local tariffs offshore, on a double circuit and on the MITS
    source: >-
      By hand: the offshore farm has 10 km of line at 1 and 1,000 km of expanded cable at 400 / 300, and its substation
      costs 2 + 5 + 7.5 - 0.34559. The hill farm has 20 km at 1.8
    year: 2010/11
    given: {EC: 10 £/MWkm, price_index: 100, reactance: 1%, voltage: 400 kV, rating: 400 MVA, connection_voltage: 400 kV,
            substation_redundancy: no, single_cable: no, export_capacity: {sea: 400 MW}, transformer_revenue: 1 £m,
            switchgear_revenue: 2 £m, platform_revenue: 3 £m, transformer_rating: 500 MW, switchgear_rating: 400 MW}
    tables:
      - |
        node,net_demand (MW),is_mits
        SEA,0,no
        SHORE,0,no
        HILL,0,no
        GRID,500,yes
      - |
        circuit,from_node,to_node,ohl_length (km),cable_length (km),circuit_revenue (£m)
        cable,SEA,SHORE,0,50,4
        landing,SHORE,GRID,10,0,
        hill 1,HILL,GRID,20,0,
        hill 2,HILL,GRID,20,0,
      - |
        station,node,plant_type,TEC (MW),offshore_substation
        sea farm,SEA,offshore_wind,300,sea
        hill farm,HILL,onshore_wind,100,
        gas,GRID,gas,1000,
        link,GRID,interconnector,100,
    expect:
      CLT: {sea farm: 13.4333 £/kW, hill farm: 0.3600 £/kW, gas: 0 £/kW}
      LT: {sea farm: 27.5877 £/kW, hill farm: 0.4250 £/kW, gas: 0.0650 £/kW, link: 0.0000 £/kW}

  - title: An interconnector raises no local revenue
    source: "By hand: £2/kW on the 100 MW of gas alone"
    year: 2016/17
    given: {LT: 2 £/kW, TEC: 100 MW, plant_type: {A: gas, B: interconnector}}
    expect: {LCRR_G: 200 £k}

  - title: Every onshore substation rate
    source: CUSC 14.15.121. A substation of exactly 1,320 MW is large, and an interconnector does not make one so
    year: 2010/11
    given: {price_index: 100}
    tables:
      - |
        station,node,plant_type,TEC (MW),connection_voltage (kV),substation_redundancy
        A,1,gas,100,132,no
        B,2,gas,100,132,yes
        C,3,gas,100,275,no
        D,4,gas,100,275,yes
        E,5,gas,100,400,no
        F,6,gas,1319,400,yes
        link,6,interconnector,1000,400,yes
        G,7,gas,1320,275,no
        H,8,gas,2000,275,yes
        I,9,gas,700,400,no
        J,9,gas,700,400,yes
    expect:
      onshore_SLT: {A: 0.133 £/kW, B: 0.301 £/kW, C: 0.081 £/kW, D: 0.192 £/kW, E: 0.065 £/kW, F: 0.155 £/kW,
                    G: 0.257 £/kW, H: 0.417 £/kW, I: 0.208 £/kW, J: 0.336 £/kW}

  - title: Counter Correlation Factors
    source: "By hand: (20 + 280) / 400, and no more than 1"
    year: 2016/17
    given: {G_cap: 400 MW, minimum_demand: 20 MW}
    tables:
      - |
        station,built_capacity (MVA)
        small,280
        ample,500
        ordinary,
    expect:
      CCF: {small: 0.75, ample: 1, ordinary: 1}

  - title: Three interlinked substations and one that stands alone
    source: >-
      By hand, from the three formulas of 14.15.85, with 300, 50 and 40 MW spare: A has min(100, 200, 50 + 40), B has
      min(250 - 100, 100 + 40), and C has min(60, 100 - 80, 50 + 100). They share £5m as 90 to 140 to 20
    year: 2016/17
    given: {ILF: 0.5}
    tables:
      - |
        offshore_substation,common_substation,offshore_TEC (MW),export_capacity (MW),remaining_capacity (MW),single_cable,connection_revenue (£m)
        A,shore,400,500,0,yes,9
        B,shore,500,300,100,no,14
        C,shore,200,140,80,no,2
        alone,,100,300,150,no,
      - |
        interlink,near_end,far_end,interlink_capacity (MW),interlink_revenue (£m)
        AB,A,B,100,3
        BC,B,C,60,2
    expect:
      measure_of_capacity: {A: 90 MW, B: 140 MW, C: 20 MW, alone: 0 MW}
      to_near: {AB: 100 MW, BC: 50 MW}
      IRevOFTO: {A: 1.8 £m, B: 2.8 £m, C: 0.4 £m, alone: 0 £m}
      offshore_SF: {A: 1.25, B: 0.72, C: 0.84, alone: 1.80}

  - title: Interlink load factors, before and after all stations have five years
    source: >-
      By hand: A waits for B, so both take the generic 0.45. C and D both reach five years now, and C's two stations
      give (0.3 × 100 + 0.7 × 300) / 400
    year: 2016/17
    given: {generic_ALF: {offshore_wind: 0.45, gas: 0.6}}
    tables:
      - |
        offshore_substation,common_substation
        A,east
        B,east
        C,west
        D,west
        old alone,
        new alone,
      - |
        station,offshore_substation,plant_type,TEC (MW),ALF
        A,A,offshore_wind,100,0.31
        B,B,offshore_wind,100,0.32
        C1,C,offshore_wind,100,0.3
        C2,C,offshore_wind,300,0.7
        D,D,offshore_wind,100,0.33
        E,old alone,offshore_wind,100,0.34
        F,new alone,offshore_wind,100,0.35
        onshore,,gas,100,0.7
      - |
        years_known
        station,2015/16,2016/17
        A,5,5
        B,3,4
        C1,5,5
        C2,5,5
        D,4,5
        E,4,5
        F,0,1
        onshore,0,1
    expect:
      ILF: {A: 0.45, B: 0.45, C: 0.60, D: 0.33, old alone: 0.34, new alone: 0.45}
      ILF_settled: {A: no, C1: yes, onshore: no}

  - title: An interlink load factor stays as it was first fixed
    source: "By hand: A keeps its 0.30, though one of its last five years is now incomplete"
    year: 2016/17
    given: {TEC: 100 MW, station.offshore_substation: {A: A}, settled_before: yes, carried_ALF: 0.3, years_known: 4, ALF: 0.4}
    expect: {ILF: 0.30}
