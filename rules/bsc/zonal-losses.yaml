format: 1
id: bsc/zonal-losses
version: 1
title: Loss factors that vary by zone
status: approved
amends: bsc/uniform-losses

dimensions:
  tlf_zone: {meaning: Zone with a loss factor for each BSC Season, optional: yes, term: Zone, index: z}
  bsc_season: {meaning: BSC Season of a loss factor, keys: [Spring, Summer, Autumn, Winter], term: season, index: s}

amendments:
  - replace: loss-factors
    text: >-
      The Transmission Loss Factor ({TLF}) of a BM Unit shall be:

      (i) for a Settlement Day before the Trigger Date, and at all times for an Interconnector BM Unit, zero; and

      (ii) in any other case, the loss factor of the Zone in which the BM Unit lies, for the BSC Season in which the
      Settlement Day falls.

      Unless another day is specified, the Trigger Date shall be the first day of the year of implementation.
    defines:
      zonal_TLF: {meaning: Loss factor of a BM Unit's zone, per: bm_unit, min: -1, max: 1, shown_as: 0.0000000}
      trigger_date: {meaning: First day of zonal loss factors, type: date, usually_given: yes, formula: start_of(implementation), term: Trigger Date, working: yes}
      TLF: {formula: if settlement_date >= trigger_date and not interconnector then unit_season_TLF else 0}

  - insert: seasonal-loss-factors
    under: loss-factors
    keeps: all
    when_used: yes
    text: >-
      A loss factor may be determined for each Zone and each BSC Season ({zone_season_TLF}). Where none is so determined
      for the Zone of a BM Unit, the single loss factor stated for that BM Unit shall apply in every BSC Season.

      For this purpose the BSC Seasons shall begin on 1 March (Spring), 1 June (Summer), 1 September (Autumn) and
      1 December (Winter).
    defines:
      bm_unit.tlf_zone: {meaning: Zone in which a BM Unit lies, if_empty: blank}
      zone_season_TLF: {meaning: Loss factor of a Zone in a BSC Season, per: [tlf_zone, bsc_season], min: -1, max: 1, shown_as: 0.0000000, if_empty: blank, display: TLF_zs}
      stated_season: {meaning: "BSC Season for which a BM Unit's single loss factor was published, if only one", type: category, options: [Spring, Summer, Autumn, Winter], per: bm_unit, if_empty: blank}
      half_hour.bsc_season:
        meaning: BSC Season whose loss factors apply in a Settlement Period
        look_up: month_of(settlement_date)
        table:
          March, April, May: '"Spring"'
          June, July, August: '"Summer"'
          September, October, November: '"Autumn"'
          December, January, February: '"Winter"'
      zone_is_seasonal: {meaning: Whether a Zone has loss factors by BSC Season, type: yes/no, per: tlf_zone, formula: any(not is_blank(zone_season_TLF) over bsc_season)}
      unit_is_seasonal: {meaning: Whether a BM Unit takes its Zone's seasonal loss factors, type: yes/no, per: bm_unit, formula: not is_blank(bm_unit.tlf_zone) and zone_is_seasonal}
      unit_season_TLF:
        meaning: Loss factor of a BM Unit in a BSC Season
        working: yes
        per: [bsc_season, bm_unit]
        shown_as: 0.0000000
        formula: if unit_is_seasonal then zone_season_TLF else zonal_TLF
        mend: A zone with seasonal factors needs a zone_season_TLF for each season that is metered.
    checks:
      - name: A single loss factor is used only in the season for which it was published
        guards: unit_season_TLF
        warning: yes
        per: bsc_season
        that: >-
          not (any(in_year and settlement_date >= trigger_date by bsc_season)
          and any(not (interconnector or unit_is_seasonal or is_blank(stated_season)) and stated_season <> bsc_season over bm_unit))
        mend: Add a table of zone_season_TLF for each tlf_zone and bsc_season.
      - name: A single loss factor is not overridden by seasonal ones
        guards: unit_season_TLF
        warning: yes
        per: bm_unit
        that: interconnector or not unit_is_seasonal or is_missing(zonal_TLF)
        mend: The seasonal factors of its zone are used. Remove its zonal_TLF.
      - name: Where there are seasonal loss factors, every BM Unit takes them
        guards: unit_season_TLF
        warning: yes
        per: bm_unit
        that: interconnector or unit_is_seasonal or not any(zone_is_seasonal)
        mend: Its zonal_TLF is used in every season. Give it a tlf_zone that has a zone_season_TLF.

examples:
  - title: A northern generator bears more
    source: "By hand: the factors put 18 - 3 = 15 MWh on delivery, 6 too many, so each MWh is handed back 6 / 900"
    year: 2018/19
    given: {zonal_TLF: {north: -0.03, south: 0.01, towns: 0}}
    tables:
      - |
        bm_unit,date,period,QM (MWh)
        north,2018-11-01,35,600
        south,2018-11-01,35,300
        towns,2018-11-01,35,-880
    expect:
      annual_losses: {north: 14 MWh, south: -5 MWh, towns: 11 MWh}
