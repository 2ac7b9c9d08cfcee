"""The built-in scenarios: inputs to try the rule sets on, with no Python.

Each folder is one scenario, and its name can be given to `-s`. Start with `cmp264-illustrative`.
"""
