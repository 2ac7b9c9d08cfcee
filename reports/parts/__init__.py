"""Tables and notices that several documents share.

They are given a study, a comparison or rule sets, and return blocks for a document to arrange.
Start with `figure_tables.py`.
"""
