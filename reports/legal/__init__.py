"""Sets rules as legal text, and marks the differences between two texts.

It is given editions, and returns blocks, or the passages of a redline. Start with `clauses.py`, which sets one
clause from `wording.py`, `equations.py` and `meanings.py`; all three name things by `terms.py`. `closing.py` makes the
Defined Terms, the Schedule and the drafting notes. `redline.py` compares two editions.
"""
