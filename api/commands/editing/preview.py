"""The figures and the redline that follow each edit."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from chargebook.commands.drafting.diff import diff_with
from chargebook.commands.editing.request import Request, plain_faults, source_of
from chargebook.commands.figures.compare import compare_with
from chargebook.commands.figures.party import PartyReport
from chargebook.commands.options import Options
from chargebook.commands.report import Report, blocks_of, movements_of, warnings_in
from chargebook.common.command_lines import command_line
from chargebook.common.faults import ChargebookError, Fault
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.compare.panes import panes
from chargebook.reports.documents.run import run_document
from chargebook.reports.model.blocks import Block, Redline, small
from chargebook.reports.model.side_by_side import in_one_column
from chargebook.reports.parts.figure_tables import dims_label, tariff_tables
from chargebook.reports.parts.provenance import closing, scenario_notice
from chargebook.reports.writers.html import fragment, linked_fragment
from chargebook.studies.comparing.comparisons import default_baseline
from chargebook.studies.parties.keys import parties
from chargebook.studies.study import Study

_MOST_PARTIES = 2_000


class Figures(NamedTuple):
    panes: dict[str, str]  # HTML, by title
    is_illustrative: bool
    warnings: list[Fault]
    command: str
    baseline: str
    years: list[str]
    parties: dict[str, str]  # names, by what --key takes


class Wording(NamedTuple):
    html: str
    warnings: list[Fault]
    command: str


class Sides(NamedTuple):
    baseline: RuleSet
    options: list[RuleSet]

    @property
    def sources(self) -> list[str]:
        return list(map(source_of, self.options or [self.baseline]))

    @property
    def words(self) -> list[str]:
        """The start of the command."""
        if not self.options:
            return ["run", *self.sources]
        is_implied = default_baseline(self.options).same_as(self.baseline)
        return ["compare", *self.sources, *["--baseline", source_of(self.baseline)] * (not is_implied)]


def sides_of(request: Request, options: Options) -> Sides:
    """A file that changes only words has no figures."""
    named = [rules for rules in options.load_rulesets(request.options or request.baseline) if not _is_words(rules)]
    if not (request.options and named):
        return Sides(options.library.load(request.baseline), [])
    baseline = named[0] if len(named) == 1 and named[0].is_baseline else default_baseline(named)
    return Sides(baseline, [ruleset for ruleset in named if not ruleset.same_as(baseline)])


def figures(request: Request) -> Figures:
    with request.working() as options:
        sides = sides_of(request, options)
        shown: dict[str, Sequence[Block]] = {}
        if sides.options:
            report = compare_with(options, sides.sources, source_of(sides.baseline))
            movements = movements_of(report)
            assert movements is not None
            study, names = movements.study, movements.listed
            shown.update({} if request.party else panes(movements))
        else:
            study, names = options.run_study([sides.baseline])
            shown["Tariffs"] = [*tariff_tables(study, sides.baseline, names), *closing(study, brief=True)]
            report = Report(partial(run_document, study, names), study.paths, study)
        if request.party:
            report = PartyReport(study, names, request.party, is_chosen=False)
            shown = {"This party": blocks_of(report)[len(scenario_notice(study)) :]}
        return Figures(
            {title: linked_fragment(blocks) for title, blocks in shown.items()},
            study.scenario.illustrative,
            plain_faults(warnings_in(report)),
            request.command(*sides.words),
            source_of(sides.baseline),
            list(map(str, study.scenario.years)),
            _parties(study, names),
        )


def wording(request: Request) -> Wording:
    """The amended paragraphs."""
    with request.working():
        options = Options()
        old, new = redline_sides(request, options)
        if old == new:
            return Wording(linked_fragment([small("No modification is open, so nothing is amended.")]), [], "")
        report = diff_with(options, old, new, amended_only=True)
        redlines = [block for block in blocks_of(report) if isinstance(block, Redline)]
        parts = [part for redline in redlines for part in in_one_column(redline)]
        html = linked_fragment(parts or [small(f"The text is still that of {old}.")])
        return Wording(html, plain_faults(warnings_in(report)), command_line("diff", old, new, "--amended-only"))


def redline_sides(request: Request, options: Options) -> tuple[str, str]:
    options.library.register(request.rulesets)
    new = options.library.load(request.subject)
    if _is_words(new):
        return request.baseline, request.subject
    return source_of(new.parent) if new.parent and request.options else request.subject, request.subject


def versions(request: Request, earlier: str) -> Wording:
    """What has changed since an earlier version of the open file, in the words and the figures."""
    with request.working() as options:
        report = diff_with(options, earlier, request.opened, amended_only=True)
        command = request.command("diff", earlier, request.opened, "--amended-only", with_party=False)
        return Wording(fragment(blocks_of(report)), plain_faults(warnings_in(report)), command)


def suitable_scenario(request: Request, others: Sequence[str]) -> str:
    """The request's own, unless the baseline lacks inputs there and has them in one of the others."""
    for scenario in dict.fromkeys([request.scenario, *others]):
        with request._replace(scenario=scenario, year="").working() as options:
            try:
                options.run_study([sides_of(request, options).baseline])
            except ChargebookError:
                continue
            return scenario
    return request.scenario


def _is_words(ruleset: RuleSet) -> bool:
    return ruleset.layers[0].file.is_words_alone


def _parties(study: Study, names: Sequence[str]) -> dict[str, str]:
    found = parties(study, names)[:_MOST_PARTIES]
    return {party.written: f"{dims_label([party.dimension])}: {party.names[-1]}" for party in found}
