"""Writes HTML that loads nothing from outside: a whole file, or a fragment for another page."""

import base64
import hashlib
import json
from collections.abc import Iterable
from functools import cache, partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from chargebook.common.progress import track
from chargebook.engine.maths import Math, broken, broken_cases
from chargebook.reports.model.blocks import (
    About,
    Block,
    ByYear,
    Cell,
    Chart,
    Document,
    Number,
    as_line,
    at_tab,
    is_numeric,
    printable,
    tables_in,
    walk,
)
from chargebook.reports.model.captions import numbered
from chargebook.reports.model.side_by_side import fits_beside, pair, side_by_side, stretches
from chargebook.reports.writers.charts.description import description
from chargebook.reports.writers.charts.svg import svg

_TEMPLATES = Path(__file__).parent / "templates"


@cache
def _environment(is_linked: bool = False) -> Environment:
    loader = FileSystemLoader(_TEMPLATES)
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(inline=partial(_inline, is_linked=is_linked))
    environment.filters.update(picture=_picture, numeric=is_numeric, sides=side_by_side, pair=pair)
    environment.filters.update(at_tab=at_tab, description=description, stretches=stretches, fits_beside=fits_beside)
    environment.filters["kind"] = lambda block: type(block).__name__
    return environment


def write(document: Document) -> str:
    choices = [block for block in walk(document.blocks) if isinstance(block, ByYear)]
    years: set[str] = set()
    for choice in choices:
        years.update(choice.years)
    options = _options(document)
    script = (_TEMPLATES / "report.js").read_text("utf-8")
    return (
        _environment()
        .get_template("report.html.j2")
        .render(
            document=document,
            body=_body(track(numbered(document.blocks), "Writing HTML"), has_picker=True),
            years=sorted(years),
            focus=choices[0].focus if choices else "",
            options=options if len(options) > 1 else [],
            style=Markup(fragment_style() + (_TEMPLATES / "report.css").read_text("utf-8")),
            script=Markup(script),
            script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        )
    )


def fragment(blocks: Iterable[Block], title: str = "", footer: str = "") -> str:
    """One element, with no script and no ids, so that a page can hold many. It needs `fragment_style`."""
    parts = [
        Markup("<h1>{}</h1>").format(printable(title)) if title else "",
        _body(numbered(blocks), has_picker=False),
        Markup('<p class="small">{}</p>').format(printable(footer)) if footer else "",
    ]
    # The other classes stop a notebook from reading a user's $ as the start of a formula.
    return f'<div class="chargebook tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def linked_fragment(blocks: Iterable[Block]) -> str:
    """For a screen, so with no numbers in captions. A figure is a button, with its `About` in data-about."""
    body = _environment(is_linked=True).get_template("blocks.html.j2").render(blocks=blocks, has_picker=False)
    return f'<div class="chargebook">{body}</div>'


def fragment_style() -> str:
    """CSS that touches nothing outside the class `chargebook`."""
    return (_TEMPLATES / "blocks.css").read_text("utf-8")


def _body(blocks: Iterable[Block], has_picker: bool) -> Markup:
    return Markup(_environment().get_template("blocks.html.j2").render(blocks=blocks, has_picker=has_picker))


def _options(document: Document) -> list[str]:
    """The rule sets that a reader can filter by, in the order in which they first appear."""
    names: list[str] = []
    for table in tables_in(document.blocks):
        names += table.options
        names += [row.option for row in table.rows]
    return [name for name in dict.fromkeys(names) if name]


def _picture(chart: Chart) -> str:
    return f"data:image/svg+xml;base64,{base64.b64encode(svg(chart).encode()).decode()}"


def _button(html: str, about: About) -> Markup:
    return Markup(f'<button type="button" class="figure" data-about="{escape(json.dumps(about))}">{html}</button>')


def _inline(cell: Cell, is_linked: bool) -> Markup:
    if isinstance(cell, Number):
        return _button(str(cell), cell.about) if is_linked and cell.about else Markup(cell.__str__())
    pieces = []
    for run in as_line(cell):
        lines = broken(run.math, 70) if run.math else ()
        maths = [f'<math displaystyle="true">{_mathml(line)}</math>' for line in lines]
        text = " ".join(maths) or str(escape(printable(run.text)))
        for tag, applies in (("sub", run.lowered), ("i", run.italic), ("b", run.bold), (run.change, run.change)):
            text = f"<{tag}>{text}</{tag}>" if applies else text
        pieces.append(_button(text, run.about) if is_linked and run.about else text)
    return Markup("".join(pieces).replace("</ins><ins>", "").replace("</del><del>", ""))


def _cases(choice: Math) -> str:
    rows = ""
    for value, condition in broken_cases(choice, 70):
        rows += f"<mtr><mtd>{_mathml(value)}</mtd><mtd>{_mathml(condition)}</mtd></mtr>"
    return f'<mrow><mo>{{</mo><mtable columnalign="left" displaystyle="true">{rows}</mtable></mrow>'


def _mathml(math: Math) -> str:
    if math.shape == "cases":
        return _cases(math)
    text = escape(printable(math.text))
    parts = "".join(map(_mathml, math.parts))
    match math.shape:
        case "symbol":
            return f"<mi>{text}</mi>" if len(math.text) > 1 else f'<mi mathvariant="normal">{text}</mi>'
        case "number":
            return f"<mn>{text}</mn>"
        case "sign":
            return f"<mo>{text}</mo>"
        case "word":
            return f"<mtext>{str(text).replace(' ', '&#160;')}</mtext>"
        case "fence":
            return f"<mrow><mo>{math.text[0]}</mo>{parts}<mo>{math.text[1]}</mo></mrow>"
        case "sigma":
            return f"<mrow><munder><mo>∑</mo>{_mathml(math.parts[0])}</munder>{_mathml(math.parts[1])}</mrow>"
    tag = {"row": "mrow", "fraction": "mfrac", "power": "msup", "subscript": "msub"}[math.shape]
    return f"<{tag}>{parts}</{tag}>"
