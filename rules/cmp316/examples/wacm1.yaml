ruleset: cmp316/wacm1
examples:
  - title: Load factors of technologies with no capacity or no output
    source: "By hand: 43.8 GWh is half of a year at 10 MW"
    year: 2024/25
    tables:
      - |
        technology,MTPSTEC (MW),annual_output (GWh)
        running,10,43.8
        idle,10,0
        unbuilt,0,0
    expect:
      technology_ALF: {running: 0.50, idle: 0, unbuilt: 0}

  - title: A component whose tariff is zero is not negative, and a station of no capacity is not scaled
    source: "By hand: wind and gas share 100 MW as 60 to 40. Their effective capacities, 90 and 60 × 0.5, are scaled by 100 / 120"
    year: 2024/25
    given: {ITT_GPS: {1: 0 £/kW}, ITT_GYRS: 0 £/kW, ITT_GYRNS: 0 £/kW, adjustment_tariff: 0 £/kW, station.generation_zone: 1,
            TEC: {A: 100 MW, closed: 0 MW}, technology_ALF: 0.5}
    tables:
      - |
        technology,station,technology_type,CAP (MW),MTPSTEC (MW)
        wind,A,onshore_wind,90,
        engine,A,gas,60,
        removed,closed,gas,0,0
    expect:
      peak_capacity: {wind: 0 MW, engine: 60 MW, removed: 0 MW}
      shared_capacity: {wind: 30 MW, engine: 20 MW, removed: 0 MW}
      not_shared_capacity: {wind: 75 MW, engine: 25 MW, removed: 0 MW}
      adjustment_capacity: {wind: 60 MW, engine: 40 MW, removed: 0 MW}

  - title: A station with no winter output earns nothing from negative tariffs
    source: By hand
    year: 2024/25
    given: {ITT_GPS: {1: -5 £/kW}, ITT_GYRNS: -12 £/kW, station.generation_zone: {A: 1}, technology.station: A,
            technology_type: {wind: onshore_wind, engine: gas}, technology_ALF: 0.5, winter_output: 0 MW, technology_winter_output: 0 MW}
    expect: {peak_capacity: 0 MW, not_shared_capacity: 0 MW}
