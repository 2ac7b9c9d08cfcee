title: A small system over two years, with zonal losses from the second
illustrative: yes
notes:
  - Every figure and name is invented.
years: 2017/18 to 2018/19
implementation:
  bsc/zonal-losses: 2018/19
  p109: 2018/19
values:
  threshold_date: 2017-12-31
  loss_price: 50 £/MWh
