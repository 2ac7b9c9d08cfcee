format: 1
id: cusc/part-year
version: 1
title: Tariffs that change in mid-year, and short-term capacity
shared: yes

clauses:
  - id: revised-local-tariffs
    number: 14.15.122
    text: >-
      Where The Company revises tariffs during a Charging Year, the revised tariffs shall apply for its last
      {months_revised} months. A revised Local Tariff shall raise in those months whatever the original one has left of
      the year's revenue, and shall be calculated as follows:
    defines:
      months_revised: {meaning: Number of months for which revised tariffs apply, min: 1, max: 12, if_empty: 12, display: b, shown_as: 0}
      is_revised: {meaning: Whether tariffs are revised in the year, type: yes/no, term: Mid-Year Revision, formula: months_revised < 12}
      original_LT: {meaning: Local tariff before the revision, unit: £/kW, per: station, display: OLT_Gi}
      revised_LT:
        meaning: Local tariff after the revision
        unit: £/kW
        per: station
        display: RLT_Gi
        formula: if is_revised then (12 * LT - (12 - months_revised) * original_LT) / months_revised else LT
    checks:
      - name: A revision starts with a month
        guards: [original_FT_D, original_ET_G, original_LT]
        that: months_revised = round(months_revised, 1)
        mend: Give months_revised as a whole number.

  - id: revised-tariffs
    number: 14.15.135
    text: >-
      On a Mid-Year Revision, the tariffs for generation and demand shall be scaled to the months that remain. The collar
      in paragraph {#collar} shall then be applied to the scaled demand tariffs, to give the revised demand tariffs. The
      scaled tariffs shall be calculated as follows:
    defines:
      original_ET_G: {meaning: Generation tariff before the revision, unit: £/kW, per: station, display: OT_Gi}
      revised_ET_G:
        meaning: Generation tariff after the revision
        unit: £/kW
        per: station
        display: ST_Gi
        formula: if is_revised then (12 * ET_G - (12 - months_revised) * original_ET_G) / months_revised else ET_G
      original_FT_D: {meaning: Demand tariff before the revision, unit: £/kW, per: demand_zone, min: 0, display: OT_Di}
      scaled_D:
        meaning: Revised demand tariff before the collar
        unit: £/kW
        per: demand_zone
        display: ST_Di
        formula: (12 * FT_D - (12 - months_revised) * original_FT_D) / months_revised
      lowest_revised:
        meaning: Lowest scaled demand tariff that the collar does not set to zero
        unit: £/kW
        working: yes
        formula: >-
          min(scaled_D where scaled_D >= 0 and sum_from_top(D, scaled_D) > 0
          and scaled_D * sum_from_top(D, scaled_D) + sum(scaled_D * D) >= sum_from_top(scaled_D * D, scaled_D))
        mend: The original tariffs have already raised more than the year's revenue.
      revised_FT_D:
        meaning: Demand tariff after the revision
        unit: £/kW
        per: demand_zone
        display: RFT_Di
        working: yes
        formula: >-
          if not is_revised then FT_D
          else if min(scaled_D) >= 0 then scaled_D
          else if scaled_D < lowest_revised then 0
          else scaled_D + sum(scaled_D * D where scaled_D < lowest_revised) / sum(D where scaled_D >= lowest_revised)
    readings:
      - >-
        {FT_D} and {ET_G} stay the rates for the year as a whole. The liability incurred before the revision is the
        original tariff, on the same volumes, for the months that have passed.

  - id: revised-export-tariffs
    under: revised-tariffs
    keeps: all
    text: >-
      After a Mid-Year Revision, export shall earn the revised rate of the tariff that applies to it. For export that is
      netted off demand, that is the revised demand tariff.
    defines:
      original_export_tariff:
        meaning: What a metering system earned for its export before the revision
        unit: £/kW
        per: metering_system
        usually_given: yes
        working: yes
        formula: provided(original_FT_D, netted)
        mend: This export does not earn the demand tariff, so give its original_export_tariff.
      revised_export_tariff:
        meaning: What a metering system earns for its export after the revision
        unit: £/kW
        per: metering_system
        working: yes
        formula: >-
          if not is_revised then export_tariff else if netted then revised_FT_D
          else (12 * export_tariff - (12 - months_revised) * original_export_tariff) / months_revised
    readings:
      - >-
        Any other export tariff is scaled with no collar, and so is negative if the original one has already paid more than
        the year's. Pro-rated by months, the two come to the tariff for the whole year, so bills use that.

  - id: sttec
    number: 14.16.3
    heading: Short-term capacity
    text: >-
      Short Term Transmission Entry Capacity shall be charged as if {peak_share} of a Power Station's annual tariff were
      due to the {peak_season} from November to February, and shall be free where that tariff is negative. The STTEC
      Tariff for each period applied for shall be calculated as follows:
    defines:
      peak_share: {meaning: Share of the annual charge that is due to the peak, display: S_peak, value: 90%}
      peak_season: {meaning: Length of the peak season, display: N_peak, value: 120 days}
      STTEC_period: {meaning: Length of the period applied for, unit: days, per: station, min: 0, shown_as: 0, display: N_STTEC}
      STTEC_tariff:
        meaning: Tariff for one period of short-term capacity
        unit: £/kW
        per: station
        display: T_STTEC
        term: STTEC Tariff
        formula: max(0, ET_G) * peak_share * STTEC_period / peak_season

  - id: ldtec
    number: 14.16.6
    text: >-
      Limited Duration Transmission Entry Capacity shall be charged by the week, and shall be free where the annual tariff
      is negative. The rate shall be:

      (i) for the first {high_rate_weeks} weeks held in a Charging Year, a high rate equal to that in paragraph {#sttec};
      and

      (ii) for later weeks, a low rate that spreads {low_rate_share} of the annual tariff over the rest of the longest
      term of {longest_term}, with a premium of {LDTEC_premium}.

      The two rates, and the LDTEC Tariff for all the weeks held, shall be calculated as follows:
    defines:
      high_rate_weeks: {meaning: Number of weeks at the high rate, display: W_high, value: 17, shown_as: 0}
      low_rate_share: {meaning: Share of the annual tariff that the low rate collects, display: S_low, value: 10.75%}
      longest_term: {meaning: Longest term that can be granted, display: N_max, value: 316 days}
      LDTEC_premium: {meaning: Premium on the low rate, display: P, value: 0%}
      LDTEC_weeks: {meaning: Number of weeks held in the year, per: station, min: 0, shown_as: 0, display: W_LDTEC}
      LDTEC_high:
        meaning: High rate for a week
        unit: £/kW
        per: station
        display: T_high
        formula: "max(0, ET_G) * peak_share * 7 days / peak_season"
      LDTEC_low:
        meaning: Low rate for a week
        unit: £/kW
        per: station
        display: T_low
        formula: max(0, ET_G) * low_rate_share * 7 days / (longest_term - peak_season) * (1 + LDTEC_premium)
      LDTEC_tariff:
        meaning: Tariff for all the weeks held
        unit: £/kW
        per: station
        display: T_LDTEC
        term: LDTEC Tariff
        formula: LDTEC_high * min(LDTEC_weeks, high_rate_weeks) + LDTEC_low * max(0, LDTEC_weeks - high_rate_weeks)
