format: 1
id: cmp264/demand-charges
version: 1
title: Charges on gross demand and credits for embedded export
shared: yes

amendments:
  - replace: positive-forecasts
    text: >-
      Forecasts are tested for the User as a whole. Its half-hourly forecasts are positive if its demand exceeds its
      export, and its forecasts of energy if their total is above zero.
    defines:
      half_hourly_counts: {formula: net_importer}
      energy_counts: {formula: sum(billed_energy by party) > 0}

  - replace: station-volumes
    text: >-
      A power station that pays generation charges is charged on the mean of its gross import in each leg of the Triad. It
      earns nothing for export.
  - set: station_demand
    formula: sum(triad_import by bm_unit)
