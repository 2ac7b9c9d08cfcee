ruleset: cusc/2016
examples:
  - title: The Triad from daily peaks
    source: "By hand: 31 October and the next winter do not count, and 11 November is only nine clear days from the peak"
    year: 2016/17
    given: {part_winter_allowed: yes}
    tables:
      - |
        date,period,system_demand (GW),notified_triad
        2016-10-31,35,60,
        2016-11-01,35,50,
        2016-11-11,35,49,
        2016-11-12,35,48,
        2017-01-10,35,46,
        2017-02-28,36,47,
        2017-11-20,35,70,yes
    expect:
      triad_leg: {2016-10-31 p35: 0, 2016-11-01 p35: 1, 2016-11-11 p35: 0, 2016-11-12 p35: 2, 2017-02-28 p36: 3}
      triad: {2016-11-01 p35: yes, 2017-01-10 p35: no}
      demand_lacking: {2016-10-30 p1: no, 2016-11-01 p1: no, 2016-11-02 p1: yes}

  - title: Half-hourly demand with periods missing
    source: "By hand: a day has two figures, so these are not daily peaks and every period is needed"
    year: 2016/17
    tables:
      - |
        date,period,system_demand (GW)
        2016-11-01,35,50
        2016-11-01,36,49
    expect:
      demand_lacking: {2016-11-01 p34: yes, 2016-11-01 p35: no}

  - title: A supplier and a power station at a notified Triad
    source: >-
      By hand: twice the mean kWh. The mover counts from the second leg, on the day that it moves. The station's net import
      is 0, 20 and 10 kWh
    year: 2016/17
    tables:
      - |
        date,period,notified_triad
        2016-11-21,35,yes
        2016-12-05,35,yes
        2017-01-23,36,yes
        2017-11-20,35,yes
      - |
        bm_unit,unit_kind
        supplier,supplier
        station,power_station
      - |
        metering_system,bm_unit,measures,profile_class,transfer_date
        works,supplier,both,,
        turbine,supplier,export,,
        mover,supplier,both,6,2016-12-05
        home,supplier,import,1,
        generator,station,export,,
        auxiliary,station,import,,
      - |
        metering_system,date,period,metered_import (kWh)
        works,2016-11-21,35,10
        works,2016-12-05,35,20
        works,2017-01-23,36,30
        mover,2016-11-21,35,99
        mover,2016-12-05,35,15
        mover,2017-01-23,36,30
        auxiliary,2016-11-21,35,10
        auxiliary,2016-12-05,35,20
        auxiliary,2017-01-23,36,10
      - |
        metering_system,date,period,metered_export (kWh)
        works,2016-11-21,35,0
        works,2016-12-05,35,3
        works,2017-01-23,36,6
        turbine,2016-11-21,35,5
        turbine,2016-12-05,35,5
        turbine,2017-01-23,36,5
        mover,2016-11-21,35,99
        mover,2016-12-05,35,3
        mover,2017-01-23,36,3
        generator,2016-11-21,35,30
        generator,2016-12-05,35,0
        generator,2017-01-23,36,0
    expect:
      triad_import: {works: 40 kW, turbine: 0 kW, mover: 30 kW, home: 0 kW}
      triad_export: {works: 6 kW, turbine: 10 kW, mover: 4 kW, home: 0 kW, generator: 0 kW}
      chargeable_demand: {supplier: 70 kW, station: 20 kW}
      chargeable_export: {supplier: 20 kW, station: 0 kW}

  - title: A profiled meter needs no Triad
    source: "By hand: it pays on energy all year"
    year: 2016/17
    given: {profile_class: {home: 1}}
    expect: {triad_import: 0 kW}

  - title: Energy either side of a revision in July
    source: >-
      By hand, at six periods a day: 365 days for the home, 91 of them before July; 30 days for the mover. The home pays
      546 × 4p + 1,644 × 5p, and nothing for 1 April 2017. The addition is £1/kW × 1 GW × 9 / 12 over 0.75 TWh, or 0.1p on every kWh
    year: 2016/17
    given: {months_revised: 9, metered_import: 1 kWh, NHH_tariff: {1: 5 p/kWh}, original_NHH_tariff: 4 p/kWh,
            small_generator_levy: 1 £/kW, NHHD: 1 GW, NHHC: 0.75 TWh, bm_unit.demand_zone: 1}
    tables:
      - |
        date,period,system_demand (GW)
        2017-04-01,35,30
      - |
        bm_unit,unit_kind
        supplier,supplier
        mill,exemptible
      - |
        metering_system,bm_unit,measures,profile_class,transfer_date,triad_import (kW)
        home,supplier,import,1,,0
        mover,supplier,import,6,2016-05-01,2
        works,supplier,import,,,2
        panel,supplier,export,1,,0
        cottage,mill,import,1,,0
    expect:
      in_hours: {2016-04-01 p32: no, 2016-04-01 p33: yes, 2016-04-01 p38: yes, 2016-04-01 p39: no}
      window_energy: {home: 2190 kWh, mover: 180 kWh, works: 0 kWh, panel: 0 kWh}
      meter_early_energy: {home: 546 kWh, mover: 180 kWh, works: 0 kWh, panel: 0 kWh}
      chargeable_energy: {supplier: 2370 kWh, mill: 0 kWh}
      early_energy: {supplier: 726 kWh, mill: 0 kWh}
      meter_energy_charge: {home: 106.23 £, mover: 7.38 £, works: 0 £}
      energy_rate: {mill: 5.10 p/kWh}
      energy_liability: {supplier: 113.61 £, mill: 0 £}
      charged_both_ways: {home: no, mover: yes, works: no}
