format: 1
id: p109/monthly
version: 1
title: F-factors for each month
status: rejected
amends: p109/original

dimensions:
  month:
    meaning: Month of the year
    index: m
    term: month
    keys: [April, May, June, July, August, September, October, November, December, January, February, March]

amendments:
  - replace: own-factors
    text: >-
      For each month of the year and each Settlement Period of the day, and taking the Settlement Days of the Reference
      Period that fall in that month:

      (i) a BM Unit's own Delivery F-factor shall be the mean of its BM Unit Metered Volumes, an Import counting as
      zero; and

      (ii) its own Offtake F-factor shall be the mean of those volumes, an Export counting as zero, and so shall be
      negative or zero.
    defines:
      half_hour.month: {meaning: Month of a Settlement Period, formula: month_of(settlement_date)}
      monthly_F_D:
        meaning: Monthly F-factor for delivery
        working: yes
        unit: MWh
        per: [month, period, bm_unit]
        formula: >-
          provided(if period in ["49", "50"] and count(settlement_date by month and period) = 0 then 0
          else mean(max(QM, 0) by month and period where in_history), full_history)
        mend: There is too little history. Meter every day of the months before trigger_date, or give the F-factors.
      monthly_F_O:
        meaning: Monthly F-factor for offtake
        working: yes
        unit: MWh
        per: [month, period, bm_unit]
        formula: >-
          provided(if period in ["49", "50"] and count(settlement_date by month and period) = 0 then 0
          else mean(min(QM, 0) by month and period where in_history), full_history)
        mend: There is too little history. Meter every day of the months before trigger_date, or give the F-factors.
      own_F_D: {formula: monthly_F_D}
      own_F_O: {formula: monthly_F_O}
    readings:
      - Periods 49 and 50 come only when the clocks go back. In a month that has none, their factors are zero and are never applied.

examples:
  - title: An outage on one March day in three
    source: "By hand: the mean of 300, 0 and 300, and of 0, -30 and 0"
    year: 2018/19
    given: {full_history: yes}
    tables:
      - |
        bm_unit,date,period,QM (MWh)
        north,2018-02-28,22,90
        north,2018-03-01,22,300
        north,2018-03-02,22,-30
        north,2018-03-03,22,300
        north,2019-03-12,22,380
    expect: {own_F_D: 200 MWh, own_F_O: -10 MWh}
