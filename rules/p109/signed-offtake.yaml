format: 1
id: p109/signed-offtake
version: 1
title: Hedged offtake is charged the average losses, and not credited with them
status: illustrative
amends: p109/original

amendments:
  - replace: hedges
    text: >-
      On the volume of each of its F-factors, a BM Unit shall bear the Average Loss Factor in place of its own
      Transmission Loss Factor. In respect of each Settlement Period:

      (i) the Average Loss Factor for delivery ({ALF_D}) shall be the Transmission Losses that delivering Trading Units
      bear under paragraph {#adjustments}, divided by the Delivered Volume; and

      (ii) the Average Loss Factor for offtake ({ALF_O}) shall be the remaining Transmission Losses, divided by the
      magnitude of the Offtaken Volume.

      Since the Offtake F-factor is negative, the Average Loss Factor for offtake shall be applied to it with the sign
      reversed. The Delivery Hedge and the Offtake Hedge of each BM Unit shall be determined as follows:
  - set: offtake_hedge
    formula: if F_O = 0 then 0 else F_O * (TLF - ALF_O)

examples:
  - title: The northern generator
    source: "By hand: -10 × (-3% - 1.22%)"
    year: 2018/19
    given: {zonal_TLF: {north: -0.03}, scheme_active: yes, ALF_D: 1%, ALF_O: 1.22%, delivery_shortfall: 20 MWh, delivered: 20000 MWh}
    tables:
      - |
        bm_unit,date,period,QM (MWh),F_D (MWh),F_O (MWh)
        north,2019-03-12,22,380,350,-10
    expect: {offtake_hedge: 0.422 MWh, allocated_losses: 5.202 MWh}
