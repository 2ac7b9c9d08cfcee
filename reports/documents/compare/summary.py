"""The first page: what each option does, what moves most and who pays, with one chart."""

from collections.abc import Iterator, Sequence

import numpy as np

from chargebook.engine.years import ChargingYear
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.compare.gains import (
    BARS,
    ONE_BY_ONE,
    gain_chart,
    gain_notes,
    gain_sentences,
    lacking_notes,
    moved_in,
    scale_of,
    shift_title,
)
from chargebook.reports.documents.compare.options import told_apart
from chargebook.reports.documents.compare.phrases import Voice, amount, mid_sentence, point, sentence
from chargebook.reports.model.blocks import Block, Chart, Paragraph, Run, line, small
from chargebook.reports.parts.figure_tables import dims_label, key_labels
from chargebook.studies.comparing.movements import Move, Movement, Shift, Total

_MOST_LETTERS = 1300  # of grouped titles


def summary(voice: Voice) -> list[Block]:
    return [*option_sentences(voice), *result_sentences(voice), *summary_chart(voice)]


def option_sentences(voice: Voice) -> list[Block]:
    options = voice.options
    starts = {option: voice.study.schedules[option].first_year for option in options}
    start = starts[options[0]] if len(set(starts.values())) == 1 else None
    against = f"The baseline is “{voice.baseline.title}”."
    if len(options) == 1:
        name, when = voice.names[options[0]], f" It applies from {start}." if start else ""
        return [Paragraph(line(Run(f"{name}: ", bold=True), f"{sentence(options[0].title)}{when} {against}"))]
    lead = f"{against} There are {len(options)} options{f', all from {start}' if start else ''}."
    blocks: list[Block] = [Paragraph(line(Run("What the options do. ", bold=True), lead))]
    if len(options) <= ONE_BY_ONE:
        for option in options:
            when = f" It applies from {starts[option]}." if starts[option] and not start else ""
            blocks.append(point(f"{voice.names[option]}:", sentence(told_apart(voice, option)) + when))
        return blocks
    room = _MOST_LETTERS
    for opening, groups in zip(("", "Some add to that: "), _grouped(options), strict=True):
        phrases = [f"{mid_sentence(words)} ({voice.who(users)})" for words, users in groups.items()]
        kept = [phrase for phrase, end in zip(phrases, np.cumsum(list(map(len, phrases))), strict=True) if end <= room]
        room -= sum(map(len, kept))
        if len(kept) < len(phrases):
            kept.append("and more, as the table of options shows")
        if kept:
            blocks.append(small(sentence(opening + "; ".join(kept))))
    return blocks


def result_sentences(voice: Voice) -> list[Block]:
    blocks: list[Block] = []
    if moves := [*_total_sentences(voice), *_largest_moves(voice)]:
        blocks += [Paragraph(line(Run("What moves most", bold=True), ", against the baseline:")), *moves]
    if gains := gain_sentences(voice):
        blocks += [Paragraph(line(Run("Who pays more and who pays less", bold=True), f", {voice.during}:")), *gains]
    blocks += _bills(voice)
    if not any(map(voice.movements.differs, voice.movements.names)) and not blocks:
        blocks.append(Paragraph(line("No figure shown differs from the baseline on this scenario.")))
    return [*blocks, *gain_notes(voice), *unmoved_line(voice), *lacking_notes(voice)]


def unmoved_line(voice: Voice) -> list[Block]:
    movements = voice.movements
    totals = {total.definition.name: total for total in movements.totals}
    still = []
    for name in dict.fromkeys([*totals, *movements.names]):
        if not movements.differs(name):
            level = (
                f" ({_baseline_total(voice, totals[name]).removesuffix(' in the baseline')})" if name in totals else ""
            )
            still.append(voice.meaning(movements.of(name).definition) + level)
    still += [shift_title(voice, shift) for shift in movements.shifts if not movements.differs(shift.definition.name)]
    subject = "Unchanged" if len(voice.options) == 1 else "Unchanged by every option"
    return [small(f"{subject} on this scenario: {'; '.join(map(mid_sentence, still))}.")] if still else []


