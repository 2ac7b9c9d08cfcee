"""Draws charts. They rely on position, lightness and printed figures, never on hue alone.

Start at `layout.py`. Each kind is laid out once, as a `scene.py` of shapes, which `svg.py` or `png.py` then paints.
`description.py` says in words what a chart shows.
"""
