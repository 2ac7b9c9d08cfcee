title: Six meters in the year before half-hourly settlement
illustrative: yes
notes:
  - Every figure and name is invented. The readings cover only periods 33 to 40 of each day.
years: 2016/17
