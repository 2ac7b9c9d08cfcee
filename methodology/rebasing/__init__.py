"""Moves a rule file from the baseline that it amends to another.

It is given the file and both baselines, and returns the text of the new file with an account of what was merged and
what clashes. Start with `files.py`. `amendments.py` decides what becomes of each amendment, from what `baselines.py`
finds changed; `merging.py` merges words, and `yaml_text.py` edits the file without disturbing the rest of it.
"""
