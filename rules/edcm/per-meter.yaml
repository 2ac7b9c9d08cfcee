format: 1
id: edcm/per-meter
version: 1
title: Each embedded meter billed as a site
status: approved
amends: edcm/boundary
includes: [edcm/meters]

amendments:
  - replace: meter-tariffs
    text: >-
      The DNO Party shall treat each Embedded Meter as a site. The capacity rate and the exceeded capacity rate of the
      Boundary Tariff shall apply to it unchanged, and it shall bear the whole fixed charge in each direction in which
      it has Installed Capacity. Its fixed charge rate and Chargeable Capacity shall be calculated as follows:
    defines:
      meter_fixed_rate: {formula: if installed_capacity > 0 then fixed_rate else 0}
      meter_capacity: {formula: agreed_capacity * meter_share}
      meter_capacity_rate: {formula: capacity_rate, working: yes}
      meter_exceeded_rate: {formula: exceeded_rate, working: yes}
    readings:
      - The agreed capacity is shared by installed capacity. On installed capacities in full, the energy park would pay £8,066.25.

examples:
  - title: The energy park as five sites
    source: Table 2 of the energy park example
    year: 2014/15
    tables:
      - |
        park,direction,fixed_rate (p/day),super_red_rate (p/kWh),capacity_rate (p/kVA/day),exceeded_rate (p/kVA/day),agreed_capacity (kVA)
        Energy Park,import,5,0.02,0.5,0.5,1000
        Energy Park,export,160,-0.05,0.05,0.05,35000
      - |
        meter,direction,installed_capacity (kVA),super_red_volume (kWh)
        M1,import,500,454545
        M2,import,100,90909
        M3,import,200,181818
        M4,import,200,181818
        M5,import,100,90909
        M1,export,20000,4651163
        M2,export,5000,1162791
        M3,export,3000,697674
        M4,export,10000,2325581
        M5,export,5000,1162791
    given: {meter.park: Energy Park}
    expect:
      fixed_charge: {Energy Park | import: 91.25 £, Energy Park | export: 2920.00 £}
      super_red_charge: {Energy Park | import: 200.00 £, Energy Park | export: -5000.00 £}
      capacity_charge: {Energy Park | import: 1825.00 £, Energy Park | export: 6387.50 £}
      exceeded_charge: {Energy Park | import: 0 £, Energy Park | export: 0 £}
      direction_charge: {Energy Park | import: 2116.25 £, Energy Park | export: 4307.50 £}
      total_charge: 6423.75 £
