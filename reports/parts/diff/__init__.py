"""The parts of a diff that stand round its redline: the opening lines, the figures, and the shares of each clause."""
