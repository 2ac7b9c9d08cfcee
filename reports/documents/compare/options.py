"""Tables with a row for each option: what it is, how it ranks, and its formulas."""

from collections.abc import Iterator

from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.compare.gains import moved_in, scale_of, shift_title
from chargebook.reports.documents.compare.phrases import Voice, mid_sentence
from chargebook.reports.legal.wording import value_line
from chargebook.reports.model.blocks import NONE, About, Block, Cell, Chart, Number, Row, Run, Table, line, plain, small
from chargebook.reports.parts.figure_tables import in_unit
from chargebook.reports.parts.notices import marked
from chargebook.reports.parts.option_summaries import OTHER, OptionSummary, fold_sparse
from chargebook.studies.comparing.movements import Shift, Total

_OPTIONS_CHARTED = 60


def options_table(voice: Voice) -> Table:
    """With the figure that ranks them."""
    ranking, study = voice.movements.ranking, voice.study
    starts = {ruleset: str(schedule.first_year or "") for ruleset, schedule in study.schedules.items()}
    years = {starts[option] for option in voice.options}
    words = f", all from {min(years)}" if len(years) == 1 and min(years) else ""
    header = ["Option", "Title", *["From"] * (len(years) > 1)]
    figures: dict[RuleSet, list[Cell]] = {ruleset: [] for ruleset in study.rulesets}
    if isinstance(ranking, Total):
        words += f". Cost: {voice.meaning(ranking.definition)}, totalled over {voice.period}"
        header += [in_unit("Cost", ranking.definition), marked("Change", study, ranking.definition.name)]
        figures = {ruleset: _total_cells(voice, ranking, ruleset) for ruleset in study.rulesets}
    elif isinstance(ranking, Shift):
        factor, decimals, unit = scale_of(ranking)
        transfers, subject = voice.movements.transfers, moved_in(voice)
        words += f". Moved: the sum of the rises {voice.during}, or of the falls if that is more"
        words += f", in {mid_sentence(subject)}" if subject else ""
        header += [f"Moved ({unit})" if unit else "Moved", *["Moved in"] * (not subject)]
        for option in voice.options:
            own = transfers.get(option)
            where = shift_title(voice, own.shift) if own and own.amount else ""
            moved = own and About(option.name, own.shift.definition.name, is_change=True)
            figures[option] = [Number(own.amount * factor, decimals, about=moved) if own else NONE]
            figures[option] += [where] * (not subject)
        figures[voice.baseline] = [""] * (1 if subject else 2)
    rows = [
        voice.row(ruleset, [told_apart(voice, ruleset), *[starts[ruleset]] * (len(years) > 1), *figures[ruleset]])
        for ruleset in study.rulesets
    ]
    return Table(header, rows, line(Run("How the options differ", bold=True), words))


def told_apart(voice: Voice, ruleset: RuleSet) -> str:
    """Its title and, if other options have the same one, the values in which it differs from them."""
    twins = [option for option in voice.options if option.title == ruleset.title and option is not ruleset]
    values = []
    for name, own in ruleset.edition.definitions.items() if twins and ruleset is not voice.baseline else ():
        others = (twin.edition.definitions.get(name) for twin in twins)
        if own.is_parameter and any(other and other.working != own.working for other in others):
            values.append(f"{mid_sentence(own.meaning)}: {plain(value_line(ruleset.edition, own))}")
    return f"{ruleset.title} ({'; '.join(values)})" if values else ruleset.title


def totals(voice: Voice) -> Iterator[Block]:
    """Each total that moves, with the options in its order."""
    rate, years = voice.comparison.discount_rate, voice.study.years
    is_discounted = rate is not None and (len(years) > 1 or voice.study.discount_rate is not None)
    for total in voice.movements.totals:
        definition, is_ranking = total.definition, total is voice.movements.ranking
        if not is_ranking and not any(yearly.any() for yearly in total.changes.values()):
            continue
        if is_ranking and len(years) == 1 and len(voice.options) > 1 and not is_discounted:
            continue  # the table of options has said it all
        header, words = ["Option", "Total", "Change"], f", {voice.period}, in the prices of each year"
        if rate is not None and is_discounted:
            header += ["Present value", "Change"]
            words += f". Present values are discounted to {years[0]} at {rate * 100:g}% a year"
        rows = []
        for ruleset in [voice.baseline, *sorted(total.changes, key=total.over_period().__getitem__)]:
            present = _total_cells(voice, total, ruleset, is_discounted=True) if is_discounted else []
            rows.append(voice.row(ruleset, [*_total_cells(voice, total, ruleset), *present]))
        subject = marked(in_unit(definition.meaning, definition), voice.study, definition.name)
        yield Table(header, rows, line(Run(subject, bold=True), words))
        if is_ranking and len(years) > 2 and 1 < len(total.changes) <= _OPTIONS_CHARTED:
            decimals, unit = definition.shown_as
            title = f"{voice.meaning(definition)}: change from the baseline, by year"
            labels, values = [voice.names[option] for option in total.changes], list(map(list, total.changes.values()))
            yield Chart("multiples", title, unit.label, labels, list(map(str, years)), values, decimals)


def formulas(voice: Voice) -> Iterator[Block]:
    summaries = {option: OptionSummary(option, voice.baseline) for option in voice.options}
    titles = list(dict.fromkeys(title for own in summaries.values() for title, text in own.columns.items() if text))
    titles = fold_sparse(sorted(titles, key=lambda title: title == OTHER), list(summaries.values()))
    if not titles:
        return
    rows: list[Row] = [
        voice.row(option, [own.columns.get(title, "") for title in titles]) for option, own in summaries.items()
    ]
    header = ["Option", *(["Changes"] if titles == [OTHER] else titles)]
    yield Table(header, rows, line(Run("The options in formulas", bold=True)))
    terms = {name: meaning for own in summaries.values() for name, meaning in own.terms.items()}
    if terms:
        yield small(*(line(Run(name, bold=True), f": {terms[name]}. ") for name in sorted(terms, key=str.casefold)))


def _total_cells(voice: Voice, total: Total, ruleset: RuleSet, is_discounted: bool = False) -> list[Cell]:
    if ruleset not in total.levels:
        return [NONE, NONE]
    own, base = (
        voice.comparison.present_value(yearly) if is_discounted else float(yearly.sum())
        for yearly in (total.levels[ruleset], total.levels[voice.baseline])
    )
    decimals = total.definition.shown_as.decimals
    figure = About(ruleset.name, total.definition.name)
    change = Number(own - base, decimals, signed=True, about=figure._replace(is_change=True))
    return [Number(own, decimals, about=figure), "" if ruleset is voice.baseline else change]
