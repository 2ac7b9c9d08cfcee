"""The steps of a compiled formula.

A term is given the arrays of a formula's inputs and returns its own, or says which of theirs lie behind it. Start at
basic.py.
"""
