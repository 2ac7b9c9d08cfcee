"""Numerical work on networks, on scipy's sparse routines.

It is given plain arrays over branches and nodes, with no units or names, and returns plain arrays. Start with
`graphs.py`, for what is connected to what, then `flows.py`, for the DC load flow.
"""
