"""The commands that calculate.

Each is given rule sets and a scenario, and returns a report of their figures. Start at run.py.
"""
