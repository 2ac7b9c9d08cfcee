title: CMP264 on an illustrative GB system
illustrative: yes
notes:
  - >-
    Published inputs: the 2020/21 demand locational tariffs and 2026/27 zonal volumes (NESO), and RPI to 2026/27 (ONS,
    series CHAW), with 3% a year after that.
  - "Illustrative inputs: revenues, generation, and the split of exports into cohorts."
years: 2017/18 to 2031/32
implementation:
  cmp264: 2018/19
