format: 1
id: cusc/load-factors
version: 1
title: Annual Load Factors
shared: yes

dimensions:
  years_ago: {meaning: Earlier Charging Year, keys: [1, 2, 3, 4, 5], term: earlier year}
  fuel: {meaning: Plant type that has a generic load factor, term: plant type}
  station_unit: {meaning: BM Unit of a station whose output is given for each Settlement Period, optional: yes, term: BM Unit}

clauses:
  - id: yearly-load-factor
    number: 14.15.101
    heading: Annual Load Factor
    text: >-
      The output of a Power Station in a Settlement Period shall be taken as the greater of its Final Physical
      Notification and its metered volume. Its load factor for a Charging Year shall be its total output in that year,
      divided by the output that its Transmission Entry Capacity, with any short-term capacity, would have allowed over
      the whole year.
    defines:
      yearly_output: {meaning: Output in a complete Charging Year, unit: MWh, per: station, min: 0, if_empty: blank, display: GMWh}
      yearly_TEC:
        meaning: Mean capacity held in that year, with any short-term capacity
        unit: MW
        per: station
        min: 0
        usually_given: yes
        working: yes
        formula: TEC
      complete_year: {meaning: Whether a year's output is known, type: yes/no, per: station, formula: not is_blank(yearly_output) or fully_recorded}
      yearly_ALF: {meaning: Load factor in one year, per: station, min: 0, max: 1, working: yes, formula: counted_output / (yearly_TEC * days_in(year))}
    readings:
      - A leap year has all its 17,568 Settlement Periods.

  - id: output-by-period
    under: yearly-load-factor
    keeps: all
    when_used: yes
    text: >-
      Where the output of a Power Station for a Charging Year is not stated, The Company shall add it up from the data
      of its BM Units, taking for each BM Unit and Settlement Period the greater of the notified and the metered output,
      and not less than zero. The year shall be complete only if both are known for every BM Unit in every Settlement
      Period.
    defines:
      station_unit.station:
        meaning: Station of which a BM Unit is part
        formula: station_unit
        mend: Name the unit after its station, or add a table with the columns station_unit and station.
      unit_notified_output: {meaning: Final Physical Notification, unit: MWh, per: [station_unit, half_hour], if_empty: blank, display: FPN_p}
      unit_metered_output: {meaning: Metered output, unit: MWh, per: [station_unit, half_hour], if_empty: blank}
      periods_recorded:
        meaning: Number of the year's periods for which both are known
        per: station_unit
        shown_as: 0
        working: yes
        formula: >-
          count(unit_metered_output over half_hour
          where not is_blank(unit_notified_output) and not is_blank(unit_metered_output) and year_of(settlement_date) = year)
      unit_complete:
        meaning: Whether that is all of them
        type: yes/no
        per: station_unit
        formula: periods_recorded * period_length = days_in(year)
      unit_yearly_output:
        meaning: Output of a BM Unit in the year
        unit: MWh
        per: station_unit
        working: yes
        formula: sum(max(unit_notified_output, unit_metered_output, 0) over half_hour where year_of(settlement_date) = year)
      fully_recorded:
        meaning: "Whether a station has BM Units, all with a complete year"
        type: yes/no
        per: station
        formula: any(unit_complete by station) and not any(not unit_complete by station)
      counted_output:
        meaning: Output from which a year's load factor is found
        unit: MWh
        per: station
        working: yes
        formula: if is_blank(yearly_output) and fully_recorded then sum(unit_yearly_output by station) else yearly_output
    checks:
      - name: A year that has readings is complete
        guards: complete_year
        per: station_unit
        that: >-
          complete_year or not any(not (is_blank(unit_notified_output) and is_blank(unit_metered_output)) over half_hour
          where year_of(settlement_date) = year)
        warning: yes
        mend: >-
          That year is left out of the station's load factor. For it to count, give unit_notified_output and
          unit_metered_output for every period and every unit of the station, or give its yearly_output.
    readings:
      - The greater is taken for each unit that is listed. To compare a station's totals, list its units as one.
      - Import is not output, so a period in which both figures are negative counts as zero.

  - id: load-factor
    number: 14.15.103
    text: >-
      The Annual Load Factor ({ALF}) of a Power Station shall be the mean of {years_averaged} load factors, drawn from
      the five preceding Charging Years as follows:

      (i) where five years are complete, the highest and the lowest shall be left out;

      (ii) where four are complete, the lowest shall be left out;

      (iii) where three are complete, all shall be used; and

      (iv) where fewer are complete, the Generic Load Factor under paragraph {#generic-load-factor} shall stand in for
      each that is lacking.
    defines:
      years_averaged: {meaning: Number of years averaged, value: 3, min: 3, max: 5, shown_as: 0}
      past_known:
        meaning: Whether an earlier year is complete
        type: yes/no
        per: [station, years_ago]
        look_up: years_ago
        table:
          1: complete_year[year - 1]
          2: complete_year[year - 2]
          3: complete_year[year - 3]
          4: complete_year[year - 4]
          5: complete_year[year - 5]
      past_ALF:
        meaning: Load factor in an earlier year
        per: [station, years_ago]
        working: yes
        look_up: years_ago
        table:
          1: yearly_ALF[year - 1]
          2: yearly_ALF[year - 2]
          3: yearly_ALF[year - 3]
          4: yearly_ALF[year - 4]
          5: yearly_ALF[year - 5]
      years_known: {meaning: Number of complete years, per: station, shown_as: 0, working: yes, formula: count(years_ago by station where past_known)}
      years_counted:
        meaning: Sum of the load factors that count
        per: station
        working: yes
        formula: >-
          sum(past_ALF by station where past_known)
          - (if years_known > years_averaged then min(past_ALF by station where past_known) else 0)
          - (if years_known > years_averaged + 1 then max(past_ALF by station where past_known) else 0)
      historic_ALF:
        meaning: Load factor from a station's history
        per: station
        working: yes
        formula: (years_counted + (if years_known < years_averaged then (years_averaged - years_known) * generic_ALF else 0)) / years_averaged
      ALF: {meaning: Annual Load Factor, per: station, min: 0, max: 1, usually_given: yes, term: Annual Load Factor, working: yes, formula: historic_ALF}
    readings:
      - Only complete years are given. A part year is replaced by the generic load factor as a whole.

  - id: generic-load-factor
    number: 14.15.109
    text: >-
      The Generic Load Factor of a plant type shall be the mean Annual Load Factor of the {generic_sample} most recently
      commissioned Power Stations of that type that have five complete years, or of all of them if there are fewer.
    defines:
      station.fuel: {meaning: Plant type whose generic load factor a station takes, formula: plant_type, mend: Add a row for that plant type to the table of fuels.}
      commissioned: {meaning: Date on which a station was commissioned, type: date, per: station}
      generic_sample: {meaning: Number of stations averaged, value: 10, min: 1, shown_as: 0}
      established:
        meaning: Whether a station is of a type and has five complete years
        type: yes/no
        per: [fuel, station]
        formula: plant_type = fuel and years_known = count(years_ago)
      sampled:
        meaning: Whether it is among the most recent
        type: yes/no
        per: [fuel, station]
        formula: established and rank(if established then commissioned else 1901-01-01 over station) <= generic_sample
      generic_ALF:
        meaning: Generic load factor
        per: fuel
        min: 0
        max: 1
        usually_given: yes
        term: Generic Load Factor
        working: yes
        formula: mean(years_counted / years_averaged over station where sampled)
        mend: No station of this type has five complete years, so give its generic_ALF.
