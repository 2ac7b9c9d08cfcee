"""The commands that work on rule files and their wording.

Each is given rule sets by name or path, and returns a report or writes a rule file. Start at text.py.
"""
