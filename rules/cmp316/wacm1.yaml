format: 1
id: cmp316/wacm1
version: 1
title: A capacity for each technology and each component
status: proposed
reconstruction: yes
amends: cusc/2022
includes: [cmp316/component-capacities]

examples:
  - title: Positive tariffs, by technology and component
    source: CMP316 workgroup supplement, whose tables are rounded to £10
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
    expect:
      technology_ALF: {wind: 0.54, CHP: 1.25, battery: 0.47}
      MTPSTECPK: {wind: 0 MW, CHP: 40 MW, battery: 15 MW}
      peak_charge: {wind: 0 £k, CHP: 200 £k, battery: 75 £k}
      shared_charge: {wind: 231.16 £k, CHP: 428.08 £k, battery: 59.93 £k}
      not_shared_charge: {wind: 336.65 £k, CHP: 336.27 £k, battery: 47.08 £k}
      adjustment_charge: {wind: 28.57 £k, CHP: 22.86 £k, battery: 8.57 £k}
      technology_charge: {wind: 596.39 £k, CHP: 987.21 £k, battery: 190.58 £k}
      wider_charge: 1774.178 £k
  - title: Two negative components
    source: CMP316 workgroup supplement
    year: 2024/25
    given: {ITT_GPS: -5 £/kW, ITT_GYRS: 15 £/kW, ITT_GYRNS: 12 £/kW, adjustment_tariff: -1 £/kW}
    tables: *station
    expect:
      peak_charge: {wind: 0 £k, CHP: -180 £k, battery: -67.5 £k}
      adjustment_charge: {wind: -25.71 £k, CHP: -20.57 £k, battery: -7.71 £k}
      technology_charge: {wind: 542.10 £k, CHP: 563.78 £k, battery: 31.79 £k}
      wider_charge: 1137.678 £k
  - title: Four negative components
    source: "By hand: 247,500 for peak, 0.9 × 719,178 shared, 54 MW × 12 not shared, and 54 MW × 1"
    year: 2024/25
    given: {ITT_GPS: -5 £/kW, ITT_GYRS: -15 £/kW, ITT_GYRNS: -12 £/kW, adjustment_tariff: -1 £/kW}
    tables: *station
    expect: {wider_charge: -1596.760 £k}
