"""What rule files and scenarios both need: files, YAML, written values and faults.

Given a path or text as a user wrote it, these modules return text or values, or raise a `ChargebookError` that says
where the fault is and how to mend it. They know nothing of any charging code.
Start at faults.py, then yaml_reader.py and literals.py.
"""
