"""Numerical work on networks, on scipy's sparse routines."""
