ruleset: cmp316/original
examples:
  - title: Revenue from stations of two technologies, of one and of none, and from an interconnector
    source: >-
      By hand: A's 100 MW is shared 60 to wind and 40 to gas, with load factors of 0.2 and 0.1. So it counts 40, 12 + 4
      and 60 + 4 MW. B counts 100, 50 and 50 MW, and C counts 0, 50 and 100 MW
    year: 2024/25
    given: {ITT_GPS: {1: 5 £/kW}, ITT_GYRS: 15 £/kW, ITT_GYRNS: 12 £/kW, adjustment_tariff: 1 £/kW, station.generation_zone: 1,
            TEC: 100 MW, ALF: 0.5, plant_type: {A: onshore_wind, B: gas, C: solar, link: interconnector}}
    tables:
      - |
        technology,station,technology_type,CAP (MW),annual_output (GWh)
        wind,A,onshore_wind,90,175.2
        engine,A,gas,60,87.6
        turbine,B,gas,100,87.6
    expect:
      ITRR_GPS: 700 £k
      ITRR_GYRS: 1740 £k
      ITRR_GYRNS: 2568 £k
      wider_tariff: {A: 13.08 £/kW, B: 19.50 £/kW, C: 20.50 £/kW, link: 0 £/kW}

  - title: Only a technology whose tariff is below zero is charged on its metered share
    source: By hand
    year: 2024/25
    given: {technology_tariff: {A: -1 £/kW, B: 0 £/kW, C: 1 £/kW}, MTPSTEC: 20 MW, metered_share: 15 MW}
    expect:
      adjustment_capacity: {A: 15 MW, B: 20 MW, C: 20 MW}

  - title: Winter output of a technology
    source: "By hand, with a winter of four periods: (90 + 60 + 30) / 3, as the 80 is too near the 90"
    year: 2024/25
    given: {winter_month: no}
    tables:
      - |
        date,period,in_winter
        2024-11-01,1,yes
        2024-11-11,1,yes
        2024-12-01,1,yes
        2025-01-01,1,yes
      - |
        technology,date,period,technology_output (MW)
        wind,2024-11-01,1,90
        wind,2024-11-11,1,80
        wind,2024-12-01,1,60
        wind,2025-01-01,1,30
    expect: {technology_winter_output: 60 MW}
