ruleset: edcm/boundary
examples:
  - title: Super-red hours on ordinary days and when the clocks change
    source: >-
      From the calendar. The clocks went back on 27 October 2019, when 16:00 to 19:00 was periods 35 to 40, and forward on
      29 March 2020, when it was periods 31 to 36. On other days it is periods 33 to 38
    year: 2019/20
    tables:
      - |
        month,super_red_start (h),super_red_end (h),super_red_weekends
        October,16:00,19:00,yes
        November,16:00,19:00,no
        March,16:00,19:00,yes
      - |
        meter,date,period,metered_import (kWh)
        A,2019-04-01,1,0
    expect:
      super_red:
        2019-10-26 p33: yes
        2019-10-27 p34: no
        2019-10-27 p35: yes
        2019-10-27 p40: yes
        2019-10-27 p41: no
        2019-11-01 p32: no
        2019-11-01 p33: yes
        2019-11-01 p38: yes
        2019-11-01 p39: no
        2019-11-02 p35: no
        2019-12-02 p35: no
        2020-03-29 p30: no
        2020-03-29 p31: yes
        2020-03-29 p36: yes
        2020-03-29 p37: no
      clock_end:
        2019-10-20 p5: 2.5 h
        2019-10-27 p4: 2 h
        2019-10-27 p5: 1.5 h
        2019-10-27 p50: 24 h
        2019-10-28 p5: 2.5 h
        2019-11-24 p5: 2.5 h
        2020-03-28 p3: 1.5 h
        2020-03-29 p2: 1 h
        2020-03-29 p3: 2.5 h
        2020-03-29 p46: 24 h
  - title: Readings that are netted at the boundary, with a peak in December
    source: >-
      By hand: November 2019 has 21 weekdays, so 126 super-red periods, in which 2 × (3 - 1) kWh cross the boundary. That is
      8 kVA, and December's 10 kWh are 20 kVA, 11 too many for 31 days at 1p. The flow in 2018 is outside the year
    year: 2019/20
    given:
      meter.park: P
      metered_import: 3 kWh
      metered_export: 1 kWh
      agreed_capacity: 9 kVA
      exceeded_rate: 1 p/kVA/day
    tables:
      - |
        meter
        A
        B
      - |
        month,super_red_start (h),super_red_end (h)
        November,16:00,19:00
      - |
        park,direction,date,period,boundary_flow (kWh)
        P,import,2018-11-01,35,500
        P,import,2019-12-02,10,10
    expect:
      super_red_volume: {A | import: 378 kWh, A | export: 126 kWh}
      boundary_volume: {P | import: 504 kWh, P | export: 0 kWh}
      boundary_excess: {P | import | November: 0 kVA, P | import | December: 11 kVA}
      exceeded_charge: {P | import: 3.41 £, P | export: 0 £}
  - title: No super-red hours from 22 December to 4 January
    source: >-
      From the calendar. December 2026 has 23 weekdays and January 2027 has 21. Of those, 8 and 2 are excluded, and so is
      15 January, which leaves 33 days of 4 periods, at 10 kWh each
    year: 2026/27
    given: {metered_import: 10 kWh, metered_export: 0 kWh}
    tables:
      - |
        month,super_red_start (h),super_red_end (h)
        December,17:00,19:00
        January,17:00,19:00
      - |
        super_red_exclusion,first_excluded_day,last_excluded_day
        Christmas,2026-12-22,2027-01-04
        One day,2027-01-15,2027-01-15
      - |
        meter,park
        A,P
      - |
        park,direction,date,period,boundary_flow (kWh)
        P,import,2026-04-01,1,0
    expect:
      super_red: {2026-12-21 p35: yes, 2026-12-22 p35: no, 2027-01-04 p35: no, 2027-01-05 p35: yes}
      super_red_volume: {A | import: 1320 kWh}
