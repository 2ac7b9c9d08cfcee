"""The written form of a formula.

Given its text, `parser.py` returns its tree; given the tree, `typesetting.py` returns the shapes to set on a page.
Start with `parser.py`, which reads what `tokens.py` splits off.
"""
