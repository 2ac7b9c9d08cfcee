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
  - title: The last day of autumn and the first of winter
    source: >-
      By hand, with illustrative factors: the losses are 20 MWh each day, so delivery bears 9. In autumn the factors put
      12 - 3 = 9 MWh on it. In winter they put 24 - 6 = 18, so each MWh is handed back 9 / 900, and north bears 18 and south -9
    year: 2018/19
    tables:
      - |
        bm_unit,tlf_zone
        north,P
        south,H
        towns,H
      - |
        tlf_zone,bsc_season,zone_season_TLF
        P,Autumn,-0.02
        P,Winter,-0.04
        H,Autumn,0.01
        H,Winter,0.02
      - |
        bm_unit,date,period,QM (MWh)
        north,2018-11-30,35,600
        south,2018-11-30,35,300
        towns,2018-11-30,35,-880
        north,2018-12-01,35,600
        south,2018-12-01,35,300
        towns,2018-12-01,35,-880
    expect:
      TLF: {2018-11-30 p35 | north: -0.02, 2018-12-01 p35 | north: -0.04, 2018-12-01 p35 | towns: 0.02}
      annual_losses: {north: 30 MWh, south: -12 MWh, towns: 22 MWh}
  - title: Each season's first and last month, and units with a single factor
    source: Read from the tables, which are illustrative. Zone H has no seasonal factors, and the island is in no zone
    year: 2018/19
    tables:
      - |
        bm_unit,tlf_zone,zonal_TLF
        north,P,
        south,H,0.01
        island,,0.02
      - |
        tlf_zone,bsc_season,zone_season_TLF
        P,Spring,-0.01
        P,Summer,-0.02
        P,Autumn,-0.03
        P,Winter,-0.04
        H,Winter,
      - |
        bm_unit,date,period,QM (MWh)
        north,2018-05-31,1,1
        north,2018-06-01,1,1
        north,2018-08-31,1,1
        north,2018-09-01,1,1
        north,2019-02-28,1,1
        north,2019-03-01,1,1
    expect:
      TLF:
        2018-05-31 p1 | north: -0.01
        2018-06-01 p1 | north: -0.02
        2018-08-31 p1 | north: -0.02
        2018-09-01 p1 | north: -0.03
        2019-02-28 p1 | north: -0.04
        2019-03-01 p1 | north: -0.01
        2019-02-28 p1 | south: 0.01
        2019-02-28 p1 | island: 0.02
