"""Reads half-hourly meter data, and puts each reading in its settlement period.

Given sheets that `recognition` has laid out, `MeterData` returns the calendar that they span and an array for each
symbol, with a gap wherever there is no reading. On the way `batches` scans a file, `selection` chooses its rows,
`readings` holds them compactly, `timestamps` allows for the clock changes and `screening` finds readings that cannot
be right. Start at meter_data.py.
"""
