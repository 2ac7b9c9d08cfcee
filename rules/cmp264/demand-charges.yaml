format: 1
id: cmp264/demand-charges
version: 1
title: Charges on gross demand and credits for embedded export
shared: yes

# The source words 14.17 alike for every option. Numbers here are those before CMP264.
amendments:
  - {in: liable-parties, for: Demand charges shall be payable, substitute: "Demand charges are of three kinds: on gross demand, on energy and on embedded export. Those that apply shall be payable"}
  - {in: 14.17.3, for: Demand charges, substitute: Gross demand charges}
  - {in: 14.17.3, for: minimus, substitute: minimis}
  - {in: meter-readings, for: Demand Capacity, substitute: Gross Demand Capacity}
  - {in: 14.17.5, for: demand, substitute: gross demand, each: yes}
  - {in: 14.17.5, for: Demand Capacity, substitute: Gross Demand Capacity}
  - {in: demand-liability, for: demand shall be its Chargeable, substitute: gross demand shall be its Chargeable Gross}
  - {in: demand-liability, for: The calculation, substitute: "The calculation, with that for embedded export under paragraph {#revised-export-rate},"}
  - {in: energy-liability, for: that for demand, substitute: those for gross demand and embedded export}
  - {set: chargeable_demand, term: Chargeable Gross Demand Capacity, display: CGDC, meaning: Gross demand at Triad}
  - {set: chargeable_export, term: Chargeable Embedded Export Capacity, display: CEEC}
  - {set: export_rate, term: Annual Embedded Export Tariff, display: AEET, meaning: Mean export tariff over the year}
  - {set: demand_liability, display: AL_Demand, working: no}
  - {set: export_liability, display: AL_Export, working: no}

  - insert: export-charge-basis
    after: energy-liability
    heading: Basis of embedded export charges
    text: Embedded export that is metered half-hourly shall be charged or credited at a tariff in £/kW.
  - insert: chargeable-export-capacity
    after: export-charge-basis
    text: >-
      The Chargeable Embedded Export Capacity {chargeable_export} of a BM Unit shall be its embedded export at Triad, in
      kW, found under paragraph {#supplier-volumes} or {#exemptible-volumes}.
    readings:
      - The code gives this capacity a negative sign. Here it is positive, and the liability on it is negative.
  - insert: single-export-rate
    after: chargeable-export-capacity
    text: >-
      Where tariffs stand for the whole Charging Year, the Annual Embedded Export Tariff {export_rate} of a BM Unit
      shall be the tariff that its export earns under paragraph {#export-payments}, weighted under paragraph
      {#meter-export-rates} if there is more than one.
    readings:
      - >-
        The code words 14.17 alike for every option, even where only some export has a tariff of its own. Any other
        export stays netted off demand, and is credited at the demand tariff.
  - insert: revised-export-rate
    after: single-export-rate
    text: >-
      Where tariffs are revised during the Charging Year, each shall count toward {export_rate} for the months in which
      it applies. In either case the BM Unit shall be credited with its Chargeable Embedded Export Capacity multiplied
      by that tariff, which gives {export_liability} in paragraph {#demand-liability}.
    errata:
      - The code labels this liability as that for demand. It is that for embedded export.

  - {in: supplier-volumes, for: Demand Capacity, substitute: Gross Demand Capacity}
  - in: supplier-volumes
    for: import less its half-hourly metered export
    substitute: import, with a credit for its Chargeable Embedded Export Capacity, being the like mean of its embedded export
  - {in: station-volumes, for: Demand Capacity, substitute: Gross Demand Capacity}
  - {in: station-volumes, for: net import, substitute: gross import}
  - set: station_demand
    formula: sum(triad_import by bm_unit)
  - {in: exemptible-volumes, for: Demand Capacity, substitute: Gross Demand Capacity}
  - in: exemptible-volumes
    for: volume over the Triad
    substitute: gross demand over the Triad, and its Chargeable Embedded Export Capacity the like mean of its embedded export
  - {in: 14.17.12, for: demand tariffs, substitute: gross demand tariffs}
  - {in: triad, for: system demand, substitute: net system demand}
  - {in: meter-charges, for: Demand Capacity, substitute: Gross Demand Capacity}
  - {in: meter-charges, for: that capacity, substitute: its Chargeable Embedded Export Capacity}
  - {in: meter-charges, for: the demand tariff, substitute: the Annual Embedded Export Tariff}
  - delete: bm-unit-netting

  - insert: forecast-contents
    before: monthly-charges
    heading: Demand Forecasts
    text: |-
      Each User shall keep The Company supplied with a Demand Forecast, which shall state for each of its BM Units:
      (i) its half-hourly gross demand at Triad;
      (ii) its half-hourly embedded export at Triad; and
      (iii) the energy, not metered half-hourly, that it will take from {window_start} to {window_end} over the Charging Year.
  - {in: monthly-charges, for: forecasts of half-hourly demand, substitute: "Demand Forecast of half-hourly gross demand, of embedded export"}
  - {in: forecasts, for: demand at Triad, substitute: gross demand and embedded export at Triad}
  - replace: positive-forecasts
    text: |-
      Forecasts shall be tested for the User as a whole, and are positive:
      (i) for half-hourly volumes, if its gross demand exceeds its embedded export; and
      (ii) for energy, if its total is above zero.
    defines:
      half_hourly_counts: {formula: net_importer}
      energy_counts: {formula: sum(billed_energy by party) > 0}
  - {in: forecast-check, for: demand and energy, substitute: "gross demand, embedded export and energy"}
  - {in: operator-forecast, for: demand at Triad, substitute: gross demand and embedded export at Triad}

  - {in: 14.17.22, for: demand, substitute: gross demand, each: yes}
  - insert: initial-export-outturn
    after: 14.17.22
    text: >-
      For embedded export, the initial outturn shall be the BM Unit's mean export at Triad, on the latest data then
      held, valued at its Annual Embedded Export Tariff. The Company shall set that against the monthly amounts invoiced
      for embedded export.
    errata:
      - >-
        The code also moves its provisions on P272 from 14.17.29.1 onward to a paragraph of their own, 14.17.35. P272 is
        a separate modification here, so the three closing paragraphs, which the code numbers 14.17.36 to 14.17.38, each
        stand one lower.
  - {in: final-reconciliation, for: final settlement data, substitute: "final settlement data for gross demand, embedded export and energy"}
  - {in: 14.17.26, for: 14.17.28, substitute: "{#14.17.28}"}
  - {in: 14.17.26, for: 14.17.20 to 14.17.25, substitute: "{#14.17.20} to {#14.17.25}"}
  - {in: 14.17.30, for: for demand, substitute: "for gross demand, embedded export"}
  - {in: 14.17.30, for: for half-hourly, substitute: "for half-hourly gross demand, embedded export"}
  - {in: 14.17.31, for: demand tariffs, substitute: "gross demand tariffs, the £/kW zonal embedded export tariffs"}
