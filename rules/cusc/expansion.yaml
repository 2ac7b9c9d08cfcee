format: 1
id: cusc/expansion
version: 1
title: The expansion constant, expansion factors and security factors
shared: yes

dimensions:
  line_type: {meaning: Type of 400kV overhead line}

clauses:
  - id: line-cost
    number: 14.15.63
    heading: The expansion constant
    text: >-
      The capital cost of carrying one MW for one km is the mean over the types of 400kV overhead line, weighted by the
      length of each that has been built in the last ten years.
    defines:
      line_capacity: {meaning: Capacity of a type of line, unit: MW, per: line_type, min: 0}
      line_cost: {meaning: Cost of a type of line, unit: £/km, per: line_type, min: 0}
      line_built: {meaning: Length of a type of line recently built, unit: km, per: line_type, min: 0}
      capital_cost:
        meaning: Mean capital cost of 400kV overhead line
        unit: £/MWkm
        shown_as: 0.000
        formula: sum(line_cost / line_capacity * line_built) / sum(line_built)

  - id: annuity
    number: 14.15.65
    text: >-
      A capital cost is turned into a yearly cost by an annuity factor. It is {stated_annuity}, unless a price control
      sets a new cost of capital, when it is worked out over {asset_life} years.
    defines:
      stated_annuity: {meaning: Annuity factor of the current price control, value: 0.066, min: 0}
      asset_life: {meaning: Life of an asset in years, value: 50, min: 1, shown_as: 0}
      WACC: {meaning: New weighted average cost of capital, unit: "%", min: 0, if_empty: blank}
      annuity_factor:
        meaning: Yearly cost of each pound of capital
        min: 0
        formula: if is_blank(WACC) then stated_annuity else WACC / (1 - (1 + WACC) ^ -asset_life)

  - id: expansion-constant
    number: 14.15.66
    text: >-
      The expansion constant {EC} is the annuitised capital cost plus overheads of {overhead_factor} of that cost. It
      is set for the first year of a price control, and then indexed under paragraph {#indexation}.
    defines:
      overhead_factor: {meaning: Yearly overheads as a share of capital cost, value: 1.8%, min: 0}
      annuitised_cost: {meaning: Yearly cost of the capital, unit: £/MWkm, shown_as: 0.000, formula: capital_cost * annuity_factor}
      overhead_cost: {meaning: Yearly overheads, unit: £/MWkm, shown_as: 0.000, formula: capital_cost * overhead_factor}
      cost_year: {meaning: Year in whose prices line costs are stated, type: year, usually_given: yes, formula: year}
      EC:
        meaning: Expansion constant
        unit: £/MWkm
        min: 0
        shown_as: 0.000
        usually_given: yes
        formula: (annuitised_cost + overhead_cost) * (if cost_year = year then 1 else price_index / price_index[cost_year])

  - id: indexation
    number: 14.15.69
    text: >-
      A sum stated in the prices of one Charging Year is carried to another in proportion to {price_index}.
    defines:
      price_index:
        meaning: Mean Retail Prices Index for May to October before the Charging Year starts
        min: 0
        shown_as: 0.000
    readings:
      - A sum in April 2016 prices is scaled by the year's {price_index} over that of 2016/17, and likewise for other years.

  - id: specific-factors
    number: 14.15.75
    heading: Expansion factors
    text: >-
      An expansion factor is a circuit's yearly cost for each MWkm over the expansion constant. HVDC, subsea and
      offshore circuits each have their own, in place of those in the tables below. It is either stated, or found from
      the project's cost including any converters, or found under paragraph {#offshore-factors}.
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
        formula: >-
          if not is_blank(specific_factor) then specific_factor
          else if offshore_circuit then offshore_factor
          else project_cost * (annuity_factor + overhead_factor) / ((ohl_length + cable_length) * rating * EC)
    readings:
      - A project's cost is annuitised, and bears overheads, in the same way as that of overhead line.

  - id: wider-factors
    number: 14.15.77
    text: For wider tariffs, each length of overhead line and of cable is expanded by the factor for its voltage and owner.
    defines:
      line_factor:
        meaning: Wider expansion factor of overhead line
        per: circuit
        look_up: voltage
        table: {400 kV: 1.00, 275 kV: 1.14, 132 kV: line_factor_132}
        mend: &no-factor Check the circuit's voltage, or give it a specific_factor.
      cable_factor:
        meaning: Wider expansion factor of cable
        per: circuit
        look_up: voltage
        table: {400 kV: 22.39, 275 kV: 22.39, 132 kV: cable_factor_132}
        mend: *no-factor
      line_factor_132:
        meaning: Wider expansion factor of 132kV overhead line
        per: circuit
        look_up: owner
        table: {SHE: 2.24, "SPT, NGET": 2.80}
        mend: &no-owner Write the owner as SHE, SPT or NGET, or give the circuit a specific_factor.
      cable_factor_132:
        meaning: Wider expansion factor of 132kV cable
        per: circuit
        look_up: owner
        table: {SHE: 27.79, "SPT, NGET": 30.22}
        mend: *no-owner
      wider_km:
        meaning: Length of a circuit at wider expansion factors
        unit: km
        per: circuit
        formula: >-
          if ohl_length + cable_length = 0 then 0
          else if has_own_factor then (ohl_length + cable_length) * own_factor
          else ohl_length * line_factor + cable_length * cable_factor

  - id: local-factors
    number: 14.15.79
    text: >-
      Local expansion factors make no allowance for uprating. That of 132kV overhead line depends on whether the route
      is double, and on whether the circuit is rated below {small_circuit}.
    defines:
      small_circuit: {meaning: Rating below which a 132kV line is small, value: 200 MVA}
      local_line_factor:
        meaning: Local expansion factor of overhead line
        per: circuit
        look_up: voltage
        table: {400 kV: 1.00, 275 kV: 1.14, 132 kV: local_line_factor_132}
        mend: *no-factor
      local_line_factor_132:
        meaning: Local expansion factor of 132kV overhead line
        per: circuit
        look_up: double_route
        table:
          no: if rating < small_circuit then 10.00 else 7.13
          yes: if rating < small_circuit then 8.32 else 4.42
      local_cable_factor:
        meaning: Local expansion factor of cable
        per: circuit
        look_up: voltage
        table: {400 kV: 22.39, 275 kV: 22.39, 132 kV: 30.22}
        mend: *no-factor
      local_km:
        meaning: Length of a circuit at local expansion factors
        unit: km
        per: circuit
        formula: >-
          if has_own_factor then (ohl_length + cable_length) * own_factor
          else (if ohl_length = 0 then 0 else ohl_length * local_line_factor)
          + (if cable_length = 0 then 0 else cable_length * local_cable_factor)

  - id: offshore-factors
    number: 14.15.81
    text: >-
      The expansion factor of an offshore circuit is its owner's yearly revenue for that circuit, for each MWkm, over
      the expansion constant. The revenue is that of the first year of connection and afterwards the mean over the rest
      of the price control, without any One-Off Charges, and is indexed as the owner's licence provides.
    defines:
      circuit_revenue: {meaning: Yearly revenue of an offshore circuit, unit: £, per: circuit, min: 0, if_empty: blank, display: CRevOFTO}
      circuit_indexation: {meaning: Growth in that revenue since it was set, per: circuit, min: 0, if_empty: 1}
      offshore_circuit: {meaning: Whether a circuit is offshore, type: yes/no, per: circuit, formula: not is_blank(circuit_revenue)}
      offshore_factor:
        meaning: Expansion factor of an offshore circuit
        per: circuit
        formula: circuit_revenue * circuit_indexation / ((ohl_length + cable_length) * rating * EC)
    readings:
      - Indexing the revenue, and dividing by the year's own {EC}, has the effect of the indexation factor in 14.15.84.

  - id: security-factor
    number: 14.15.90
    heading: Security factors
    text: The locational security factor, which allows for the capacity that is held against faults, is {LSF}.
    defines:
      LSF: {meaning: Locational security factor, value: 1.8, min: 0, usually_given: yes}
    readings:
      - The factor comes from secured studies that are fixed for a price control. It is a parameter here.
