format: 1
id: cusc/metering
version: 1
title: The Triad, and chargeable volumes from meter readings
shared: yes

dimensions:
  half_hour: {meaning: Settlement Period, term: Settlement Period, index: h, whole_years: yes}
  day: {meaning: Settlement Day, term: Settlement Day, index: d}
  month:
    meaning: Month of the Charging Year
    index: m
    keys: [April, May, June, July, August, September, October, November, December, January, February, March]
  party: {meaning: User that is liable for demand charges, term: User, index: U, also_called: [supplier]}
  bm_unit: {meaning: BM Unit, term: BM Unit, index: u}

clauses:
  - id: liable-parties
    number: 14.17.1
    heading: Liability for demand charges
    text: >-
      Demand charges shall be payable by:

      (i) the Lead Party of each Supplier BM Unit;

      (ii) each Power Station that pays generation charges; and

      (iii) Exemptible Generation and Derogated Distribution Interconnectors that hold a Bilateral Embedded Generation
      Agreement.
    defines:
      bm_unit.party: {meaning: User that is liable for a BM Unit}
      bm_unit.demand_zone: {meaning: Zone in which a BM Unit lies}
      metering_system.bm_unit: {meaning: BM Unit in which a metering system is registered, if_empty: blank}
      unit_kind: {meaning: Kind of BM Unit, per: bm_unit, options: [supplier, power_station, exemptible], if_empty: supplier}
    readings:
      - A power station's BM Units, with any additional load, are listed as one. A derogated interconnector is exemptible.

  - id: meter-readings
    number: 14.17.4
    text: >-
      Charges shall be levied on Chargeable Demand Capacity (kW) and on Chargeable Energy Capacity (kWh), each found
      from volumes in Settlement Periods of {period_length}.

      A Metering System in a Profile Class is settled on profiled volumes until it moves to half-hourly settlement. Its
      import shall bear the energy tariff before the day of that move, and the demand tariff from that day.
    defines:
      period_length: {meaning: Length of a Settlement Period, value: 0.5 h}
      settlement_date: {meaning: Settlement Day, type: date, per: half_hour}
      settlement_period: {meaning: Number of a Settlement Period within its day, per: half_hour, shown_as: 0}
      half_hour.day: {meaning: Day of a Settlement Period}
      half_hour.month: {meaning: Month of a Settlement Period, formula: month_of(settlement_date)}
      metered_import: {meaning: Energy imported, unit: kWh, per: [metering_system, half_hour], min: 0, also_called: [import, consumption]}
      metered_export: {meaning: Energy exported, unit: kWh, per: [metering_system, half_hour], min: 0, also_called: [export]}
      measures: {meaning: What a metering system measures, per: metering_system, options: [import, export, both], if_empty: both}
      profile_class: {meaning: "Profile Class, or 0 if it never had one", per: metering_system, min: 0, max: 8, if_empty: 0, shown_as: 0}
      transfer_date: {meaning: First day of half-hourly settlement, type: date, per: metering_system, if_empty: blank}
      half_hourly_from:
        meaning: "Day from which a metering system is half-hourly, so far as it bears on the year"
        working: yes
        type: date
        per: metering_system
        formula: if not is_blank(transfer_date) then transfer_date else if profile_class = 0 then start_of(year - 2) else start_of(year + 1)
      energy_until: {meaning: Day from which its import pays the demand tariff, working: yes, type: date, per: metering_system, formula: half_hourly_from}

  - id: supplier-volumes
    number: 14.17.9
    heading: Chargeable volumes
    text: >-
      A Supplier BM Unit shall be charged on:

      (i) its Chargeable Demand Capacity, being the mean over the Triad of its half-hourly metered import less its
      half-hourly metered export; and

      (ii) its Chargeable Energy Capacity, being the rest of its import from {window_start} to {window_end} on each day
      of the Charging Year.
    defines:
      window_start: {meaning: Start of the hours in which energy is charged, value: "16:00", min: 0, max: 24}
      window_end: {meaning: End of the hours in which energy is charged, value: "19:00", min: 0, max: 24}
      in_hours:
        meaning: Whether a period is in the hours in which energy is charged
        type: yes/no
        per: half_hour
        formula: settlement_period > window_start / period_length and settlement_period <= window_end / period_length
      in_window: {meaning: Whether a period is in the charged hours of the year, type: yes/no, per: half_hour, formula: in_hours and year_of(settlement_date) = year}
      triad_import:
        meaning: Mean half-hourly import over the Triad
        working: yes
        unit: kW
        per: metering_system
        min: 0
        usually_given: yes
        formula: >-
          if measures = "export" or energy_until >= start_of(year + 1) then 0
          else mean(if settlement_date >= energy_until then metered_import else 0 over half_hour where triad) / period_length
      window_energy:
        meaning: Import that is charged as energy
        working: yes
        unit: kWh
        per: metering_system
        min: 0
        shown_as: 0
        usually_given: yes
        formula: >-
          if measures = "export" or energy_until <= start_of(year) then 0
          else sum(if settlement_date < energy_until then metered_import else 0 over half_hour where in_window)
      chargeable_demand:
        meaning: Demand at Triad before any export is netted off
        working: yes
        unit: kW
        per: bm_unit
        min: 0
        usually_given: yes
        formula: if unit_kind = "power_station" then station_demand else sum(triad_import by bm_unit)
      chargeable_export: {meaning: Embedded export at Triad, working: yes, unit: kW, per: bm_unit, min: 0, usually_given: yes, formula: sum(triad_export by bm_unit)}
      chargeable_energy:
        meaning: Energy that is charged for the year
        term: Chargeable Energy Capacity
        display: CEC
        working: yes
        unit: kWh
        per: bm_unit
        min: 0
        shown_as: 0
        usually_given: yes
        formula: if unit_kind = "supplier" then sum(window_energy by bm_unit) else 0
    readings:
      - >-
        The hours are counted in Settlement Periods, so 16:00 to 19:00 is periods 33 to 38. On the days of 46 and 50
        periods it is those numbers that rule, and not the clock.
      - Import and export are calculated apart. Where export earns the demand tariff, that is the same as netting it off.

  - id: station-volumes
    number: 14.17.10
    text: >-
      For a Power Station that pays generation charges, the Chargeable Demand Capacity shall be the mean of its net
      import in each leg of the Triad. It shall earn nothing for export.
    defines:
      station_demand:
        meaning: Demand of a power station over the Triad
        working: yes
        unit: kW
        per: bm_unit
        formula: >-
          mean(max(0, sum((if measures = "export" then 0 else metered_import) - (if measures = "import" then 0 else metered_export)
          by bm_unit)) over half_hour where triad) / period_length
      embedded:
        meaning: Whether a metering system's export is embedded export
        type: yes/no
        per: metering_system
        formula: measures <> "import" and (is_blank(metering_system.bm_unit) or unit_kind <> "power_station")

  - id: exemptible-volumes
    number: 14.17.11
    text: >-
      For Exemptible Generation or a Derogated Distribution Interconnector, the Chargeable Demand Capacity of each BM
      Unit shall be the mean of its metered volume over the Triad. No energy charge shall be payable.

  - id: triad
    number: 14.17.13
    heading: The Triad
    text: >-
      The Triad shall be the {triad_count} Settlement Periods of highest system demand that fall in a {winter_month}
      (November to February), each being at least {clear_days} clear of every higher one. Exports on Interconnectors
      shall be left out of that demand. Once The Company has notified the Triad to Users, it shall not change.
    defines:
      triad_count: {meaning: Number of periods in the Triad, value: 3, min: 1, max: 100, shown_as: 0}
      clear_days: {meaning: Least number of whole days between periods of the Triad, value: 10 days, min: 0}
      winter_month:
        meaning: Whether a month is in the winter
        term: Triad Month
        type: yes/no
        per: month
        look_up: month
        table: {"November, December, January, February": yes, otherwise: no}
      in_winter: {meaning: Whether a period is in this year's winter, type: yes/no, per: half_hour, formula: winter_month and year_of(settlement_date) = year}
      system_demand: {meaning: Demand on the transmission system, unit: MW, per: half_hour, if_empty: blank, also_called: [demand, ND (MW)]}
      figures_in_day: {meaning: Number of a day's periods whose demand is known, working: yes, per: day, shown_as: 0, formula: count(settlement_period by day where in_winter and not is_blank(system_demand))}
      demand_lacking:
        meaning: Whether a period's demand is needed and not known
        type: yes/no
        per: half_hour
        formula: in_winter and is_blank(system_demand) and (figures_in_day = 0 or max(figures_in_day) > 1)
      part_winter_allowed: {meaning: Whether an incomplete winter is used as it stands, working: yes, value: no}
      triad_leg:
        meaning: "Rank of a period in the Triad, or 0"
        working: yes
        per: half_hour
        shown_as: 0
        formula: >-
          peaks(system_demand, (in_winter and not is_blank(system_demand)) or (demand_lacking and not part_winter_allowed),
          settlement_date, triad_count, clear_days)
        mend: Give system_demand for the whole winter, or just its peak on every day, or mark the periods as notified_triad.
      notified_triad: {meaning: Whether a period has been notified as part of the Triad, type: yes/no, per: half_hour, if_empty: no}
      triad:
        meaning: Whether a period is in the Triad
        type: yes/no
        per: half_hour
        formula: if any(notified_triad and in_winter) then notified_triad and in_winter else triad_leg > 0
    checks:
      - name: A notified Triad has all its periods
        guards: notified_triad
        that: count(settlement_period where notified_triad and in_winter) = 0 or count(settlement_period where notified_triad and in_winter) = triad_count
        mend: Mark as many periods of the winter as the rules call for, or none.
    readings:
      - Ten clear days puts the dates at least eleven days apart. Of two equal demands the earlier is taken.
      - Where no day has more than one figure, the figures are taken to be the daily peaks.
