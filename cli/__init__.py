"""The command line: it parses the arguments, calls the API and shows what comes back.

It is given the words that a user types, and gives printed output, files and an exit status. The commands are grouped as
in api/commands. Start at main.py.
"""
