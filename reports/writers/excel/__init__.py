"""Writes Excel workbooks, whose figures are live formulas over their inputs wherever a spreadsheet allows.

It is given a document, with the comparison behind it if there is one, and returns the file's bytes. Start with
`writer.py`, which orders the sheets. `working.py` gives each figure its cells in a `ledger.py` sheet, `formulas.py`
translates its formula, and `results.py` and `summary.py` refer to those cells. `scenario.py` writes a scenario.
"""
