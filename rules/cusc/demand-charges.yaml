format: 1
id: cusc/demand-charges
version: 1
title: Demand charges, monthly invoices and reconciliation
shared: yes

report:
  statement:
    title: Statement of demand charges
    per: party
    tables:
      - title: The year in brief
        columns: {Invoiced: party_invoiced, Initial reconciliation: party_initial, Final reconciliation: party_final, Liability: party_liability}
      - title: Monthly invoices
        columns:
          Demand forecast: billed_demand
          Export forecast: billed_export
          Energy forecast: billed_energy
          Demand: demand_invoice
          Export: export_invoice
          Energy: energy_invoice
          Net: monthly_invoice
        totals: yes
      - title: Initial reconciliation
        columns:
          Triad demand: initial_demand
          Triad export: initial_export
          Energy taken: initial_energy
          Demand: demand_initial_charge
          Export: export_initial_charge
          Energy: energy_initial_charge
          Net: initial_reconciliation
        totals: yes
      - title: Final reconciliation
        columns:
          Triad demand: chargeable_demand
          Triad export: chargeable_export
          Energy taken: chargeable_energy
          Demand: demand_final_charge
          Export: export_final_charge
          Energy: energy_final_charge
          Net: final_reconciliation
        totals: yes

clauses:
  - id: demand-liability
    number: 14.17.7
    heading: Annual liability
    text: >-
      A BM Unit's liability for demand shall be its Chargeable Demand Capacity multiplied by the Annual Demand Tariff
      {demand_rate}, which includes the addition under paragraph {#small-generators}. Where tariffs are revised during
      the Charging Year, each shall count for the months in which it applies. The calculation shall be as follows:
    defines:
      demand_rate:
        meaning: Demand tariff for the year as a whole
        term: Annual Demand Tariff
        display: ADT_Di
        unit: £/kW
        per: demand_zone
        formula: >-
          small_generator_levy
          + (if is_revised then ((12 - months_revised) * original_FT_D + months_revised * revised_FT_D) / 12 else FT_D)
      export_rate:
        meaning: Mean export tariff of a BM Unit's metering systems
        working: yes
        unit: £/kW
        per: bm_unit
        usually_given: yes
        formula: sum(meter_export_rate * export_weight by bm_unit) / sum(export_weight by bm_unit)
        mend: List the BM Unit's metering systems, or give its export_rate.
      demand_liability: {meaning: Charge on Triad demand, working: yes, unit: £, per: bm_unit, formula: chargeable_demand * demand_rate}
      export_liability:
        meaning: "Credit for Triad export, as a negative figure"
        working: yes
        unit: £
        per: bm_unit
        formula: if chargeable_export = 0 then 0 else -chargeable_export * export_rate

  - id: energy-liability
    number: 14.17.8
    text: >-
      Energy shall be charged at the tariff in force on the day on which it is taken, with the addition under paragraph
      {#small-generator-recovery}. The Annual Energy Tariff {energy_rate} of a BM Unit is the mean of those tariffs,
      weighted by its energy. Its liability for energy, which is added to that for demand, shall be calculated as
      follows:
    defines:
      original_NHH_tariff: {meaning: Energy tariff before a revision, unit: p/kWh, per: demand_zone}
      meter_early_energy:
        meaning: Part of a metering system's energy that is taken before the revision
        working: yes
        unit: kWh
        per: metering_system
        usually_given: yes
        formula: >-
          if measures = "export" then 0 else sum(if settlement_date < energy_until then metered_import else 0 over half_hour
          where in_window and not revised_month)
      early_energy:
        meaning: Part of a BM Unit's energy that is taken before the revision
        working: yes
        unit: kWh
        per: bm_unit
        usually_given: yes
        formula: if unit_kind = "supplier" then sum(meter_early_energy by bm_unit) else 0
      energy_rate:
        meaning: Mean energy tariff over the year
        term: Annual Energy Tariff
        display: AET
        working: yes
        unit: p/kWh
        per: bm_unit
        formula: >-
          NHH_tariff + small_generator_energy_levy
          + (if is_revised and chargeable_energy > 0 then (original_NHH_tariff - NHH_tariff) * early_energy / chargeable_energy else 0)
      energy_liability: {meaning: Charge on energy, display: AL_Energy, unit: £, per: bm_unit, formula: if chargeable_energy = 0 then 0 else chargeable_energy * energy_rate}
      annual_liability: {meaning: Demand charges for the year, working: yes, unit: £, per: bm_unit, formula: demand_liability + export_liability + energy_liability}

  - id: meter-export-rates
    under: demand-liability
    keeps: all
    text: >-
      Export that is netted off demand shall be valued at the Annual Demand Tariff, and any other export at its own
      tariff. Where the Metering Systems of one BM Unit earn different rates, each shall count in proportion to its
      export at Triad.
    defines:
      meter_export_rate:
        meaning: Export rate of a metering system for the year as a whole
        working: yes
        unit: £/kW
        per: metering_system
        formula: if (is_revised or small_generator_levy <> 0) and netted then demand_rate else export_tariff
      exporting_unit: {meaning: Whether a BM Unit has embedded export, type: yes/no, per: bm_unit, formula: any(embedded by bm_unit)}
      rates_differ:
        meaning: Whether a BM Unit's exports earn different rates
        type: yes/no
        per: bm_unit
        formula: exporting_unit and min(meter_export_rate by bm_unit where embedded) < max(meter_export_rate by bm_unit where embedded)
      export_weight:
        meaning: Weight of a metering system in its BM Unit's export rate
        working: yes
        per: metering_system
        formula: >-
          if rates_differ and sum(triad_export by bm_unit) > 0 then triad_export / sum(triad_export by bm_unit)
          else if embedded or not exporting_unit then 1 else 0
    readings:
      - >-
        A forecast is for a whole BM Unit, so it is priced at the same mean rate. Only where the rates differ does that
        need the export at Triad, which may itself be given as a forecast. With no export at Triad, the rates count equally.

  - id: meter-charges
    number: 14.17.14
    heading: Half-hourly demand charges
    text: >-
      A BM Unit whose Chargeable Demand Capacity is an import shall be charged on it. Where that capacity is an export,
      the BM Unit shall be paid at the demand tariff, unless it pays generation charges.

      The charges on a Supplier's import shall be attributed to each of its Metering Systems by its own volumes.
    defines:
      meter_demand_charge: {meaning: Charge on a metering system's import at Triad, working: yes, unit: £, per: metering_system, formula: triad_import * demand_rate}
      meter_energy_charge:
        meaning: Charge on a metering system's energy
        working: yes
        unit: £
        per: metering_system
        formula: >-
          if window_energy = 0 then 0
          else window_energy * (NHH_tariff + small_generator_energy_levy)
          + (if is_revised then meter_early_energy * (original_NHH_tariff - NHH_tariff) else 0)
      meter_charge: {meaning: Charges on a metering system's import, working: yes, unit: £, per: metering_system, formula: meter_demand_charge + meter_energy_charge}
      charged_both_ways:
        meaning: Whether it is charged both at Triad and on energy
        type: yes/no
        per: metering_system
        formula: triad_import > 0 and window_energy > 0

  - id: bm-unit-netting
    number: 14.17.15
    heading: Netting within a BM Unit
    text: >-
      Where generation or a Distribution Interconnector is registered in a Supplier BM Unit, its output shall be netted
      off that BM Unit's demand, and shall earn no separate payment.

  - id: forecasts
    under: monthly-charges
    text: >-
      A User shall forecast, for each BM Unit, its demand at Triad and its energy for the Charging Year. A forecast
      shall stand until the User revises it or it is replaced under paragraph {#forecast-check}.
    defines:
      month_number: {meaning: Place of a month in the year, working: yes, per: month, shown_as: 0, formula: running_sum(1 over month)}
      revised_month: {meaning: Whether the latest tariffs apply in a month, type: yes/no, per: month, formula: month_number > 12 - months_revised}
      demand_forecast: {meaning: Forecast of Triad demand made for a month, unit: kW, per: [bm_unit, month], if_empty: blank}
      export_forecast: {meaning: Forecast of Triad export made for a month, unit: kW, per: [bm_unit, month], if_empty: blank}
      energy_forecast: {meaning: Forecast of energy made for a month, unit: kWh, per: [bm_unit, month], if_empty: blank}
      standing_demand:
        meaning: User's latest forecast of Triad demand
        working: yes
        unit: kW
        per: [bm_unit, month]
        formula: latest(demand_forecast, not is_blank(demand_forecast) over month)
        mend: Give each BM Unit's demand_forecast for April, even if it is 0.
      standing_export:
        meaning: User's latest forecast of Triad export
        working: yes
        unit: kW
        per: [bm_unit, month]
        formula: latest(export_forecast, not is_blank(export_forecast) over month)
        mend: Give each BM Unit's export_forecast for April, even if it is 0.
      standing_energy:
        meaning: User's latest forecast of energy
        working: yes
        unit: kWh
        per: [bm_unit, month]
        formula: latest(energy_forecast, not is_blank(energy_forecast) over month)
        mend: Give each BM Unit's energy_forecast for April, even if it is 0.
      billed_demand: {meaning: Forecast of Triad demand that is billed, working: yes, unit: kW, per: [bm_unit, month], shown_as: 0, formula: if replaced then operator_demand else standing_demand}
      billed_export: {meaning: Forecast of Triad export that is billed, working: yes, unit: kW, per: [bm_unit, month], shown_as: 0, formula: if replaced then operator_export else standing_export}
      billed_energy: {meaning: Forecast of energy that is billed, working: yes, unit: kWh, per: [bm_unit, month], shown_as: 0, formula: if replaced then operator_energy else standing_energy}
    readings:
      - Export is forecast as a positive figure, where the code's examples print it as a negative one.

  - id: monthly-charges
    number: 14.17.16
    heading: Monthly charges
    text: >-
      The Company shall invoice each User monthly on its forecasts of half-hourly demand and of energy, each at the
      tariff for the BM Unit's zone. The invoice shall be the annual charge on those forecasts, less what has been
      invoiced already, divided by the number of months that remain. A forecast shall count only if it is positive under
      paragraph {#positive-forecasts}.
    defines:
      net_importer:
        meaning: Whether a User forecasts more demand than export
        type: yes/no
        per: [party, month]
        formula: sum(billed_demand - billed_export by party) > 0
      original_export_rate:
        meaning: Export rate before a revision
        working: yes
        unit: £/kW
        per: bm_unit
        usually_given: yes
        formula: >-
          sum((original_export_tariff + (if netted then small_generator_levy else 0)) * export_weight by bm_unit)
          / sum(export_weight by bm_unit)
        mend: List the BM Unit's metering systems, or give its original_export_rate.
      demand_expected:
        meaning: Year's charge on the demand forecast
        working: yes
        unit: £
        per: [bm_unit, month]
        formula: if half_hourly_counts then billed_demand * (if revised_month then demand_rate else original_FT_D + small_generator_levy) else 0
      export_expected:
        meaning: Year's credit for the export forecast
        working: yes
        unit: £
        per: [bm_unit, month]
        formula: if half_hourly_counts and billed_export <> 0 then -billed_export * (if revised_month then export_rate else original_export_rate) else 0
      energy_expected:
        meaning: Year's charge on the energy forecast
        working: yes
        unit: £
        per: [bm_unit, month]
        formula: >-
          if billed_energy = 0 or not energy_counts then 0
          else billed_energy * (small_generator_energy_levy + (if not is_revised then NHH_tariff
          else if revised_month then ((12 - months_revised) * original_NHH_tariff + months_revised * NHH_tariff) / 12 else original_NHH_tariff))
      demand_invoice:
        meaning: Month's invoice for Triad demand
        working: yes
        unit: £
        per: [bm_unit, month]
        formula: running_sum((demand_expected - previous(demand_expected over month)) / (13 - month_number) over month)
      export_invoice:
        meaning: Month's invoice for Triad export
        working: yes
        unit: £
        per: [bm_unit, month]
        formula: running_sum((export_expected - previous(export_expected over month)) / (13 - month_number) over month)
      energy_invoice:
        meaning: Month's invoice for energy
        working: yes
        unit: £
        per: [bm_unit, month]
        formula: running_sum((energy_expected - previous(energy_expected over month)) / (13 - month_number) over month)
      monthly_invoice: {meaning: Net invoice for a month, working: yes, unit: £, per: [bm_unit, month], formula: demand_invoice + export_invoice + energy_invoice}
      invoiced: {meaning: Invoices for the year, working: yes, unit: £, per: bm_unit, formula: sum(monthly_invoice by bm_unit)}
    readings:
      - Spreading each change in the year's charge over the months that remain gives the same invoices as the code's method.
      - After a revision of tariffs, forecast energy is taken to fall evenly over the months.
    errata:
      - In the example of 14.25 the net invoices add up to £285,000, and not the printed £297,000.

  - id: forecast-check
    number: 14.17.17
    text: >-
      A User's forecasts of demand and energy shall be reasonable. The Company may test them against its own under
      paragraph {#operator-forecast}. If the charges on the User's forecasts fall short of those on The Company's by
      more than the {forecast_tolerance}, The Company's shall replace them from the next month.
    defines:
      check_date: {meaning: Day on which a User's forecasts are tested, type: date, per: party, if_empty: blank}
      forecast_tolerance: {meaning: Shortfall beyond which a forecast is unreasonable, term: Forecast Tolerance, unit: "%", min: 0, max: 100}
      after_check:
        meaning: Whether a month starts after the test
        type: yes/no
        per: [party, month]
        formula: check_date < add_months(start_of(year), month_number - 1)
      tested_month:
        meaning: Whether a month's forecasts are those tested
        type: yes/no
        per: [party, month]
        formula: month_number = max(1, count(month_number over month where not after_check))
      user_total:
        meaning: Charges on the User's forecasts
        working: yes
        unit: £
        per: party
        formula: >-
          sum(sum((standing_demand - standing_export) * demand_rate + standing_energy * (NHH_tariff + small_generator_energy_levy)
          over month where tested_month) by party)
      operator_total:
        meaning: Charges on The Company's forecasts
        working: yes
        unit: £
        per: party
        formula: sum((operator_demand - operator_export) * demand_rate + operator_energy * (NHH_tariff + small_generator_energy_levy) by party)
      unreasonable:
        meaning: Whether a User's forecasts fail the test
        type: yes/no
        per: party
        formula: not is_blank(check_date) and user_total < operator_total - forecast_tolerance * abs(operator_total)
      replaced: {meaning: Whether a User's forecasts are replaced in a month, type: yes/no, per: [party, month], formula: after_check and unreasonable}
    readings:
      - >-
        Section 14 does not say how far short is unreasonable, so the tolerance is given. Both sets of forecasts are
        priced with export netted off demand.

  - id: operator-forecast
    number: 14.17.18
    keeps: energy_until
    text: >-
      The Company shall forecast a User's demand at Triad, and its energy, from the latest settlement data. Half-hourly
      volumes shall be sampled in Settlement Period {sampled_period} of each weekday.

      (i) For an existing User, the outturn of the preceding Charging Year shall be scaled by the ratio of the year to
      date to the same days a year earlier. With no later data, the outturn shall stand.

      (ii) For a new User, its last whole month shall be scaled by the ratio that the whole system showed, a year
      earlier, between that month and the Triad or, for energy, the rest of the year. Energy that it took before that
      month shall be added.
    defines:
      new_user: {meaning: Whether a User began to supply in the year, type: yes/no, per: party, if_empty: no}
      data_date: {meaning: Last day for which there is settlement data, type: date, if_empty: blank}
      data_year: {meaning: Charging Year of that day, working: yes, type: year, formula: if is_blank(data_date) then year else year_of(data_date)}
      sampled_period: {meaning: Settlement Period that is sampled, value: 35, shown_as: 0}
      sample_period: {meaning: Whether a period is sampled, type: yes/no, per: half_hour, formula: settlement_period = sampled_period and is_weekday(settlement_date)}
      this_run: {meaning: Whether a period is in the year to date, type: yes/no, per: half_hour, formula: settlement_date >= start_of(data_year) and settlement_date <= data_date}
      last_run:
        meaning: Whether a period is in the same days of the year before
        type: yes/no
        per: half_hour
        formula: not is_blank(data_date) and settlement_date >= start_of(data_year - 1) and settlement_date <= add_months(data_date, -12)
      last_demand: {meaning: Outturn Triad demand of the year before, working: yes, unit: kW, per: bm_unit, usually_given: yes, formula: "chargeable_demand[data_year - 1]"}
      last_export: {meaning: Outturn Triad export of the year before, working: yes, unit: kW, per: bm_unit, usually_given: yes, formula: "chargeable_export[data_year - 1]"}
      last_energy: {meaning: Outturn energy of the year before, working: yes, unit: kWh, per: bm_unit, usually_given: yes, formula: "chargeable_energy[data_year - 1]"}
      demand_to_date:
        meaning: Mean sampled demand in the year to date
        working: yes
        unit: kW
        per: bm_unit
        usually_given: yes
        formula: >-
          mean(sum(if measures <> "export" and settlement_date >= energy_until then metered_import else 0 by bm_unit)
          over half_hour where this_run and sample_period) / period_length
      demand_year_before:
        meaning: Mean sampled demand on the same days of the year before
        working: yes
        unit: kW
        per: bm_unit
        usually_given: yes
        formula: >-
          mean(sum(if measures <> "export" and settlement_date >= energy_until then metered_import else 0 by bm_unit)
          over half_hour where last_run and sample_period) / period_length
      export_to_date:
        meaning: Mean sampled export in the year to date
        working: yes
        unit: kW
        per: bm_unit
        usually_given: yes
        formula: >-
          mean(sum(if embedded and settlement_date >= half_hourly_from then metered_export else 0 by bm_unit)
          over half_hour where this_run and sample_period) / period_length
      export_year_before:
        meaning: Mean sampled export on the same days of the year before
        working: yes
        unit: kW
        per: bm_unit
        usually_given: yes
        formula: >-
          mean(sum(if embedded and settlement_date >= half_hourly_from then metered_export else 0 by bm_unit)
          over half_hour where last_run and sample_period) / period_length
      energy_to_date:
        meaning: Energy in the charged hours in the year to date
        working: yes
        unit: kWh
        per: bm_unit
        usually_given: yes
        formula: >-
          sum(sum(if measures <> "export" and settlement_date < energy_until then metered_import else 0 by bm_unit)
          over half_hour where this_run and in_hours)
      energy_year_before:
        meaning: Energy in the charged hours on the same days of the year before
        working: yes
        unit: kWh
        per: bm_unit
        usually_given: yes
        formula: >-
          sum(sum(if measures <> "export" and settlement_date < energy_until then metered_import else 0 by bm_unit)
          over half_hour where last_run and in_hours)
      month_demand: {meaning: New User's mean sampled demand in its last whole month, unit: kW, per: bm_unit}
      month_export: {meaning: New User's mean sampled export in its last whole month, unit: kW, per: bm_unit}
      month_energy: {meaning: New User's energy in its last whole month, unit: kWh, per: bm_unit}
      earlier_energy: {meaning: New User's energy before its last whole month, unit: kWh, per: bm_unit}
      system_triad_demand: {meaning: Half-hourly demand of the whole system at last year's Triad, unit: kW}
      system_month_demand: {meaning: Whole system's mean sampled demand in the same month last year, unit: kW}
      system_triad_export: {meaning: Embedded export of the whole system at last year's Triad, unit: kW}
      system_month_export: {meaning: Whole system's mean sampled export in the same month last year, unit: kW}
      system_rest_energy: {meaning: Whole system's energy from the same month to the end of last year, unit: kWh}
      system_month_energy: {meaning: Whole system's energy in the same month last year, unit: kWh}
      operator_demand:
        meaning: The Company's forecast of Triad demand
        working: yes
        unit: kW
        per: bm_unit
        formula: >-
          if new_user then month_demand * system_triad_demand / system_month_demand
          else if is_blank(data_date) or last_demand = 0 then last_demand else last_demand * demand_to_date / demand_year_before
      operator_export:
        meaning: The Company's forecast of Triad export
        working: yes
        unit: kW
        per: bm_unit
        formula: >-
          if new_user then month_export * system_triad_export / system_month_export
          else if is_blank(data_date) or last_export = 0 then last_export else last_export * export_to_date / export_year_before
      operator_energy:
        meaning: The Company's forecast of energy
        working: yes
        unit: kWh
        per: bm_unit
        formula: >-
          if new_user then earlier_energy + month_energy * system_rest_energy / system_month_energy
          else if is_blank(data_date) or last_energy = 0 then last_energy else last_energy * energy_to_date / energy_year_before
    checks:
      - name: The readings cover the whole of the year before
        guards: last_energy
        that: >-
          sum(last_energy) = 0 or count(settlement_period where in_hours and year_of(settlement_date) = data_year - 1) * 1 day
          >= days_in(data_year - 1) * max(count(settlement_period by day where in_hours))
        warning: yes
        mend: Periods that no table lists are left out of its energy. Add their readings, or give last_energy.
      - name: The readings cover the days of the year before that are compared
        guards: energy_year_before
        that: >-
          is_blank(data_date) or count(settlement_period where in_hours and last_run) * 1 day
          >= (add_months(data_date, -12) - start_of(data_year - 1) + 1 day) * max(count(settlement_period by day where in_hours))
        warning: yes
        mend: Periods that no table lists are left out of its energy. Add their readings, or give energy_year_before.
      - name: The readings cover the year to date
        guards: energy_to_date
        that: >-
          is_blank(data_date) or count(settlement_period where in_hours and this_run) * 1 day
          >= (data_date - start_of(data_year) + 1 day) * max(count(settlement_period by day where in_hours))
        warning: yes
        mend: Periods that no table lists are left out of its energy. Add their readings, or give energy_to_date.

  - id: positive-forecasts
    under: monthly-charges
    keeps: all
    text: >-
      No monthly payment shall be made on a negative forecast. A BM Unit's half-hourly forecast is positive if it is a
      net import, and its forecast of energy if that is above zero. Anything owed shall be paid at reconciliation.
    defines:
      half_hourly_counts:
        meaning: Whether a BM Unit's half-hourly forecasts count
        type: yes/no
        per: [bm_unit, month]
        formula: billed_demand > billed_export
      energy_counts: {meaning: Whether a BM Unit's forecast of energy counts, type: yes/no, per: [bm_unit, month], formula: billed_energy > 0}
    readings:
      - The test is on each BM Unit, as in the passage of 14.25 that CMP264 struck out, and not on the whole User.

  - id: initial-reconciliation
    number: 14.17.20
    heading: Reconciliation
    text: >-
      At the initial reconciliation, The Company shall calculate each BM Unit's charges on the first settlement data,
      for half-hourly volumes and for energy separately. The User shall pay, or be repaid, the difference between those
      charges and its monthly invoices.
    defines:
      initial_demand: {meaning: Outturn Triad demand on the first data, working: yes, unit: kW, per: bm_unit, min: 0, usually_given: yes, formula: chargeable_demand}
      initial_export: {meaning: Outturn Triad export on the first data, working: yes, unit: kW, per: bm_unit, min: 0, usually_given: yes, formula: chargeable_export}
      initial_energy: {meaning: Outturn energy on the first data, working: yes, unit: kWh, per: bm_unit, min: 0, shown_as: 0, usually_given: yes, formula: chargeable_energy}
      demand_initial_charge: {meaning: Initial reconciliation of demand, working: yes, unit: £, per: bm_unit, formula: initial_demand * demand_rate - sum(demand_invoice by bm_unit)}
      export_initial_charge:
        meaning: Initial reconciliation of export
        working: yes
        unit: £
        per: bm_unit
        formula: (if initial_export = 0 then 0 else -initial_export * export_rate) - sum(export_invoice by bm_unit)
      energy_initial_charge:
        meaning: Initial reconciliation of energy
        working: yes
        unit: £
        per: bm_unit
        formula: (if initial_energy = 0 then 0 else initial_energy * energy_rate) - sum(energy_invoice by bm_unit)
      initial_reconciliation:
        meaning: Net initial reconciliation
        working: yes
        unit: £
        per: bm_unit
        formula: demand_initial_charge + export_initial_charge + energy_initial_charge
    readings:
      - Meter readings are the latest data. Unless earlier volumes are given, the final reconciliation is nil. Interest is not calculated.
    errata:
      - The example of 14.25 speaks of an export of 700 kW, but its sums use 500 kW.

  - id: final-reconciliation
    number: 14.17.24
    text: >-
      At the final reconciliation, The Company shall calculate each BM Unit's charges again on final settlement data.
      The User shall pay, or be repaid, the difference between those charges and the ones found under paragraph
      {#initial-reconciliation}.
    defines:
      demand_final_charge: {meaning: Final reconciliation of demand, working: yes, unit: £, per: bm_unit, formula: (chargeable_demand - initial_demand) * demand_rate}
      export_final_charge:
        meaning: Final reconciliation of export
        working: yes
        unit: £
        per: bm_unit
        formula: if chargeable_export = initial_export then 0 else (initial_export - chargeable_export) * export_rate
      energy_final_charge:
        meaning: Final reconciliation of energy
        working: yes
        unit: £
        per: bm_unit
        formula: if chargeable_energy = initial_energy then 0 else (chargeable_energy - initial_energy) * energy_rate
      final_reconciliation: {meaning: Net final reconciliation, working: yes, unit: £, per: bm_unit, formula: demand_final_charge + export_final_charge + energy_final_charge}
      party_invoiced: {meaning: User's invoices, working: yes, unit: £, per: party, formula: sum(invoiced by party)}
      party_initial: {meaning: User's initial reconciliation, working: yes, unit: £, per: party, formula: sum(initial_reconciliation by party)}
      party_final: {meaning: User's final reconciliation, working: yes, unit: £, per: party, formula: sum(final_reconciliation by party)}
      party_liability: {meaning: User's liability for the year, working: yes, unit: £, per: party, formula: sum(annual_liability by party)}
    checks:
      - name: Invoices and reconciliations add up to the liability
        guards: [final_reconciliation, initial_reconciliation, invoiced]
        per: bm_unit
        that: invoiced + initial_reconciliation + final_reconciliation
        equals: annual_liability
        within: 0.01 £
        mend: Amend the liability and both reconciliations together.
    errata:
      - The example of 14.25 speaks of 16,500,000 kWh, but its sums use 16,700,000 kWh.

  - id: manifest-errors
    number: 14.17.28
    heading: Manifest errors
    text: >-
      A manifest error, or several taken together, shall be material to a User if it moves:

      (i) the User's tariff by {material_tariff} or more, either way; or

      (ii) the User's charges for the Charging Year by more than {material_charge}, either way.
    defines:
      material_tariff: {meaning: Error in a tariff that is material, value: 0.50 £/kW}
      material_charge: {meaning: Error in a year's charges beyond which it is material, value: 250000 £}
      tariff_error: {meaning: Net error in a User's tariff, unit: £/kW, per: party}
      charge_error:
        meaning: Error in a User's charges for the year
        working: yes
        unit: £
        per: party
        usually_given: yes
        formula: tariff_error * sum(chargeable_demand - chargeable_export by party)
      material_error:
        meaning: Whether the error is material
        type: yes/no
        per: party
        formula: abs(tariff_error) >= material_tariff or abs(charge_error) > material_charge

  - id: manifest-error-timing
    number: 14.17.29
    text: >-
      A material error shall be reconciled, at corrected tariffs, only if it is found during the Charging Year that it
      affects.
    defines:
      error_found: {meaning: Day on which the error was found, type: date}
      error_reconciled: {meaning: Whether the error is reconciled, type: yes/no, per: party, formula: material_error and year_of(error_found) = year}
