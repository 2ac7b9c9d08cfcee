years_counted:
  "where past_known: dropped (3)": The highest year is left out only when all five are known, so the filter passes them all.
