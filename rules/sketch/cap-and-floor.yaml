format: 1
id: sketch/cap-and-floor
title: A cap and a floor on each part of the wider generation tariff
status: illustrative
notes: ["A sketch after the idea of CMP444, whose own text and parameters were not at hand."]
amends: cusc/2026

amendments:
  - insert: cap-and-floor
    under: generation-transport-tariffs
    text: >-
      Each Initial Transport Tariff for generation shall be held between a floor and a cap. They shall be the percentiles
      at {lower} and {upper} of that tariff, unamended and in constant prices, over all zones and the first five
      Charging Years. They shall be indexed each year, and shall be calculated as follows:
    defines:
      lower: {meaning: Percentile that sets each floor, value: 2.5%}
      upper: {meaning: Percentile that sets each cap, value: 97.5%}
      Floor_PS: {meaning: Peak Security floor, unit: £/kW, formula: "price_index * percentile(
        unamended(ITT_GPS) / price_index, lower over generation_zone and years implementation to implementation + 4)"}
      Cap_PS: {meaning: Peak Security cap, unit: £/kW, formula: "price_index * percentile(
        unamended(ITT_GPS) / price_index, upper over generation_zone and years implementation to implementation + 4)"}
      Floor_YRS: {meaning: Year Round Shared floor, unit: £/kW, formula: "price_index * percentile(
        unamended(ITT_GYRS) / price_index, lower over generation_zone and years implementation to implementation + 4)"}
      Cap_YRS: {meaning: Year Round Shared cap, unit: £/kW, formula: "price_index * percentile(
        unamended(ITT_GYRS) / price_index, upper over generation_zone and years implementation to implementation + 4)"}
      Floor_YRNS: {meaning: Year Round Not Shared floor, unit: £/kW, formula: "price_index * percentile(
        unamended(ITT_GYRNS) / price_index, lower over generation_zone and years implementation to implementation + 4)"}
      Cap_YRNS: {meaning: Year Round Not Shared cap, unit: £/kW, formula: "price_index * percentile(
        unamended(ITT_GYRNS) / price_index, upper over generation_zone and years implementation to implementation + 4)"}

  - {set: ITT_GPS, formula: "min(Cap_PS, max(Floor_PS, unamended(ITT_GPS)))"}
  - {set: ITT_GYRS, formula: "min(Cap_YRS, max(Floor_YRS, unamended(ITT_GYRS)))"}
  - {set: ITT_GYRNS, formula: "min(Cap_YRNS, max(Floor_YRNS, unamended(ITT_GYRNS)))"}

examples:
  - title: The fifth year, when prices are a tenth higher
    source: >-
      By hand: in constant prices the ten Peak Security tariffs are 0, 1, 2, 3, 4, 10, 20, 30, 40 and 50, so the floor is
      0.225 and the cap 47.75. The other tariffs are twice and three times those.
    year: 2030/31
    implementation: 2026/27
    given: {price_index: {2026/27: 100, 2027/28: 100, 2028/29: 100, 2029/30: 100, 2030/31: 110}}
    tables:
      - |
        year,generation_zone,ITT_GPS (£/kW),ITT_GYRS (£/kW),ITT_GYRNS (£/kW)
        2026/27,north,10,20,30
        2027/28,north,20,40,60
        2028/29,north,30,60,90
        2029/30,north,40,80,120
        2030/31,north,55,110,165
        2026/27,south,4,8,12
        2027/28,south,3,6,9
        2028/29,south,2,4,6
        2029/30,south,1,2,3
        2030/31,south,0,0,0
    expect:
      ITT_GPS: {north: 52.525 £/kW, south: 0.2475 £/kW}
      ITT_GYRS: {north: 105.05 £/kW, south: 0.495 £/kW}
      ITT_GYRNS: {north: 157.575 £/kW, south: 0.7425 £/kW}
