format: 1
id: reconstructed/adjustment-tariff
version: 1
title: A range for generation charges, kept by an adjustment tariff (a reconstruction)
status: approved
reconstruction: yes
amends: reconstructed/carbon-load-factor

report:
  headline: [export_payments, RT_D, adjustment_tariff, EET, FT_D, NHH_tariff]

amendments:
  - replace: target-revenue
    checks:
      - name: The revenue is recovered
        guards: [RT_D, FT_D, ET_D, NRRT_D, ITRR_DPS, ITRR_DYR]
        that: sum(FT_D * gross_demand) - export_payments + ITRR_G + LCRR_G + adjustment_tariff * generation_base
        equals: TRR
        within: 1 £
        mend: The residual has to allow for all that generation pays, and all that is paid to exports.
      - name: Stations pay the wider revenue
        guards: [wider_tariff, ITRR_G, ITRR_GPS, ITRR_GYRS, ITRR_GYRNS, generation_base]
        that: sum(wider_tariff * TEC where liable)
        equals: ITRR_G + adjustment_tariff * generation_base
        within: 1 £
        mend: The wider tariff and the initial revenues have to be charged on the same capacities.

  - insert: adjustment
    before: residual
    text: >-
      The revenue from the locational parts of the Wider Tariffs, and from Local Tariffs for assets that existed before
      the Power Station connected, shall be kept within a range. Its lower end shall be {generation_floor} of the
      forecast output of Chargeable Generation, and its upper end {generation_limit} of that output, reduced by a margin
      for errors in forecasts. Each shall be converted to pounds at the forecast exchange rate.

      Where the revenue would lie outside the range, an Adjustment Tariff that is the same in every zone shall bring it
      to the nearer end. The Adjustment Tariff ({adjustment_tariff}) shall be calculated as follows:
    defines:
      generation_floor: {meaning: Least that generation may pay on average, value: 0 €/MWh, usually_given: yes}
      generation_limit: {meaning: Most that generation may pay on average, value: 2.50 €/MWh, min: 0, usually_given: yes}
      error_margin: {meaning: Margin for errors in forecasts, min: 0, max: 1}
      generation_output: {meaning: Forecast output of chargeable generation, unit: TWh, min: 0}
      exchange_rate: {meaning: Forecast exchange rate, unit: €/£, min: 0, shown_as: 0.0000}
      pre_existing_local_revenue: {meaning: Local revenue from pre-existing assets, unit: £, shown_as: 0.0 £m, display: LCRR_PE}
      revenue_floor: {meaning: Lower end of the range, unit: £, shown_as: 0.0 £m, display: Rev_min, working: yes, formula: generation_floor * generation_output / exchange_rate}
      revenue_cap:
        meaning: Upper end of the range
        unit: £
        shown_as: 0.0 £m
        display: Rev_max
        working: yes
        formula: generation_limit * (1 - error_margin) * generation_output / exchange_rate
      limited_revenue: {meaning: Revenue to which the range applies, unit: £, shown_as: 0.0 £m, display: Rev_G, formula: ITRR_G + pre_existing_local_revenue}
      adjustment_revenue:
        meaning: Revenue from the adjustment tariff
        unit: £
        shown_as: 0.0 £m
        display: AdjRev
        formula: min(max(limited_revenue, revenue_floor), revenue_cap) - limited_revenue
      adjustment_tariff:
        meaning: Generation adjustment tariff
        unit: £/kW
        shown_as: 0.000000
        display: AdjT
        term: Adjustment Tariff
        formula: adjustment_revenue / generation_base

  - replace: residual
    text: >-
      Demand shall bear all of the Target Revenue that generation does not. Whatever is left of that after the
      locational tariffs and the revenue from Embedded Export shall be recovered through a Demand Residual Tariff
      ({RT_D}) that is the same in every zone, which shall be calculated as follows:
    defines:
      generation_revenue:
        meaning: Revenue from generation
        unit: £
        shown_as: 0.0 £m
        display: TRR_G
        formula: ITRR_G + LCRR_G + adjustment_tariff * generation_base
      RT_D: {formula: (TRR - generation_revenue - ITRR_DPS - ITRR_DYR - ITRR_EE) / sum(D)}

  - set: wider_tariff
    formula: if liable then ITT_GPS * F_PS + ITT_GYRS * ALF + ITT_GYRNS * F_NS + adjustment_tariff else 0

examples:
  - title: The adjustment tariff for 2026/27
    source: NESO, Final TNUoS Tariffs for 2026/27, Table 23
    year: 2026/27
    given: {ITRR_G: 535.817541 £m, pre_existing_local_revenue: 7.109453 £m, error_margin: 0.303, exchange_rate: 1.1925245 €/£,
            generation_output: 199.27782 TWh, generation_base: 101.64288 GW}
    expect: {revenue_cap: 291.18 £m, adjustment_revenue: -251.75 £m, adjustment_tariff: -2.4768 £/kW}
  - title: Revenue below the range
    source: "By hand: £40m more is needed from 80 GW"
    year: 2026/27
    given: {ITRR_G: -50 £m, pre_existing_local_revenue: 10 £m, error_margin: 0.2, exchange_rate: 1.25 €/£,
            generation_output: 200 TWh, generation_base: 80 GW}
    expect: {adjustment_tariff: 0.50 £/kW}
