format: 1
id: cmp316/technologies
version: 1
title: Wider charges for each technology of a station
shared: yes
reconstruction: yes

report:
  headline: [wider_charge, technology_charge]
  cost: wider_charge
  differences:
    Load factor: technology_ALF
    Peak Security capacity: MTPSTECPK
    Not Shared capacity: MTPSECS
  impacts:
    - {title: "Wider charges, by zone", figure: wider_charge, by: generation_zone, gain: lower}
  breakdowns:
    - title: Wider charges by technology and component
      columns:
        Peak Security: peak_charge
        Year Round Shared: shared_charge
        Year Round Not Shared: not_shared_charge
        Adjustment: adjustment_charge
        Total: technology_charge
      totals: yes
      chart: [peak_charge, shared_charge, not_shared_charge, adjustment_charge]

amendments:
  - insert: capacity-shares
    under: technologies
    text: >-
      A Multi Technology Power Station is one with more than one technology. Its Transmission Entry Capacity is shared
      among them in proportion to their Maximum Capacities.
    defines:
      multi_technology: {meaning: Whether a station has several technologies, type: yes/no, per: station, formula: technology_count > 1}
      MTPSTEC:
        meaning: A technology's share of Transmission Entry Capacity
        unit: MW
        per: technology
        formula: TEC * CAP / sum(CAP by station)
        mend: The capacities of a station's technologies cannot add up to zero.
      technology_F_PS:
        meaning: Peak Security flag of a technology
        per: technology
        shown_as: 0
        look_up: technology_type
        table:
          onshore_wind, offshore_wind, solar, wave, tidal: 0
          otherwise: 1
      technology_low_carbon:
        meaning: Whether a technology is low carbon
        type: yes/no
        per: technology
        formula: technology_type in [onshore_wind, offshore_wind, solar, wave, tidal, nuclear, hydro]
    readings:
      - A station of one technology is outside the modification, and pays as in the baseline.

  - insert: technology-load-factors
    under: load-factor
    text: Each technology of a Multi Technology Power Station has its own load factor.
    defines:
      technology_ALF: {meaning: Load factor of a technology, per: technology, min: 0, display: ALF_A}

  - insert: effective-load-factors
    under: load-factor
    text: A technology's Effective Annual Load Factor {EALF} is 1 if it is low carbon, and is otherwise its load factor.
    defines:
      EALF: {meaning: Effective Annual Load Factor, per: technology, formula: if technology_low_carbon then 1 else technology_ALF}
    readings:
      - "{EALF} is 1 for all low carbon plant. The legal text says so in one place, and names only intermittent plant in another."

  - insert: component-capacities
    under: wider-charge
    text: Each technology has a capacity for the Peak Security tariff, and one for the Not Shared tariff.
    defines:
      MTPSTECPK: {meaning: Capacity that pays the Peak Security tariff, unit: MW, per: technology}
      MTPSECS: {meaning: Capacity that pays the Not Shared tariff, unit: MW, per: technology}

  - insert: technology-charges
    under: wider-charge
    text: >-
      A technology pays each component of the wider tariff on its capacity for that component, subject to paragraph
      {#negative-tariffs}. A Multi Technology Power Station pays the sum for its technologies.
    defines:
      peak_charge:
        meaning: Peak Security charge
        unit: £
        per: technology
        shown_as: 0
        formula: ITT_GPS * (if multi_technology then peak_capacity else F_PS * chargeable_capacity)
      shared_charge:
        meaning: Year Round Shared charge
        unit: £
        per: technology
        shown_as: 0
        formula: ITT_GYRS * (if multi_technology then shared_capacity else ALF * chargeable_capacity)
      not_shared_charge:
        meaning: Year Round Not Shared charge
        unit: £
        per: technology
        shown_as: 0
        formula: ITT_GYRNS * (if multi_technology then not_shared_capacity else F_NS * chargeable_capacity)
      adjustment_charge:
        meaning: Adjustment charge
        unit: £
        per: technology
        shown_as: 0
        formula: adjustment_tariff * (if multi_technology then adjustment_capacity else chargeable_capacity)
      technology_charge:
        meaning: Wider charge of a technology
        unit: £
        per: technology
        shown_as: 0
        formula: peak_charge + shared_charge + not_shared_charge + adjustment_charge
    errata:
      - >-
        The workgroup's tables show an adjustment tariff of £10/kW, but its sums use £1/kW. Its baseline of £1,440k has no
        adjustment and a load factor rounded to 80%; like for like it is £1,499,178. The £1,140,000 in its closing table is a slip.
  - set: wider_charge
    formula: if multi_technology then sum(technology_charge by station) else wider_tariff * chargeable_capacity

  - insert: negative-tariffs
    under: wider-charge
    text: The capacities on which a technology is charged are set for each component.
    defines:
      peak_capacity: {meaning: Capacity charged the Peak Security tariff, unit: MW, per: technology}
      shared_capacity: {meaning: Capacity charged the Shared tariff, unit: MW, per: technology}
      not_shared_capacity: {meaning: Capacity charged the Not Shared tariff, unit: MW, per: technology}
      adjustment_capacity: {meaning: Capacity charged the adjustment tariff, unit: MW, per: technology}

  - insert: metered-shares
    under: winter-output
    text: A station's winter output is shared among its technologies in proportion to their own winter outputs.
    defines:
      technology_winter_output:
        meaning: Winter output of a technology
        unit: MW
        per: technology
        min: 0
        usually_given: yes
        formula: >-
          mean(technology_output over half_hour
          where peaks(technology_output, in_winter, settlement_date, winter_peaks, winter_spacing over half_hour) > 0)
      metered_share:
        meaning: A technology's share of winter output
        unit: MW
        per: technology
        formula: if winter_output = 0 then 0 else winter_output * technology_winter_output / sum(technology_winter_output by station)
        mend: A station with winter output needs some technology_winter_output.

  - insert: station-capacities
    under: year-round-generation-revenue
    text: In setting tariffs, a Multi Technology Power Station counts at the sum of its technologies' capacities for each component.
    defines:
      G_PS:
        meaning: Capacity that raises Peak Security revenue
        unit: MW
        per: station
        formula: if multi_technology then sum(MTPSTECPK by station) else TEC * F_PS
      G_YRS:
        meaning: Capacity that raises Shared revenue
        unit: MW
        per: station
        formula: if multi_technology then sum(MTPSTEC * technology_ALF by station) else TEC * ALF
      G_YRNS:
        meaning: Capacity that raises Not Shared revenue
        unit: MW
        per: station
        formula: if multi_technology then sum(MTPSECS by station) else TEC * F_NS
    readings:
      - The workgroup's examples take the tariffs as given. Counting stations as they are charged keeps generation within its range.
  - set: liable
    formula: multi_technology or plant_type <> "interconnector"
  - set: ITRR_GPS
    formula: sum(ITT_GPS * G_PS where liable)
  - set: ITRR_GYRS
    formula: sum(ITT_GYRS * G_YRS where liable)
  - set: ITRR_GYRNS
    formula: sum(ITT_GYRNS * G_YRNS where liable)
  - set: wider_tariff
    formula: >-
      if multi_technology then (ITT_GPS * G_PS + ITT_GYRS * G_YRS + ITT_GYRNS * G_YRNS) / TEC + adjustment_tariff
      else if liable then ITT_GPS * F_PS + ITT_GYRS * ALF + ITT_GYRNS * F_NS + adjustment_tariff else 0
