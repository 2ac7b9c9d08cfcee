"""Who pays more and who pays less: in sentences, in tables and as a chart."""

from collections.abc import Iterator, Sequence

from chargebook.common.files import natural_order
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.compare.phrases import Voice, amount, point, sentence
from chargebook.reports.model.blocks import (
    NONE,
    About,
    Block,
    Cell,
    Chart,
    Number,
    Paragraph,
    Row,
    Run,
    Table,
    line,
    small,
)
from chargebook.reports.parts.comparison_tables import FEW
from chargebook.reports.parts.figure_tables import MAX_ROWS, dims_label
from chargebook.reports.parts.notices import marked
from chargebook.studies.comparing.movements import Shift, in_pounds

_KEYS_ACROSS = 16
_ROOMY = 10  # columns of figures
BARS = 28
ONE_BY_ONE = 6  # options; more are taken together


def gain_sentences(voice: Voice) -> list[Paragraph]:
    """By option where there are a few, and else by impact."""
    moving = [shift for shift in voice.movements.shifts if shift.moves]
    if moving and 1 < len(voice.options) <= ONE_BY_ONE:
        return [_by_option(voice, option, moving) for option in voice.options]
    return list(_by_impact(voice, moving))


def gain_notes(voice: Voice) -> list[Paragraph]:
    notes = (shift.impact.get("note") for shift in voice.movements.shifts if any(shift.nets.values()))
    return list(map(small, dict.fromkeys(filter(None, notes))))


def _by_impact(voice: Voice, shifts: Sequence[Shift]) -> Iterator[Paragraph]:
    """Where the same figure is grouped twice, its total is said once."""
    totalled = set()
    for shift in shifts:
        is_told = shift.definition.name in totalled
        totalled.add(shift.definition.name)
        if len(voice.options) > 1:
            words = _extremes(voice, shift) if is_told else f"{_net(voice, shift)} {_extremes(voice, shift)}"
        elif is_told and len(shift.changes[voice.options[0]]) == 1:
            continue
        else:
            words = _one_option(voice, shift, voice.options[0])
            words += f" {_net(voice, shift)}" if _is_mixed(shift) and not is_told else ""
        yield point(f"{shift_title(voice, shift)}.", words)


def _by_option(voice: Voice, option: RuleSet, shifts: Sequence[Shift]) -> Paragraph:
    """The impacts in which it has its largest losses and its largest gains."""
    own = [shift for shift in shifts if option in shift.changes]
    parts: dict[str, str] = {}
    for way in (-1, 1):

        def size(shift: Shift, way: int = way) -> tuple[bool, float]:
            whole = sum(max(0, way * shift.gain * change) for change in shift.changes[option].values())
            return whole > 0, float(f"{whole * (in_pounds(shift.definition) or 0):.6g}")

        if own and size(largest := max(own, key=size))[0]:
            parts[shift_title(voice, largest)] = _one_option(voice, largest, option)
    words = " ".join(f"{title}: {said}" for title, said in parts.items())
    nothing = "None of the totals shown changes." if len(own) == len(shifts) else "Not comparable in every table."
    return point(f"{voice.names[option]}.", words or nothing)


def shift_title(voice: Voice, shift: Shift) -> str:
    return marked(shift.impact["title"], voice.study, shift.definition.name)


def moved_in(voice: Voice) -> str:
    """The impact in which the options move most, or nothing if they differ in that."""
    titles = {shift_title(voice, own.shift) for own in voice.movements.transfers.values() if own.amount}
    return titles.pop() if len(titles) == 1 else ""


def scale_of(shift: Shift) -> tuple[float, int, str]:
    """A factor, decimals and unit in which its largest change reads well."""
    decimals, unit = shift.definition.shown_as
    if (pounds := in_pounds(shift.definition)) is None:
        return 1, decimals, unit.label
    largest = pounds * max((abs(change) for groups in shift.changes.values() for change in groups.values()), default=0)
    return (pounds / 1e6, 1, "£m") if largest >= 1e6 else (pounds, 0 if largest >= 1e4 else 2, "£")


def gain_chart(voice: Voice, shift: Shift, option: RuleSet) -> Chart:
    """With the signs of the tables."""
    factor, decimals, unit = scale_of(shift)
    changes = {group: change for group, change in shift.changes[option].items() if change}
    largest = sorted(changes, key=lambda group: -abs(changes[group]))[:BARS]
    labels = [_label(voice, shift, group) for group in largest]
    title = f"{shift_title(voice, shift)}: gain (+) or loss (-) {voice.during}"
    title += f", the {BARS} largest" * (len(largest) < len(changes))
    gains = [[shift.gain * changes[group] * factor] for group in largest]
    return Chart("ranked", title, unit, labels, [""], gains, decimals)


def gain_tables(voice: Voice, most_rows: int = MAX_ROWS) -> Iterator[Block]:
    for shift in voice.movements.shifts:
        if shift.moves or ("impacts" in voice.comparison.overridden and any(shift.changes.values())):
            yield _table(voice, shift, most_rows)


def lacking_notes(voice: Voice) -> Iterator[Block]:
    titles = [impact["title"] for impact in voice.movements.lacking]
    if titles:
        yield small(f"Not shown, as the scenario lacks the inputs or the options differ in keys: {'; '.join(titles)}.")


def _label(voice: Voice, shift: Shift, group: str) -> str:
    return f"{group} {voice.study.inputs.labels(shift.impact['by']).get(group, '')}".strip()


