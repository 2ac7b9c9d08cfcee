"""Word's revision marks. Whatever is done here is undone by rejecting it."""

from collections.abc import Iterable, Sequence
from copy import deepcopy
from itertools import count

from docx.oxml.ns import nsdecls, qn
from lxml import etree

from chargebook.reports.legal.code_text.markup import Element

AUTHOR = "Chargebook"
PARAGRAPH, RUN, TEXT = qn("w:p"), qn("w:r"), qn("w:t")
EQUATIONS = (qn("m:oMathPara"), qn("m:oMath"))
STRUCK = (qn("w:del"), qn("w:moveFrom"))
ADDED = (qn("w:ins"), qn("w:moveTo"))
_STRUCK_FORMS = {TEXT: qn("w:delText"), qn("w:instrText"): qn("w:delInstrText")}
_HISTORY = (*STRUCK, *ADDED, qn("w:rPrChange"), qn("w:pPrChange"), qn("w:numberingChange"))


def parsed(xml: str) -> list[Element]:
    return list(etree.fromstring(f"<w:body {nsdecls('w', 'm')}>{xml}</w:body>"))


def parent_of(element: Element) -> Element:
    parent = element.getparent()
    assert parent is not None
    return parent


def is_struck(element: Element) -> bool:
    return next(element.iterancestors(*STRUCK), None) is not None


def without_history(properties: Element) -> Element:
    """A copy of some formatting for new text, which has no part in the earlier revisions."""
    copy = deepcopy(properties)
    etree.strip_elements(copy, *_HISTORY, qn("w:sectPr"))
    return copy


def set_text(element: Element, text: str) -> None:
    element.text = text
    element.set(qn("xml:space"), "preserve")


def field_runs(instruction: str, result: Iterable[Element]) -> list[Element]:
    begin, separate, end = parsed(
        "".join(f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    )
    [code] = parsed("<w:r><w:instrText/></w:r>")
    set_text(code[0], instruction)
    return [begin, code, separate, *result, end]


def spell_out(simple_field: Element) -> None:
    """Word can strike a field only in its long form, which means the same."""
    for run in field_runs(simple_field.get(qn("w:instr"), ""), list(simple_field)):
        simple_field.addprevious(run)
    parent_of(simple_field).remove(simple_field)


def split_before(child: Element) -> None:
    """Make this the first thing in its run."""
    run = parent_of(child)
    earlier = [sibling for sibling in child.itersiblings(preceding=True) if sibling.tag != qn("w:rPr")]
    if earlier:
        first = run.makeelement(RUN)
        first.extend([*map(deepcopy, run.findall(qn("w:rPr"))), *reversed(earlier)])
        run.addprevious(first)


class Revisions:
    """Undated, so that the same inputs give the same file."""

    def __init__(self, first_id: int) -> None:
        self._ids = count(first_id)
        self._own: set[Element] = set()

    def next_id(self) -> str:
        return str(next(self._ids))

    def is_new(self, run: Element) -> bool:
        return run.getparent() in self._own

    def strike(self, items: Iterable[Element]) -> None:
        """Runs and equations. Those that this modification itself inserted are simply taken out."""
        for item in items:
            parent, before = parent_of(item), item.getprevious()
            if is_struck(item):
                continue
            if parent in self._own:
                parent.remove(item)
                continue
            if before is None or before not in self._own or before.tag != qn("w:del"):
                before = self._mark("del")
                item.addprevious(before)
            before.append(item)
            for child in item:
                child.tag = _STRUCK_FORMS.get(child.tag, child.tag)

    def insert_beside(self, item: Element, runs: Sequence[Element], *, after: bool) -> None:
        """Revisions cannot nest, so one that stands round the place is parted there."""
        while parent_of(item).tag in (*STRUCK, *ADDED):
            self._part(item, after)
            item = parent_of(item)
        mark = self._mark("ins")
        mark.extend(runs)
        if after:
            item.addnext(mark)
        else:
            item.addprevious(mark)

    def strike_block(self, block: Element) -> None:
        """A paragraph or a table, with all that is in it."""
        for simple_field in list(block.iter(qn("w:fldSimple"))):
            spell_out(simple_field)
        self.strike([item for item in _items(block) if item.find(qn("w:commentReference")) is None])
        self._mark_structure(block, "del")

    def insert_block(self, block: Element) -> None:
        """Mark a new paragraph or table, with all that is in it."""
        for item in _items(block):
            mark = item.getprevious()
            if mark is None or mark not in self._own:
                mark = self._mark("ins")
                item.addprevious(mark)
            mark.append(item)
        self._mark_structure(block, "ins")

    def _mark(self, kind: str) -> Element:
        mark = etree.Element(qn(f"w:{kind}"), {qn("w:id"): self.next_id(), qn("w:author"): AUTHOR})
        self._own.add(mark)
        return mark

    def _part(self, item: Element, after: bool) -> None:
        revision = parent_of(item)
        rest = list(item.itersiblings(preceding=not after))
        if not rest:
            return
        twin = revision.makeelement(revision.tag)
        twin.attrib.update(revision.attrib)
        twin.set(qn("w:id"), self.next_id())
        if revision in self._own:
            self._own.add(twin)
        if after:
            twin.extend(rest)
            revision.addnext(twin)
        else:
            twin.extend(rest[::-1])
            revision.addprevious(twin)

    def _mark_structure(self, block: Element, kind: str) -> None:
        """The ends of paragraphs, and the rows of tables."""
        for paragraph in block.iter(PARAGRAPH):
            layout = _child(paragraph, "w:pPr", 0)
            if layout.find(qn("w:sectPr")) is not None:
                continue  # its end holds the page layout of all that comes before
            ending = _child(layout, "w:rPr", len(layout) - len(layout.findall(qn("w:pPrChange"))))
            if ending.find(qn(f"w:{kind}")) is None:
                ending.insert(len(ending.findall(qn("w:ins"))), self._mark(kind))
        for row in block.iter(qn("w:tr")):
            layout = _child(row, "w:trPr", len(row.findall(qn("w:tblPrEx"))))
            if layout.find(qn(f"w:{kind}")) is None:
                layout.insert(len(layout) - len(layout.findall(qn("w:trPrChange"))), self._mark(kind))


def _items(parent: Element) -> list[Element]:
    """The outermost runs and equations."""
    items = []
    for child in parent:
        items += [child] if child.tag in (RUN, *EQUATIONS) else _items(child)
    return items


def _child(parent: Element, name: str, position: int) -> Element:
    child = parent.find(qn(name))
    if child is None:
        child = parent.makeelement(qn(name))
        parent.insert(position, child)
    return child
