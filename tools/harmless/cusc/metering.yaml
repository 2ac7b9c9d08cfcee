window_energy:
  "energy_until <= start_of(year): <= to <": A meter that moves on 1 April has no earlier period in the year, so the sum is zero too.
