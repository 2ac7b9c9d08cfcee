"""Reads half-hourly data, in the layouts that users have it in."""
