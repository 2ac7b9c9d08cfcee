"""A text file as blocks of whole lines, in one encoding and with one kind of line end, whatever its size."""

import codecs
from collections.abc import Iterator
from functools import cached_property, partial
from pathlib import Path

from chargebook.common.files import likely_encodings, not_text, opened, tidy_text

BLOCK_BYTES = 2**18


class TextFile:
    def __init__(self, path: Path, name: str) -> None:
        self.path, self.name = path, name
        with opened(path, name) as file:
            self.encodings = likely_encodings(file.read(4))
            self.size = path.stat().st_size

    def _chunks(self) -> Iterator[bytes]:
        with opened(self.path, self.name) as file:
            yield from iter(partial(file.read, BLOCK_BYTES), b"")

    @cached_property
    def encoding(self) -> str:
        """The first that fits the whole file, since its only pound sign may be on the last line."""
        for encoding in self.encodings:
            try:
                for _ in codecs.iterdecode(self._chunks(), encoding):
                    pass
            except UnicodeError:
                continue
            return encoding
        raise not_text(self.name)

    def _decoded(self) -> Iterator[str]:
        decoder = None
        for chunk in self._chunks():
            # Until the encoding matters, the file need not be read through to learn it.
            if decoder is None and self.encodings[0] == "utf-8" and chunk.isascii():
                yield chunk.decode()
            else:
                decoder = decoder or codecs.getincrementaldecoder(self.encoding)()
                yield decoder.decode(chunk)

    def blocks(self) -> Iterator[str]:
        unfinished: list[str] = []
        for text in self._decoded():
            if "\0" in text:
                raise not_text(self.name)
            # A carriage return at the very end may be half of a pair.
            end = max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1
            if end:
                yield tidy_text("".join([*unfinished, text[:end]]))
                unfinished = []
            unfinished.append(text[end:])
        if last := "".join(unfinished).removesuffix("\x1a"):
            yield tidy_text(last)