def summary_chart(voice: Voice) -> list[Chart]:
    """Of the options where there are several, and else of the parties. There is none only if no number moves."""
    ranking, shift = voice.movements.ranking, voice.movements.largest_shift
    if len(voice.options) == 1 and shift and "cost" not in voice.comparison.overridden:
        return [gain_chart(voice, shift, voice.options[0])]
    if isinstance(ranking, Shift):
        if len(voice.options) == 1:
            return [gain_chart(voice, ranking, voice.options[0])]
        factor, decimals, unit = scale_of(ranking)
        sizes = {voice.names[option]: own.amount * factor for option, own in voice.movements.transfers.items()}
        subject = f"{where}: amount" if (where := moved_in(voice)) else "Amount"
        return [_bars(f"{subject} moved between parties {voice.during}", unit, sizes, decimals)]
    if isinstance(ranking, Total) and any(ranking.over_period().values()):
        (decimals, shown), title = ranking.definition.shown_as, voice.meaning(ranking.definition)
        sizes = {voice.names[option]: change for option, change in ranking.over_period().items()}
        if len(voice.options) == 1:
            sizes = dict(zip(map(str, voice.study.years), ranking.changes[voice.options[0]].tolist(), strict=True))
        return [_bars(f"{title}: change from the baseline {voice.during}", shown.label, sizes, decimals)]
    return [_figure_chart(voice, movement) for movement in _by_size(voice)[:1]]


def _grouped(options: Sequence[RuleSet]) -> tuple[dict[str, list[RuleSet]], dict[str, list[RuleSet]]]:
    """The options by the start of their titles, and by what they add after a semicolon or to another's title."""
    leads = {option.title.split("; ")[0] for option in options}
    starts: dict[str, list[RuleSet]] = {}
    additions: dict[str, list[RuleSet]] = {}
    for option in options:
        lead, *rest = option.title.split("; ")
        stem = min((other for other in leads if lead.startswith(f"{other}, ")), key=len, default=lead)
        starts.setdefault(stem, []).append(option)
        for words in filter(None, [lead.removeprefix(stem).removeprefix(", "), *rest]):
            additions.setdefault(words, []).append(option)
    return starts, additions


def _total_sentences(voice: Voice) -> Iterator[Paragraph]:
    for total in voice.movements.totals:
        if not any(yearly.any() for yearly in total.changes.values()):
            continue
        words = voice.spread(total.over_period(), total.definition, ("up by {}", "down by {}", "no change"))
        words += "."
        if mixed := [option for option, yearly in total.changes.items() if yearly.min() < 0 < yearly.max()]:
            words += f" It is up in some years and down in others{voice.under(mixed)}."
        yield point(f"{voice.meaning(total.definition)}", f"({_baseline_total(voice, total)}): {words}")


def _baseline_total(voice: Voice, total: Total) -> str:
    whole = amount(float(total.levels[voice.baseline].sum()), total.definition, is_signed=True)
    return f"{whole}{' in all' * bool(total.definition.dims)} {voice.during} in the baseline"


def _by_size(voice: Voice) -> list[Movement]:
    movements = map(voice.movements.of, voice.movements.names)
    return sorted((movement for movement in movements if movement.size), key=lambda movement: -round(movement.size, 9))


def _largest_moves(voice: Voice) -> Iterator[Paragraph]:
    """The figures that move furthest for their size, other than those that have a sentence of their own."""
    movements = voice.movements
    told = {part.definition.name for part in movements.totals} | {part.definition.name for part in movements.shifts}
    told.update(voice.comparison.report.get("bills", ()))
    others = [movement for movement in _by_size(voice) if movement.definition.name not in told]
    if not others and not any(movements.of(total.definition.name).size for total in movements.totals):
        others = _by_size(voice)[:1]
    for movement in others[:1] if len(voice.options) > ONE_BY_ONE else _one_for_each(others):
        yield point(f"{voice.meaning(movement.definition)}:", f"{_range(voice, movement)}.")
    unlike = [movement for movement in map(movements.of, movements.names) if movement.years and not movement.size]
    if unlike and len(voice.options) <= ONE_BY_ONE:
        meanings = [mid_sentence(voice.meaning(movement.definition)) for movement in unlike]
        is_new = not any(movement.definition.name in voice.baseline.edition.definitions for movement in unlike)
        yield point("New, with no figure in the baseline:" if is_new else "Also changed:", f"{'; '.join(meanings)}.")


