"""Turns the files that NESO, Elexon, distributors and the ONS publish into scenarios.

Each importer is given a file's path and returns an `Imported`, which holds the outline of a scenario. None writes.
Start at price_indices.py, a short one, then published_files.py, which finds things by their labels for all of them.
"""
