format: 1
id: edcm/boundary
version: 1
title: A private network billed as one site, at its boundary
status: approved
notes:
  - The wording and the paragraph numbers are Chargebook's own. It is a drafting aid, not the charging statement.

sections:
  1: EDCM charges for a private network
  A: Clock time

dimensions:
  park: {meaning: Private network with one connection, term: Private Network, index: n}
  meter: {meaning: Embedded customer's meter, term: Embedded Meter, index: e}
  direction: {meaning: Direction of flow, keys: [import, export], term: direction, index: d}
  half_hour: {meaning: Settlement Period, optional: yes, whole_years: yes, term: Settlement Period, index: j}
  month:
    meaning: Month of the Charging Year
    index: m
    term: month
    keys: [April, May, June, July, August, September, October, November, December, January, February, March]
  super_red_exclusion: {meaning: Run of days with no super-red hours, optional: yes, term: Excluded Period, index: x}

report:
  headline: [total_charge, direction_charge]
  cost: total_charge
  impacts:
    - {title: "What each park pays", figure: direction_charge, by: park, gain: lower}
  breakdowns:
    - title: Charges by park and element
      columns: {Fixed: fixed_charge, Super-red: super_red_charge, Capacity: capacity_charge, Exceeded capacity: exceeded_charge, Total: direction_charge}
      totals: yes
      chart: [fixed_charge, super_red_charge, capacity_charge, exceeded_charge]

clauses:
  - id: tariff
    number: 1.1
    heading: The boundary tariff
    text: >-
      For import and for export separately, each Private Network shall have an Agreed Capacity at its boundary with the
      DNO Party's Distribution System, and the DNO Party shall set a Boundary Tariff made up of:

      (i) a fixed charge rate ({fixed_rate});

      (ii) a unit rate ({super_red_rate}) for the Super-Red Time Band, which is negative where it is a credit;

      (iii) a capacity rate ({capacity_rate}); and

      (iv) an exceeded capacity rate ({exceeded_rate}).
    defines:
      agreed_capacity: {meaning: Agreed capacity at the boundary, unit: kVA, per: [park, direction], min: 0, shown_as: 0, display: AC, term: Agreed Capacity}
      fixed_rate: {meaning: Fixed charge at the boundary, unit: p/day, per: [park, direction], shown_as: 0.000, display: FR}
      super_red_rate: {meaning: "Unit rate in the super-red hours, negative for a credit", unit: p/kWh, per: [park, direction], shown_as: 0.000, display: SR}
      capacity_rate: {meaning: Charge on agreed capacity, unit: p/kVA/day, per: [park, direction], shown_as: 0.000, display: CR}
      exceeded_rate: {meaning: Charge on exceeded capacity, unit: p/kVA/day, per: [park, direction], shown_as: 0.000, display: XR}

  - id: readings
    number: 1.2
    heading: Volumes
    text: >-
      Volumes shall be taken from the readings of each Embedded Meter for each Settlement Period of {period_length},
      unless they are stated for the Charging Year as a whole.

      In each Settlement Period, the flow at the boundary of a Private Network shall be the total import of its Embedded
      Meters less their total export. A positive flow shall be treated as an import, and a negative flow as an export of
      the same magnitude.
    defines:
      meter.park: {meaning: Park in which a meter lies}
      installed_capacity: {meaning: Installed capacity behind a meter, unit: kVA, per: [meter, direction], min: 0, shown_as: 0, display: IC, term: Installed Capacity}
      settlement_date: {meaning: Settlement Day, type: date, per: half_hour}
      settlement_period: {meaning: Number of a Settlement Period within its day, per: half_hour, shown_as: 0}
      half_hour.month: {meaning: Month of a Settlement Period, formula: month_of(settlement_date)}
      period_length: {meaning: Length of a Settlement Period, value: 0.5 h}
      in_year: {meaning: Whether a period is in the year, type: yes/no, per: half_hour, formula: year_of(settlement_date) = year}
      has_readings: {meaning: Whether there are half-hourly readings, type: yes/no, formula: count(settlement_date) > 0}
      metered_import: {meaning: Energy imported, unit: kWh, per: [meter, half_hour], min: 0, also_called: [import]}
      metered_export: {meaning: Energy exported, unit: kWh, per: [meter, half_hour], min: 0, also_called: [export]}
      meter_flow:
        meaning: Energy through a meter
        working: yes
        unit: kWh
        per: [meter, direction, half_hour]
        formula: if direction = "import" then metered_import else metered_export
      boundary_flow:
        meaning: Energy across the boundary
        working: yes
        unit: kWh
        per: [park, direction, half_hour]
        formula: max(0, sum(metered_import - metered_export by park) * (if direction = "import" then 1 else -1))
    readings:
      - Reactive power is not metered here, so a kW counts as a kVA.

  - id: super-red
    number: 1.3
    text: >-
      The DNO Party shall state the Super-Red Time Band for each month, in clock time. It shall apply from Monday to
      Friday, and at weekends only where so stated.

      The Super-Red Volume of an Embedded Meter ({super_red_volume}) shall be its import or, as the case may be, its
      export in the Settlement Periods of the Charging Year that end within that band. The Boundary Volume
      ({boundary_volume}) shall be the flow at the boundary in those Settlement Periods or, where there are no
      half-hourly readings, the sum of the Super-Red Volumes.
    defines:
      super_red_start: {meaning: Start of the super-red hours, unit: h, per: month, min: 0, max: 24, if_empty: blank}
      super_red_end: {meaning: End of the super-red hours, unit: h, per: month, min: 0, max: 24}
      super_red_weekends: {meaning: Whether the super-red hours include weekends, type: yes/no, per: month, if_empty: no}
      has_hours: {meaning: Whether a month has super-red hours, type: yes/no, per: month, formula: not is_blank(super_red_start)}
      super_red:
        meaning: Whether a period is super-red
        type: yes/no
        per: half_hour
        formula: >-
          provided(in_year and has_hours and (is_weekday(settlement_date) or super_red_weekends) and not on_excluded_day
          and clock_end > super_red_start and clock_end <= super_red_end, any(has_hours))
        mend: Give super_red_start and super_red_end, in a table by month.
      super_red_volume:
        meaning: Meter's energy in the super-red hours
        working: yes
        term: Super-Red Volume
        display: V
        unit: kWh
        per: [meter, direction]
        min: 0
        shown_as: 0
        usually_given: yes
        formula: provided(sum(meter_flow over half_hour where super_red), has_readings)
        mend: Give each meter's super_red_volume, or its half-hourly readings.
      boundary_volume:
        meaning: Energy across the boundary in the super-red hours
        working: yes
        term: Boundary Volume
        display: BV
        unit: kWh
        per: [park, direction]
        min: 0
        shown_as: 0
        usually_given: yes
        formula: if has_readings then sum(boundary_flow over half_hour where super_red) else sum(super_red_volume by park)
    checks:
      - name: The super-red hours end after they start
        guards: [super_red]
        per: month
        that: not has_hours or super_red_end > super_red_start
        mend: Write the times by the 24-hour clock.
    readings:
      - With volumes for the year only, the boundary's are the sum of the meters'. With readings, import and export within the park are netted.

  - id: excluded-days
    under: super-red
    keeps: all
    when_used: yes
    text: >-
      The DNO Party may state one or more Excluded Periods, each by its first and last Settlement Days. Notwithstanding
      paragraph {#super-red}, the Super-Red Time Band shall not apply on either of those days, nor on any day between
      them.
    defines:
      first_excluded_day: {meaning: First day of an Excluded Period, type: date, per: super_red_exclusion}
      last_excluded_day: {meaning: Last day of an Excluded Period, type: date, per: super_red_exclusion}
      on_excluded_day:
        meaning: Whether a period is in an Excluded Period
        type: yes/no
        per: half_hour
        formula: any(settlement_date >= first_excluded_day and settlement_date <= last_excluded_day over super_red_exclusion)
    checks:
      - name: No Excluded Period ends before it starts
        guards: on_excluded_day
        per: super_red_exclusion
        that: last_excluded_day >= first_excluded_day
        mend: Check the years. One that starts in December may end in the next.
      - name: Where days are excluded, some are in the year
        guards: on_excluded_day
        warning: yes
        that: count(first_excluded_day) = 0 or any(year_of(first_excluded_day) <= year and year_of(last_excluded_day) >= year)
        mend: Excluded days do not recur. Add a super_red_exclusion for each year.

  - id: excess
    number: 1.4
    text: >-
      The Exceeded Capacity ({boundary_excess}) for a month shall be the amount, if any, by which the highest
      half-hourly flow at the boundary in that month, expressed in kVA, is greater than the Agreed Capacity. It shall be
      chargeable for every day of that month.
    defines:
      month_number: {meaning: Place of a month in the year, per: month, shown_as: 0, formula: running_sum(1 over month), working: yes}
      month_length:
        meaning: Length of a month
        working: yes
        display: D_m
        unit: days
        per: month
        shown_as: 0
        formula: add_months(start_of(year), month_number) - add_months(start_of(year), month_number - 1)
      boundary_excess:
        meaning: Exceeded capacity at the boundary
        working: yes
        term: Exceeded Capacity
        display: XC_m
        unit: kVA
        per: [park, direction, month]
        min: 0
        usually_given: yes
        formula: if has_readings then max(0, max(boundary_flow by month where in_year) / period_length - agreed_capacity) else 0
    readings:
      - Without readings, capacity is taken not to be exceeded unless the excess is given.

  - id: charges
    number: 1.5
    heading: Charges
    text: >-
      The DNO Party shall charge each Private Network as a single site, on its capacity and volumes at the boundary. For
      import and for export separately, the charges for the Charging Year shall be calculated as follows:
    defines:
      fixed_charge: {meaning: Fixed charges, unit: £, per: [park, direction], formula: fixed_rate * days_in(year), display: FC}
      super_red_charge: {meaning: Super-red charges, unit: £, per: [park, direction], formula: super_red_rate * boundary_volume, display: SC}
      capacity_charge: {meaning: Capacity charges, unit: £, per: [park, direction], formula: capacity_rate * agreed_capacity * days_in(year), display: CC}
      exceeded_charge:
        meaning: Charges for exceeded capacity
        display: EC
        unit: £
        per: [park, direction]
        formula: exceeded_rate * sum(boundary_excess * month_length over month)

  - id: totals
    number: 1.6
    text: >-
      The Use of System Charges of a Private Network shall be payable for both import and export, and the DNO Party's
      total charge shall be their sum over all Private Networks. The Use of System Charges for each direction shall be
      calculated as follows:
    defines:
      direction_charge:
        meaning: Charges for the year
        term: Use of System Charges
        display: UoS
        unit: £
        per: [park, direction]
        formula: fixed_charge + super_red_charge + capacity_charge + exceeded_charge
      total_charge: {meaning: Charges on all parks, unit: £, formula: sum(direction_charge), working: yes}

  - id: clock-time
    number: A.1
    keeps: all
    when_used: yes
    text: >-
      Settlement Periods shall be numbered from midnight, clock time. Clock time shall be taken to go forward one hour
      after the second Settlement Period on the last Sunday of March, and back one hour after the fourth on the last
      Sunday of October.
    defines:
      last_sunday:
        meaning: Whether a period is on the last Sunday of its month
        type: yes/no
        per: half_hour
        formula: not is_weekday(settlement_date) and is_weekday(settlement_date + 1 day) and month_of(settlement_date + 7 days) <> month_of(settlement_date)
      clock_shift:
        meaning: Time by which the clocks have moved since midnight
        working: yes
        unit: h
        per: half_hour
        formula: >-
          if last_sunday and month_of(settlement_date) = "March" and settlement_period > 2 then 1 h
          else if last_sunday and month_of(settlement_date) = "October" and settlement_period > 4 then -1 h else 0
      clock_end: {meaning: Clock time at which a period ends, unit: h, per: half_hour, formula: settlement_period * period_length + clock_shift, working: yes}

examples:
  - title: The energy park at its boundary
    source: Table 1 of the energy park example
    year: 2014/15
    tables:
      - |
        park,direction,fixed_rate (p/day),super_red_rate (p/kWh),capacity_rate (p/kVA/day),exceeded_rate (p/kVA/day),agreed_capacity (kVA)
        Energy Park,import,5,0.02,0.5,0.5,1000
        Energy Park,export,160,-0.05,0.05,0.05,35000
      - |
        meter,direction,installed_capacity (kVA),super_red_volume (kWh)
        M1,import,500,454545
        M2,import,100,90909
        M3,import,200,181818
        M4,import,200,181818
        M5,import,100,90909
        M1,export,20000,4651163
        M2,export,5000,1162791
        M3,export,3000,697674
        M4,export,10000,2325581
        M5,export,5000,1162791
    given: {meter.park: Energy Park}
    expect:
      fixed_charge: {Energy Park | import: 18.25 £, Energy Park | export: 584.00 £}
      super_red_charge: {Energy Park | import: 200.00 £, Energy Park | export: -5000.00 £}
      capacity_charge: {Energy Park | import: 1825.00 £, Energy Park | export: 6387.50 £}
      exceeded_charge: {Energy Park | import: 0 £, Energy Park | export: 0 £}
      direction_charge: {Energy Park | import: 2043.25 £, Energy Park | export: 1971.50 £}
      total_charge: 4014.75 £
