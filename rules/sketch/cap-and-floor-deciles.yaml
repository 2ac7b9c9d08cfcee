format: 1
id: sketch/cap-and-floor-deciles
title: A cap and a floor at the first and last deciles
status: illustrative
notes: ["A sketch after the idea of CMP444, whose own text and parameters were not at hand."]
amends: sketch/cap-and-floor

amendments:
  - {set: lower, value: 10%}
  - {set: upper, value: 90%}

examples:
  - title: Two zones, with steady prices
    source: "By hand: the ten tariffs are 0, 1, 2, 3, 4, 10, 20, 30, 40 and 50, so the floor is 0.9 and the cap 41"
    year: 2030/31
    implementation: 2026/27
    given: {price_index: 100}
    tables:
      - |
        ITT_GPS (£/kW)
        generation_zone,2026/27,2027/28,2028/29,2029/30,2030/31
        north,10,20,30,40,50
        south,4,3,2,1,0
    expect: {ITT_GPS: {north: 41 £/kW, south: 0.9 £/kW}}
