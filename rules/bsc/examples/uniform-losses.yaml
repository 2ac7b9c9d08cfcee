ruleset: bsc/uniform-losses
examples:
  - title: Trading Units that deliver and that balance, and a period of another year
    source: >-
      By hand: the losses are 20 MWh. The station delivers 900 with its own demand, and bears 9. The works add up to zero,
      so they offtake, and offtake of 1,000 bears 11
    year: 2018/19
    tables:
      - |
        bm_unit,trading_unit,interconnector
        turbine,station,
        pumps,station,
        boiler,works,
        mill,works,
        link,,yes
        towns,,
      - |
        bm_unit,date,period,QM (MWh)
        turbine,2018-11-01,35,1000
        pumps,2018-11-01,35,-100
        boiler,2018-11-01,35,50
        mill,2018-11-01,35,-50
        link,2018-11-01,35,120
        towns,2018-11-01,35,-1000
        turbine,2018-03-31,35,500
        pumps,2018-03-31,35,0
        boiler,2018-03-31,35,0
        mill,2018-03-31,35,0
        link,2018-03-31,35,0
        towns,2018-03-31,35,-490
    expect:
      periods_counted: 1
      TLM:
        2018-11-01 p35 | turbine: 0.9900
        2018-11-01 p35 | pumps: 0.9900
        2018-11-01 p35 | boiler: 1.0110
        2018-11-01 p35 | link: 1.0000
        2018-11-01 p35 | towns: 1.0110
      annual_losses: {turbine: 10 MWh, pumps: -1 MWh, boiler: -0.55 MWh, mill: 0.55 MWh, link: 0 MWh, towns: 11 MWh}
