title: Three zones, with a collar that takes two passes
illustrative: yes
notes:
  - Every figure is invented, and small enough to check by hand.
years: 2017/18 to 2020/21
implementation:
  cmp264: 2018/19
