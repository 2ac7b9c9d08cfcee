"""Explains a figure that has been chosen on the screen."""

from typing import NamedTuple

from chargebook.commands.editing.preview import sides_of
from chargebook.commands.editing.request import Request, source_of
from chargebook.common.command_lines import command_line
from chargebook.common.faults import refuse
from chargebook.engine.years import ChargingYear
from chargebook.reports.documents.explain.step import StepDocument
from chargebook.reports.documents.explain.sums import sum_document
from chargebook.reports.model.blocks import About
from chargebook.reports.writers.html import linked_fragment
from chargebook.studies.comparing.comparisons import Comparison
from chargebook.studies.parties.keys import find_party
from chargebook.studies.parties.view import PartyView
from chargebook.studies.steps.calculating import calculate, calculate_if_possible


class Explanation(NamedTuple):
    title: str
    html: str
    command: str
    in_baseline: About | None = None  # the same figure, if this one is an option's


def explanation(request: Request, about: About) -> Explanation:
    with request.working() as options:
        sides = sides_of(request, options)
        rulesets = [sides.baseline, *sides.options]
        ruleset = next((rules for rules in rulesets if rules.name == about.ruleset), None)
        if ruleset is None:
            raise refuse("", f"{about.ruleset} is no longer among the rule sets shown", "Choose the figure again.")
        source = source_of(ruleset)
        if about.year is None or about.key is None:
            study, names = options.run_study(rulesets)
            calculate_if_possible(study, [study.known(about.symbol, "")])
            view = PartyView(study, find_party(study, names, about.party), names) if about.party else None
            title, blocks = sum_document(Comparison(study), ruleset, about, view)
            command = request.command(*sides.words, "--show", about.symbol)
            return Explanation(title, linked_fragment(blocks), command)
        year = ChargingYear(about.year)
        study = options.open_study([ruleset], [year])
        name = study.known(about.symbol, "")
        document = StepDocument(study, name, about.key or None)
        calculate(study, [name], document.top.mask)
        title, blocks = document.step(about)
        key = ["--key", about.key] * bool(about.key)
        command = command_line("explain", source, name, "-s", request.scenario, "--year", year, *key)
        has_twin = ruleset is not sides.baseline and name in sides.baseline.edition.definitions and not about.trail
        twin = about._replace(ruleset=sides.baseline.name) if has_twin else None
        return Explanation(title, linked_fragment(blocks), command, twin)
