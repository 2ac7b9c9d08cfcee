format: 1
id: cmp264/wacm20
version: 1
title: £27.17/kW for five years; plant certified before November 2018 grandfathered
status: rejected
amends: cusc/2016
includes: [cmp264/two-tariffs]

amendments:
  - replace: affected-credit
    text: >-
      The Affected Credit ({AEX}) shall be {flat_rate} in April 2013 prices, indexed under paragraph {#indexation}, for
      the first five Charging Years. After that it shall be the size of the Generation Residual Tariff ({RT_G}) where that
      tariff is negative, and otherwise zero, as follows:
    defines:
      flat_rate: {meaning: Credit in April 2013 prices, display: AEX_0, value: 27.17 £/kW}
      AEX:
        by_year:
          1 to 5: indexed(flat_rate, price_index, 2013/14)
          6 onward: max(0, -RT_G)
    readings:
      - The source states the later credit only for a negative {RT_G}. Otherwise it is zero.
  - set: g59_deadline
    value: 2018-11-01
  - set: grandfathered_rate
    value: 45.33 £/kW

examples:
  - title: The fifth year
    source: "By hand: 27.17 × 1.2 = 32.604"
    year: 2022/23
    implementation: 2018/19
    given:
      price_index: {2013/14: 250, 2022/23: 300}
    tables:
      - |
        embedded_unit,metering_system,g59_date
        A1,in time,2018-10-31
        B1,extended,2012-05-01
        B2,extended,2018-11-01
    expect:
      AEX: 32.604 £/kW
      grandfathered: {in time: yes, extended: no}
  - title: The sixth year, with a positive generation residual
    source: "By hand: there is no credit"
    year: 2023/24
    implementation: 2018/19
    given:
      RT_G: 2 £/kW
    expect:
      AEX: 0 £/kW
