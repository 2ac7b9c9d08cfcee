years: 2018/19
values:
  AGIC: 3 £/kW
