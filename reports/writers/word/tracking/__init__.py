"""Writes a modification into a copy of the user's own Word file, as tracked changes.

It is given the code's text, as read by `legal/code_text`, and a rule set. It returns the copy's bytes and any warnings.
Start with `marking.py`, which makes each amendment in turn. `revisions.py` holds the marks that Word understands.
"""
