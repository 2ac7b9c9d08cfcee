"""The document of 'diff': a redline, with the tariffs under both rule sets and the share of each clause in them."""

from collections.abc import Sequence
from typing import NamedTuple

from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.authorship import redlines_apart
from chargebook.reports.legal.counterparts import counterparts_of
from chargebook.reports.legal.instructions import clauses_and_instructions, with_instructions
from chargebook.reports.legal.redline import closing_passages, passages
from chargebook.reports.model.blocks import Block, ByYear, Document, Passage, Redline, Table, heading, small
from chargebook.reports.parts.diff.figures import beside_counterparts, grouped, in_short, under_both, with_focus
from chargebook.reports.parts.diff.opening import in_the_money, in_the_words, still_years, unmoved
from chargebook.reports.parts.diff.shares import shares_by_clause
from chargebook.reports.parts.provenance import closing, footer, scenario_notice, statements
from chargebook.studies.comparing.authorship import on_different_baselines
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.comparing.correspondences import Correspondence, doubtful_correspondences
from chargebook.studies.comparing.two_sides import TwoSides, counterparts, is_had, two_sides
from chargebook.studies.study import Study

_UNAMENDED = ("same", "renumbered")


class _Figures(NamedTuple):
    """Those of a diff, by how they are shown."""

    names: list[str]  # with a table of their own
    sides: dict[str, TwoSides]  # those whose two sides can be subtracted in every year
    still: list[TwoSides]  # which get one line
    pairs: list[TwoSides]  # beside their counterparts

    @property
    def subtracted(self) -> list[TwoSides]:
        return [*self.pairs, *self.sides.values()]

    @property
    def are_all_subtracted(self) -> bool:
        return all(name in self.sides for name in self.names)


def diff_document(
    old: RuleSet,
    new: RuleSet,
    study: Study | None,
    names: Sequence[str],
    amended_only: bool,
    brief: bool,
    are_chosen: bool = False,
) -> Document:
    """Figures that the user has chosen are given in full, even if they do not move."""
    versions = on_different_baselines(old, new)
    # Whose change a passage is, is told by its id in the baselines.
    apart = {*versions.old_baseline.edition.numbers, *versions.new_baseline.edition.numbers} if versions else set()
    paired = counterparts_of(old.edition, new.edition, apart)
    marked = with_instructions(
        passages(old.edition, new.edition, paired), old.edition, new.edition, printed=clauses_and_instructions(new)
    )
    closing_parts = closing_passages(old.edition, new.edition, amended_only)
    blocks: list[Block] = [
        small(f"{side} {ruleset.name}: {ruleset.title}. Fingerprint {ruleset.fingerprint}.")
        for side, ruleset in (("From", old), ("To", new))
    ]
    blocks += scenario_notice(study) if study else []
    blocks.append(in_the_words(old.edition, new.edition, list(marked.values()), closing_parts))
    after: list[Block] = []
    shares: list[Block] = []
    if study is not None:
        study.warn([*doubtful_correspondences(new, old), *doubtful_correspondences(old, new)])
        comparison, is_short = Comparison(study), amended_only and not are_chosen
        figures = _sorted_out(study, names, are_chosen)
        blocks += _money(comparison, names, figures, are_chosen)
        after += _place(comparison, figures, marked, paired.clauses, amended_only, is_short)
        if shares := shares_by_clause(comparison, figures.names, versions, is_short):
            after += [heading("What each amendment accounts for"), *shares]
        after += _short_basis(study) if amended_only and not brief else closing(study, brief)
        focus, left_out = _years_to_show(comparison, figures, is_short)
        after = [with_focus(block, focus, left_out) for block in after]
        for id_, passage in marked.items():
            marked[id_] = passage._replace(aside=[with_focus(block, focus, left_out) for block in passage.aside])
    sheets: list[tuple[str, Sequence[Block]]] = []
    if versions:
        blocks += redlines_apart(versions, marked, amended_only)
        sheets.append(("Redline", list(redlines_apart(versions, marked, amended_only=True))))
        if shares:
            sheets.append(("Shares", [shares[0], small("These are values, not formulas."), *shares[1:]]))
    else:
        every = (*marked.values(), *closing_parts)
        kept = [passage for passage in every if not amended_only or passage.status not in _UNAMENDED]
        blocks.append(Redline((old.name, new.name), kept))
    is_own_modification = bool(new.own_files) and new.parent is not None and new.parent.name == old.name
    title = new.title if is_own_modification and not brief else f"{new.name} against {old.name}"
    return Document(title, [*blocks, *after], footer([old, new], study), sheets=sheets, is_close_set=amended_only)


