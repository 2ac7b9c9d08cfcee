"""Splits a line into words, and tells which of them cite a paragraph."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from chargebook.methodology.rulefiles.clauses import Placeholder, pieces
from chargebook.reports.legal.code_text.lines import Line
from chargebook.reports.legal.code_text.markup import Element, W
from chargebook.reports.legal.code_text.paragraphs import CodeText
from chargebook.reports.legal.code_text.runs import OBJECT

_WORD = re.compile(r"(\s*)((?:[A-Z]{1,4}\.?)?\d+(?:[.,]\d+|\w)*(?:\(\w{1,7}\))*|\w+(?:['’-]\w+)*|\S)")
_CITING = re.compile(r"(sub-?)?(para|paragraph|clause|section|condition|rule|article|regulation)s?", re.IGNORECASE)
_JOINING = {",", "and", "or", "to", "-", "–"}


class Word(NamedTuple):
    space: str  # that before it
    text: str
    node: Element | None  # the XML that holds its first character
    target: str | None = None  # if it cites a paragraph: the old number of that, or the id of a new one

    @property
    def sense(self) -> tuple[bool, str, bool]:
        """The same for a cross-reference before and after it is renumbered."""
        return bool(self.space), self.target or self.text, self.target is not None


def quoted(words: Iterable[Word]) -> str:
    """As the file has them."""
    return " ".join("".join(word.space + word.text for word in words).split())


def drafted(words: Iterable[Word]) -> str:
    """As the wording of a rule file, in which a cross-reference follows its paragraph."""
    wording, plain = "", ""
    for word in words:
        plain += word.space
        if word.target:
            wording, plain = f"{wording}{_inert(plain)}{{#{word.target}}}", ""
        elif word.text != OBJECT:
            plain += word.text
    return re.sub(r"[^\S\xa0]+", " ", wording + _inert(plain)).strip()


def _inert(text: str) -> str:
    """The user's own {X} is not a symbol. A word joiner, which is not seen, keeps it from being read as one."""
    parts = []
    for piece in pieces(text):
        parts.append("{\u2060" + piece.span.text[1:] if isinstance(piece, Placeholder) else piece)
    return "".join(parts)


class References:
    def __init__(self, before: CodeText, after: CodeText, targets: Mapping[str, str]) -> None:
        """`targets` gives, for each number after the changes, the old number or the id of a new paragraph."""
        self._new_targets = targets
        self._old_targets = {target: target for target in targets.values() if before.numbered(target)}
        self._kept = _nodes(before) & _nodes(after)

    def words(self, line: Line, start: int, is_after: bool) -> list[Word]:
        words: list[Word] = []
        places = line.visible.places
        in_references = {piece.node for piece in line.visible.pieces if _is_reference(piece.field)}
        is_citing = False
        for found in _WORD.finditer(line.text.rstrip(), start):
            space, text = found.groups()
            nodes = [place.node for place in places[found.start(2) : found.end(2)]]
            target = None
            # A number like 1.8 may be a quantity, unless it is a field or follows a word like 'paragraph'.
            if is_citing or nodes[0] in in_references or text.count(".") > 1:
                target = self._target(text, nodes, is_after)
            is_citing = bool(_CITING.fullmatch(text)) or (is_citing and (text in _JOINING or text[0].isdigit()))
            words.append(Word(space if words else " ", text, nodes[0], target))
        return words

    def _target(self, number: str, nodes: list[Element], is_after: bool) -> str | None:
        if is_after and not self._kept.issuperset(nodes):
            return self._new_targets.get(number)
        return self._old_targets.get(number)  # a number that nobody touched still means the old paragraph


def _nodes(code: CodeText) -> set[Element]:
    nodes: set[Element] = set()
    for line in code.lines:
        nodes.update(piece.node for piece in line.visible.pieces)
    return nodes


def _is_reference(field: Element | None) -> bool:
    if field is None:
        return False
    code = field.get(f"{W}instr", "")
    run = field.getparent()
    if field.tag == f"{W}fldChar" and run is not None:
        for holder in (run, run.getnext()):
            if holder is not None:
                code += "".join(part.text or "" for part in holder.iter(f"{W}instrText", f"{W}delInstrText"))
    return code.split()[:1] == ["REF"]
