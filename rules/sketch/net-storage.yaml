format: 1
id: sketch/net-storage
title: Load factors for storage on output less import
status: illustrative
notes: ["A sketch after the idea of CMP393, whose own text and parameters were not at hand."]
amends: cusc/2026

amendments:
  - insert: storage-import
    under: yearly-load-factor
    text: >-
      For pumped storage and batteries, a year's import ({yearly_import}) shall be taken off that year's output, but not
      so as to leave less than zero. This shall apply to all five preceding Charging Years.
    defines:
      yearly_import: {meaning: Import in a complete Charging Year, unit: MWh, per: station, min: 0, display: IMWh}
  - set: counted_output
    retrospective: yes
    formula: >-
      if plant_type in [pumped_storage, battery] then max(0, unamended(counted_output) - yearly_import)
      else unamended(counted_output)

examples:
  - title: Two stores and a gas station, each with three complete years
    source: "By hand: 100 MW can give 876 GWh. The lake nets 87.6 GWh a year, and the battery less than nothing"
    year: 2026/27
    given: {TEC: 100 MW, plant_type: {lake: pumped_storage, cells: battery, turbine: gas}}
    tables:
      - |
        station,year,yearly_output (GWh),yearly_import (GWh)
        lake,2022/23,262.8,175.2
        lake,2024/25,262.8,175.2
        lake,2025/26,262.8,175.2
        cells,2022/23,87.6,100
        cells,2024/25,87.6,100
        cells,2025/26,87.6,100
        turbine,2022/23,438,5
        turbine,2024/25,438,5
        turbine,2025/26,438,5
        lake,2026/27,300,200
        cells,2026/27,80,90
        turbine,2026/27,400,5
    expect:
      ALF: {lake: 0.1000, cells: 0.0000, turbine: 0.5000}
      counted_output: {lake: 100 GWh, cells: 0 GWh, turbine: 400 GWh}