def _spoken(voice: Voice, shift: Shift, group: str) -> str:
    by = shift.impact["by"]
    if name := voice.study.inputs.labels(by).get(group):
        return name
    if by in voice.study.definitions:
        return f"the group ‘{group}’" if " " in group else group.replace("_", " ")
    return f"{dims_label([by]).lower()} {group}" if group.isdigit() else group


def _verb(shift: Shift) -> str:
    return "have" if in_pounds(shift.definition) is None else "receive" if shift.gain > 0 else "pay"


def _is_mixed(shift: Shift) -> bool:
    changes = [change for groups in shift.changes.values() for change in groups.values()]
    return min(changes) < 0 < max(changes)


def _net(voice: Voice, shift: Shift) -> str:
    if in_pounds(shift.definition) is None:
        return f"The total is {voice.spread(shift.nets, shift.definition, ('up by {}', 'down by {}', 'unchanged'))}."
    verb = _verb(shift)
    words = (f"{verb} {{}} more", f"{verb} {{}} less", f"{verb} the same")
    return f"Together they {voice.spread(shift.nets, shift.definition, words)}."


def _one_option(voice: Voice, shift: Shift, option: RuleSet) -> str:
    changes = shift.changes[option]
    verb, parts, nobody = _verb(shift), [], ""
    verbs = "has" if verb == "have" else f"{verb}s"
    for sign, way in ((1, "more"), (-1, "less")):
        sizes = {group: sign * change for group, change in changes.items() if sign * change > 0}
        if not sizes:
            nobody = f"None {verbs} {way}." if not all(changes.values()) else ""
            continue
        first = max(sizes, key=sizes.__getitem__)
        name, most = _spoken(voice, shift, first), amount(sizes[first], shift.definition)
        if len(sizes) == 1:
            parts.append(f"{'Only ' * (len(changes) > 1)}{name} {verbs} {way}, by {most}.")
            continue
        count = f"{len(sizes):,} of the {len(changes):,}" if len(sizes) < len(changes) else f"All {len(sizes):,}"
        ties = sum(amount(size, shift.definition) == most for size in sizes.values()) - 1
        name += f" and {ties:,} more" if ties else ""
        whole = amount(sum(sizes.values()), shift.definition)
        parts.append(f"{count} {verb} {way}, by {whole} in all, led by {name} ({most}{' each' * bool(ties)}).")
    return " ".join(sentence(part) for part in (*parts, nobody) if part)


def _extremes(voice: Voice, shift: Shift) -> str:
    cells = {(option, group): change for option, groups in shift.changes.items() for group, change in groups.items()}
    parts = []
    for sign, noun, way in ((1, "rise", "more"), (-1, "fall", "less")):
        option, group = max(cells, key=lambda cell: sign * cells[cell])
        if sign * cells[option, group] > 0:
            size, name = amount(cells[option, group], shift.definition), _spoken(voice, shift, group)
            parts.append(f"the largest {noun} is {size}, for {name} under {voice.names[option]}")
        elif len(shift.changes) == len(voice.options):
            verb = _verb(shift)
            parts.append(f"none {'has' if verb == 'have' else verb + 's'} {way} under any option")
    return sentence("; ".join(parts))


def _table(voice: Voice, shift: Shift, most_rows: int) -> Table:
    factor, decimals, unit = scale_of(shift)
    every = sorted({group for groups in shift.changes.values() for group in groups}, key=natural_order)
    sizes = {group: max(abs(groups.get(group, 0)) for groups in shift.changes.values()) for group in every}
    largest = set(sorted(every, key=lambda group: -sizes[group])[:most_rows])
    listed = [group for group in every if group in largest]
    is_across = len(shift.changes) > FEW and len(listed) <= _KEYS_ACROSS and len(shift.changes) > len(listed) / 2
    if is_across and len(listed) > _ROOMY and max(sizes.values()) * factor >= 100:
        decimals = 0  # or the table would not fit across a page
    still = [option for option, groups in shift.changes.items() if shift.moves and not any(groups.values())]

    def cell(option: RuleSet, change: float | None, *group: str) -> Cell:
        figure = About(option.name, shift.definition.name, is_change=True, group=group)
        return NONE if change is None else Number(shift.gain * change * factor, decimals, True, about=figure)

    grid = {}
    for option, groups in shift.changes.items():
        if option not in still:
            absent = None if groups else 0.0
            grid[option] = [cell(option, groups.get(group, absent), shift.impact["by"], group) for group in listed]
            grid[option].append(cell(option, shift.nets[option]))
    words = f": gain (+) or loss (-) against the baseline, {voice.during}"
    if len(listed) < len(every):
        words += f". The {len(listed)} largest of {len(every):,}, and the total of them all"
    words += f". No change under {voice.who(still)}" if still else ""
    subject = f"{shift.impact['title']} ({unit})" if unit else shift.impact["title"]
    title = line(Run(marked(subject, voice.study, shift.definition.name), bold=True), words)
    is_category = shift.impact["by"] in voice.study.definitions
    if is_across:
        header = [group.replace("_", " ") if is_category else group for group in listed]
        return Table(("Option", *header, "All"), [voice.row(option, row) for option, row in grid.items()], title)
    labels = [group.replace("_", " ") if is_category else _label(voice, shift, group) for group in listed]
    rows = list(map(Row, zip([*labels, "All"], *grid.values(), strict=True)))
    rows[-1] = rows[-1]._replace(is_total=True)
    header = [dims_label([shift.impact["by"]]), *(voice.names[option] for option in grid)]
    return Table(header, rows if len(every) > 1 else rows[:1], title, options=["", *(option.name for option in grid)])
