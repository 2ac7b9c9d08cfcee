"""Documents about rules and results: one model, and a writer for each format.

It is given rule sets and studies, and returns text or bytes. `documents` builds each command's `Document` from
the tables in `parts` and the legal text in `legal`; `writers` sets it in a format. Start with `model/blocks.py`.
"""
