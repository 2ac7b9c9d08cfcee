format: 1
id: cmp264/wacm21
version: 1
title: Lowest locational tariff; plant certified before November 2018 grandfathered
status: rejected
amends: cusc/2016
includes: [cmp264/two-tariffs]

amendments:
  - replace: affected-credit
    text: >-
      The Affected Credit ({AEX}) shall be the Lowest Locational Tariff ({lowest_locational}), as follows:
    defines:
      AEX: {formula: lowest_locational}
  - set: g59_deadline
    value: 2018-11-01
  - replace: grandfathered-credit
    text: >-
      The Grandfathered Credit ({GEX}) shall be {grandfathered_rate} in every Charging Year, with no indexation, as
      follows:
    defines:
      grandfathered_rate: {value: 45.33 £/kW}
      GEX: {formula: grandfathered_rate}

examples:
  - title: The fifth year
    source: "By hand: the credits are 4 + 36 and 45.33"
    year: 2022/23
    implementation: 2018/19
    given:
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
    tables:
      - |
        embedded_unit,metering_system,g59_date
        A1,in time,2018-10-31
        B1,extended,2012-05-01
        B2,extended,2018-11-01
    expect:
      EETA: {north: 0 £/kW, south: 45 £/kW}
      EETG: {north: 5.33 £/kW, south: 50.33 £/kW}
      grandfathered: {in time: yes, extended: no}