def _sorted_out(study: Study, names: Sequence[str], are_chosen: bool) -> _Figures:
    pairs = counterparts(study, names)
    old, new = (ruleset.edition.definitions for ruleset in (study.rulesets[0], study.rulesets[-1]))
    # A single figure's table of pairs has no row for a year in which it stands alone.
    placed = {name for pair in pairs if pair.dims or pair.is_whole for name in pair.names}
    own = [name for name in names if name not in placed or (name in old and name in new)]
    found = {name: two_sides(study, Correspondence(name, name)) for name in own}
    sides = {name: figure for name, figure in found.items() if figure and figure.is_whole}
    still = {name: figure for name, figure in sides.items() if not (are_chosen or figure.moves)}
    return _Figures([name for name in own if name not in still], sides, list(still.values()), pairs)


def _years_to_show(comparison: Comparison, figures: _Figures, is_short: bool) -> tuple[int, Sequence[int]]:
    """The first year in which the options apply and differ, and those that a short paper can leave out."""
    study, start = comparison.study, comparison.focus_year
    still = still_years(study, figures.subtracted)
    focus = next((year for year in study.years if year >= start and year not in still), start)
    return focus, still if is_short and figures.are_all_subtracted else []


def _money(comparison: Comparison, names: Sequence[str], figures: _Figures, are_chosen: bool) -> Sequence[Block]:
    study, report = comparison.study, comparison.report

    def summed(name: str) -> TwoSides | None:
        is_wanted = name in names or (bool(name) and not are_chosen)
        return two_sides(study, Correspondence(name, name)) if is_wanted and is_had(study, name, names) else None

    cost = summed(report.get("cost", ""))
    bills = filter(None, map(summed, dict.fromkeys(impact["figure"] for impact in report.get("impacts", ()))))
    return in_the_money(study, cost, list(bills), figures.subtracted, figures.are_all_subtracted)


def _place(
    comparison: Comparison,
    figures: _Figures,
    marked: dict[str, Passage],
    new_ids: dict[str, str],
    amended_only: bool,
    is_short: bool,
) -> list[Block]:
    """Sets each table by its paragraph, in `marked`. Returns what has no paragraph in the redline."""
    study = comparison.study
    editions = [study.rulesets[-1].edition, study.rulesets[0].edition]
    rest: list[Block] = []
    together: list[TwoSides] = []

    def home_of(name: str) -> str:
        home = next((edition.homes[name].id for edition in editions if name in edition.homes), "")
        home = new_ids.get(home, home)
        return home if home in marked and not (amended_only and marked[home].status in _UNAMENDED) else ""

    def put(home: str, tables: Sequence[Table | ByYear]) -> None:
        if home:
            marked[home] = marked[home]._replace(aside=[*marked[home].aside, *tables])
        else:
            rest.extend(tables)

    for group in grouped(figures.pairs):
        old, new = group[0].names
        put(home_of(old if new in editions[1].definitions else new), beside_counterparts(comparison, group, is_short))
    for name in figures.names:
        home, sides = home_of(name), figures.sides.get(name) if is_short else None
        if sides and not home:
            together.append(sides)
        else:
            put(home, list(in_short(comparison, [sides])) if sides and sides.dims else under_both(comparison, name))
    rest += in_short(comparison, together)
    still = [unmoved(study, figures.still)] if figures.still else []
    return [heading("Other figures"), *still, *rest] if rest else [*still]


def _short_basis(study: Study) -> list[Block]:
    """The readings of the amended paragraphs are in the redline's drafting notes."""
    remarks = dict.fromkeys([*study.scenario.notes, *(note for ruleset in study.rulesets for note in ruleset.notes)])
    rest = "The full redline has the readings taken in other paragraphs."
    return [heading("Basis of the figures", 2), small(" ".join([*statements(study), *remarks, rest]))]
