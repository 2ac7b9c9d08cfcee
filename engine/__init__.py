"""Formulas, units, dimensions and their evaluation. Nothing here knows a file, a clause or a modification."""
