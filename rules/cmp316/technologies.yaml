format: 1
id: cmp316/technologies
version: 1
title: Wider charges for each technology of a station
shared: yes
reconstruction: yes

report:
  headline: [wider_charge, technology_charge]
  cost: wider_charge
  corresponds: {technology_ALF: ALF, MTPSTEC: TEC}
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
      A Multi Technology Power Station is a Power Station that comprises more than one technology. Each technology shall
      be classed as Low Carbon or Carbon under paragraph {#low-carbon}, and shall carry a Peak Security Flag, as would a
      Power Station of its plant type.

      The Transmission Entry Capacity of a Multi Technology Power Station shall be shared among its technologies in
      proportion to their Maximum Capacities. Each share ({MTPSTEC}) shall be calculated as follows:
    defines:
      multi_technology: {meaning: Whether a station has several technologies, type: yes/no, per: station, term: Multi Technology Power Station, formula: technology_count > 1}
      MTPSTEC:
        meaning: Share of Transmission Entry Capacity
        unit: MW
        per: technology
        formula: TEC * CAP / sum(CAP by station)
        mend: The capacities of a station's technologies cannot add up to zero.
      technology_F_PS:
        meaning: Peak Security Flag
        per: technology
        shown_as: 0
        display: F_PSi
        working: yes
        look_up: technology_type
        table:
          onshore_wind, offshore_wind, solar, wave, tidal: 0
          otherwise: 1
      technology_low_carbon:
        meaning: Whether a technology is low carbon
        type: yes/no
        per: technology
        term: Low Carbon Technology
        formula: technology_type in [onshore_wind, offshore_wind, solar, wave, tidal, nuclear, hydro]
    readings:
      - A station of one technology is outside the modification, and pays as in the baseline.

  - insert: technology-load-factors
    under: load-factor
    text: >-
      Each technology of a Multi Technology Power Station shall have an Annual Load Factor of its own.
    defines:
      technology_ALF: {meaning: Annual Load Factor, per: technology, min: 0, display: ALF_A}

  - insert: effective-load-factors
    under: load-factor
    text: >-
      The Effective Annual Load Factor ({EALF}) of a Low Carbon technology shall be 1, and that of any other technology
      shall be its own Annual Load Factor, as follows:
    defines:
      EALF: {meaning: Effective Annual Load Factor, per: technology, term: Effective Annual Load Factor, formula: if technology_low_carbon then 1 else technology_ALF}
    readings:
      - "{EALF} is 1 for all low carbon plant. The legal text says so in one place, and names only intermittent plant in another."

  - insert: component-capacities
    under: wider-charge
    text: >-
      Each technology shall have one capacity for the Peak Security tariff, and another for the Year Round Not Shared
      tariff.
    defines:
      MTPSTECPK: {meaning: Capacity that pays the Peak Security tariff, unit: MW, per: technology}
      MTPSECS: {meaning: Capacity that pays the Not Shared tariff, unit: MW, per: technology}

  - insert: technology-charges
    under: wider-charge
    text: >-
      Despite paragraph {#wider-charge}, each technology of a Multi Technology Power Station shall pay each component of
      the Wider Tariff on the capacity found for that component under paragraph {#negative-tariffs}. The components are
      the Peak Security, Year Round Shared and Year Round Not Shared tariffs and the Adjustment Tariff. The Wider Charge
      of the Power Station shall be the sum of its Technology Charges, each of which shall be calculated as follows:
    defines:
      peak_charge:
        meaning: Peak Security charge
        unit: £
        per: technology
        shown_as: 0
        display: TC_PS
        working: yes
        formula: ITT_GPS * (if multi_technology then peak_capacity else F_PS * chargeable_capacity)
      shared_charge:
        meaning: Year Round Shared charge
        unit: £
        per: technology
        shown_as: 0
        display: TC_YRS
        working: yes
        formula: ITT_GYRS * (if multi_technology then shared_capacity else ALF * chargeable_capacity)
      not_shared_charge:
        meaning: Year Round Not Shared charge
        unit: £
        per: technology
        shown_as: 0
        display: TC_YRNS
        working: yes
        formula: ITT_GYRNS * (if multi_technology then not_shared_capacity else F_NS * chargeable_capacity)
      adjustment_charge:
        meaning: Adjustment charge
        unit: £
        per: technology
        shown_as: 0
        display: TC_Adj
        working: yes
        formula: adjustment_tariff * (if multi_technology then adjustment_capacity else chargeable_capacity)
      technology_charge:
        meaning: Wider charge of a technology
        unit: £
        per: technology
        shown_as: 0
        display: TC_i
        term: Technology Charge
        formula: peak_charge + shared_charge + not_shared_charge + adjustment_charge
    errata:
      - >-
        The workgroup's tables show an adjustment tariff of £10/kW, but its sums use £1/kW. Its baseline of £1,440k has no
        adjustment and a load factor rounded to 80%; like for like it is £1,499,178. The £1,140,000 in its closing table is a slip.
  - set: wider_charge
    formula: if multi_technology then sum(technology_charge by station) else wider_tariff * chargeable_capacity

  - insert: negative-tariffs
    under: wider-charge
    text: >-
      Each technology shall be charged on a capacity that is set for each component of the Wider Tariff.
    defines:
      peak_capacity: {meaning: Capacity charged the Peak Security tariff, unit: MW, per: technology, display: Q_PS}
      shared_capacity: {meaning: Capacity charged the Shared tariff, unit: MW, per: technology, display: Q_YRS}
      not_shared_capacity: {meaning: Capacity charged the Not Shared tariff, unit: MW, per: technology, display: Q_YRNS}
      adjustment_capacity: {meaning: Capacity charged the adjustment tariff, unit: MW, per: technology, display: Q_Adj}

  - insert: metered-shares
    under: winter-output
    text: >-
      The Winter Output of each technology shall be found from its own metered output in the manner of paragraph
      {#winter-output}. The Winter Output of a Multi Technology Power Station shall be shared among its technologies in
      proportion to those figures. Each Metered Share shall be calculated as follows:
    defines:
      technology_winter_output:
        meaning: Winter Output
        unit: MW
        per: technology
        min: 0
        usually_given: yes
        display: WO_i
        working: yes
        formula: >-
          mean(technology_output over half_hour
          where peaks(technology_output, in_winter, settlement_date, winter_peaks, winter_spacing over half_hour) > 0)
      metered_share:
        meaning: Share of the station's Winter Output
        unit: MW
        per: technology
        display: MS_i
        term: Metered Share
        formula: if winter_output = 0 then 0 else winter_output * technology_winter_output / sum(technology_winter_output by station)
        mend: A station with winter output needs some technology_winter_output.

  - insert: station-capacities
    under: year-round-generation-revenue
    text: >-
      In setting tariffs, and despite paragraphs {#peak-security-revenue} and {#year-round-generation-revenue}, a Multi
      Technology Power Station shall be Chargeable Generation, and shall be counted for each component at the sum of its
      technologies' capacities. Its Wider Tariff shall be the revenue from those capacities for each kW of its
      Transmission Entry Capacity, together with the Adjustment Tariff. The capacities that raise the initial revenues
      shall be calculated as follows:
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
