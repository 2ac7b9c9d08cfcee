"""The lines with which a diff opens: what changed in the words, and what changed in the money."""

from collections.abc import Iterator, Sequence

import numpy as np

from chargebook.common.faults import listed, some
from chargebook.engine.units import parse_unit, with_unit
from chargebook.engine.years import ChargingYear, describe_years
from chargebook.methodology.amending.editions import Edition
from chargebook.reports.legal.equations import plural
from chargebook.reports.legal.meanings import noun_phrase
from chargebook.reports.legal.wording import dims_phrase, value_line
from chargebook.reports.model.blocks import Number, Paragraph, Passage, Run, line, plain
from chargebook.reports.parts.figure_tables import key_labels
from chargebook.reports.parts.notices import marked
from chargebook.studies.comparing.two_sides import TwoSides
from chargebook.studies.study import Study

_NAMED = 5  # paragraphs of each kind
_TOLD = 2  # parameters, and figures whose largest change is told


def in_the_words(old: Edition, new: Edition, passages: Sequence[Passage], closing: Sequence[Passage]) -> Paragraph:
    counts = []
    for status in ("changed", "inserted", "deleted", "renumbered"):
        numbers = [
            passage.numbers[1] or passage.numbers[0]
            for passage in passages
            if passage.status == status and any(passage.numbers)
        ]
        if numbers:
            is_named = status != "renumbered" and len(numbers) <= _NAMED
            counts.append(f"{len(numbers)} {status}" + f" ({listed(dict.fromkeys(numbers))})" * is_named)
    sentences = [f"Paragraphs: {', '.join(counts)}."] if counts else []
    changed = [part.title for part in closing if part.status == "changed"]
    if any(passage.status != "same" and not any(passage.numbers) for passage in passages):
        changed.insert(0, "headings")
    if changed:
        sentences.append(f"{'Also changed' if counts else 'Changed'}: {', '.join(changed)}.")
    values = list(_new_values(old, new))
    sentences += values if len(values) <= _TOLD else [f"{len(values)} parameters take new values."]
    return _led("The words. ", sentences or ["The two texts are the same."])


def _new_values(old: Edition, new: Edition) -> Iterator[str]:
    for name, after in new.definitions.items():
        before = old.definitions.get(name)
        if before and before is not after and before.is_parameter and after.is_parameter:
            was, now = plain(value_line(old, before)), plain(value_line(new, after))
            if was != now:
                yield f"{_capital(noun_phrase(after.meaning))} goes from {was} to {now}."


def in_the_money(
    study: Study, cost: TwoSides | None, bills: Sequence[TwoSides], shown: Sequence[TwoSides], are_all: bool
) -> list[Paragraph]:
    """`bills` add up over keys and years. `are_all` says that no figure is shown but those of `shown`."""
    sentences = [_total(study, cost)] if cost and cost.moves else []
    sentences += [_rises_and_falls(study, bill) for bill in bills if bill.moves and bill.dims]
    told = {figure.names for figure in (cost, *bills) if figure}
    others = [figure for figure in shown if figure.moves and figure.names not in told]
    others.sort(key=lambda figure: (figure.is_one_symbol, not figure.dims, -_relative_change(figure)))
    sentences += [_largest_change(study, figure) for figure in others[:_TOLD]]
    if are_all and (years := still_years(study, shown)):
        sentences.append(f"No figure in the tables moves in {describe_years(years)}.")
    if len(sentences) > 1:
        return [_led("The money.", []), *(Paragraph(line(sentence), "item") for sentence in sentences)]
    return [_led("The money. ", sentences)] if sentences else []


def still_years(study: Study, figures: Sequence[TwoSides]) -> list[ChargingYear]:
    """A figure that only one side has in a year is a change."""

    def moves_in(figure: TwoSides, year: int) -> bool:
        return bool(figure.change(year).any()) if year in figure.cells else not figure.is_whole

    return [year for year in study.years if not any(moves_in(figure, year) for figure in figures)]


def unmoved(study: Study, figures: Sequence[TwoSides]) -> Paragraph:
    names = (f"{_name(study, figure.names.new)} [{figure.names.new}]" for figure in figures)
    return Paragraph(line(f"The same under both in {describe_years(study.years)}: {some(names, 20)}."), "note")


