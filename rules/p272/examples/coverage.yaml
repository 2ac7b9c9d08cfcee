ruleset: p272/original
examples:
  - title: Which meters are covered, and which may elect
    source: "By hand, from 14.17.35.2 and .3: a meter that moves on 1 April does not start the year in its Profile Class"
    year: 2016/17
    tables:
      - |
        metering_system,profile_class,measurement_class,transfer_date,election_date,data_supplied
        moves in the year,5,C,2016-04-02,,
        moves as it starts,5,C,2016-04-01,,
        moved to C,8,C,2015-09-01,,
        moved to E,8,E,2015-09-01,,
        small,4,A,,,
        always F,0,F,,2015-09-30,2017-04-30
        not yet moved,6,A,,2015-09-30,2017-04-30
    expect:
      in_transition: {moves in the year: yes, moves as it starts: no, moved to C: no, moved to E: yes, small: no, always F: yes}
      elected: {always F: yes, not yet moved: no}

  - title: The first year after the BSC's change
    source: "By hand: 2017/18 starts on the day of the change, and not before it"
    year: 2017/18
    given: {measurement_class: {A: E}}
    expect: {in_transition: no}
