export_tariff:
  "count(embedded_unit by metering_system) > 0: > to >=": It changes no figure. It only lifts a refusal, which an example cannot expect.
