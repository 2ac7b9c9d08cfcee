"""The commands that make or read users' data.

Each is given a published file or rule sets, and writes a scenario or returns a report. Start at import_.py.
"""
