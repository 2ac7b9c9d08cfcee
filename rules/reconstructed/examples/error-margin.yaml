ruleset: reconstructed/error-margin
examples:
  - title: The largest errors are shortfalls in 2020/21
    source: "By hand: the mean is 0.05, so both errors are 0.2; then 1.2 / 0.8 - 1"
    year: 2026/27
    given:
      revenue_variance: {2020/21: -0.15, 2021/22: 0.1, 2022/23: 0.1, 2023/24: 0.1, 2024/25: 0.1}
      output_variance: {2020/21: -0.2, 2021/22: 0.1, 2022/23: 0.1, 2023/24: 0.1, 2024/25: 0.1}
    expect: {error_margin: 0.5000}
  - title: The largest errors are shortfalls in 2021/22
    source: "By hand: the mean is 0.05, so both errors are 0.2; then 1.2 / 0.8 - 1"
    year: 2026/27
    given:
      revenue_variance: {2020/21: 0.1, 2021/22: -0.15, 2022/23: 0.1, 2023/24: 0.1, 2024/25: 0.1}
      output_variance: {2020/21: 0.1, 2021/22: -0.2, 2022/23: 0.1, 2023/24: 0.1, 2024/25: 0.1}
    expect: {error_margin: 0.5000}
  - title: The largest errors are shortfalls in 2022/23
    source: "By hand: the mean is 0.05, so both errors are 0.2; then 1.2 / 0.8 - 1"
    year: 2026/27
    given:
      revenue_variance: {2020/21: 0.1, 2021/22: 0.1, 2022/23: -0.15, 2023/24: 0.1, 2024/25: 0.1}
      output_variance: {2020/21: 0.1, 2021/22: 0.1, 2022/23: -0.2, 2023/24: 0.1, 2024/25: 0.1}
    expect: {error_margin: 0.5000}
  - title: The largest errors are shortfalls in 2023/24
    source: "By hand: the mean is 0.05, so both errors are 0.2; then 1.2 / 0.8 - 1"
    year: 2026/27
    given:
      revenue_variance: {2020/21: 0.1, 2021/22: 0.1, 2022/23: 0.1, 2023/24: -0.15, 2024/25: 0.1}
      output_variance: {2020/21: 0.1, 2021/22: 0.1, 2022/23: 0.1, 2023/24: -0.2, 2024/25: 0.1}
    expect: {error_margin: 0.5000}
  - title: The largest errors are shortfalls in 2024/25
    source: "By hand: the mean is 0.05, so both errors are 0.2; then 1.2 / 0.8 - 1"
    year: 2026/27
    given:
      revenue_variance: {2020/21: 0.1, 2021/22: 0.1, 2022/23: 0.1, 2023/24: 0.1, 2024/25: -0.15}
      output_variance: {2020/21: 0.1, 2021/22: 0.1, 2022/23: 0.1, 2023/24: 0.1, 2024/25: -0.2}
    expect: {error_margin: 0.5000}
