ruleset: reconstructed/wider-charges
examples:
  - title: A typical year serves only a station that has technologies and no history
    source: "By hand: 219 GWh is a quarter of a year at 100 MW; 1.5 / 3 from history; and the generic 0.7"
    year: 2024/25
    given: {TEC: 100 MW, plant_type: gas, generic_ALF: {gas: 0.7}}
    tables:
      - |
        station,years_known,years_counted
        typical,0,0
        established,3,1.5
        new,0,0
      - |
        technology,station,annual_output (GWh)
        1,typical,219
        2,established,219
    expect:
      ALF: {typical: 0.25, established: 0.50, new: 0.70}

  - title: Only a tariff below zero is paid on winter output
    source: By hand
    year: 2024/25
    given: {wider_tariff: {A: -1 £/kW, B: 0 £/kW, C: 1 £/kW}, TEC: 100 MW, winter_output: 80 MW}
    expect:
      chargeable_capacity: {A: 80 MW, B: 100 MW, C: 100 MW}

  - title: Winter output from a station's meter, or else from those of its technologies
    source: >-
      By hand, with a winter of four periods: (90 + 60 + 30) / 3, as the 80 is too near the 90; and B's two technologies
      together give (25 + 35 + 45) / 3
    year: 2024/25
    given: {technology.station: {A1: A, B1: B, B2: B}, winter_month: no}
    tables:
      - |
        date,period,in_winter
        2024-11-01,1,yes
        2024-11-11,1,yes
        2024-12-01,1,yes
        2025-01-01,1,yes
      - |
        station,date,period,station_output (MW)
        A,2024-11-01,1,90
        A,2024-11-11,1,80
        A,2024-12-01,1,60
        A,2025-01-01,1,30
        B,2024-11-01,1,
      - |
        technology,date,period,technology_output (MW)
        B1,2024-11-01,1,20
        B1,2024-11-11,1,0
        B1,2024-12-01,1,5
        B1,2025-01-01,1,40
        B2,2024-11-01,1,5
        B2,2024-11-11,1,10
        B2,2024-12-01,1,30
        B2,2025-01-01,1,5
    expect:
      winter_output: {A: 60 MW, B: 35 MW}

  - title: A station's whole charge, and none for an interconnector
    source: "By hand: £500k of wider charge, and £2/kW less a discount of £1/kW on 50 MW"
    year: 2024/25
    given: {plant_type: {A: hydro, link: interconnector}, TEC: 50 MW, wider_charge: 500 £k, LT: 2 £/kW, station_discount: 50 £k}
    expect:
      station_charge: {A: 550 £k, link: 0 £k}
