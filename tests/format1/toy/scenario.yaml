format: 1
title: Two zones
illustrative: yes
years: 2020/21 to 2021/22
implementation: {toy/relief: 2020/21}
values:
  index: {2020/21: 100, 2021/22: 150}
meter_data:
  use.csv: {time_zone: UTC, time_stamp: start, holds: use (kWh)}
