ruleset: cusc/2016
examples:
  - title: An interconnector pays nothing, and a small generator less
    source: >-
      By hand: the wider tariffs raise 2 + 5.25 + 5.2, so RT_G is (20 - 12.45 - 1.25) / 1.05. The discount is £10/kW on 50 MW,
      which is £0.50/kW over 1 GW; 600 MW of that pays £300,000 over 0.5 TWh
    year: 2016/17
    given: {ITT_GPS: {1: 2 £/kW}, ITT_GYRS: 10 £/kW, ITT_GYRNS: 5 £/kW, station.generation_zone: 1, LT: 1 £/kW,
            LCRR_G: 1.25 £m, TRR: 100 £m, p: 0.8, small_generator_discount: 10 £/kW}
    tables:
      - |
        station,plant_type,TEC (MW),ALF,small_generator
        large,gas,1000,0.5,
        small,onshore_wind,50,0.4,yes
        link,interconnector,80,0.9,yes
      - |
        demand_zone,D (MW),NHHD (MW),NHHC (TWh)
        north,300,200,0.25
        south,700,400,0.25
    expect:
      RT_G: 6 £/kW
      ET_G: {large: 19 £/kW, small: 16 £/kW, link: 0 £/kW}
      small_generator_capacity: 50 MW
      station_discount: {large: 0 £, small: 500000 £, link: 0 £}
      station_charge: {large: 19000000 £, small: 300000 £, link: 0 £}
      small_generator_levy: 0.50 £/kW
      small_generator_energy_levy: 0.0600 p/kWh

  - title: No addition to the energy tariff without its volumes
    source: "By hand: there is no energy to spread the cost over, so a run adds nothing and warns"
    year: 2016/17
    given: {small_generator_levy: 0.50 £/kW, NHHD: {GB: 600 MW}}
    expect: {small_generator_energy_levy: 0 p/kWh}

  - title: Nor without the demand behind that energy
    source: "By hand: its share of the cost is not known, so a run adds nothing and warns"
    year: 2016/17
    given: {small_generator_levy: 0.50 £/kW, NHHC: {GB: 0.5 TWh}}
    expect: {small_generator_energy_levy: 0 p/kWh}

  - title: The collar, where a zone exports more than it takes
    source: "By hand: setting the two negative zones to zero loses 20 - 1, which the other 10 GW make good"
    year: 2016/17
    given:
      ET_D: {far north: -20 £/kW, north: -1 £/kW, middle: 5 £/kW, south: 10 £/kW}
      D: {far north: -1 GW, north: 1 GW, middle: 4 GW, south: 6 GW}
    expect:
      FT_D: {far north: 0 £/kW, north: 0 £/kW, middle: 6.90 £/kW, south: 11.90 £/kW}

  - title: No collar at a tariff of zero, or for a zone with no demand
    source: "By hand: no tariff is negative, so none changes"
    year: 2016/17
    given:
      ET_D: {north: 0 £/kW, south: 5 £/kW, empty: 9 £/kW}
      D: {north: 1 GW, south: 4 GW, empty: 0 GW}
    expect:
      lowest_paid: 0 £/kW
      FT_D: {north: 0 £/kW, south: 5 £/kW, empty: 9 £/kW}

  - title: A revision of every kind of tariff
    source: >-
      By hand: (12 × the year's - 9 × the original) / 3. The north's energy has paid £4m of its £3m, and the south's has £6m
      left to pay on 0.2 TWh. The plant on a tariff of its own has been paid 9 × 8 of its 12 × 5
    year: 2016/17
    given:
      months_revised: 3
      LT: {A: 2 £/kW}
      original_LT: 1 £/kW
      ET_G: 10 £/kW
      original_ET_G: 12 £/kW
    tables:
      - |
        demand_zone,FT_D (£/kW),original_FT_D (£/kW),NHHD (GW),NHHC (TWh),NHH_liability (£m)
        north,3,4,1,0.2,4
        south,20,16,1,0.2,14
      - |
        metering_system,demand_zone,export_tariff (£/kW),original_export_tariff (£/kW)
        netted,south,20,16
        own tariff,south,5,8
    expect:
      revised_LT: 5 £/kW
      revised_ET_G: 4 £/kW
      revised_FT_D: {north: 0 £/kW, south: 32 £/kW}
      NHH_tariff: {north: 0 p/kWh, south: 3 p/kWh}
      netted: {netted: yes, own tariff: no}
      revised_export_tariff: {netted: 32 £/kW, own tariff: -4 £/kW}

  - title: A revision whose collar takes two passes
    source: >-
      By hand: the scaled tariffs are -20, 1, 10 and 25. The first pass makes the second zone negative, and then the last two
      hand back (20 - 2) / 9. Netted export earns the mean of the two tariffs, as demand pays it
    year: 2016/17
    given: {months_revised: 6, metering_system.demand_zone: {A: north, B: south}}
    tables:
      - |
        demand_zone,FT_D (£/kW),original_FT_D (£/kW),D (GW)
        north,5,30,1
        upper,3,5,2
        lower,10,10,4
        south,20,15,5
    expect:
      revised_FT_D: {north: 0 £/kW, upper: 0 £/kW, lower: 8 £/kW, south: 23 £/kW}
      revised_export_tariff: {A: 0 £/kW, B: 23 £/kW}
      meter_export_rate: {A: 15 £/kW, B: 19 £/kW}

  - title: A revision to a tariff of zero
    source: "By hand: the scaled tariffs are 0 and 10, so the collar does nothing"
    year: 2016/17
    given: {months_revised: 6, FT_D: {north: 2 £/kW, south: 10 £/kW}, original_FT_D: {north: 4 £/kW, south: 10 £/kW}, D: 1 GW}
    expect: {lowest_revised: 0 £/kW}

  - title: A revision where zones export more than they take
    source: >-
      By hand: the scaled tariffs are -20, -1, 2 and 5. The two that are positive have no net demand between them to spread
      anything over, so only the highest is kept
    year: 2016/17
    given: {months_revised: 6}
    tables:
      - |
        demand_zone,FT_D (£/kW),original_FT_D (£/kW),D (GW)
        north,0,20,-1
        upper,0,1,2
        lower,2,2,-1
        south,5,5,1
    expect: {lowest_revised: 5 £/kW}
