format: 1
id: bsc/zonal-losses
version: 1
title: Loss factors that vary by zone
status: approved
amends: bsc/uniform-losses

amendments:
  - replace: loss-factors
    text: >-
      The Transmission Loss Factor ({TLF}) of a BM Unit shall be:

      (i) for a Settlement Day before the Trigger Date, and at all times for an Interconnector BM Unit, zero; and

      (ii) in any other case, the loss factor of the Zone in which the BM Unit lies.

      Unless another day is specified, the Trigger Date shall be the first day of the year of implementation.
    defines:
      zonal_TLF: {meaning: Loss factor of a BM Unit's zone, per: bm_unit, min: -1, max: 1, shown_as: 0.0000000}
      trigger_date: {meaning: First day of zonal loss factors, type: date, usually_given: yes, formula: start_of(implementation), term: Trigger Date, working: yes}
      TLF: {formula: if settlement_date >= trigger_date and not interconnector then zonal_TLF else 0}

examples:
  - title: A northern generator bears more
    source: "By hand: the factors put 18 - 3 = 15 MWh on delivery, 6 too many, so each MWh is handed back 6 / 900"
    year: 2018/19
    given: {zonal_TLF: {north: -0.03, south: 0.01, towns: 0}}
    tables:
      - |
        bm_unit,date,period,QM (MWh)
        north,2018-11-01,35,600
        south,2018-11-01,35,300
        towns,2018-11-01,35,-880
    expect:
      annual_losses: {north: 14 MWh, south: -5 MWh, towns: 11 MWh}
