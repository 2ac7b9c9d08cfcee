"""What each command does, a module for each. The command line and the Python API both call these.

A command is given names and paths as a user types them, which `options.Options` reads, and returns a `report.Report`.
Start at figures/run.py.
"""
