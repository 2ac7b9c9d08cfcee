technology_ALF:
  "MTPSTEC = 0 and annual_output = 0: and to or": >-
    It changes no figure. It differs only for output with no capacity, which is an error. An example cannot expect
    that, so tests/rules/test_todays_code.py does.
