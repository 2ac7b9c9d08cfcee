"""Reads one rule file into clauses, definitions and amendments.

It is given a path and returns a `RuleFile`, checked for all that can be judged without the rules that it amends.
Start with `schema.py`, which lists every key, then `reader.py`.
"""
