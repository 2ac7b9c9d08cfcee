"""Writes Excel workbooks, whose figures are live formulas over their inputs wherever a spreadsheet allows.

It is given a document, with the comparison behind it if there is one, and returns the file's bytes. Start with
`writer.py`, which orders the sheets. `working.py` gives each figure its cells in the `ledger.py` sheet that `homes.py`
chooses, `formulas.py` translates its formula, and `results.py` and `summary.py` refer to those cells. `pages.py` sets a
document on a sheet, `printing.py` sets any sheet on paper, and `scenario.py` writes a scenario.
"""
