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
      Carbon plant pays the Year Round Not Shared tariff in proportion to its {ALF}. Low carbon plant pays it in full.
    defines:
      F_NS: {meaning: Part of the Not Shared tariff that a station pays, per: station, formula: if low_carbon then 1 else ALF}

  - replace: year-round-generation-revenue
    text: >-
      The Year Round Not Shared tariff is paid on a station's capacity scaled by {F_NS}, and the Shared tariff on that
      capacity scaled by its {ALF}. With the Peak Security revenue, they make up the wider locational revenue {ITRR_G}.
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
