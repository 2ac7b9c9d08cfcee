"""Runs rule sets on a scenario.

It is given rule sets from `methodology` and a scenario from `scenarios`, and returns figures, with the faults and
warnings that go with them. Start at study.py, then steps/calculating.py.
"""
