format: 1
id: cmp264/wacm23
version: 1
title: As WACM9, with ten years of grandfathering at £34.11/kW
status: rejected
amends: cusc/2016
includes: [cmp264/two-tariffs]

amendments:
  - replace: affected-credit
    text: >-
      The Affected Credit ({AEX}) shall be {first_rate} in April 2016 prices for the first Charging Year. After that it
      shall be the Avoided GSP Infrastructure Credit ({AGIC}) plus {uplift} in April 2019 prices. Both sums shall be
      indexed under paragraph {#indexation}, as follows:
    defines:
      first_rate: {meaning: First year's credit in April 2016 prices, display: AEX_0, value: 34.11 £/kW}
      uplift: {meaning: Addition to the credit in April 2019 prices, display: UP, value: 18.50 £/kW}
      AEX:
        by_year:
          1: indexed(first_rate, price_index, 2016/17)
          2 onward: AGIC + indexed(uplift, price_index, 2019/20)
    readings:
      - The start of this credit is lost in the source. What remains matches WACM9, so it follows WACM9.
  - replace: grandfathering-test
    text: >-
      For the first ten Charging Years, a Generating Unit shall qualify if it was certified before {g59_deadline}, or
      holds a Protected Contract under paragraph {#contracts}. After that none shall qualify.
    defines:
      g59_deadline: {value: 2017-07-01}
      unit_qualifies:
        by_year:
          1 to 10: g59_date < g59_deadline or protected_contract
          11 onward: no
  - set: grandfathered_rate
    value: 34.11 £/kW

examples:
  - title: The tenth year
    source: "By hand: 3 + 18.50 × 1.2 = 25.2, and 34.11 × 1.5 = 51.165"
    year: 2027/28
    implementation: 2018/19
    given:
      AGIC: 3 £/kW
      price_index: {2016/17: 200, 2019/20: 250, 2027/28: 300}
    tables:
      - |
        embedded_unit,metering_system,g59_date
        A1,in time,2017-06-30
        B1,extended,2012-05-01
        B2,extended,2017-07-01
    expect:
      AEX: 25.20 £/kW
      GEX: 51.165 £/kW
      grandfathered: {in time: yes, extended: no}
