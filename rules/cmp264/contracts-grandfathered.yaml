format: 1
id: cmp264/contracts-grandfathered
version: 1
title: Two tariffs, with grandfathering for holders of early contracts
shared: yes
includes: [cmp264/two-tariffs]

amendments:
  - replace: grandfathering-test
    text: A unit qualifies if it holds a protected contract under paragraph {#contracts}.
    defines:
      unit_qualifies: {formula: protected_contract}

  - replace: grandfathered-credit
    text: >-
      The grandfathered credit {GEX} is {grandfathered_rate} in the first Charging Year, and is then indexed under
      paragraph {#indexation}.
    defines:
      grandfathered_rate: {value: 45.33 £/kW}
      GEX:
        formula: indexed(grandfathered_rate, price_index, implementation)
