format: 1
id: reconstructed/cpih
version: 1
title: Indexation by CPIH from April 2021, CMP355 (a reconstruction)
status: approved
reconstruction: yes
amends: reconstructed/wider-charges

amendments:
  - replace: indexation
    text: >-
      A sum stated in the prices of one Charging Year shall be indexed to another in proportion to their Price Indices.
      The Price Index ({price_index}) shall move with the Retail Prices Index up to {last_RPI_year}, and with the Consumer
      Prices Index including owner occupiers' housing costs (CPIH) from then on. It shall be calculated as follows:
    readings:
      - A sum in April 2016 prices is scaled by the year's {price_index} over that of 2016/17, and likewise for other years.
      - >-
        CPIH applies from 1 April 2021, so it is taken to govern the rise on that day. A {price_index} that is given is
        used as it stands, whichever series it came from.
  - set: price_index
    meaning: Price Index
    formula: if year >= last_RPI_year then mean_CPIH else mean_RPI * mean_CPIH[last_RPI_year] / mean_RPI[last_RPI_year]
    usually_given: yes
    retrospective: yes

  - insert: price-series
    under: indexation
    keeps: all
    text: Each of the two series shall be taken as its mean for the months of May to October before the Charging Year starts.
    defines:
      last_RPI_year: {meaning: Last year to be reached by the Retail Prices Index, type: year, value: 2020/21, display: Y_RPI}
      mean_RPI: {meaning: Mean Retail Prices Index, min: 0, shown_as: 0.000, display: RPI}
      mean_CPIH: {meaning: Mean CPIH, min: 0, shown_as: 0.000, display: CPIH}

examples:
  - title: A credit in the prices of 2021/22
    source: NESO's credits of £2.282036/kW and £2.344515/kW, and the ONS series L522
    year: 2022/23
    given: {mean_CPIH: {2021/22: 108.966667, 2022/23: 111.95}, schemes_counted: 1, scheme_prices: 2021/22, annuity_factor: 0.1,
            scheme_date: {A: 2020-01-01}, scheme_cost: 2.282036 £m, transformer_capacity: 100 MW}
    expect: {AGIC: 2.344515 £/kW}
    within: 0.000001 £/kW
  - title: A cost from before the change
    source: "By hand: 10 rises by a fifth with the Retail Prices Index, and then by a tenth with CPIH"
    year: 2022/23
    given: {annuitised_cost: 8 £/MWkm, overhead_cost: 2 £/MWkm, cost_year: 2013/14,
            mean_RPI: {2013/14: 250, 2020/21: 300, 2022/23: 400}, mean_CPIH: {2013/14: 95, 2020/21: 100, 2022/23: 110}}
    expect: {EC: 13.20 £/MWkm}
  - title: The rise on 1 April 2021 needs only CPIH
    source: "By hand: 10 rises by 2%"
    year: 2021/22
    given: {annuitised_cost: 8 £/MWkm, overhead_cost: 2 £/MWkm, cost_year: 2020/21, mean_CPIH: {2020/21: 100, 2021/22: 102}}
    expect: {EC: 10.20 £/MWkm}
  - title: The year in which the two series meet
    source: "By hand: the index is CPIH itself"
    year: 2020/21
    given: {mean_CPIH: 100}
    expect: {price_index: 100}
