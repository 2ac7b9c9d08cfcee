format: 1
id: reconstructed/tariffs-2026
version: 1
title: A security factor of 1.75, and what a household pays (a reconstruction)
status: approved
reconstruction: yes
amends: cusc/2023

report:
  headline: [demand_residual, generation_revenue, adjustment_tariff, export_payments, FT_D, NHH_tariff, EET, band_tariff,
             wider_tariff]
  if_possible: [household_charge]
  cost: paid_by_demand
  totals: [generation_revenue]
  bills: [household_charge]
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
    - {title: "What embedded exports earn, by zone", figure: zone_export_income, by: demand_zone, gain: higher}

amendments:
  - set: LSF
    value: 1.75
    readings:
      - The factor is that of NESO's report on its final tariffs for 2026/27. The earlier baselines keep 1.8, from the text of 2016.

  - replace: target-revenue  # so that one amendment of generation_revenue says who bears a change to stations' tariffs
    change_checks:
      - name: The revenue is recovered
        that: >-
          sum(band_tariff * band_sites) * days_in(year) + unmetered_tariff * unmetered_consumption + sum(FT_D * gross_demand)
          - export_payments + generation_revenue
      - name: Stations pay the wider revenue
        guards: [wider_tariff, ITRR_G, ITRR_GPS, ITRR_GYRS, ITRR_GYRNS, generation_base, generation_revenue]
        equals: generation_revenue - LCRR_G
    add_checks:
      - name: The revenue allows for any change to a station's charge
        guards: [wider_charge, chargeable_capacity]
        per: station
        that: wider_charge
        equals: wider_tariff * (if wider_tariff < 0 then winter_output else TEC)
        within: 1 £
        warning: yes
        mend: >-
          Revenues are worked out from tariffs, so nobody bears a change to the charge alone. Amend wider_tariff and
          generation_revenue in its place. See 'Amending a station's tariff' in docs/todays-tariffs.md.

  - insert: demand-total
    under: collar
    keeps: all
    text: >-
      The whole that demand pays in a Charging Year ({paid_by_demand}) shall be the charges under the Final Demand Tariffs
      together with the Transmission Demand Residual, as follows:
    defines:
      paid_by_demand: {meaning: Total that demand pays, unit: £, shown_as: 0.0 £m, display: Rev_D, formula: sum(FT_D * gross_demand) + demand_residual}

  - insert: zone-export-income
    under: export-revenue
    keeps: all
    text: >-
      The income of the Embedded Export in a demand zone ({zone_export_income}) shall be the zone's Embedded Export Tariff
      on that export, as follows:
    defines:
      zone_export_income:
        meaning: What the embedded export of a zone earns
        unit: £
        per: demand_zone
        shown_as: 0.0 £m
        display: EI_Di
        formula: EET * embedded_export

  - insert: household
    under: energy-tariff
    keeps: all
    text: >-
      The Household Charge ({household_charge}) shows what the tariffs of a zone cost a typical home. It shall be the Band
      Tariff of the Domestic band for every day of the Charging Year, together with the Energy Tariff on the home's use
      from 16:00 to 19:00, and shall be calculated as follows:
    defines:
      household_peak_use: {meaning: Yearly use of a household from 16:00 to 19:00, unit: kWh, min: 0, shown_as: 0, display: HPU}
      domestic_tariff:
        meaning: Band Tariff of the Domestic band
        unit: £/day
        shown_as: 0.000000
        display: RT_Dom
        working: yes
        formula: only(band_tariff where band = "Domestic")
        mend: Name the households' band Domestic, or give domestic_tariff.
      household_charge:
        meaning: Yearly charge for a household
        unit: £
        per: demand_zone
        shown_as: 0.00
        display: HC_Di
        term: Household Charge
        formula: domestic_tariff * days_in(year) + NHH_tariff * household_peak_use
    readings:
      - The Household Charge is a measure of impact. It is the supplier that pays, and nothing is billed under this paragraph.

examples:
  - title: A household in a leap year
    source: "By hand: 366 days at £0.20 is £73.20, and 500 kWh at 2p is £10"
    year: 2027/28
    given: {band_tariff: {Domestic: 0.20 £/day, HV1: 30 £/day}, NHH_tariff: {north: 0 p/kWh, south: 2 p/kWh}, household_peak_use: 500 kWh}
    expect: {household_charge: {north: 73.20 £, south: 83.20 £}}
  - title: The security factor
    source: "By hand: 100 km at £20/MWkm is £2/kW, times 1.75"
    year: 2026/27
    given: {ZMkm_GPS: {1: 100 km}, EC: 20 £/MWkm}
    expect: {ITT_GPS: 3.50 £/kW}
  - title: What a zone's exports earn
    source: "By hand: £4/kW on 500 MW"
    year: 2026/27
    given: {EET: {north: 0 £/kW, south: 4 £/kW}, embedded_export: 500 MW}
    expect: {zone_export_income: {north: 0 £m, south: 2 £m}}
  - title: All that demand pays
    source: "By hand: £5/kW on 10 GW, and £700m"
    year: 2026/27
    given: {FT_D: {north: 0 £/kW, south: 5 £/kW}, gross_demand: 10 GW, demand_residual: 700 £m}
    expect: {paid_by_demand: 750 £m}
