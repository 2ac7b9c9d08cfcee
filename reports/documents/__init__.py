"""What each command reports, in one module for each command.

A module is given what its command found, such as a study, a comparison or a rule set, and returns a `Document`
or blocks for one. Start with `run.py`, which is short; `compare.py` is the workgroup report.
"""
