"""Reads one site's EDCM tariff from a distributor's schedule of charges.

Start at schedule.py. sites.py finds the site's rows, rates.py makes one tariff of them, and time_bands.py reads when
the super-red rate applies.
"""
