format: 1
id: cmp316-2026/wacm1
version: 1
title: A capacity for each technology and each component
status: proposed
reconstruction: yes
amends: cusc/2026
includes: [cmp316/component-capacities]

examples:
  - title: Positive tariffs
    source: CMP316 workgroup supplement
    year: 2026/27
    given: {ITT_GPS: 5 £/kW, ITT_GYRS: 15 £/kW, ITT_GYRNS: 12 £/kW, adjustment_tariff: 1 £/kW}
    tables:
      - |
        station,generation_zone,TEC (MW),winter_output (MW)
        A,1,60,54
      - |
        technology,station,technology_type,CAP (MW),annual_output (MWh),technology_winter_output (MW)
        wind,A,onshore_wind,50,135000,45
        CHP,A,chp,40,250000,36
        battery,A,battery,15,35000,13.5
    within: 1 £
    expect: {wider_charge: 1774178 £}
