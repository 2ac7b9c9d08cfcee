title: Six nodes, small enough to check by hand
illustrative: yes
notes:
  - Every figure is invented.
years: 2020/21
values:
  EC: 10 £/MWkm
  LSF: 1.8
  TRR: 60 £m
  p: 0.75
  price_index: {2010/11: 100, 2013/14: 110, 2016/17: 120, 2019/20: 128, 2020/21: 130}
  # For the CMP264 options
  AGIC: 3 £/kW
  XP: 27 £/kW
  OC: 2 £m
  # For cusc/2022 and the CMP316 options
  error_margin: 0.2
  exchange_rate: 1.25 €/£
  generation_output: 10 TWh
  pre_existing_local_revenue: 0.1 £m
