"""The steps of a run: calculating, tracing gaps, checking, collecting warnings and choosing what to show.

Each is given a study and returns what it finds. Start at calculating.py, which calls the others in turn and adds
their findings to the study.
"""
