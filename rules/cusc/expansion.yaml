format: 1
id: cusc/expansion
version: 1
title: The expansion constant, expansion factors and security factors
shared: yes

dimensions:
  line_type: {meaning: Type of 400kV overhead line, term: line type, index: l}

clauses:
  - id: line-cost
    number: 14.15.63
    heading: The expansion constant
    text: >-
      The Company shall estimate the capital cost of carrying one MW over one km from the types of 400kV overhead line,
      each weighted by the length built in the last ten years. That cost shall be calculated as follows:
    defines:
      line_capacity: {meaning: Capacity, unit: MW, per: line_type, min: 0, display: LCap_l}
      line_cost: {meaning: Capital cost of each km, unit: £/km, per: line_type, min: 0, display: LCost_l}
      line_built: {meaning: Length built in the last ten years, unit: km, per: line_type, min: 0, display: L_l}
      capital_cost:
        meaning: Mean capital cost of 400kV overhead line
        unit: £/MWkm
        shown_as: 0.000
        display: CC
        formula: sum(line_cost / line_capacity * line_built) / sum(line_built)

  - id: annuity
    number: 14.15.65
    text: >-
      A capital cost shall be converted to a yearly cost by the Annuity Factor ({annuity_factor}), which shall be
      {stated_annuity}. Where a price control sets a new weighted average cost of capital, the Annuity Factor shall
      instead be the level payment, made at the end of each of {asset_life} years, that repays one pound at that rate of
      return.
    defines:
      stated_annuity: {meaning: Annuity factor of the current price control, value: 0.066, min: 0}
      asset_life: {meaning: Life of an asset in years, value: 50, min: 1, shown_as: 0}
      WACC: {meaning: New weighted average cost of capital, unit: "%", min: 0, if_empty: blank}
      annuity_factor:
        meaning: Yearly cost of each pound of capital
        min: 0
        display: AF
        term: Annuity Factor
        working: yes
        formula: if is_blank(WACC) then stated_annuity else WACC / (1 - (1 + WACC) ^ -asset_life)

  - id: expansion-constant
    number: 14.15.66
    text: >-
      The Expansion Constant ({EC}) shall be set for the first year of each price control as the sum of:

      (i) the capital cost under paragraph {#line-cost}, multiplied by the Annuity Factor; and

      (ii) overheads, at {overhead_factor} of that capital cost.

      For each later year it shall be indexed under paragraph {#indexation}.
    defines:
      overhead_factor: {meaning: Yearly overheads as a share of capital cost, value: 1.8%, min: 0}
      annuitised_cost: {meaning: Yearly cost of the capital, unit: £/MWkm, shown_as: 0.000, working: yes, formula: capital_cost * annuity_factor}
      overhead_cost: {meaning: Yearly overheads, unit: £/MWkm, shown_as: 0.000, working: yes, formula: capital_cost * overhead_factor}
      cost_year: {meaning: Year in whose prices line costs are stated, type: year, usually_given: yes, working: yes, formula: year}
      EC:
        meaning: Expansion Constant
        unit: £/MWkm
        min: 0
        shown_as: 0.000
        usually_given: yes
        term: Expansion Constant
        working: yes
        formula: (annuitised_cost + overhead_cost) * (if cost_year = year then 1 else price_index / price_index[cost_year])

  - id: indexation
    number: 14.15.69
    text: >-
      The Price Index ({price_index}) of a Charging Year shall be the mean of the Retail Prices Index for the months of
      May to October before it starts. A sum stated in the prices of one Charging Year shall be indexed to another in
      proportion to their Price Indices.
    defines:
      price_index:
        meaning: Mean Retail Prices Index for May to October before the Charging Year starts
        min: 0
        shown_as: 0.000
        display: PI
        term: Price Index
    readings:
      - A sum in April 2016 prices is scaled by the year's {price_index} over that of 2016/17, and likewise for other years.

  - id: specific-factors
    number: 14.15.75
    heading: Expansion factors
    text: >-
      The expansion factor of a circuit is its yearly cost per MWkm divided by the Expansion Constant. Each HVDC, subsea
      or offshore circuit shall have a factor of its own, in place of those in paragraphs {#wider-factors} and
      {#local-factors}. That factor shall be:

      (i) the factor that The Company states for the circuit, if any;

      (ii) failing that, for an offshore circuit, the factor under paragraph {#offshore-factors}; and

      (iii) in any other case, the cost of the project (converters included), annuitised and with overheads added as in
      paragraph {#expansion-constant}, divided by the product of the circuit's length, its rating and the Expansion
      Constant.
    defines:
      specific_factor: {meaning: Stated expansion factor of a circuit, per: circuit, min: 0, if_empty: blank}
      project_cost: {meaning: Capital cost of an HVDC or subsea circuit, unit: £, per: circuit, min: 0, if_empty: blank, shown_as: 0.0 £m}
      has_own_factor:
        meaning: Whether a circuit has its own expansion factor
        type: yes/no
        per: circuit
        formula: not is_blank(specific_factor) or not is_blank(project_cost) or offshore_circuit
      own_factor:
        meaning: A circuit's own expansion factor
        per: circuit
        working: yes
        formula: >-
          if not is_blank(specific_factor) then specific_factor
          else if offshore_circuit then offshore_factor
          else project_cost * (annuity_factor + overhead_factor) / ((ohl_length + cable_length) * rating * EC)
    readings:
      - A project's cost is annuitised, and bears overheads, in the same way as that of overhead line.

  - id: wider-factors
    number: 14.15.77
    text: >-
      For the wider tariffs, each length of overhead line and of cable shall be multiplied by its expansion factor.
      Except where paragraph {#specific-factors} applies, the factors shall depend on voltage and, at 132kV, on the
      Transmission Owner, as follows:
    defines:
      line_factor:
        meaning: Wider expansion factor of overhead line
        per: circuit
        display: EF_OHL
        look_up: voltage
        table: {400 kV: 1.00, 275 kV: 1.14, 132 kV: line_factor_132}
        mend: &no-factor Check the circuit's voltage, or give it a specific_factor.
      cable_factor:
        meaning: Wider expansion factor of cable
        per: circuit
        display: EF_cable
        look_up: voltage
        table: {400 kV: 22.39, 275 kV: 22.39, 132 kV: cable_factor_132}
        mend: *no-factor
      line_factor_132:
        meaning: Wider expansion factor of 132kV overhead line
        per: circuit
        display: EF_OHL132
        look_up: owner
        table: {SHE: 2.24, "SPT, NGET": 2.80}
        mend: &no-owner Write the owner as SHE, SPT or NGET, or give the circuit a specific_factor.
      cable_factor_132:
        meaning: Wider expansion factor of 132kV cable
        per: circuit
        display: EF_cable132
        look_up: owner
        table: {SHE: 27.79, "SPT, NGET": 30.22}
        mend: *no-owner
      wider_km:
        meaning: Length of a circuit at wider expansion factors
        unit: km
        per: circuit
        working: yes
        formula: >-
          if ohl_length + cable_length = 0 then 0
          else if has_own_factor then (ohl_length + cable_length) * own_factor
          else ohl_length * line_factor + cable_length * cable_factor

  - id: local-factors
    number: 14.15.79
    text: >-
      For the local tariffs, each length shall instead be multiplied by a local expansion factor, which makes no
      allowance for uprating. For 132kV overhead line, that factor depends on whether the route is double and on whether
      the circuit is rated below {small_circuit}. Except where paragraph {#specific-factors} applies, the factors shall
      be as follows:
    defines:
      small_circuit: {meaning: Rating below which a 132kV line is small, value: 200 MVA, display: CircRat_small}
      local_line_factor:
        meaning: Local expansion factor of overhead line
        per: circuit
        display: LEF_OHL
        look_up: voltage
        table: {400 kV: 1.00, 275 kV: 1.14, 132 kV: local_line_factor_132}
        mend: *no-factor
      local_line_factor_132:
        meaning: Local expansion factor of 132kV overhead line
        per: circuit
        display: LEF_OHL132
        look_up: double_route
        table:
          no: if rating < small_circuit then 10.00 else 7.13
          yes: if rating < small_circuit then 8.32 else 4.42
      local_cable_factor:
        meaning: Local expansion factor of cable
        per: circuit
        display: LEF_cable
        look_up: voltage
        table: {400 kV: 22.39, 275 kV: 22.39, 132 kV: 30.22}
        mend: *no-factor
      local_km:
        meaning: Length of a circuit at local expansion factors
        unit: km
        per: circuit
        working: yes
        formula: >-
          if has_own_factor then (ohl_length + cable_length) * own_factor
          else (if ohl_length = 0 then 0 else ohl_length * local_line_factor)
          + (if cable_length = 0 then 0 else cable_length * local_cable_factor)

  - id: offshore-factors
    number: 14.15.81
    text: >-
      The revenue of an offshore circuit shall be taken, in its first year of connection, as that year's revenue and,
      afterwards, as the yearly mean over the rest of the price control. It shall exclude One-Off Charges, and shall be
      indexed as the licence of the Offshore Transmission Owner provides. The circuit's expansion factor shall be
      calculated as follows:
    defines:
      circuit_revenue: {meaning: Yearly offshore revenue, unit: £, per: circuit, min: 0, if_empty: blank, display: CRevOFTO}
      circuit_indexation: {meaning: Factor by which the revenue has been indexed since it was set, per: circuit, min: 0, if_empty: 1, display: RevInd}
      offshore_circuit: {meaning: Whether a circuit is offshore, type: yes/no, per: circuit, formula: not is_blank(circuit_revenue)}
      offshore_factor:
        meaning: Offshore expansion factor
        per: circuit
        display: EF_off
        formula: circuit_revenue * circuit_indexation / ((ohl_length + cable_length) * rating * EC)
    readings:
      - Indexing the revenue, and dividing by the year's own {EC}, has the effect of the indexation factor in 14.15.84.

  - id: security-factor
    number: 14.15.90
    heading: Security factors
    text: >-
      The Locational Security Factor, which allows for the capacity that is held against faults, is {LSF}.
    defines:
      LSF: {meaning: Locational Security Factor, value: 1.8, min: 0, usually_given: yes, term: Locational Security Factor}
    readings:
      - The factor comes from secured studies that are fixed for a price control. It is a parameter here.
      - >-
        The factor is 1.8 in the text of 2016. NESO's tariffs for 2026/27 use 1.75, but the date of the change is not
        known, so only the baseline for 2026 takes that figure.
