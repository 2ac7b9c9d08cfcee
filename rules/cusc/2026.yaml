format: 1
id: cusc/2026
version: 1
title: CUSC Section 14 in 2026 (a reconstruction)
status: approved
amends: cusc/2023
consolidates:
  - reconstructed/tariffs-2026
  - reconstructed/error-margin
  - reconstructed/boundary-sites
  - reconstructed/reference-node

examples:
  - title: South Western in 2026/27, from its km
    source: NESO, Final TNUoS Tariffs for 2026/27, Tables 9 and 25, with the km worked back from the tariffs
    year: 2026/27
    given: {ZMkm_DPS: {14: 89.2796 km}, ZMkm_DYR: 332.1936 km, EC: 19.157575 £/MWkm}
    expect: {FT_D: 14.1302 £/kW}
