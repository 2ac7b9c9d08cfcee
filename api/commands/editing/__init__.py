"""All that the workbench does, with nothing of the screen in it. None of it is public.

A `Desk` holds one tab's choices and unsaved text over a `Folder`, and makes a `Request`. The jobs in `preview`,
`finding`, `explaining`, `papers` and `uploads` are given one, call the same code as the commands, and return plain
values that can pass between processes. Start at desk.py.
"""
