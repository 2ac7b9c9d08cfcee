format: 1
id: reconstructed/banded-residual
version: 1
title: A floored locational demand tariff and a banded residual, CMP343 (a reconstruction)
status: approved
reconstruction: yes
amends: cusc/2022

dimensions:
  band: {meaning: Charging band of final demand sites, term: Charging Band, index: cb}

report:
  headline: [demand_residual, export_payments, adjustment_tariff, unmetered_tariff, FT_D, NHH_tariff, EET, band_tariff]
  totals: [demand_residual, generation_revenue]
  impacts:
    - title: What generators pay in wider charges, by zone
      figure: wider_charge
      by: generation_zone
      gain: lower
      note: >-
        Revenue from generation is forecast on capacity, but a negative tariff is paid on winter output.
        So the changes in wider charges need not add up to the change in revenue.
    - {title: "What generators pay in wider charges, by plant type", figure: wider_charge, by: plant_type, gain: lower}
    - {title: "What demand pays in locational charges, by zone", figure: demand_charges, by: demand_zone, gain: lower}
    - title: What demand pays in residual charges, by band
      figure: band_revenue
      by: band
      gain: lower
      note: The bands leave out unmetered supplies, which pay the rest of the residual.

amendments:
  - replace: export-credit
    text: >-
      The Export Credit ({EX}) shall be the Avoided GSP Infrastructure Credit ({AGIC}), as follows:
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
        mend: >-
          Revenues are worked out from the tariff's components, on TEC. To change what some stations pay, amend wider_tariff,
          and add sum((wider_tariff - unamended(wider_tariff)) * TEC where liable) to generation_revenue, so that demand
          bears it. See 'Amending a station's tariff' in docs/todays-tariffs.md.

  - replace: residual
    text: >-
      Demand shall bear all of the Target Revenue that generation does not. Whatever is left of that after the Final
      Demand Tariffs and the revenue from Embedded Export is the Transmission Demand Residual ({demand_residual}). It
      shall be recovered under paragraph {#bands}, and shall be calculated as follows:
    defines:
      generation_revenue: {formula: ITRR_G + LCRR_G + adjustment_tariff * generation_base}
      demand_residual:
        meaning: Demand residual
        unit: £
        shown_as: 0.0 £m
        display: TDR
        term: Transmission Demand Residual
        formula: TRR - generation_revenue - sum(FT_D * D) - ITRR_EE

  - insert: bands
    under: residual
    text: >-
      The Transmission Demand Residual shall be shared among the Charging Bands and unmetered supplies in proportion to
      their yearly consumption. The share of a Charging Band shall be charged equally on each of its sites for each day
      of the Charging Year, and that of unmetered supplies on each kWh. The Unmetered Supplies Tariff and each Band
      Tariff shall be calculated as follows:
    defines:
      band_consumption: {meaning: Yearly consumption, unit: GWh, per: band, min: 0, display: Con_cb}
      band_sites: {meaning: Number of sites, per: band, min: 0, shown_as: 0, display: N_cb}
      unmetered_consumption: {meaning: Yearly consumption of unmetered supplies, unit: GWh, min: 0, display: Con_UMS}
      unmetered_tariff:
        meaning: Residual tariff for unmetered supplies
        unit: p/kWh
        shown_as: 0.000000
        display: RT_UMS
        term: Unmetered Supplies Tariff
        formula: demand_residual / (sum(band_consumption) + unmetered_consumption)
      band_revenue:
        meaning: Share of the demand residual
        unit: £
        per: band
        shown_as: 0.0 £m
        display: TDR_cb
        formula: demand_residual * band_consumption / (sum(band_consumption) + unmetered_consumption)
      band_tariff:
        meaning: Residual tariff for each site
        unit: £/day
        per: band
        shown_as: 0.000000
        display: RT_cb
        term: Band Tariff
        formula: band_revenue / (band_sites * days_in(year))
        mend: A band needs at least one site. Give its band_sites, or remove its row.

  - replace: effective-tariffs
    text: >-
      The effective tariff for gross demand in a zone ({ET_D}) shall be the sum of its Initial Transport Tariffs. That
      for a Power Station ({ET_G}) shall be its Wider Tariff together with its Local Tariff. They shall be calculated as
      follows:
  - set: ET_D
    formula: ITT_DPS + ITT_DYR

  - replace: collar
    text: >-
      No zone's final tariff for gross demand shall be below zero. The revenue that this adds shall be allowed for in
      the Transmission Demand Residual. The Final Demand Tariff shall be calculated as follows:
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
