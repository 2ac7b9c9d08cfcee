"""Reads one rule file into clauses, definitions and amendments."""
