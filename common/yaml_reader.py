"""Reads YAML with every scalar left as the text that was typed, and with the place where it stands.

YAML's own typing would turn paragraph 14.10 into 14.1 and NO into false, and would drop a duplicate key.
"""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from chargebook.common.faults import ChargebookError, Fault, refuse
from chargebook.engine.errors import FormulaError, Span

MAX_BYTES = 2_000_000
MAX_DEPTH = 30
MAX_NODES = 200_000
_TOO_DEEP = f"the file is nested more than {MAX_DEPTH} deep", "Check its brackets."
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_CURLY = {"“": "”", "‘": "’"}


class Placed(str):
    """Text that knows where it was written."""

    place: str

    @classmethod
    def at(cls, text: str, place: str) -> "Placed":
        placed = cls(text)
        placed.place = place
        return placed


class Text(Placed):
    file: str
    lines: list[str]
    line: int  # of the first character of the text itself, from 0
    column: int

    def locate(self, offset: int) -> tuple[int, int]:
        """The line and column of a character. Folding changes only white space, so count the rest."""
        remaining = len("".join(self[:offset].split()))
        line, column = self.line, self.column
        for number in range(self.line, len(self.lines)):
            for found in re.compile(r"\S").finditer(self.lines[number], self.column if number == self.line else 0):
                if not remaining:
                    return (number, found.start()) if offset < len(self.rstrip()) else (line, column)
                remaining, line, column = remaining - 1, number, found.end()
        return line, column


class Block(dict[str, Any]):
    place: str


def place_of(item: object) -> str:
    if isinstance(item, list):
        return place_of(item[0]) if item else ""
    return item.place if isinstance(item, Placed | Block) else ""


def fault_at(span: Span, message: str, mend: str = "", note: str = "") -> Fault:
    """A fault that shows the line, with the stretch at fault underlined."""
    source = span.source
    if not isinstance(source, Text):
        return Fault(place_of(source), message, mend)
    line, column = source.locate(span.start)
    written = source.lines[line].rstrip()
    indent = max(len(written) - len(written.lstrip()), column - 100)
    width = max(1, min(span.end - span.start, len(written) - column, 100))
    excerpt = (written[indent : column + 160], f"{' ' * (column - indent)}{'^' * width} {note}".rstrip())
    return Fault(f"{source.file}:{line + 1}:{column + 1}", message, mend, excerpt)


def formula_fault(subject: str, error: FormulaError) -> Fault:
    return fault_at(error.span, f"{subject} {error.message}", error.mend, error.note)


def read_yaml(content: str, file: str) -> Block:
    reader = _Reader(content, file)
    try:
        documents = [reader.node(event, 0) for event in reader.events if isinstance(event, yaml.NodeEvent)]
    except yaml.YAMLError as error:
        raise ChargebookError(_broken(error, reader.lines, file)) from None
    documents = [document for document in documents if document != ""]
    if len(documents) > 1:
        raise refuse(place_of(documents[1]) or file, "a second document starts here", "Remove the '---' above it.")
    if not documents or not isinstance(documents[0], Block):
        raise refuse(f"{file}:1:1", "expected lines of the form 'key: value'", "Start from an example file.")
    return documents[0]


class _Reader:
    def __init__(self, content: str, file: str) -> None:
        self.file, self.lines = file, re.split("[\n\x85\u2028\u2029]", content)
        self.events: Iterator[Any] = yaml.parse(content, _LOADER)
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.count = self.deepest = 0

    def place(self, event: Any) -> str:
        return f"{self.file}:{event.start_mark.line + 1}:{event.start_mark.column + 1}"

    def node(self, event: Any, depth: int) -> Any:
        before, deepest_before = self.count, self.deepest
        is_alias = isinstance(event, yaml.AliasEvent)
        if is_alias and event.anchor not in self.anchors:
            raise refuse(
                self.place(event), f"*{event.anchor} refers to nothing", "Put quotes round text that starts with *."
            )
        node, size, height = self.anchors[event.anchor] if is_alias else (None, 1, 0)
        self.count, self.deepest = self.count + size, depth + height
        if self.deepest > MAX_DEPTH:
            raise refuse(self.place(event), *_TOO_DEEP)
        if self.count > MAX_NODES:
            raise refuse(self.place(event), f"the file has more than {MAX_NODES:,} entries", "Move data to tables.")
        if not is_alias:
            if event.tag:
                raise refuse(self.place(event), "YAML tags are not read", "Put quotes round text that starts with !.")
            node = self.scalar(event) if isinstance(event, yaml.ScalarEvent) else self.collection(event, depth)
            if event.anchor:
                self.anchors[event.anchor] = (node, self.count - before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return node

    def scalar(self, event: Any) -> Text:
        value, line, column = event.value, event.start_mark.line, event.start_mark.column
        inner = value[1:-1]
        if not event.style and len(value) > 1 and _CURLY.get(value[0]) == value[-1] and value[0] not in inner:
            value, column = inner, column + 1
        elif event.style in ("|", ">") and line + 1 < len(self.lines):
            line += 1
            column = len(self.lines[line]) - len(self.lines[line].lstrip())
        elif event.style:
            column += 1
        text = Text(value.rstrip())
        text.file, text.lines, text.line, text.column = self.file, self.lines, min(line, len(self.lines) - 1), column
        text.place = f"{self.file}:{line + 1}:{column + 1}"
        return text

    def collection(self, start: Any, depth: int) -> Any:
        items = []
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            items.append(self.node(event, depth + 1))
        if isinstance(start, yaml.SequenceStartEvent):
            return items
        block = Block()
        block.place = self.place(start)
        for key, value in zip(items[::2], items[1::2], strict=True):
            if not isinstance(key, Text):
                raise refuse(block.place, "expected a plain key", "Put quotes round text that starts with { or [.")
            if key in block:
                first = next(earlier for earlier in block if earlier == key)
                assert isinstance(first, Text)
                raise refuse(key.place, f"'{key}' is given twice, first on line {first.line + 1}", "Keep one of them.")
            block[key] = value
        return block


def _broken(error: yaml.YAMLError, lines: list[str], file: str) -> Fault:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        unprintable = re.compile("[\0-\b\v-\x1f\x7f-\x9f\ufffe\uffff]")
        line = next((number for number, text in enumerate(lines, 1) if unprintable.search(text)), 1)
        return Fault(f"{file}:{line}", "there is a control character on this line", "Retype the line.")
    line = min(mark.line, len(lines) - 1)
    written, problem = lines[line], str(getattr(error, "problem", ""))
    place = f"{file}:{line + 1}:{mark.column + 1}"
    if "nesting depth" in problem:  # the parser looks ahead, and so may reach its own limit first
        return Fault(place, *_TOO_DEEP)
    if re.match(r" *\t", written):
        return Fault(place, "this line is indented with a tab", "Indent with spaces.")
    mend = "Line it up with its neighbours, and close any quote or bracket opened above."
    if re.search(r": .*: ", written + " ") or re.search(r": +[{\[%@`]", written):
        mend = "Put quotes round text that holds ': ' or starts with {, [ or %."
    excerpt = (written[:200], " " * mark.column + "^") if mark.column < 200 and written.strip() else ()
    return Fault(place, f"this is not valid YAML: {problem}", mend, excerpt)