def _one_for_each(by_size: Sequence[Movement]) -> list[Movement]:
    """The first, and the first of each option that is left out. Two at least."""
    chosen: list[Movement] = []
    for movement in by_size:
        if movement.movers.difference(*(earlier.movers for earlier in chosen)):
            chosen.append(movement)
    return chosen if len(chosen) > 1 else list(by_size[:2])


def _bills(voice: Voice) -> Iterator[Paragraph]:
    for name in voice.comparison.report.get("bills", ()):
        if voice.movements.can_show(name) and (movement := voice.movements.of(name)).size:
            yield point(f"{voice.meaning(movement.definition)}:", f"{_range(voice, movement)}.")


def _range(voice: Voice, movement: Movement) -> str:
    definition = movement.definition
    is_alone = not definition.dims and len(voice.study.years) == len(voice.options) == 1

    def words(move: Move, way: str) -> str:
        size = amount(move.change, definition)
        if is_alone:
            return f"{way} by {size}, from {amount(move.before, definition, is_signed=True)}"
        key = key_labels(voice.study, definition.dims, [move.cell])[0]
        where = [f"{dims_label(definition.dims).lower()} {key}" if key[:1].isdigit() else key]
        if ties := _ties(voice, movement, move):
            where[0] += f" and {ties:,} more"
        where += [str(ChargingYear(move.year))] * (len(voice.study.years) > 1)
        where += [voice.names[move.option]] * (len(voice.options) > 1)
        return f"{way} by as much as {size} ({', '.join(filter(None, where))})"

    moves = ((movement.rise, "up"), (movement.fall, "down"))
    return ", and ".join(words(move, way) for move, way in moves if move)


def _ties(voice: Voice, movement: Movement, move: Move) -> int:
    """How many other keys move just as far."""
    found = voice.movements.cell_changes(move.option, movement.definition.name, move.year)
    return 0 if found is None else int(np.isclose(found[1], move.change, rtol=1e-6, atol=0).sum()) - 1


def _figure_chart(voice: Voice, movement: Movement) -> Chart:
    """In the year of its largest change: by option, or for a lone option by key or by year."""
    definition, study = movement.definition, voice.study
    move = max(filter(None, (movement.rise, movement.fall)), key=lambda move: abs(move.change))

    def change(option: RuleSet, year: int) -> float | None:
        found = voice.movements.cell_changes(option, definition.name, year)
        return None if found is None else float(found[1][move.cell])

    when = f" in {ChargingYear(move.year)}"
    if len(voice.options) > 1:
        sizes = {voice.names[option]: change(option, move.year) for option in voice.options}
        when += f", for {key_labels(study, definition.dims, [move.cell])[0]}" if definition.dims else ""
    elif definition.dims and (found := voice.movements.cell_changes(move.option, definition.name, move.year)):
        cells = np.argsort(-np.abs(found[1]), kind="stable")[: BARS + 1].tolist()
        sizes = dict(zip(key_labels(study, definition.dims, cells), found[1][cells].tolist(), strict=True))
    else:
        sizes, when = {str(year): change(move.option, year) for year in study.years}, ""
    known = {label: size for label, size in sizes.items() if size is not None}
    decimals, unit = definition.shown_as
    return _bars(f"{voice.meaning(definition)}: change from the baseline{when}", unit.label, known, decimals)


def _bars(title: str, unit: str, sizes: dict[str, float], decimals: int) -> Chart:
    labels = sorted(sizes, key=lambda label: -abs(sizes[label]))[:BARS]
    title += f", the {BARS} largest" * (len(sizes) > BARS)
    return Chart("ranked", title, unit, labels, [""], [[sizes[label]] for label in labels], decimals)
