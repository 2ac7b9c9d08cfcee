"""Scans a large table into arrays, a batch of rows at a time, with no Python string for each cell.

`delimited` scans the plain rows of a text file, and `parquet` a Parquet file. Both yield the batches of `scanned`.
"""
