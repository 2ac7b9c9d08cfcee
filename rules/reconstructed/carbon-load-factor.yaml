format: 1
id: reconstructed/carbon-load-factor
version: 1
title: The load factor on the Not Shared tariff of carbon plant (a reconstruction)
status: approved
reconstruction: yes
amends: cmp264/wacm4

amendments:
  - insert: not-shared-factor
    under: load-factor
    text: >-
      Low Carbon plant shall pay the Year Round Not Shared tariff in full, and Carbon plant shall pay it in proportion
      to its Annual Load Factor. The Not Shared Factor ({F_NS}) shall be calculated as follows:
    defines:
      F_NS: {meaning: Part of the Not Shared tariff that is paid, per: station, term: Not Shared Factor, formula: if low_carbon then 1 else ALF}

  - replace: year-round-generation-revenue
    text: >-
      The Year Round Not Shared tariff shall apply to the capacity of a Power Station scaled by its Not Shared Factor,
      and the Year Round Shared tariff to that capacity scaled by its Annual Load Factor. The initial revenue from each,
      and the whole wider locational revenue from generation ({ITRR_G}), shall be calculated as follows:
  - set: ITRR_GYRNS
    formula: sum(ITT_GYRNS * TEC * F_NS where liable)
  - set: wider_tariff
    formula: if liable then ITT_GPS * F_PS + ITT_GYRS * ALF + ITT_GYRNS * F_NS + RT_G else 0

examples:
  - title: Carbon, low carbon and intermittent plant
    source: "By hand: 5 + 15 × 0.4, with 12 × 0.4 for gas, 12 for nuclear, and 12 but no 5 for wind"
    year: 2022/23
    given: {ITT_GPS: {1: 5 £/kW}, ITT_GYRS: 15 £/kW, ITT_GYRNS: 12 £/kW, RT_G: 0 £/kW, ALF: 0.4, station.generation_zone: 1,
            plant_type: {A: gas, B: nuclear, C: onshore_wind}}
    expect:
      wider_tariff: {A: 15.80 £/kW, B: 23 £/kW, C: 18 £/kW}
