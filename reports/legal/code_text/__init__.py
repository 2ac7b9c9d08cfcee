"""Reads a code from the user's own Word file, by its paragraph numbers.

It is given the path of a .docx file, and returns the numbered paragraphs with the XML that holds them. Start with
`paragraphs.py`. `package.py` opens the file, `lines.py` goes through its body, `numbering.py` counts as Word does,
and `runs.py` finds the words that a reader sees. `likeness.py` guesses which paragraph a clause is.
"""
