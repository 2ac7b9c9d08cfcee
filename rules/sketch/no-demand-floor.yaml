format: 1
id: sketch/no-demand-floor
title: Locational demand tariffs may be negative
status: illustrative
notes: ["A sketch after the idea of CMP440, whose own text and parameters were not at hand."]
amends: cusc/2026

amendments:
  - replace: collar
    text: "The Final Demand Tariff of a zone may be below zero, and shall be its effective tariff:"
    defines:
      FT_D: {formula: ET_D}
  - {in: energy-tariff, for: "shall not be below zero", substitute: "may be below zero"}
  - {set: NHH_tariff, formula: (NHHD * FT_D - NHH_liability) / NHHC}
  - {in: boundary-sites, for: "tariffs for demand ({boundary_demand_tariff}) and for export", substitute: tariff for export}
  - {set: boundary_demand_tariff, formula: boundary_locational}

examples:
  - title: A northern zone
    source: "By hand: -2 - 28; then £30/kW on 1 GW, and the £2m already paid, go back over 0.8 TWh"
    year: 2026/27
    given: {ITT_DPS: {north: -2 £/kW}, ITT_DYR: -28 £/kW, AGIC: 3 £/kW, NHHD: 1 GW, NHHC: 0.8 TWh, NHH_liability: 2 £m}
    expect: {FT_D: -30 £/kW, NHH_tariff: -4 p/kWh, EET: 0 £/kW}
