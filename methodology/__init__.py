"""Rule files, scenarios, and the runs and comparisons that bring them together."""
