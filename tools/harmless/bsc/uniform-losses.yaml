annual_losses:
  "periods_counted > 0: > to >=": periods_counted has a minimum of 1, so a year with no periods is refused either way.
