"""Reads a scenario's figures and supplies them to the engine.

Given a folder or a workbook, `scenario.load_scenario` returns a `Scenario`: its settings, and sheets of text.
Given that and the rules' symbols, `inputs.Inputs` returns an array for each symbol and year, and notes the faults.
`tables` reads ordinary tables, `metering` reads half-hourly data, and `importers` turn published files into scenarios.
Start at scenario.py, then inputs.py.
"""
