affected:
  "count(embedded_unit by metering_system) > 0: > to >=": It changes no figure. It only lifts a refusal, which an example cannot expect and tests/rules/test_demand_bills.py does.
