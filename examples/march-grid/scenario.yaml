title: March Grid, with an illustrative curve and pipeline
illustrative: yes
notes:
  - "Published: the prices, support rates and reinforcement cost of UK Power Networks' Flexible Plug and Play report."
  - "Illustrative: the curve of curtailment and the pipeline weights. They are not chosen to give the published 33.5 MW."
years: 2013/14
values:
  wholesale_price: 49.82 £/MWh
  lec_price: 5.09 £/MWh
  roc_buyout: 40.71 £/MWh
  bsuos_charge: 1.375 £/MWh
  transmission_loss_rate: 1.6%
  line_loss_factor: 1.049
  duos_credit: 0.51 £/MWh
  reinforcement_cost: 4.1 £m
