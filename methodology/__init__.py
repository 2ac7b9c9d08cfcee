"""The text of a charging code, and the modifications made to it.

It is given the name or path of a rule file, and returns a `RuleSet`, whose edition holds the numbered clauses and the
model that the engine works out. Start with `library.py`: it finds files through `catalogue.py`, has them read by
`rulefiles` and applied by `amending`, and returns what `rulesets.py` defines.
"""
