"""Decides which lines begin a paragraph, and the number that each is cited by, such as 14.15.114(a)(ii)."""

import re
from typing import NamedTuple

from chargebook.reports.legal.code_text.lines import Line

_MAIN = r"(?:[A-Z]{1,4}\.?)?\d{1,4}[A-Za-z]{0,2}(?:\.\d{1,4}[A-Za-z]{0,2}){0,8}(?: ?\([a-z]{1,4}\))*"
_ITEM = r"[a-z]{1,2}|[ivxl]{1,7}|[A-Z]|[IVXL]{1,7}|\d{1,3}"
_TYPED = re.compile(rf"\s*(?P<label>\(?(?:{_ITEM})\)|{_MAIN}\.?|(?:{_ITEM})\.)(?P<gap>\s+|$)")
_BARE_ITEM = re.compile(r"[(\[]?([A-Za-z]+|\d{1,9})[)\].]?")


class Citation(NamedTuple):
    number: str
    parent: str | None
    typed: str  # the number and the space after it, where they are part of the line's text


class _Mark(NamedTuple):
    line: Line
    label: str
    typed: str


def cite(lines: list[Line]) -> dict[Line, Citation]:
    marks = _marks(lines)
    citations = {}
    main: _Mark | None = None
    items: list[tuple[str, str]] = []  # the form and name of each open sub-paragraph
    for mark, following in zip(marks, [*marks[1:], None], strict=False):
        next_label = following.label if following else ""
        if not mark.label:
            main, items = None, []
        elif name := _item_name(mark, main, items, next_label):
            form = _form(mark, name, items, next_label)
            forms = [open_form for open_form, _ in items]
            if form in forms:
                del items[forms.index(form) :]
            parent = _number(main) + "".join(f"({open_name})" for _, open_name in items)
            items.append((form, name))
            citations[mark.line] = Citation(f"{parent}({name})", parent or None, mark.typed)
        else:
            main, items = mark, []
            number = _number(main)
            parent = number.rpartition("(")[0] if number.endswith(")") else ""
            citations[mark.line] = Citation(number, parent or None, mark.typed)
    return citations


def _marks(lines: list[Line]) -> list[_Mark]:
    """The lines that have numbers, and the headings that have none."""
    marks = []
    last_figures: list[int] = []
    for line in lines:
        label, typed = "", ""
        if line.is_contents:
            continue
        if line.table is not None:
            # Rows are often numbered 1, 2, 3, and cells hold decimals. Only a number like 4.2 that Word counts is one.
            if not line.label or len(_figures(line.label.text)) < 2:
                continue
            label = line.label.text
        elif line.label:
            label = line.label.text
        elif (found := _TYPED.match(line.text)) and _is_number(found, line, last_figures):
            label, typed = found["label"], found[0]
        if label or (line.is_heading and line.text.strip()):
            marks.append(_Mark(line, label, typed))
        if len(_figures(label)) > 1:
            last_figures = _figures(label)
    return marks


def _is_number(found: re.Match[str], line: Line, last_figures: list[int]) -> bool:
    """Tell a typed number from a line that opens with a quantity, a year or a cross-reference."""
    label, words = found["label"], line.text[found.end() :]
    figures = _figures(label)
    is_set_apart = "\t" in found["gap"] or line.is_heading
    if len(figures) < 2:
        if label.endswith((")", ".")):
            return bool(words) and (is_set_apart or not label[0].isupper())
        return is_set_apart and any(map(str.isalpha, words)) and figures[0] < 1000
    if _comes_next(figures, last_figures):
        return True
    if is_set_apart:
        return len(figures) > 2 or any(map(str.isalpha, words))
    if words[:1].islower():
        return False
    return len(figures) > 2 or figures[-1] == 1 or bool(re.match(r"[\"“‘]?[A-Z][a-z ]", words))


def _comes_next(figures: list[int], last: list[int]) -> bool:
    return any(figures == [*last[:depth], last[depth] + 1] for depth in range(len(last))) or figures == [*last, 1]


def _item_name(mark: _Mark, main: _Mark | None, items: list[tuple[str, str]], next_label: str) -> str | None:
    """The letter or figure of a sub-paragraph. None for a paragraph that is cited by its own number."""
    found = _BARE_ITEM.fullmatch(mark.label)
    if not found:
        return None
    name = found[1]
    if mark.label.startswith("("):
        return name
    if main is None or (mark.line.is_heading and not name.islower()):
        return None
    if not name.isdecimal():
        return None if name.isupper() and _number(main).isalpha() else name
    if mark.label.endswith(")") and not main.label.endswith(")"):
        return name
    if mark.line.label and main.line.label and mark.line.label.sequence == main.line.label.sequence:
        return None
    above = _figures(main.label)
    if len(above) < 2 or _figures(next_label) == [int(name), 1]:
        return None
    return name if name == "1" or ("decimal", str(int(name) - 1)) in items else None


def _form(mark: _Mark, name: str, items: list[tuple[str, str]], next_label: str) -> str:
    if name.isdecimal():
        return "decimal"
    if mark.line.label:
        return mark.line.label.form
    case = "upper" if name.isupper() else "lower"
    is_roman = set(name.lower()) <= set("ivxl")
    if is_roman and len(name) == 1:
        follows_letter = (f"{case}Letter", chr(ord(name) - 1)) in items
        is_roman = not follows_letter or next_label.strip("().").lower() == "ii"
    return f"{case}Roman" if is_roman else f"{case}Letter"


def _number(mark: _Mark | None) -> str:
    if mark is None:
        return ""
    number = " ".join(mark.label.split()).replace(" (", "(").rstrip(".:–- ")
    return number if "(" in number else number.rstrip(")")


def _figures(label: str) -> list[int]:
    return [int(figure) for figure in re.findall(r"\d{1,9}", label)]
