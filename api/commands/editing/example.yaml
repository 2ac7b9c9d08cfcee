# An example to try. Move the slider, or type here.
format: 1
id: mine/example
version: 1
title: A cap on demand tariffs
status: illustrative
amends: cusc/2026

amendments:
  - replace: collar
    text: >-
      No zone's final tariff for gross demand shall be
      below zero or above {tariff_cap}. The revenue that
      this adds or removes shall be allowed for in the
      Transmission Demand Residual. The Final Demand
      Tariff shall be calculated as follows:
    defines:
      tariff_cap:
        meaning: Cap on the demand tariff
        value: 5 £/kW
      FT_D:
        formula: min(tariff_cap, max(0, ET_D))
