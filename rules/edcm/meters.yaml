format: 1
id: edcm/meters
version: 1
title: Charges for each embedded meter
shared: yes

report:
  headline: [total_charge, direction_charge, meter_charge]
  differences: {Fixed charge: meter_fixed_rate, Capacity charged: meter_capacity, Capacity rate: meter_capacity_rate}
  impacts:
    - {title: "What each park pays", figure: direction_charge, by: park, gain: lower}
    - {title: "What each meter pays", figure: meter_charge, by: meter, gain: lower}
  breakdowns:
    - title: Charges by meter and element
      columns: {Fixed: meter_fixed_charge, Super-red: meter_super_red_charge, Capacity: meter_capacity_charge,
                Exceeded capacity: meter_exceeded_charge, Total: meter_charge}
      totals: yes
      chart: [meter_fixed_charge, meter_super_red_charge, meter_capacity_charge, meter_exceeded_charge]

amendments:
  - insert: meter-shares
    before: charges
    heading: Embedded meters
    text: A meter's share of its park is its part of the installed capacity, for import and for export.
    defines:
      park_installed: {meaning: Installed capacity of a park, unit: kVA, per: [park, direction], formula: sum(installed_capacity by park)}
      unused: {meaning: Whether a park has neither a charge nor a capacity that way, type: yes/no, per: [park, direction], formula: fixed_rate = 0 and agreed_capacity = 0}
      meter_share:
        meaning: A meter's share of its park
        per: [meter, direction]
        formula: if park_installed = 0 and unused then 0 else installed_capacity / park_installed
        mend: The park has no installed capacity that way. Give its meters their installed_capacity.
    checks:
      - name: Every park has a meter
        guards: meter_share
        per: park
        that: count(meter by park) > 0
        mend: A park with no meters has no installed capacity. List its meters, or remove it.

  - insert: meter-tariffs
    after: meter-shares
    text: Each meter has its own fixed charge, capacity and capacity rates.
    defines:
      meter_fixed_rate: {meaning: A meter's fixed charge, unit: p/day, per: [meter, direction], shown_as: 0.000}
      meter_capacity: {meaning: A meter's chargeable capacity, unit: kVA, per: [meter, direction], shown_as: 0}
      meter_capacity_rate: {meaning: A meter's capacity rate, unit: p/kVA/day, per: [meter, direction], shown_as: 0.000}
      meter_exceeded_rate: {meaning: A meter's rate for exceeded capacity, unit: p/kVA/day, per: [meter, direction], shown_as: 0.000}

  - replace: charges
    text: >-
      Each meter pays its own fixed and capacity charges, and the boundary's super-red rate on its own volume. A park pays
      the sum for its meters.
    defines:
      meter_excess:
        meaning: Exceeded capacity at a meter
        unit: kVA
        per: [meter, direction, month]
        min: 0
        usually_given: yes
        formula: if has_readings then max(0, max(meter_flow by month where in_year) / period_length - meter_capacity) else 0
      meter_fixed_charge: {meaning: A meter's fixed charges, unit: £, per: [meter, direction], formula: meter_fixed_rate * days_in(year)}
      meter_super_red_charge: {meaning: Its super-red charges, unit: £, per: [meter, direction], formula: super_red_rate * super_red_volume}
      meter_capacity_charge: {meaning: Its capacity charges, unit: £, per: [meter, direction], formula: meter_capacity_rate * meter_capacity * days_in(year)}
      meter_exceeded_charge:
        meaning: Its charges for exceeded capacity
        unit: £
        per: [meter, direction]
        formula: meter_exceeded_rate * sum(meter_excess * month_length over month)
      meter_charge:
        meaning: A meter's charges for the year
        unit: £
        per: [meter, direction]
        formula: meter_fixed_charge + meter_super_red_charge + meter_capacity_charge + meter_exceeded_charge
      fixed_charge: {formula: sum(meter_fixed_charge by park)}
      super_red_charge: {formula: sum(meter_super_red_charge by park)}
      capacity_charge: {formula: sum(meter_capacity_charge by park)}
      exceeded_charge: {formula: sum(meter_exceeded_charge by park)}
    readings:
      - A meter can exceed its capacity, and be charged for it, while the boundary does not.
