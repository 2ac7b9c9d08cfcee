ruleset: p109/original
examples:
  - title: Who is covered, and when the scheme acts
    source: >-
      By hand: a unit that is registered on the threshold date is covered. The interconnector's factor does not count, so
      only period 3 has factors that differ
    year: 2018/19
    given: {threshold_date: 2017-12-31}
    tables:
      - |
        bm_unit,interconnector,registered_from
        old,,2017-12-31
        new,,2018-01-01
        link,yes,
      - |
        bm_unit,date,period,TLF
        old,2018-11-01,1,0.01
        new,2018-11-01,1,0.01
        link,2018-11-01,1,0
        old,2018-11-01,2,-0.01
        new,2018-11-01,2,-0.01
        link,2018-11-01,2,0
        old,2018-11-01,3,-0.01
        new,2018-11-01,3,0.01
        link,2018-11-01,3,0
    expect:
      covered: {old: yes, new: no, link: no}
      scheme_active: {2018-11-01 p1: no, 2018-11-01 p2: no, 2018-11-01 p3: yes}
  - title: A history of two days
    source: "By hand: the means of 300 and 0, and of 0 and -30. The days before and after the history do not count"
    year: 2018/19
    given: {history_start: 2018-03-30}
    tables:
      - |
        bm_unit,date,period,QM (MWh)
        north,2018-03-29,22,90
        north,2018-03-30,22,300
        north,2018-03-31,22,-30
        north,2018-04-01,22,-80
    expect: {full_history: yes, own_F_D: 150 MWh, own_F_O: -15 MWh}
  - title: Suppliers share their GSP Group's factors
    source: >-
      By hand: A and B pool 10 + 30 for delivery and -100 - 300 for offtake, and share them 3 to 1 when both flow one way.
      The plant in their group keeps its own, the new supplier has none, and in period 4 the scheme is dormant
    year: 2018/19
    tables:
      - |
        bm_unit,supplier_unit,gsp_group,registered_from
        A,yes,S,
        B,yes,S,
        plant,no,S,
        new,yes,S,2018-06-01
      - |
        date,period,scheme_active
        2018-11-01,1,yes
        2018-11-01,2,yes
        2018-11-01,3,yes
        2018-11-01,4,no
      - |
        bm_unit,date,period,QM (MWh),own_F_D (MWh),own_F_O (MWh)
        A,2018-11-01,1,60,10,-100
        B,2018-11-01,1,20,30,-300
        plant,2018-11-01,1,50,70,-7
        new,2018-11-01,1,40,5,-50
        A,2018-11-01,2,-60,10,-100
        B,2018-11-01,2,-20,30,-300
        plant,2018-11-01,2,-50,70,-7
        new,2018-11-01,2,-40,5,-50
        A,2018-11-01,3,60,10,-100
        B,2018-11-01,3,-20,30,-300
        plant,2018-11-01,3,0,70,-7
        new,2018-11-01,3,0,5,-50
        A,2018-11-01,4,60,10,-100
        B,2018-11-01,4,-20,30,-300
        plant,2018-11-01,4,50,70,-7
        new,2018-11-01,4,40,5,-50
    expect:
      F_D:
        2018-11-01 p1 | A: 30 MWh
        2018-11-01 p1 | B: 10 MWh
        2018-11-01 p1 | plant: 70 MWh
        2018-11-01 p1 | new: 0 MWh
        2018-11-01 p2 | A: 0 MWh
        2018-11-01 p2 | plant: 70 MWh
        2018-11-01 p3 | A: 40 MWh
        2018-11-01 p3 | B: 0 MWh
        2018-11-01 p4 | A: 0 MWh
      F_O:
        2018-11-01 p1 | A: 0 MWh
        2018-11-01 p1 | plant: -7 MWh
        2018-11-01 p2 | A: -300 MWh
        2018-11-01 p2 | B: -100 MWh
        2018-11-01 p2 | plant: -7 MWh
        2018-11-01 p2 | new: 0 MWh
        2018-11-01 p3 | A: 0 MWh
        2018-11-01 p3 | B: -400 MWh
        2018-11-01 p4 | B: 0 MWh
  - title: A table of factors, with the day on which the clocks go back
    source: "By hand: Autumn has one day of 8 MWh and one of -2, and only the first has periods 49 and 50, with -6 in the last. Summer has neither period"
    year: 2018/19
    given: {full_history: yes}
    tables:
      - |
        QM (MWh)
        bm_unit,date,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,34,35,36,37,38,39,40,41,42,43,44,45,46,47,48,49,50
        north,2017-04-03,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1
        north,2017-07-03,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1
        north,2018-01-03,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1
        north,2017-10-29,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,8,-6
        north,2017-10-30,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2,-2
        north,2018-10-29,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9,9
        north,2018-10-30,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9,-9
    expect:
      seasonal_F_D: {Autumn | 48 | north: 4 MWh, Autumn | 49 | north: 8 MWh, Summer | 48 | north: 1 MWh, Summer | 49 | north: 0 MWh}
      seasonal_F_O: {Autumn | 48 | north: -1 MWh, Autumn | 50 | north: -6 MWh, Autumn | 49 | north: 0 MWh, Summer | 49 | north: 0 MWh}
