ruleset: cusc/2016
examples:
  - title: Generic load factors of two plant types
    source: >-
      By hand: of the gas stations with five years, the newest two have 0.6 and 0.8. Wind has only one, at 0.3. The young
      gas station has two years at 0.1, so (0.2 + 0.7) / 3
    year: 2016/17
    given: {generic_sample: 2}
    tables:
      - |
        fuel,name
        gas,Gas
        onshore_wind,Onshore wind
      - |
        station,plant_type,commissioned,years_known,years_counted
        oldest gas,gas,1990-01-01,5,0.6
        older gas,gas,2000-01-01,5,1.8
        old gas,gas,2005-01-01,5,2.4
        young gas,gas,2014-01-01,2,0.2
        old wind,onshore_wind,2008-01-01,5,0.9
        new wind,onshore_wind,2016-01-01,0,0
    expect:
      generic_ALF: {gas: 0.70, onshore_wind: 0.30}
      ALF: {oldest gas: 0.20, young gas: 0.30, new wind: 0.30}

  - title: Three years need no generic load factor
    source: "By hand: (0.1 + 0.2 + 0.6) / 3"
    year: 2016/17
    given: {years_known: {A: 3}, years_counted: 0.9}
    expect: {ALF: 0.30}

  - title: The greater of notified and metered output, in a year of only two periods
    source: >-
      By hand: 878.4 GWh is the whole of 2015/16 at 100 MW. A has 300 + 139.2. B's two units have 87.84 between them, as
      import is not output. C's output is stated, at 175.68. D has a unit with no notification, so the generic 0.8 stands
      in for all its three years, and for two of each other station's
    year: 2016/17
    given: {period_length: 4392 h, TEC: 100 MW, plant_type: gas, generic_ALF: {gas: 0.8}}
    tables:
      - |
        station,year,yearly_output (GWh)
        A,2015/16,
        B,2015/16,
        C,2015/16,175.68
        D,2015/16,
      - |
        station_unit,station
        A,A
        B1,B
        B2,B
        C,C
        D1,D
        D2,D
      - |
        station_unit,date,period,unit_notified_output (GWh),unit_metered_output (GWh)
        A,2015-03-31,1,500,500
        A,2015-04-01,1,300,100
        A,2015-04-01,2,0,139.2
        B1,2015-04-01,1,50,50
        B1,2015-04-01,2,-20,-10
        B2,2015-04-01,1,0,0
        B2,2015-04-01,2,37.84,30
        C,2015-04-01,1,400,400
        C,2015-04-01,2,400,400
        D1,2015-04-01,1,10,10
        D1,2015-04-01,2,10,10
        D2,2015-04-01,1,10,10
        D2,2015-04-01,2,,10
    expect:
      ALF: {A: 0.7000, B: 0.5667, C: 0.6000, D: 0.8000}
