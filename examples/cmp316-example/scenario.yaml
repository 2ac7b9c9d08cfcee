title: The workgroup's co-located station, with one year for each of its three sets of tariffs
illustrative: yes
notes:
  - The station and its tariffs are those of the CMP316 workgroup's supplement, which calls them illustrative.
years: 2024/25 to 2026/27
implementation:
  cmp316: 2024/25
