title: Final TNUoS tariffs for 2026/27, from the system operator's published tables
notes:
  - "Source: NESO, Final TNUoS Tariffs for 2026/27, report tables 2, 23, 25, 26, AA and B."
  - The stations are NESO's three example generators in each zone.
years: 2026/27
values:
  TRR: 7610.050861 £m
  ITRR_G: 535.817541 £m
  LCRR_G: 947.599545 £m
  pre_existing_local_revenue: 7.109453 £m
  generation_limit: 2.5 €/MWh
  error_margin: 0.303
  exchange_rate: 1.1925245 €/£
  generation_output: 199.277820 TWh
  generation_base: 101.642880 GW
  AGIC: 3.143391 £/kW
  unmetered_consumption: 2414.306495 GWh
