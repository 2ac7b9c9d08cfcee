"""Writes Word documents, with tracked changes and native equations.

It is given a `Document` and returns the file's bytes. Start with `writer.py`, which sets the blocks on the page
that `styles.py` prepares.
"""
