format: 1
id: sketch/unit-security-factor
title: No allowance for security in locational tariffs
status: illustrative
notes: ["A sketch after the idea of CMP432, whose own text and parameters were not at hand."]
amends: cusc/2026

amendments:
  - replace: security-factor
    text: The Locational Security Factor shall be {LSF}, so that tariffs allow for no capacity held against faults.
    defines:
      LSF: {value: 1}

examples:
  - title: A zone 500 km out
    source: "By hand: £20/MWkm on 500 km"
    year: 2026/27
    given: {EC: 20 £/MWkm, ZMkm_GPS: {north: 500 km}}
    expect: {ITT_GPS: 10 £/kW}
