title: An energy park with five embedded meters
illustrative: yes
notes:
  - The tariffs, capacities and volumes are those of the published energy park example, which calls them illustrative.
years: 2014/15
