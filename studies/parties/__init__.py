"""One party's part of a study: a station, a zone, a meter or any other key.

Start at view.py. keys.py finds the party, bills.py chooses its figures, cells.py picks out its cells in them, and
movements.py says what moved a bill.
"""
