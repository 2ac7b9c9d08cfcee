format: 1
id: toy/relief
title: Early sites pay less, for one year
amends: toy/base
includes: [toy/terms]
amendments:
  - set: weight
    by_year:
      1: if early then 1/4 else 1
      2 onward: 1
  - delete: spare
