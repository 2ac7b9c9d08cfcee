whole_output:
  "technology_count > 0: > to >=": >-
    It changes no figure. It differs only for a station with neither readings nor technologies, which is an error. An
    example cannot expect that, so tests/rules/test_todays_code.py does.
