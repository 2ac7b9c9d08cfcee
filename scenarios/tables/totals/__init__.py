"""Leaves totals out of a table. They are known by their labels and by their figures. Start at rows.py."""
