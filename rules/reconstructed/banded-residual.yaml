format: 1
id: reconstructed/banded-residual
version: 1
title: A floored locational demand tariff and a banded residual, CMP343 (a reconstruction)
status: approved
reconstruction: yes
amends: cusc/2022

dimensions:
  band: {meaning: Charging band of final demand sites}

report:
  headline: [demand_residual, export_payments, adjustment_tariff, unmetered_tariff, FT_D, NHH_tariff, EET, band_tariff]
  impacts:
    - {title: "What demand pays in locational charges, by zone", figure: demand_charges, by: demand_zone, gain: lower}
    - {title: "What demand pays in residual charges, by band", figure: band_revenue, by: band, gain: lower}

amendments:
  - replace: export-credit
    text: The export credit {EX} is {AGIC}.
    defines:
      EX: {formula: AGIC}

  - replace: target-revenue
    checks:
      - name: The revenue is recovered
        guards: [demand_residual, band_revenue, band_tariff, unmetered_tariff]
        that: >-
          sum(band_tariff * band_sites) * days_in(year) + unmetered_tariff * unmetered_consumption + sum(FT_D * gross_demand)
          - export_payments + ITRR_G + LCRR_G + adjustment_tariff * generation_base
        equals: TRR
        within: 1 £
        mend: The residual has to allow for all other charges and payments, and be shared out in full.
      - name: Stations pay the wider revenue
        guards: [wider_tariff, ITRR_G, ITRR_GPS, ITRR_GYRS, ITRR_GYRNS, generation_base]
        that: sum(wider_tariff * TEC where liable)
        equals: ITRR_G + adjustment_tariff * generation_base
        within: 1 £
        mend: The wider tariff and the initial revenues have to be charged on the same capacities.

  - replace: residual
    text: >-
      Demand shall pay whatever generation does not. What the final demand tariffs and the payments for embedded export
      leave of that is the demand residual, which is recovered under paragraph {#bands}.
    defines:
      generation_revenue: {formula: ITRR_G + LCRR_G + adjustment_tariff * generation_base}
      demand_residual:
        meaning: Demand residual
        unit: £
        shown_as: 0.0 £m
        formula: TRR - generation_revenue - sum(FT_D * D) - ITRR_EE

  - insert: bands
    under: residual
    text: >-
      The demand residual is shared among the charging bands and unmetered supplies in proportion to their consumption.
      A band's share is charged for each site and each day of the Charging Year, and that of unmetered supplies for each kWh.
    defines:
      band_consumption: {meaning: Yearly consumption of a band, unit: GWh, per: band, min: 0}
      band_sites: {meaning: Number of sites in a band, per: band, min: 0, shown_as: 0}
      unmetered_consumption: {meaning: Yearly consumption of unmetered supplies, unit: GWh, min: 0}
      unmetered_tariff:
        meaning: Residual tariff for unmetered supplies
        unit: p/kWh
        shown_as: 0.000000
        formula: demand_residual / (sum(band_consumption) + unmetered_consumption)
      band_revenue:
        meaning: A band's share of the demand residual
        unit: £
        per: band
        shown_as: 0.0 £m
        formula: demand_residual * band_consumption / (sum(band_consumption) + unmetered_consumption)
      band_tariff:
        meaning: Residual tariff for each site
        unit: £/day
        per: band
        shown_as: 0.000000
        formula: band_revenue / (band_sites * days_in(year))
        mend: A band needs at least one site. Give its band_sites, or remove its row.

  - replace: effective-tariffs
    text: >-
      A zone's effective demand tariff {ET_D} is its two initial transport tariffs. A station's effective tariff {ET_G} is
      its wider tariff plus its local tariff.
  - set: ET_D
    formula: ITT_DPS + ITT_DYR

  - replace: collar
    text: No final demand tariff shall be below zero. The demand residual allows for the revenue that this adds.
    defines:
      FT_D: {formula: "max(0, ET_D)", shown_as: 0.000000}

examples:
  - title: Two bands in a leap year
    source: "By hand: 1000 - 200 - 5 × 10 + 8 × 2 = 766; a quarter goes to 5,000 sites over 366 days"
    year: 2023/24
    given:
      TRR: 1000 £m
      generation_revenue: 200 £m
      AGIC: 3 £/kW
      ITT_DPS: {north: -4 £/kW, south: 1 £/kW}
      ITT_DYR: {north: -36 £/kW, south: 4 £/kW}
      gross_demand: 10 GW
      embedded_export: 2 GW
      band_consumption: {small: 70 TWh, large: 25 TWh}
      band_sites: {small: 20000000, large: 5000}
      unmetered_consumption: 5 TWh
    expect:
      FT_D: {north: 0 £/kW, south: 5 £/kW}
      demand_residual: 766 £m
      band_tariff: {small: 0.073251 £/day, large: 104.6448 £/day}
      unmetered_tariff: 0.766 p/kWh
