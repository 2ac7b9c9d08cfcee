"""Checks formulas against each other and works them out.

It is given symbols and the values of inputs, and returns a `Figure` for each symbol and year that is asked for.
Start with `calculator.py`. It takes plans from a `Model`, which has `compiler.py` turn each formula into terms.
`trace.py` follows a figure back to its sources, and `cases.py` works it out again with some of them changed.
"""
