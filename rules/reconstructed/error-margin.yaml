format: 1
id: reconstructed/error-margin
version: 1
title: The error margin, from five years of variances (a reconstruction)
status: approved
reconstruction: yes
amends: cusc/2023

amendments:
  - insert: error-margin
    under: adjustment
    keeps: all
    text: >-
      The margin for errors in forecasts shall rest on the five Charging Years that ended last before tariffs are set. The
      revenue error ({revenue_error}) shall be the furthest that the variance of generation revenue lay from its mean over
      those years, and the output error ({output_error}) the furthest that the variance of generation output lay from zero.

      The margin shall be one plus the revenue error, divided by one less the output error, less one. It and both errors
      shall each be rounded to the nearest {margin_step}.
    defines:
      revenue_variance: {meaning: Variance of a year's generation revenue from its forecast, display: VarRev}
      output_variance: {meaning: Variance of a year's generation output from its forecast, display: VarOut}
      margin_step: {meaning: Step to which the margin and its errors are rounded, value: 0.1%, min: 0}
      systemic_error:
        meaning: Mean variance of generation revenue
        working: yes
        formula: >-
          (revenue_variance[year - 6] + revenue_variance[year - 5] + revenue_variance[year - 4]
          + revenue_variance[year - 3] + revenue_variance[year - 2]) / 5
      revenue_error:
        meaning: Largest error in forecasts of generation revenue
        display: ErrRev
        working: yes
        formula: >-
          round(max(abs(revenue_variance[year - 6] - systemic_error), abs(revenue_variance[year - 5] - systemic_error),
          abs(revenue_variance[year - 4] - systemic_error), abs(revenue_variance[year - 3] - systemic_error),
          abs(revenue_variance[year - 2] - systemic_error)), margin_step)
      output_error:
        meaning: Largest error in forecasts of generation output
        display: ErrOut
        working: yes
        formula: >-
          round(max(abs(output_variance[year - 6]), abs(output_variance[year - 5]), abs(output_variance[year - 4]),
          abs(output_variance[year - 3]), abs(output_variance[year - 2])), margin_step)
    readings:
      - >-
        NESO's table for 2026/27 prints no formula for the margin. This one gives its 30.3% with the two errors rounded as
        they are there, and 30.2% without.
  - set: error_margin
    formula: round((1 + revenue_error) / (1 - output_error) - 1, margin_step)
    usually_given: yes
    working: yes

examples:
  - title: The margin for 2026/27
    source: NESO, Final TNUoS Tariffs for 2026/27, Table 19
    year: 2026/27
    given:
      revenue_variance: {2020/21: -0.131679, 2021/22: 0.042994, 2022/23: 0.095146, 2023/24: -0.016713, 2024/25: 0.009389}
      output_variance: {2020/21: 0.074716, 2021/22: 0.095264, 2022/23: 0.131002, 2023/24: -0.035246, 2024/25: -0.070247}
    expect: {systemic_error: -0.00017, revenue_error: 0.1320, output_error: 0.1310, error_margin: 0.3030}
