"""Settlement dates and periods."""

HALF_HOUR = "half_hour"
