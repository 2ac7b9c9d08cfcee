"""Writes Word documents, with automatic numbers, fields, tracked changes and native equations.

It is given a `Document`, and perhaps a house style, and returns the file's bytes. Start with `writer.py`, which has
`paragraphs.py` and `tables.py` set the blocks on the file that `stationery.py` prepares.
"""
