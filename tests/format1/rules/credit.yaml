format: 1
id: own/credit
title: A user's alternative to CMP264
amends: cusc/2016
includes: [cmp264/single-tariff]
amendments:
  - replace: export-credit
    text: The export credit {EX} is twice {AGIC}.
    defines:
      EX: {formula: 2 * AGIC}
