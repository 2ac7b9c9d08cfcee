"""Makes modifications to the text of a code.

It is given rule files in the order in which they apply, and returns an `Edition`: the text that results, numbered and
checked. Start with `drafts.py`, which applies one amendment at a time, then `editions.py`. `conflicts.py` finds
amendments that compete. `paragraphs.py` finds a paragraph by its number, `words.py` finds words in a text, and
`substitutions.py` changes them. `edits.py` says what a rule set does, for writing into the code's own text.
`positions.py`, `references.py` and `kept_symbols.py` serve a draft: where clauses stand, cite and keep.
"""
