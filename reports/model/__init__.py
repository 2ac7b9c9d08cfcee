"""What a document is made of, whatever its format: headings, paragraphs, tables, charts and redlines.

These are plain data, which documents build and writers read. Start with `blocks.py`. `side_by_side.py` is given
a redline and returns it as two columns.
"""
