format: 1
id: cusc/2023
version: 1
title: CUSC Section 14 from 2023 (a reconstruction)
status: approved
amends: cusc/2022
consolidates: [reconstructed/banded-residual]

examples:
  - title: South Western in 2026/27
    source: NESO, Final TNUoS Tariffs for 2026/27, Tables 9, 25, 26 and AA
    year: 2026/27
    given: {ITT_DPS: {14: 2.9932 £/kW}, ITT_DYR: 11.1370 £/kW, AGIC: 3.1434 £/kW, NHHD: 1851.3154 MW, NHHC: 1.2631 TWh}
    expect: {FT_D: 14.1302 £/kW, EET: 17.2736 £/kW, NHH_tariff: 2.071 p/kWh}
