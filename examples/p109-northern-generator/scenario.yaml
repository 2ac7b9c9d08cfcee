title: The northern generator of the P109 worked example, in one Settlement Period
illustrative: yes
notes:
  - The figures are the worked example's, with its rounded averages and shortfall taken as given. The date is invented.
years: 2002/03
values:
  zonal_TLF: {Northern generator: -0.03}
  scheme_active: yes
  ALF_D: 1%
  ALF_O: 1.22%
  delivered: 20000 MWh
  delivery_shortfall: 20 MWh
