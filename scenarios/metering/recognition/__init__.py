"""Tells a half-hourly table from an ordinary one by its shape, and says what each of its columns holds.

It looks only at the top of a sheet, so large and small files are judged alike. Start at finder.py.
"""
