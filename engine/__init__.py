"""Formulas, units, dimensions and their evaluation. Nothing here knows a file, a clause or a modification.

It is given symbols with their formulas, and the values of inputs. It returns figures that know where they came from.
`language` parses and typesets a formula, `evaluation` checks it and works it out, `functions` holds all that it may
call, and `kernels` solves networks. Start with `symbols.py` and `tree.py`, then read `evaluation`.
"""
