"""Gives an account of each file and column of a scenario: how it was read, and how many rows were used.

Start at files.py. It is asked once the figures have been calculated, and changes nothing.
"""
