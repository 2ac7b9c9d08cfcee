"""Bookmarks on numbered paragraphs and headings, and the fields that point to them."""

from collections.abc import Iterable, Iterator

from chargebook.reports.model.blocks import Block, Heading, Paragraph, Redline, Run, printable
from chargebook.reports.writers.word.numbering import can_be_counted

_LONG_TEXT = 25  # numbered paragraphs
_MOST_ENTRIES = 40  # in a table of contents that goes down to the lesser headings


def in_order(blocks: Iterable[Block]) -> Iterator[Block]:
    """With the passages of a redline opened up."""
    for block in blocks:
        if isinstance(block, Redline):
            for passage in block.passages:
                yield from passage.blocks
        else:
            yield block


def numbers_of(paragraph: Paragraph) -> tuple[str, str]:
    """In the old text and in the new. They are the same outside a redline."""
    old = "".join(run.text for run in paragraph.number if run.change != "ins")
    new = "".join(run.text for run in paragraph.number if run.change != "del")
    return printable(old), printable(new)


class Targets:
    """What a document can point to."""

    def __init__(self, blocks: Iterable[Block]) -> None:
        self.headings: list[Heading] = []
        self.numbers: list[tuple[str, str]] = []
        for block in in_order(blocks):
            if isinstance(block, Heading):
                self.headings.append(block)
            elif isinstance(block, Paragraph) and block.number:
                self.numbers.append(numbers_of(block))
        self._places: dict[str, int] = {}
        for place, (_, new) in enumerate(self.numbers):
            self._places.setdefault(new, place)

    def place_of(self, reference: Run) -> int | None:
        """Which numbered paragraph it means, if a field would print its number for as long as the reference stands."""
        place = self._places.get(reference.text)
        if place is None or reference.change == "del":
            return None  # a field would put the new number in the struck words
        old, new = self.numbers[place]
        return place if can_be_counted(old, new) and (reference.change or old == new) else None

    def contents_depth(self) -> int:
        """How many levels of heading go in the table of contents. A short text has none."""
        if len(self.numbers) < _LONG_TEXT or len(self.headings) < 2:
            return 0
        return 2 if len(self.headings) <= _MOST_ENTRIES else 1


def paragraph_bookmark(place: int) -> str:
    return f"_Ref9{place:08}"


def heading_bookmark(place: int) -> str:
    return f"_Toc9{place:08}"


def field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_opening(instruction: str) -> str:
    """The field's result follows, and then the mark of its end."""
    code = f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    return field_mark("begin") + code + field_mark("separate")
