"""The names in Word's XML, and views of tracked changes."""

from collections.abc import Callable
from typing import Literal, TypeAlias

from lxml import etree

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
ADDITIONS = (f"{W}ins", f"{W}moveTo")
REMOVALS = (f"{W}del", f"{W}moveFrom")

Element: TypeAlias = etree._Element
# Every revision accepted, every one rejected, or a function that says whether a revision is accepted.
View: TypeAlias = Literal["accepted", "rejected"] | Callable[[Element], bool]


def is_accepted(revision: Element, view: View) -> bool:
    return view(revision) if callable(view) else view == "accepted"


def hides(element: Element, view: View) -> bool:
    """Whether this is a deletion that is accepted, or an insertion that is rejected."""
    if element.tag in ADDITIONS:
        return not is_accepted(element, view)
    return element.tag in REMOVALS and is_accepted(element, view)


def is_gone(properties: Element | None, view: View) -> bool:
    """Whether the row or paragraph mark that has these properties is absent from the view."""
    return properties is not None and any(hides(child, view) for child in properties)


def setting(parent: Element | None, *names: str) -> str | None:
    """The w:val of a descendant, such as setting(properties, "numPr", "numId")."""
    for name in names:
        if parent is None:
            return None
        parent = next(parent.iterchildren(W + name), None)
    return None if parent is None else parent.get(f"{W}val", "")


def whole_number(text: str | None) -> int | None:
    return int(text) if text and text.isdecimal() and len(text) < 10 else None


def is_on(parent: Element | None, *names: str) -> bool:
    return setting(parent, *names) not in (None, "0", "false", "off")
