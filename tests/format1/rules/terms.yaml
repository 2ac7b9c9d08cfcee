format: 1
id: toy/terms
title: Shared drafting
shared: yes
amendments:
  - insert: early-sites
    before: charge
    text: A site is early if it was connected before {deadline}.
    defines:
      deadline: {meaning: Deadline, value: 2019-04-01}
      early: {meaning: Whether a site is early, type: yes/no, per: site, formula: connected < deadline}
