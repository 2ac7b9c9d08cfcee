format: 1
id: cmp316/original
version: 1
title: A wider tariff for each technology, on its share of capacity
status: proposed
reconstruction: yes
amends: cusc/2022
includes: [cmp316/shared-capacity]

examples:
  - title: Positive tariffs, by technology and component
    source: CMP316 workgroup supplement, to the pound
    year: 2024/25
    given: {ITT_GPS: 5 £/kW, ITT_GYRS: 15 £/kW, ITT_GYRNS: 12 £/kW, adjustment_tariff: 1 £/kW}
    tables: &station
      - |
        station,generation_zone,TEC (MW),winter_output (MW)
        A,1,60,54
      - |
        technology,station,technology_type,CAP (MW),annual_output (MWh),technology_winter_output (MW)
        wind,A,onshore_wind,50,135000,45
        CHP,A,chp,40,250000,36
        battery,A,battery,15,35000,13.5
    within: 1 £
    expect:
      technology_tariff: {wind: 16.85 £/kW, CHP: 18.84 £/kW, battery: 7.80 £/kW}
      peak_charge: {wind: 0 £, CHP: 114286 £, battery: 42857 £}
      shared_charge: {wind: 110078 £, CHP: 163079 £, battery: 8561 £}
      not_shared_charge: {wind: 342857 £, CHP: 130463 £, battery: 6849 £}
      adjustment_charge: {wind: 28571 £, CHP: 22857 £, battery: 8571 £}
      technology_charge: {wind: 481507 £, CHP: 430685 £, battery: 66840 £}
      wider_charge: 979031 £
  - title: Negative tariffs
    source: CMP316 workgroup supplement
    year: 2024/25
    given: {ITT_GPS: -5 £/kW, ITT_GYRS: -15 £/kW, ITT_GYRNS: -12 £/kW, adjustment_tariff: -1 £/kW}
    tables: *station
    expect:
      technology_charge: {wind: -433.36 £k, CHP: -387.62 £k, battery: -60.16 £k}
      wider_charge: -881.128 £k
