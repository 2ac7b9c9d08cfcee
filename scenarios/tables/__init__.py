"""Reads tables from CSV files, Parquet files and workbooks, as people lay them out.

There are three steps. `reader` is given a path and returns sheets of text. `layouts` is given a sheet and the names
that the rules know, and returns tables of named columns. `cells` is given a column and its symbol, and returns numbers.
A large file of readings goes through `plain_rows` to the fast scan in `scanning`.
Every cell keeps its place, for messages. Start at reader.py.
"""
