ruleset: cmp264/original
examples:
  - title: Affected and netted exports through a revision, and meters that need no units
    source: >-
      By hand: 100 MW is netted at 50 and 200 MW earns 1 + 4. After six months the tariffs become 2 × 50 - 40 and 2 × 5 - 7.
      Only the netted export is credited with the £1/kW, so the BM Unit's rate is (100 × 51 + 200 × 5) / 300, and at first
      (100 × 41 + 200 × 7) / 300
    year: 2018/19
    given: {ITT_DPS: {south: 1 £/kW}, ITT_DYR: 4 £/kW, FT_D: 50 £/kW, gross_demand: 1 GW, bm_unit.demand_zone: {U: south},
            months_revised: 6, original_FT_D: 40 £/kW, original_EET: 7 £/kW, small_generator_levy: 1 £/kW}
    tables:
      - |
        metering_system,bm_unit,triad_export (MW)
        old,U,100
        new,U,200
        shop,U,0
      - |
        embedded_unit,metering_system,g59_date
        A1,old,2016-01-01
        B1,new,2018-01-01
    expect:
      export_group: {old: netted off demand, new: affected}
      D: 900 MW
      EEV: -200 MW
      export_payments: 6 £m
      revised_EET: 3 £/kW
      revised_export_tariff: {old: 60 £/kW, new: 3 £/kW}
      export_rate: 20.3333 £/kW
      original_export_rate: 18.3333 £/kW

  - title: Forecasts are tested for the whole User
    source: "By hand: A is a net importer, so its exporter is paid (300 × 6 - 100 × 12 + 600 × 0.10) / 12. B's forecasts add up to nothing"
    year: 2018/19
    given: {FT_D: {1: 12 £/kW}, NHH_tariff: 10 p/kWh, export_rate: 6 £/kW, bm_unit.demand_zone: 1,
            bm_unit.party: {importer: A, exporter: A, east: B, west: B}}
    tables:
      - |
        bm_unit,month,demand_forecast (kW),export_forecast (kW),energy_forecast (kWh)
        importer,April,500,100,1200
        exporter,April,100,300,-600
        east,April,200,100,600
        west,April,100,200,-600
    expect:
      monthly_invoice: {importer | April: 460 £, exporter | April: -55 £, east | April: 0 £, west | April: 0 £}
