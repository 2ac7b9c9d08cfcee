"""Reads half-hourly meter data, and puts each reading in its settlement period.

Given sheets that `layouts` has recognised by their headers, `MeterData` returns the calendar that they span and an
array for each symbol, with a gap wherever there is no reading. On the way `batches` scans a file, `readings` holds it
compactly and `timestamps` allows for the clock changes. Start at meter_data.py.
"""
