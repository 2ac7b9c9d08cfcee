"""The built-in rule files: YAML, with no Python.

They are in a folder for each family, and `methodology/catalogue.py` finds them by id. Start with `cusc` for a
baseline, then `cmp264` for modifications of it. A family's folder `examples` holds further worked examples, which
only `check` reads.
"""
