format: 1
id: toy/base
version: 1
title: An invented code that uses each part of format 1
status: illustrative
notes: [Invented.]
sections: {"1": Charges}
dimensions:
  zone: {meaning: Zone, also_called: [region]}
  site: {meaning: Site}
  season: {meaning: Season, keys: [summer, winter]}
  half_hour: {meaning: Half-hour}
report:
  headline: [tariff, charge, peak_use, revenue]
  cost: revenue
  discount_rate: 5%
  impacts: [{title: Sites, figure: charge, by: zone, gain: lower}]
  breakdowns: [{title: Charges, columns: {Charge: charge}, totals: yes, chart: [charge]}]
clauses:
  - id: tariff
    number: "1.1"
    heading: Tariffs
    text: The tariff {tariff} is the zone's rate plus {levy}, indexed.
    defines:
      rate: {meaning: Zonal rate, unit: £/kW, per: zone, min: 0, display: R_z}
      levy: {meaning: Levy, value: 2 £/kW}
      index: {meaning: Price index}
      tariff: {meaning: Tariff, unit: £/kW, per: zone, formula: "rate + indexed(levy, index, 2020/21)"}
    readings: [The levy is in 2020/21 prices.]
  - id: charge
    number: 1.10
    text: A site pays the tariff of paragraph {#tariff} on its capacity.
    defines:
      site.zone: {meaning: Zone of a site}
      capacity: {meaning: Capacity, unit: MW, per: site, also_called: [size (kW)]}
      kind: {meaning: Kind of site, per: site, options: [firm, flexible]}
      connected: {meaning: Day of connection, type: date, per: site, if_empty: blank}
      exempt: {meaning: Whether it is exempt, type: yes/no, per: site, if_empty: no}
      weight: {meaning: Weight, per: site, look_up: kind, table: {flexible: 1/2, otherwise: 1}}
      charge: {meaning: Charge, unit: £, per: site, formula: if exempt then 0 else tariff * capacity * weight}
      revenue: {meaning: Revenue, unit: £, shown_as: 0.0 £k, formula: sum(charge)}
    checks:
      - {name: Zones add up, guards: [revenue], that: sum(sum(charge by zone)), equals: revenue, within: 1 £}
  - id: use
    number: "1.11"
    text: The most used in a half-hour is {peak_use}.
    defines:
      use: {meaning: Energy used, unit: kWh, per: [site, half_hour]}
      peak_use: {meaning: Peak use, unit: kWh, per: site, formula: max(use over half_hour)}
  - id: spare
    number: "1.12"
    text: This paragraph is for deleting.
examples:
  - title: One zone
    year: 2020/21
    given: {rate: {north: 10 £/kW}, index: 100}
    expect: {tariff: 12 £/kW}
