"""One writer for each format. Whatever a user typed stays text in all of them.

A writer's `write` is given a `Document` and returns text or bytes, which the caller saves. Start with
`markdown.py`, the plainest. `charts/` draws pictures, and `grid.py` turns a document into rows for CSV and Excel.
"""
