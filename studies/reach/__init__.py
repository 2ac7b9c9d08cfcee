"""Works out how far each amendment and each --set reaches toward the figures shown.

A scenario may give any symbol in place of its formula, and a formula may read a year that was under earlier rules.
Either can hide a change. This is given a study and the names of its figures, and returns a `Reach`, which
`wording` turns into warnings. Start at screening.py, then tracing.py.
"""
