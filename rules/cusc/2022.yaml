format: 1
id: cusc/2022
version: 1
title: CUSC Section 14 in 2022 (a reconstruction)
status: approved
notes:
  - >-
    The code from 2022 on is a reconstruction, from the CMP316 workgroup's supplement and NESO's published tariffs, as its legal text
    was not at hand. A paragraph marked † has a number that is not known; the others follow on from the numbers of 2016.
amends: cusc/2016
consolidates:
  - cmp264/wacm4 from 2018/19
  - reconstructed/carbon-load-factor
  - reconstructed/adjustment-tariff
  - reconstructed/wider-charges
  - reconstructed/cpih

report:
  differences: {}

examples:
  - title: Demand pays what generation does not
    source: "By hand: generation pays 300 + 200 - 100, and exports earn 8 on 5 GW, so (3000 - 400 - 250 + 40) / 50"
    year: 2022/23
    given: {TRR: 3000 £m, ITRR_G: 300 £m, LCRR_G: 200 £m, adjustment_tariff: -1 £/kW, generation_base: 100 GW, AGIC: 3 £/kW,
            gross_demand: {GB: 50 GW}, embedded_export: 5 GW, ITT_DPS: 1 £/kW, ITT_DYR: 4 £/kW}
    expect: {RT_D: 47.80 £/kW, FT_D: 52.80 £/kW}
