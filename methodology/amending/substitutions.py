"""Changes words in wording that Chargebook holds, where a reader sees each {…} part as a value, symbol or number."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from chargebook.common.faults import refuse
from chargebook.engine.language.typesetting import typeset
from chargebook.engine.maths import in_line, word
from chargebook.methodology.amending import words
from chargebook.methodology.amending.changes import Change
from chargebook.methodology.amending.words import Stretch
from chargebook.methodology.rulefiles.clauses import Placeholder, pieces
from chargebook.methodology.rulefiles.definitions import Definition

_WAYS = 5  # in which a {…} part may be quoted


class Splice(NamedTuple):
    stretch: Stretch
    new: str
    place: str = ""


class Rewording(NamedTuple):
    """Some wording, and the changes that have been made to its words."""

    source: str
    splices: tuple[Splice, ...] = ()

    @property
    def result(self) -> str:
        wording, reach = self.source, len(self.source)
        for (start, end), new, _ in sorted(self.splices, reverse=True):
            end = min(end, reach)  # the splice after it may have closed the gap between them
            if not new:
                start, end = words.with_gap(wording, (start, end))
            wording, reach = wording[:start] + new + wording[end:], start
        return wording


class Reader(NamedTuple):
    """Reads wording as it is printed with these symbols and paragraph numbers."""

    definitions: Mapping[str, Definition]
    numbers: Mapping[str, str]

    def spellings(self, part: Placeholder) -> list[str]:
        """The ways in which it may be quoted, with the printed one first."""
        if part.is_clause:
            number = self.numbers.get(part.name, part.span.text)
            return [number.rstrip("†"), number, number, number, part.span.text]
        if part.name not in self.definitions:
            return [part.span.text] * _WAYS
        return [*quotations(self.definitions[part.name]), part.span.text]

    def printed(self, wording: str) -> str:
        return "".join(piece if isinstance(piece, str) else self.spellings(piece)[0] for piece in pieces(wording))

    def splices(self, wording: str, old: str, new: str, now: "Reader") -> list[Splice]:
        """One for each place where the old words stand. `now` reads the text as amended."""
        found: dict[Stretch, Splice] = {}
        for way in range(_WAYS):
            for splice in self._splices(wording, old, new, way):
                parts = [piece for piece in pieces(wording[slice(*splice.stretch)]) if isinstance(piece, Placeholder)]
                found.setdefault(splice.stretch, splice._replace(new=self._with_parts(splice.new, parts, now)))
        return sorted(found.values())

    def _splices(self, wording: str, old: str, new: str, way: int) -> Iterable[Splice]:
        seen = ""
        sources: list[Stretch] = []  # for each character that is seen, what it comes from
        position = 0
        for piece in pieces(wording):
            if isinstance(piece, str):
                seen += piece
                sources += [(index, index + 1) for index in range(position, position + len(piece))]
                position += len(piece)
            else:
                spelling = self.spellings(piece)[way]
                seen += spelling
                sources += [(piece.span.start, piece.span.end)] * len(spelling)
                position = piece.span.end
        for start, end in words.find(seen, old):
            # Words may take in only some of a part, as 2 does of £2/kW. The rest of it is then written out.
            head = seen[sources.index(sources[start]) : start]
            tail = seen[end : sources.index(sources[end - 1]) + sources.count(sources[end - 1])]
            is_inside_braces = way == _WAYS - 1 and bool(head or tail)
            if not is_inside_braces:
                yield Splice((sources[start][0], sources[end - 1][1]), head + new + tail)

    def _with_parts(self, new: str, parts: Iterable[Placeholder], now: "Reader") -> str:
        """Where the new words repeat what a part prints, the part stays, and so still follows what it stands for."""
        for part in parts:
            reader = self if part.is_clause else now
            for spelling in reader.spellings(part)[:-1]:
                taken = [(piece.span.start, piece.span.end) for piece in pieces(new) if isinstance(piece, Placeholder)]
                free = [at for at in words.find(new, spelling) if not any(words.overlap(at, used) for used in taken)]
                if free:
                    new = new[: free[0][0]] + part.span.text + new[free[0][1] :]
                    break
        return new


def quotations(symbol: Definition) -> list[str]:
    """Four ways in which a reader might quote a symbol in wording, with the usual one first."""
    term = symbol.term or symbol.name.rpartition(".")[2].replace("_", " ").title()
    if symbol.is_parameter:
        return [*figure_quotations(symbol)[:2], symbol.display or term, term]
    return [symbol.display or term, symbol.display.replace("_", "") or term, symbol.name, term]


def figure_quotations(parameter: Definition) -> list[str]:
    """Its value as it is printed, as it is written, and without its unit."""
    printed = "".join(text for text, _ in in_line(typeset(parameter.phases[0].formula, word)))
    figures = [piece for piece in words.split(printed) if piece[0].isdigit()]
    return [printed, parameter.written["value"], figures[0] if len(figures) == 1 else printed]


def _is_about_a_value(wording: str, splice: Splice, reader: Reader) -> bool:
    """Whether it writes over a parameter, or only repeats its new value. The summary goes on printing the true one."""
    old = wording[slice(*splice.stretch)]
    for part in pieces(old):
        symbol = None if isinstance(part, str) or part.is_clause else reader.definitions.get(part.name)
        if symbol and symbol.is_parameter and (f"{{{symbol.name}}}" not in splice.new or splice.new == old):
            return True
    return False


def reworded(change: Change, rewording: Rewording, before: Reader, now: Reader) -> tuple[Change, Rewording]:
    """Words that are not there, in a paragraph named by number, are taken to be the code's, and change nothing."""
    amendment = change.amendment
    splices = before.splices(rewording.source, change.old, change.new, now)
    if not splices and (splices := before.splices(rewording.result, change.old, change.new, now)):
        rewording = Rewording(rewording.result)  # they are words that included drafting has put in
    is_doubtful = len(splices) > 1 and not amendment.each
    if change.paragraph and (not splices or (is_doubtful and change.is_trusted)):
        return change._replace(is_instruction=True), rewording
    if not splices:
        near = words.nearest(before.printed(rewording.source), change.old)
        mend = f'The nearest words are "{near}". If yours are the code\'s own, name the paragraph by its number.'
        raise refuse(amendment.place, f'the wording of {amendment.target} does not have "{change.old}"', mend)
    if is_doubtful:
        message = f'the wording of {amendment.target} has "{change.old}" {len(splices)} times'
        raise refuse(amendment.place, message, "Quote more words, or add 'each: yes'.")
    stretches = words.apart(splice.stretch for splice in splices)
    for earlier in rewording.splices:
        if any(words.overlap(earlier.stretch, stretch) for stretch in stretches):
            message = f'the words "{change.old}" of {amendment.target} are amended twice, here and at {earlier.place}'
            raise refuse(amendment.place, message, "Join the two into one.")
    made = [splice._replace(place=amendment.place) for splice in splices if splice.stretch in stretches]
    change = change._replace(old=before.printed(change.old), wording=rewording.source, stretches=tuple(stretches))
    if change.paragraph and any(_is_about_a_value(rewording.source, splice, before) for splice in made):
        return change._replace(is_instruction=True), rewording
    return change, rewording._replace(splices=(*rewording.splices, *made))
