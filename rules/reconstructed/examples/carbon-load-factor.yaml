ruleset: reconstructed/carbon-load-factor
examples:
  - title: Not Shared revenue from carbon and low carbon plant, and none from an interconnector
    source: "By hand: £10/kW on 100 MW × 0.4 of gas and on 100 MW of nuclear"
    year: 2022/23
    given: {ITT_GYRNS: {1: 10 £/kW}, station.generation_zone: 1, TEC: 100 MW, ALF: 0.4,
            plant_type: {A: gas, B: nuclear, C: interconnector}}
    expect: {ITRR_GYRNS: 1.40 £m}
