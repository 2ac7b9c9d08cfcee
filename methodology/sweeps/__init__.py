"""Sweeps and solving: the same rules, worked for many values of some inputs."""
