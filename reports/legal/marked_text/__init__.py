"""Turns the tracked changes in a Word file into amendments.

It is given the file, and returns the text of a rule file and a list of what that cannot express. Start with
`amendments.py`, which reads the code before and after the changes. `pairing.py` says which paragraph became which,
`references.py` finds cross-references, and `substitutions.py` finds the words that changed.
"""
