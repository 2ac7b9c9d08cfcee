"""Sets rule sets against a baseline.

It is given a calculated study, and returns totals, gains and each clause's share of a change. Start at comparisons.py.
"""
