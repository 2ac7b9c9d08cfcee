ruleset: cusc/2016
examples:
  - title: No monthly payment on a BM Unit's negative forecast
    source: "By hand: only the importer's forecasts count, at (500 - 100) × £12 / 12 and 1,200 × 10p / 12"
    year: 2016/17
    given: {FT_D: {1: 12 £/kW}, NHH_tariff: 10 p/kWh, export_rate: 12 £/kW, bm_unit.demand_zone: 1,
            bm_unit.party: {importer: A, exporter: A, level: B}}
    tables:
      - |
        bm_unit,month,demand_forecast (kW),export_forecast (kW),energy_forecast (kWh)
        importer,April,500,100,1200
        exporter,April,100,300,-600
        level,April,100,100,0
    expect:
      monthly_invoice: {importer | April: 410 £, exporter | April: 0 £, level | April: 0 £}
      half_hourly_counts: {level | April: no}
      energy_counts: {level | April: no}
      net_importer: {A | April: yes, B | April: no}

  - title: Invoices through a revision, with the cost of the small generator discount and no readings
    source: >-
      By hand: until September, 600 kW net at 11 + 1 is £600 a month, and 12,000 kWh at 3.9p + 0.1p is £40. The year comes to
      600 × 15 and 12,000 × 5p, so the last six months are £900 and £60
    year: 2016/17
    given: {months_revised: 6, FT_D: {1: 14 £/kW}, original_FT_D: 11 £/kW, small_generator_levy: 1 £/kW,
            NHH_tariff: 5.9 p/kWh, original_NHH_tariff: 3.9 p/kWh, small_generator_energy_levy: 0.1 p/kWh,
            bm_unit.party: {U: A}, bm_unit.demand_zone: 1, metering_system.bm_unit: {works: U}}
    tables:
      - |
        bm_unit,month,demand_forecast (kW),export_forecast (kW),energy_forecast (kWh)
        U,April,1000,400,12000
    expect:
      original_export_rate: 12 £/kW
      export_rate: 15 £/kW
      monthly_invoice: {U | September: 640 £, U | October: 960 £}

  - title: Netted export is credited with the cost of the small generator discount
    source: "By hand: 100 kW at 40 + 0.40. A BM Unit with no export yet has the same rate"
    year: 2016/17
    given: {FT_D: {1: 40 £/kW}, small_generator_levy: 0.40 £/kW, chargeable_export: {U: 100 kW, V: 0 kW}, bm_unit.demand_zone: 1}
    tables:
      - |
        metering_system,bm_unit,measures
        turbine,U,export
        shop,V,import
    expect:
      export_rate: 40.40 £/kW
      export_liability: {U: -4040 £, V: 0 £}

  - title: The mean export rate of a BM Unit
    source: >-
      By hand: (10 × 300 + 30 × 100) / 400 where the rates differ, and (10 + 30) / 2 where nothing was exported. A meter that
      cannot export has no weight
    year: 2016/17
    tables:
      - |
        metering_system,bm_unit,measures,export_tariff (£/kW),triad_export (kW)
        A1,mixed,export,10,300
        A2,mixed,export,30,100
        B1,idle,export,10,0
        B2,idle,export,30,0
        B3,idle,import,50,0
        C1,alike,export,10,300
        C2,alike,export,10,100
        C3,alike,import,5,0
        C4,alike,import,50,0
    expect:
      rates_differ: {mixed: yes, idle: yes, alike: no}
      export_weight: {A1: 0.75, A2: 0.25, B1: 1, B3: 0, C1: 1, C2: 1}
      export_rate: {mixed: 15 £/kW, idle: 20 £/kW, alike: 10 £/kW}

  - title: The test of a User's forecast
    source: >-
      By hand: the Company's 1,000 kW costs £10,000, so a forecast fails below £8,000. A test on 1 July is of July's forecast,
      and one before the year is of April's
    year: 2016/17
    given: {FT_D: {1: 10 £/kW}, NHH_tariff: 5 p/kWh, bm_unit.demand_zone: 1, forecast_tolerance: 20%,
            last_demand: 1000 kW, last_export: 50 kW, last_energy: 10000 kWh,
            bm_unit.party: {A: cut, B: borderline, C: early, D: untested}}
    tables:
      - |
        party,check_date
        cut,2016-07-01
        borderline,2016-06-10
        early,2016-03-10
        untested,
      - |
        bm_unit,month,demand_forecast (kW),export_forecast (kW),energy_forecast (kWh)
        A,April,1100,0,0
        A,July,700,,
        A,August,900,,
        B,April,800,0,0
        C,April,500,0,0
        D,April,100,0,0
    expect:
      user_total: {cut: 7000 £, borderline: 8000 £, early: 5000 £}
      operator_total: 10000 £
      billed_demand: {A | July: 700 kW, A | August: 1000 kW, B | March: 800 kW, C | April: 1000 kW, D | March: 100 kW}

  - title: The Company's forecast from four days of readings
    source: >-
      By hand. The weekdays are 1 and 4 April 2016, and 1 to 3 April 2015. Sampled import is 14 and 16 kWh against 10, 14 and
      14; export is 6 and 9 against 5, 6 and 6; energy is 24 + 36 against 24 + 48 + 24
    year: 2016/17
    given:
      data_date: 2016-04-04
      bm_unit.party: {U: A, empty: A}
      last_demand: {U: 38 kW, empty: 0 kW}
      last_export: {U: 68 kW, empty: 0 kW}
      last_energy: {U: 960 kWh, empty: 0 kWh}
    tables:
      - |
        metering_system,bm_unit,measures,profile_class,transfer_date
        works,U,import,,
        early,U,both,6,2015-04-02
        late,U,both,6,2016-04-04
        turbine,U,export,,
        home,U,import,1,
      - |
        metered_import (kWh)
        metering_system,date,33,34,35,36,37,38
        works,2015-04-01,9,9,10,9,9,9
        works,2015-04-02,9,9,10,9,9,9
        works,2015-04-03,9,9,10,9,9,9
        works,2016-04-01,9,9,10,9,9,9
        works,2016-04-04,9,9,10,9,9,9
        early,2015-04-01,4,4,4,4,4,4
        early,2015-04-02,4,4,4,4,4,4
        early,2015-04-03,4,4,4,4,4,4
        early,2016-04-01,4,4,4,4,4,4
        early,2016-04-04,4,4,4,4,4,4
        late,2015-04-01,2,2,2,2,2,2
        late,2015-04-02,2,2,2,2,2,2
        late,2015-04-03,2,2,2,2,2,2
        late,2015-04-04,2,2,2,2,2,2
        late,2016-04-01,2,2,2,2,2,2
        late,2016-04-02,2,2,2,2,2,2
        late,2016-04-03,2,2,2,2,2,2
        late,2016-04-04,2,2,2,2,2,2
        home,2015-03-31,1,1,1,1,1,1
        home,2015-04-01,1,1,1,1,1,1
        home,2015-04-02,1,1,1,1,1,1
        home,2015-04-03,1,1,1,1,1,1
        home,2015-04-04,1,1,1,1,1,1
        home,2016-04-01,1,1,1,1,1,1
        home,2016-04-02,1,1,1,1,1,1
        home,2016-04-03,1,1,1,1,1,1
        home,2016-04-04,1,1,1,1,1,1
      - |
        metering_system,date,period,metered_export (kWh)
        turbine,2015-04-01,35,5
        turbine,2015-04-02,35,5
        turbine,2015-04-03,35,5
        turbine,2016-04-01,35,5
        turbine,2016-04-04,35,5
        early,2015-04-02,35,1
        early,2015-04-03,35,1
        early,2016-04-01,35,1
        early,2016-04-04,35,1
        late,2016-04-04,35,3
    expect:
      operator_demand: {U: 45 kW, empty: 0 kW}
      operator_export: {U: 90 kW, empty: 0 kW}
      operator_energy: {U: 600 kWh, empty: 0 kWh}

  - title: An error of exactly £0.50/kW is material
    source: "By hand: on 1 MW it is only £500, so the tariff decides"
    year: 2016/17
    given: {bm_unit.party: {a: A, b: B}, tariff_error: {A: 0.50 £/kW, B: 0.49 £/kW}, chargeable_demand: 1 MW, chargeable_export: 0 kW}
    expect:
      material_error: {A: yes, B: no}
