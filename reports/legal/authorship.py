"""Sorts the redline of two versions on different baselines into the author's changes and the baseline's."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from itertools import chain

from chargebook.methodology.amending.editions import Edition
from chargebook.reports.legal.closing import closing_parts
from chargebook.reports.legal.instructions import KEY
from chargebook.reports.legal.redline import closing_passages, passages, runs_in
from chargebook.reports.model.blocks import Block, Passage, Redline, Row, Table, flattened, heading, line, small
from chargebook.reports.model.side_by_side import Part
from chargebook.studies.comparing.authorship import Versions, Whose

Words = tuple[str, ...]
Edits = list[tuple[Words, Words]]
_TITLES = {
    Whose.AUTHOR: "The author's changes",
    Whose.BOTH: "Changed by both the author and the baseline",
    Whose.BASELINE: "The baseline's changes",
    None: "Changed by neither",
}


def redlines_apart(versions: Versions, marked: Mapping[str, Passage], amended_only: bool) -> Iterator[Block]:
    """Each passage of `marked`, and each entry of the closing parts, stands under one heading."""
    old, new = versions.old, versions.new
    texts = [_wording(ruleset.edition) for ruleset in versions]
    sorted_out: dict[Whose | None, list[Passage]] = {whose: [] for whose in _TITLES}
    beneath = []
    for key, passage in marked.items():
        id_ = key.removesuffix(" (was)")
        was, before, now, after = (text.get(id_, ()) for text in texts)
        whose = _whose(was, before, now, after)
        if whose is None and passage.status not in ("same", "renumbered"):
            whose = _whose_instruction(versions, passage) if key.startswith(KEY) else _whose_move(versions, id_)
        sorted_out[whose].append(passage)
        if whose is Whose.BOTH:
            number = passage.numbers[1] or passage.numbers[0]
            beneath += [Row([number, " ".join(out), " ".join(put)]) for out, put in _edits(was, now)]
    entries = [_entries(ruleset.edition) for ruleset in versions]
    owners = {key: _whose(*(found.get(key, ()) for found in entries)) for key in {*entries[1], *entries[3]}}
    for whose, chosen in sorted_out.items():
        keys = {key for key, owner in owners.items() if owner is whose}
        chosen += closing_passages(old.edition, new.edition, only=keys)
    yield small(f"The baseline moves from {versions.old_baseline.name} to {versions.new_baseline.name}.")
    for whose, chosen in sorted_out.items():
        if (whose is None and amended_only) or (whose in (None, Whose.BOTH) and not chosen):
            continue
        yield heading(_TITLES[whose])
        yield Redline((old.name, new.name), chosen) if chosen else small("None.")
        if whose is Whose.BOTH and beneath:
            yield Table(("Paragraph", "Took out", "Put in"), beneath, line("What the baseline did to these paragraphs"))


def _whose(was: Words, old: Words, now: Words, new: Words) -> Whose | None:
    """`was` and `now` are the baselines beneath `old` and `new`."""
    if was == now:
        return None if old == new else Whose.AUTHOR
    if (was, now) == (old, new) or _edits(was, old) == _edits(now, new) or _edits(was, now) == _edits(old, new):
        return Whose.BASELINE
    return Whose.BOTH  # even if the versions agree, as the author's words then undo the baseline's change


def _whose_instruction(versions: Versions, passage: Passage) -> Whose:
    was, now = (
        {entry[:5] for entry in baseline.edition.instructions}
        for baseline in (versions.old_baseline, versions.new_baseline)
    )
    old, new = ({entry[:5] for entry in version.edition.instructions} for version in (versions.old, versions.new))
    is_baselines = {entry in was ^ now for entry in old ^ new if entry[1] == passage.numbers[0]}
    if len(is_baselines) > 1:
        return Whose.BOTH
    return Whose.BASELINE if True in is_baselines else Whose.AUTHOR


def _whose_move(versions: Versions, id_: str) -> Whose:
    """Of a clause whose words are the same, but whose place or setting is not."""
    return Whose.BASELINE if id_ in versions.new_baseline.edition.numbers else Whose.AUTHOR


def _edits(old: Words, new: Words) -> Edits:
    steps = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return [(old[start:end], new[first:last]) for verb, start, end, first, last in steps if verb != "equal"]


def _wording(edition: Edition) -> dict[str, Words]:
    return {key: _words(passage.blocks) for key, passage in passages(edition, edition).items()}


def _entries(edition: Edition) -> dict[tuple[str, str], Words]:
    entries = {}
    for part in closing_parts(edition):
        for key, row in part.rows.items():
            entries[part.title, key] = _words([Table((), [row])])
    return entries


def _words(blocks: Sequence[Part]) -> Words:
    """Without paragraph numbers, which move with any insertion."""
    words: list[str] = []
    for run in flattened(tuple(chain.from_iterable(map(runs_in, blocks)))):
        if not run.is_reference:
            words += run.text.split()
    return tuple(words)
