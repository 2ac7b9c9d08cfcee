"""Reads a scenario, and supplies its figures to the engine."""
