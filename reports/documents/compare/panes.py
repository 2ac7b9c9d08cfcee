"""The report as a screen shows it while a rule is edited: a few short panes, of one year's tariffs."""

from collections.abc import Iterator

import numpy as np

from chargebook.engine.years import ChargingYear
from chargebook.reports.documents.compare.figures import FigureTables
from chargebook.reports.documents.compare.gains import (
    BARS,
    gain_chart,
    gain_notes,
    gain_sentences,
    gain_tables,
    lacking_notes,
)
from chargebook.reports.documents.compare.options import options_table, totals
from chargebook.reports.documents.compare.phrases import Voice, sentence
from chargebook.reports.documents.compare.summary import result_sentences, summary_chart
from chargebook.reports.model.blocks import Block, Chart, small
from chargebook.reports.parts.comparison_tables import FEW, by_key, by_year
from chargebook.reports.parts.figure_tables import key_labels
from chargebook.reports.parts.provenance import closing
from chargebook.studies.comparing.movements import Movements


def panes(movements: Movements) -> dict[str, list[Block]]:
    voice = Voice(movements)
    options = [options_table(voice)] * (len(voice.options) > 1)
    summary = [*result_sentences(voice), *summary_chart(voice), *options, *totals(voice)]
    return {
        "Tariffs": list(_tariffs(voice)),
        "Who gains": list(_gains(voice)) or [small("Nobody pays more or less on this scenario.")],
        "Summary": [*summary, *closing(voice.study, brief=True)],
    }


def _tariffs(voice: Voice) -> Iterator[Block]:
    """Those that the options amend come first, and those that stay as they are last."""
    figures, movements = FigureTables(voice, is_named=False), voice.movements
    if not figures.names:
        yield small("No figure shown differs from the baseline on this scenario.")
    moving = sorted([*figures.amended_components(), *figures.keyed], key=lambda name: name not in movements.amended)
    still = [name for name in movements.names if name not in figures.names]
    for name in [*moving, *figures.singles, *still]:
        if voice.study.definitions[name].dims:
            year = figures.year_of(name)
            yield from _change_chart(voice, name, year)
            yield from by_key(voice.comparison, name, year, voice.names)
        else:
            yield from by_year(voice.comparison, name, voice.names)


def _change_chart(voice: Voice, name: str, year: int) -> Iterator[Chart]:
    found = {option: voice.movements.cell_changes(option, name, year) for option in voice.options}
    changes = {voice.names[option]: both[1] for option, both in found.items() if both is not None and both[1].any()}
    if not 0 < len(changes) <= FEW:
        return
    definition, sizes = voice.study.definitions[name], np.abs(list(changes.values())).max(axis=0)
    moved = np.flatnonzero(sizes)
    cells = sorted(moved[np.argsort(-sizes[moved], kind="stable")[: BARS // (len(changes) + 1)]].tolist())
    title = f"{voice.meaning(definition)}: change from the baseline in {ChargingYear(year)}"
    title += f", the {len(cells)} largest of {len(moved):,}" * (len(cells) < len(moved))
    values = [own[cells].tolist() for own in changes.values()]
    decimals, unit = definition.shown_as
    labels = key_labels(voice.study, definition.dims, cells)
    yield Chart("bars", title, unit.label, list(changes), labels, values, min(decimals, 3))


def _gains(voice: Voice) -> Iterator[Block]:
    shift = voice.movements.largest_shift
    if sentences := gain_sentences(voice):
        yield from (small(f"{sentence(voice.during).removesuffix('.')}:"), *sentences, *gain_notes(voice))
    if shift and len(voice.options) == 1:
        yield gain_chart(voice, shift, voice.options[0])
    yield from gain_tables(voice)
    yield from lacking_notes(voice)
