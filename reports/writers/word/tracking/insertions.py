"""Makes room for new paragraphs, and sets them like their neighbours."""

from collections.abc import Callable, Iterable

from docx.oxml.ns import qn

from chargebook.reports.legal.code_text.markup import Element
from chargebook.reports.model.blocks import Heading, Paragraph, Run, Table, at_tab, line
from chargebook.reports.model.side_by_side import Part
from chargebook.reports.writers.word.tracking import content
from chargebook.reports.writers.word.tracking.content import Manner, indented, manner_of
from chargebook.reports.writers.word.tracking.house_style import HouseStyle
from chargebook.reports.writers.word.tracking.outline import Entry, Outline
from chargebook.reports.writers.word.tracking.revisions import PARAGRAPH, Revisions
from chargebook.reports.writers.word.tracking.words import Setter

_STEP = 567  # twips, of a hanging letter
_SYMBOL_ROOM = 1134


class Insertions:
    def __init__(self, outline: Outline, revisions: Revisions, house: HouseStyle) -> None:
        self._outline, self._revisions = outline, revisions
        self._house = house
        self._manners: dict[Entry, Manner] = {}
        self._latest_after: dict[Entry, Entry] = {}
        self._under_new_heading: set[Entry] = set()  # the neighbours of new paragraphs that have a heading

    def add(self, anchor: Entry, side: str, has_heading: bool, free_number: str = "") -> Entry:
        """An empty paragraph, so that it can be numbered before any words refer to it."""
        entries = self._outline.entries
        parent = anchor if side == "under" else anchor.parent
        if side == "under":
            entry, manner = self._sub_paragraph(anchor)
        else:
            entry, manner = Entry(anchor.old, anchor.typed, [], []), self._manner(anchor)
        if free_number and not entry.typed:
            indent = self._house.indent(manner)
            entry.typed, manner = f"{entry.old}\t", indented(self._house.unnumbered(manner), indent, hanging=indent)
        first = content.paragraph([], manner)
        entry.lines, entry.blocks, entry.parent, entry.free_number = [[first]], [first], parent, free_number
        self._manners[entry] = manner
        if side == "before":
            if has_heading:
                self._under_new_heading.add(anchor)
            self._opening(anchor, anchor in self._under_new_heading).addprevious(first)
            entries.insert(entries.index(anchor), entry)
        else:
            last = (self._latest_after.get(anchor, anchor) if side == "after" else anchor).family[-1]
            _last_block(last).addnext(first)
            entries.insert(entries.index(last) + 1, entry)
        if side == "after":
            self._latest_after[anchor] = entry
        if parent:
            parent.children = [other for other in entries if other.parent is parent]
        return entry

    def fill(self, entry: Entry, parts: Iterable[Part], setter: Setter) -> None:
        first, manner = entry.blocks[0], self._manners[entry]
        parts = list(parts)
        if isinstance(parts[0], Heading):
            self._place(self._heading(first, parts[0], manner), first.addprevious)
            del parts[0]
        opening, *rest = parts
        assert isinstance(opening, Paragraph)
        label = entry.new_typed if entry.typed else ""
        number = line(label.rstrip(), Run("\t" if "\t" in label else label[len(label.rstrip()) :]))
        first.extend(setter(number + opening.line, manner.face))
        self._revisions.insert_block(first)
        self.run_on(entry, rest, setter)

    def run_on(self, entry: Entry, parts: Iterable[Part], setter: Setter) -> None:
        """Add unnumbered lines, equations and tables to the end of a paragraph."""
        indent, last = self._house.indent(self._manner(entry)), _last_block(entry)
        manner = self._house.unnumbered(self._manner(entry))
        for part in parts:
            if isinstance(part, Table):
                # Word would join two tables with nothing between them.
                blocks = [content.table(part, manner, indent), content.paragraph([], indented(manner, indent))]
            else:
                blocks = [content.paragraph(setter(part.line, manner.face), _beneath(manner, indent, part))]
            for block in blocks:
                self._place(block, last.addnext)
                last = block

    def _place(self, block: Element, put: Callable[[Element], None]) -> None:
        put(block)
        self._revisions.insert_block(block)

    def _manner(self, entry: Entry) -> Manner:
        return self._manners.get(entry) or manner_of(entry.lines[0][-1])

    def _sub_paragraph(self, parent: Entry) -> tuple[Entry, Manner]:
        """Like those that it has, or those of another paragraph in its list, or else with a typed letter."""
        if parent.children:
            model = parent.children[-1]
            return Entry(model.old, model.typed, [], []), self._manner(model)
        number = f"{parent.old}({'i' if parent.old.endswith(')') else 'a'})"
        for model in self._outline.of.values():
            is_alike = model.parent and model.old.count("(") == number.count("(") and model.old[-3:] == number[-3:]
            if model.typed:  # it may have a bullet as well
                is_alike = is_alike and bool(parent.typed)
                is_alike = is_alike and model.lines[0][-1].find(f"{qn('w:pPr')}/{qn('w:numPr')}") is None
            else:
                is_alike = is_alike and not parent.typed and _sequence(model) == self._sequence_of(parent)
            if is_alike:
                return Entry(number, model.typed, [], []), self._manner(model)
        manner = self._manner(parent)
        lettered = indented(self._house.unnumbered(manner), self._house.indent(manner) + _STEP, _STEP)
        return Entry(number, f"{number[-3:]}\t", [], []), lettered

    def _sequence_of(self, entry: Entry) -> str | None:
        """That of a new paragraph is its model's."""
        models = [self._outline.of[paragraph] for paragraph in self._outline.code.numbered(entry.old)]
        return _sequence(entry if entry.source or not models else models[0])

    def _opening(self, anchor: Entry, has_heading: bool) -> Element:
        """Paragraphs with a heading of their own go above the heading of their neighbour."""
        first = anchor.blocks[0]
        above = next(first.itersiblings(PARAGRAPH, qn("w:tbl"), preceding=True), None)
        return above if has_heading and above is not None and above in self._plain_headings() else first

    def _plain_headings(self) -> set[Element]:
        code = self._outline.code
        numbered = {paragraph.lines[0] for paragraph in code.paragraphs}
        lines = [line for line in code.lines if line.is_heading and line.text.strip() and line not in numbered]
        return {self._outline.twins[line.elements[-1]] for line in lines}

    def _heading(self, first: Element, heading: Heading, manner: Manner) -> Element:
        headings = self._plain_headings()
        for other in (*first.itersiblings(preceding=True), *first.itersiblings()):
            if other in headings:
                manner = manner_of(other)
                return content.paragraph(list(content.items_of(heading.line, manner.face)), manner)
        manner = indented(self._house.unnumbered(manner), 0)
        return content.paragraph(list(content.items_of(content.bold(heading.line), manner.face)), manner)


def _sequence(entry: Entry) -> str | None:
    label = entry.source.lines[0].label if entry.source else None
    return label.sequence if label else None


def _beneath(manner: Manner, indent: int, part: Paragraph | Heading) -> Manner:
    style = part.style if isinstance(part, Paragraph) else ""
    if at_tab(part.line)[0]:
        hanging = _SYMBOL_ROOM if style == "where" else _STEP
        return indented(manner, indent + hanging, hanging)
    return indented(manner, indent + _STEP if style == "formula" else indent)


def _last_block(entry: Entry) -> Element:
    """Blank lines that end a page or a section stay at the end."""
    blocks = [block for block in entry.blocks if block.tag != PARAGRAPH or not _is_a_break(block)]
    return (blocks or entry.blocks)[-1]


def _is_a_break(paragraph: Element) -> bool:
    breaks = next(paragraph.iter(qn("w:sectPr"), qn("w:br")), None)
    return breaks is not None and next(paragraph.iter(qn("w:t"), qn("m:t")), None) is None
