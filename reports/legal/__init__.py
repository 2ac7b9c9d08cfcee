"""Sets rules as legal text, and marks the differences between two texts.

It is given editions, and returns blocks, or the passages of a redline. Start with `clauses.py`, which sets one
clause from the lines that `wording.py` makes. `redline.py` compares two editions.
"""
