"""Sweeps and solving: the same rules, worked for many values of some inputs.

It is given a study and what to vary, and returns a summary of the cases or the values that meet a target. Start at
variations.py, then runner.py.
"""
