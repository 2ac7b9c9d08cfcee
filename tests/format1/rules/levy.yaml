format: 1
id: toy/levy
version: 2
title: A higher levy
amends: toy/base@1
implementation: 2021/22
amendments:
  - {set: levy, value: 4 £/kW}
