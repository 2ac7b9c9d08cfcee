"""Turns published files into scenarios."""
