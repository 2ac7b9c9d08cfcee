format: 1
id: edcm/apportioned
version: 1
title: The boundary's charges apportioned among the meters
status: proposed
amends: edcm/boundary
includes: [edcm/meters]

amendments:
  - replace: meter-tariffs
    text: >-
      The DNO Party shall apportion the Boundary Tariff among the Embedded Meters. The Chargeable Capacity of each shall
      be its Installed Capacity.

      The Scaling Factor shall be the Agreed Capacity of the Private Network divided by its total Installed Capacity, or
      zero where it has neither. For import and for export separately, the rates for each Embedded Meter shall be
      calculated as follows:
    defines:
      rate_scaling:
        meaning: Ratio of agreed capacity to installed capacity
        working: yes
        term: Scaling Factor
        display: SF
        per: [meter, direction]
        formula: if meter_share = 0 and park_installed = 0 then 0 else agreed_capacity / park_installed
      meter_fixed_rate: {formula: fixed_rate * meter_share}
      meter_capacity: {formula: installed_capacity, working: yes}
      meter_capacity_rate: {formula: capacity_rate * rate_scaling}
      meter_exceeded_rate: {formula: exceeded_rate * rate_scaling}
    checks:
      - name: The meters pay the boundary's fixed and capacity charges
        guards: [fixed_charge, capacity_charge, meter_fixed_rate, meter_capacity_rate]
        per: [park, direction]
        that: fixed_charge + capacity_charge
        equals: (fixed_rate + capacity_rate * agreed_capacity) * days_in(year)
        within: 0.01 £
        mend: The shares of a park have to add up to the whole.
    readings:
      - The example shows no rate for exceeded capacity. It is scaled as the capacity rate is.

examples:
  - title: The energy park, apportioned
    source: Table 3 of the energy park example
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
      meter_fixed_rate:
        M1 | import: 2.273 p/day
        M2 | import: 0.455 p/day
        M3 | import: 0.909 p/day
        M4 | import: 0.909 p/day
        M5 | import: 0.455 p/day
        M1 | export: 74.419 p/day
        M2 | export: 18.605 p/day
        M3 | export: 11.163 p/day
        M4 | export: 37.209 p/day
        M5 | export: 18.605 p/day
      meter_capacity_rate: {M1 | import: 0.455 p/kVA/day, M1 | export: 0.041 p/kVA/day}
      meter_fixed_charge:
        M1 | import: 8.30 £
        M2 | import: 1.66 £
        M3 | import: 3.32 £
        M4 | import: 3.32 £
        M5 | import: 1.66 £
        M1 | export: 271.63 £
        M2 | export: 67.91 £
        M3 | export: 40.74 £
        M4 | export: 135.81 £
        M5 | export: 67.91 £
      meter_super_red_charge:
        M1 | import: 90.91 £
        M2 | import: 18.18 £
        M3 | import: 36.36 £
        M4 | import: 36.36 £
        M5 | import: 18.18 £
        M1 | export: -2325.58 £
        M2 | export: -581.40 £
        M3 | export: -348.84 £
        M4 | export: -1162.79 £
        M5 | export: -581.40 £
      meter_capacity_charge:
        M1 | import: 829.55 £
        M2 | import: 165.91 £
        M3 | import: 331.82 £
        M4 | import: 331.82 £
        M5 | import: 165.91 £
        M1 | export: 2970.93 £
        M2 | export: 742.73 £
        M3 | export: 445.64 £
        M4 | export: 1485.47 £
        M5 | export: 742.73 £
      meter_exceeded_charge: 0 £
      fixed_charge: {Energy Park | import: 18.25 £, Energy Park | export: 584.00 £}
      super_red_charge: {Energy Park | import: 200.00 £, Energy Park | export: -5000.00 £}
      capacity_charge: {Energy Park | import: 1825.00 £, Energy Park | export: 6387.50 £}
      direction_charge: {Energy Park | import: 2043.25 £, Energy Park | export: 1971.50 £}
      total_charge: 4014.75 £
