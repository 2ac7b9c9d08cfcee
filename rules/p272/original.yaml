format: 1
id: p272/original
version: 1
title: One kind of charge in the year that a meter becomes half-hourly
status: approved
amends: cusc/2016
implementation: 2015/16

report:
  headline: [meter_charge, charged_both_ways]
  cost: meter_charge
  impacts:
    - {title: "What suppliers pay, by BM Unit", figure: meter_charge, by: bm_unit, gain: lower}
  breakdowns:
    - title: Charges meter by meter
      columns: {At Triad: meter_demand_charge, On energy: meter_energy_charge, Total: meter_charge}
      totals: yes
      chart: [meter_demand_charge, meter_energy_charge]

amendments:
  - insert: p272-default
    under: manifest-error-timing
    keeps: half_hourly_from
    heading: Metering Systems that move to half-hourly settlement
    text: >-
      This paragraph shall apply in each Charging Year that starts before {p272_end}. Despite paragraph
      {#supplier-volumes}, and unless paragraph {#p272-election} applies, the import of a Metering System shall count as
      Chargeable Energy Capacity for the whole of that year, and shall not be charged at Triad, if the Metering System:

      (i) is in Profile Classes 5 to 8 at the start of that year; or

      (ii) is in Measurement Classes E to G.
    defines:
      p272_end: {meaning: Day on which the BSC's change took effect, value: 2017-04-01}
      measurement_class: {meaning: Measurement Class, per: metering_system, options: [A, B, C, D, E, F, G], if_empty: blank}
      in_transition:
        meaning: Whether this paragraph covers a metering system
        type: yes/no
        per: metering_system
        formula: >-
          start_of(year) < p272_end and (measurement_class in [E, F, G]
          or (profile_class >= 5 and (half_hourly_from > start_of(year) or is_blank(measurement_class))))
    checks:
      - name: A meter that has left Profile Classes 5 to 8 has a Measurement Class
        guards: in_transition
        per: metering_system
        that: not (in_transition and half_hourly_from <= start_of(year) and is_blank(measurement_class))
        warning: yes
        mend: It is taken to be in Classes E to G. Give its measurement_class.
    readings:
      - >-
        A metering system leaves its Profile Class on the day of its transfer. If it left Classes 5 to 8 and has no
        Measurement Class, it is taken to be in Classes E to G, to which P272 moves it.
      - The code numbers these provisions 14.17.29.1 to 14.17.29.7, and after CMP264 14.17.35.1 to 14.17.35.7.
      - The text expects the BSC's change in April 2016. It came on 1 April 2017.

  - insert: p272-election
    under: manifest-error-timing
    text: >-
      A Supplier may elect to be charged at Triad for a Metering System that was settled half-hourly before
      {transfer_deadline}. To do so it shall:

      (i) give notice to The Company before {election_deadline}; and

      (ii) supply each Charging Year's verified readings, in full, within {data_months} month of the end of that year.

      A Charging Year for which the readings are late or incomplete shall be charged on energy.
    defines:
      transfer_deadline: {meaning: Day before which the metering system must have moved, value: 2015-04-01}
      election_deadline: {meaning: Day before which notice must be given, value: 2015-10-01}
      data_months: {meaning: Number of months allowed for the readings, value: 1, shown_as: 0}
      election_date: {meaning: Day of the supplier's notice, type: date, per: metering_system, if_empty: blank}
      data_supplied: {meaning: Day on which the year's readings were supplied in full, type: date, per: metering_system, if_empty: blank}
      elected:
        meaning: Whether an election holds for the year
        type: yes/no
        per: metering_system
        formula: >-
          (transfer_date < transfer_deadline or (is_blank(transfer_date) and profile_class = 0))
          and election_date < election_deadline and data_supplied < add_months(start_of(year + 1), data_months)
    readings:
      - A metering system in Measurement Classes E to G that has no Profile Class and no date of transfer moved in time.

  - set: energy_until
    formula: if in_transition and not elected then start_of(year + 1) else half_hourly_from

examples:
  - title: The default, an election, and the ways that one fails
    source: "By hand, from the dates: a year on energy ends on 1 April 2017"
    year: 2016/17
    tables:
      - |
        metering_system,profile_class,transfer_date,election_date,data_supplied
        moves,6,2016-10-01,,
        elects,6,2015-03-31,2015-09-30,2017-04-30
        moved late,6,2015-04-01,2015-09-30,2017-04-30
        elects late,6,2015-03-31,2015-10-01,2017-04-30
        data late,6,2015-03-31,2015-09-30,2017-05-01
        no data,6,2015-03-31,2015-09-30,
        small,3,2016-10-01,,
    expect:
      energy_until: {moves: 2017-04-01, elects: 2015-03-31, moved late: 2017-04-01, elects late: 2017-04-01,
                     data late: 2017-04-01, no data: 2017-04-01, small: 2016-10-01}
