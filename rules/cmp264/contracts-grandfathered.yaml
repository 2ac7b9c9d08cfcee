format: 1
id: cmp264/contracts-grandfathered
version: 1
title: Two tariffs, with grandfathering for holders of early contracts
shared: yes
includes: [cmp264/two-tariffs]

amendments:
  - replace: grandfathering-test
    text: A Generating Unit shall qualify if it holds a Protected Contract under paragraph {#contracts}.
    defines:
      unit_qualifies: {formula: protected_contract}

  - replace: grandfathered-credit
    text: >-
      The Grandfathered Credit ({GEX}) shall be {grandfathered_rate} in the first Charging Year, and shall then be indexed
      under paragraph {#indexation} as follows:
    defines:
      grandfathered_rate: {value: 45.33 £/kW}
      GEX:
        formula: indexed(grandfathered_rate, price_index, implementation)
