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
    text: >-
      For import and for export separately, the Meter Share ({meter_share}) of an Embedded Meter shall be its Installed
      Capacity divided by the total Installed Capacity of its Private Network ({park_installed}). It shall be zero where
      the Private Network has no Installed Capacity, Agreed Capacity or fixed charge in that direction.
    defines:
      park_installed: {meaning: Total Installed Capacity, unit: kVA, per: [park, direction], formula: sum(installed_capacity by park), display: TIC, working: yes}
      unused: {meaning: Whether a park has neither a charge nor a capacity that way, type: yes/no, per: [park, direction], formula: fixed_rate = 0 and agreed_capacity = 0}
      meter_share:
        meaning: Meter's share of the total Installed Capacity
        working: yes
        term: Meter Share
        display: S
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
    text: >-
      The DNO Party shall set a fixed charge rate, a Chargeable Capacity, a capacity rate and an exceeded capacity rate
      for each Embedded Meter.
    defines:
      meter_fixed_rate: {meaning: Meter's fixed charge, unit: p/day, per: [meter, direction], shown_as: 0.000, display: FR_e}
      meter_capacity: {meaning: Meter's chargeable capacity, unit: kVA, per: [meter, direction], shown_as: 0, display: C_e, term: Chargeable Capacity}
      meter_capacity_rate: {meaning: Meter's capacity rate, unit: p/kVA/day, per: [meter, direction], shown_as: 0.000, display: CR_e}
      meter_exceeded_rate: {meaning: Meter's rate for exceeded capacity, unit: p/kVA/day, per: [meter, direction], shown_as: 0.000, display: XR_e}

  - replace: charges
    text: >-
      The DNO Party shall charge each Embedded Meter, for import and for export separately:

      (i) its fixed charge rate, for each day of the Charging Year;

      (ii) the unit rate of the Boundary Tariff, on its own Super-Red Volume;

      (iii) its capacity rate, on its Chargeable Capacity for each day of the Charging Year; and

      (iv) its exceeded capacity rate, for each day of a month, on any amount by which its highest half-hourly flow in
      that month, expressed in kVA, is greater than its Chargeable Capacity.

      Each charge of a Private Network shall be the sum of that charge for its Embedded Meters. The total for an
      Embedded Meter shall be calculated as follows:
    defines:
      meter_excess:
        meaning: Exceeded capacity at a meter
        working: yes
        unit: kVA
        per: [meter, direction, month]
        min: 0
        usually_given: yes
        formula: if has_readings then max(0, max(meter_flow by month where in_year) / period_length - meter_capacity) else 0
      meter_fixed_charge: {meaning: Meter's fixed charges, unit: £, per: [meter, direction], formula: meter_fixed_rate * days_in(year), display: FC_e, working: yes}
      meter_super_red_charge: {meaning: Meter's super-red charges, unit: £, per: [meter, direction], formula: super_red_rate * super_red_volume, display: SC_e, working: yes}
      meter_capacity_charge: {meaning: Meter's capacity charges, unit: £, per: [meter, direction], formula: meter_capacity_rate * meter_capacity * days_in(year), display: CC_e, working: yes}
      meter_exceeded_charge:
        meaning: Meter's charges for exceeded capacity
        working: yes
        display: EC_e
        unit: £
        per: [meter, direction]
        formula: meter_exceeded_rate * sum(meter_excess * month_length over month)
      meter_charge:
        meaning: Meter's charges for the year
        display: UoS_e
        unit: £
        per: [meter, direction]
        formula: meter_fixed_charge + meter_super_red_charge + meter_capacity_charge + meter_exceeded_charge
      fixed_charge: {formula: sum(meter_fixed_charge by park), working: yes}
      super_red_charge: {formula: sum(meter_super_red_charge by park), working: yes}
      capacity_charge: {formula: sum(meter_capacity_charge by park), working: yes}
      exceeded_charge: {formula: sum(meter_exceeded_charge by park), working: yes}
    readings:
      - A meter can exceed its capacity, and be charged for it, while the boundary does not.