def _total(study: Study, cost: TwoSides) -> str:
    before, after = (sum(float(values.sum()) for values in side.values()) for side in (cost.before, cost.after))
    change = sum(float(cost.change(year).sum()) for year in cost.cells)
    subject = f"{_name(study, cost.names.new)}, in total {_period(cost)}"
    if abs(change) <= 1e-9 * abs(before):
        return f"{subject}: {_amount(cost, after)} under both."
    way = "up" if change > 0 else "down"
    return f"{subject}: {way} {_amount(cost, abs(change))}, from {_amount(cost, before)} to {_amount(cost, after)}."


def _rises_and_falls(study: Study, bill: TwoSides) -> str:
    by_key = np.zeros(max(max(cells, default=0) for cells in bill.cells.values()) + 1)
    for year, cells in bill.cells.items():
        by_key[cells] += bill.change(year)
    noun = dims_phrase(bill.dims) + " combination" * (len(bill.dims) > 1)
    ways = []
    for way, moved in (("up", by_key[by_key > 0]), ("down", by_key[by_key < 0])):
        amount = _amount(bill, abs(float(moved.sum())))
        if moved.size == 1:
            ways.append(f"{way} for 1 {noun}, by {amount}")
        elif moved.size:
            ways.append(f"{way} for {moved.size:,} {plural(noun)}, by {amount} in all")
    subject = f"{_name(study, bill.names.new)}, {_period(bill)}"
    return f"{subject}: {'; '.join(ways) or 'the same in total for each'}."


def _largest_change(study: Study, figure: TwoSides) -> str:
    year = max(figure.cells, key=lambda year: float(np.abs(figure.change(year)).max(initial=0)))
    row = int(np.abs(figure.change(year)).argmax())
    subject = _name(study, figure.names.new)
    if not figure.is_one_symbol:
        subject += f", against {noun_phrase(study.definitions[figure.names.old].meaning)}"
    where = f"in {ChargingYear(year)}"
    if figure.dims:
        where = f"for {key_labels(study, figure.dims, [figure.cells[year][row]])[0]} {where}"
    decimals, unit = figure.definition.shown_as
    before, after = (_signed(side[year][row], decimals, figure) for side in (figure.before, figure.after))
    if before == after:
        return f"{subject}: no change is as large as {with_unit(str(Number(10.0**-decimals, decimals)), unit)}."
    if not figure.dims and len(figure.cells) == 1:
        return f"{subject}: from {before} to {after} {where}."
    changes = figure.change(year)
    ties = int(np.isclose(changes, changes[row], rtol=1e-6, atol=0).sum()) - 1
    others = f", with the same change for {ties:,} more" * bool(ties)
    return f"{subject}: the largest change is from {before} to {after}, {where}{others}."


def _relative_change(figure: TwoSides) -> float:
    largest = max(np.abs(values).max(initial=0) for side in (figure.before, figure.after) for values in side.values())
    return float(max(np.abs(figure.change(year)).max(initial=0) for year in figure.cells) / largest)


def _amount(figure: TwoSides, value: float) -> str:
    """Money is given in the unit that suits its size."""
    decimals, unit = figure.definition.shown_as
    for currency in "£€":
        if unit.measures_same_as(whole := parse_unit(currency)):
            size = abs(value) * float(unit.factor_to(whole))
            number = f"{Number(size / 1e6, 2)}m" if size >= 1e6 else str(Number(size, 0 if size >= 100 else 2))
            return f"{'−' * (value < 0)}{currency}{number}"
    return _signed(value, decimals, figure)


def _signed(value: float, decimals: int, figure: TwoSides) -> str:
    number = str(Number(float(value), decimals))
    return "−" * number.startswith("-") + with_unit(number.removeprefix("-"), figure.definition.shown_as.unit)


def _period(figure: TwoSides) -> str:
    return f"{'over' if len(figure.cells) > 1 else 'in'} {describe_years(figure.cells)}"


def _name(study: Study, name: str) -> str:
    return marked(_capital(study.definitions[name].meaning), study, name)


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _led(lead: str, sentences: Sequence[str]) -> Paragraph:
    return Paragraph(line(Run(lead, bold=True), " ".join(sentences)))
