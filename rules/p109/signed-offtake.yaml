format: 1
id: p109/signed-offtake
version: 1
title: Hedged offtake is charged the average losses, and not credited with them
status: illustrative
amends: p109/original

amendments:
  - replace: hedges
    text: >-
      On each F-factor, a BM Unit bears its side's average loss factor in place of its own. The offtake F-factor is
      negative, so its average is taken with the sign reversed.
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
