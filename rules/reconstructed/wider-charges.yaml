format: 1
id: reconstructed/wider-charges
version: 1
title: Wider charges, negative ones included (a reconstruction)
status: approved
reconstruction: yes
amends: reconstructed/adjustment-tariff

sections:
  14.18: Generation charges

dimensions:
  technology: {meaning: Technology within a power station, optional: yes, term: technology, index: i}

amendments:
  - insert: technologies
    number: 14.15.8
    text: >-
      A Power Station may comprise more than one technology, and shall then take the plant type of the technology with
      the largest Maximum Capacity.

      Where a Power Station has no complete year of output and its technologies are listed, its Annual Load Factor shall
      instead be their combined output in a typical year, divided by the output that its Transmission Entry Capacity
      would allow in {typical_year}.
    defines:
      technology.station: {meaning: Station of which a technology is part}
      technology_type:
        meaning: Kind of plant
        per: technology
        options:
          [onshore_wind, offshore_wind, solar, wave, tidal, nuclear, hydro, gas, chp, coal, biomass, ocgt, oil,
           pumped_storage, battery]
      CAP: {meaning: Maximum Capacity, unit: MW, per: technology, min: 0, display: CAP_i, term: Maximum Capacity}
      annual_output: {meaning: Output in a typical year, unit: MWh, per: technology, min: 0, shown_as: 0, display: AO_i}
      typical_year: {meaning: Length of a typical year, value: 8760 h, display: H_year}
      technology_count: {meaning: Number of technologies listed for a station, per: station, shown_as: 0, working: yes, formula: count(technology by station)}
  - set: plant_type
    formula: only(technology_type by station where CAP = max(CAP by station))
    working: yes
    usually_given: yes
    mend: Give the station's plant_type. It has no technologies listed, or two kinds tie for the largest.

  - set: ALF
    formula: if years_known = 0 and technology_count > 0 then sum(annual_output by station) / (TEC * typical_year) else historic_ALF
    usually_given: yes
    readings:
      - A station with no history of its own has one load factor, from the output of all its technologies in a typical year.

  - insert: wider-charge
    number: 14.18.7
    heading: Wider charges
    text: >-
      A Power Station shall pay its Wider Tariff on its Chargeable Capacity. That capacity shall be its Transmission
      Entry Capacity or, where the Wider Tariff is negative, its Winter Output under paragraph {#winter-output}. The
      Wider Charge shall be calculated as follows:
    defines:
      chargeable_capacity: {meaning: Chargeable Capacity, unit: MW, per: station, display: CCap_Gi, term: Chargeable Capacity, formula: if wider_tariff < 0 then winter_output else TEC}
      wider_charge: {meaning: Wider charge for the year, unit: £, per: station, shown_as: 0, display: WC_Gi, term: Wider Charge, formula: wider_tariff * chargeable_capacity}
  - replace: small-generator-charges
    text: >-
      A Power Station shall pay its Wider Charge, and its Local Tariff on its Transmission Entry Capacity. If it
      qualifies under paragraph {#small-generators}, the Small Generator Discount on that capacity shall be taken off.
      Its charge for the Charging Year shall be calculated as follows:
  - set: station_charge
    formula: if liable then wider_charge + LT * TEC - station_discount else 0

  - insert: winter-output
    number: 14.18.13
    text: >-
      The Winter Output ({winter_output}) of a Power Station shall be the mean of its metered output in the
      {winter_peaks} Settlement Periods of highest output from November to February, each being at least
      {winter_spacing} clear of every higher one that is counted. Where it is not metered as a whole, its output shall
      be the total for its technologies.
    defines:
      winter_peaks: {meaning: Number of periods averaged, value: 3, min: 1, max: 100, shown_as: 0}
      winter_spacing: {meaning: Least number of whole days between them, value: 10 days, min: 0}
      technology_output: {meaning: Metered output of a technology, unit: MW, per: [technology, half_hour]}
      station_output: {meaning: Metered output of a station, unit: MW, per: [station, half_hour], if_empty: blank}
      whole_output:
        meaning: "Output of a station, or else of its technologies together"
        unit: MW
        per: [station, half_hour]
        working: yes
        formula: if is_blank(station_output) and technology_count > 0 then sum(technology_output by station) else station_output
        mend: Give the station's winter_output, or its station_output for every half-hour of the winter.
      winter_output:
        meaning: Winter Output
        unit: MW
        per: station
        min: 0
        usually_given: yes
        display: WO_Gi
        term: Winter Output
        working: yes
        formula: >-
          mean(whole_output over half_hour
          where peaks(whole_output, in_winter, settlement_date, winter_peaks, winter_spacing over half_hour) > 0)

examples:
  - title: The baseline for CMP316's example station
    source: CMP316 workgroup supplement, with its load factor unrounded and its adjustment tariff of £1/kW
    year: 2024/25
    given: {ITT_GPS: {1: 5 £/kW}, ITT_GYRS: 15 £/kW, ITT_GYRNS: 12 £/kW, adjustment_tariff: 1 £/kW, TEC: {A: 60 MW},
            station.generation_zone: 1}
    tables:
      - |
        technology,station,technology_type,CAP (MW),annual_output (MWh)
        wind,A,onshore_wind,50,135000
        CHP,A,chp,40,250000
        battery,A,battery,15,35000
    expect: {plant_type: onshore_wind, ALF: 0.80, wider_charge: 1499178.08 £}
  - title: The same, as it is printed
    source: CMP316 workgroup supplement, which rounds the load factor and leaves out the adjustment
    year: 2024/25
    given: {ITT_GPS: {1: 5 £/kW}, ITT_GYRS: 15 £/kW, ITT_GYRNS: 12 £/kW, adjustment_tariff: 0 £/kW, TEC: {A: 60 MW},
            station.generation_zone: 1, plant_type: onshore_wind, ALF: 0.8}
    expect: {wider_tariff: 24 £/kW, wider_charge: 1440 £k}
