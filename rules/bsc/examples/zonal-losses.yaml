ruleset: bsc/zonal-losses
examples:
  - title: The day before the trigger, and the day itself
    source: "By hand: from the trigger, delivery first bears 3% of 600 MWh and offtake 1% of 700. An interconnector has no factor"
    year: 2018/19
    given: {trigger_date: 2018-11-01}
    tables:
      - |
        bm_unit,zonal_TLF,interconnector
        north,-0.03,
        link,0.02,yes
        towns,0.01,
      - |
        bm_unit,date,period,QM (MWh)
        north,2018-10-31,35,600
        link,2018-10-31,35,120
        towns,2018-10-31,35,-700
        north,2018-11-01,35,600
        link,2018-11-01,35,120
        towns,2018-11-01,35,-700
    expect:
      TLF: {2018-10-31 p35 | north: 0, 2018-11-01 p35 | north: -0.03, 2018-11-01 p35 | link: 0}
      delivery_located: {2018-10-31 p35: 0 MWh, 2018-11-01 p35: 18 MWh}
      offtake_located: {2018-10-31 p35: 0 MWh, 2018-11-01 p35: 7 MWh}
