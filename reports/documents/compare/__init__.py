"""The document of 'compare': the workgroup report.

Start with `document.py`, which puts the sections in order. `summary.py` and `gains.py` make the first page.
"""
