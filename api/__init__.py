"""Chargebook, a rules engine for Great Britain's electricity charging codes.

The names below are the public API, with one function for each command. Everything else may change.
"""

from chargebook.commands.data.import_ import import_scenario
from chargebook.commands.data.template import template
from chargebook.commands.data.triads import triads
from chargebook.commands.drafting.check import check
from chargebook.commands.drafting.diff import diff
from chargebook.commands.drafting.list import list_rulesets
from chargebook.commands.drafting.new import new
from chargebook.commands.drafting.show import show
from chargebook.commands.drafting.text import text
from chargebook.commands.figures.compare import compare
from chargebook.commands.figures.explain import explain
from chargebook.commands.figures.run import run
from chargebook.commands.figures.solve import solve
from chargebook.commands.figures.statement import statement
from chargebook.commands.figures.sweep import SweepReport, sweep
from chargebook.commands.report import Report
from chargebook.common.faults import ChargebookError
from chargebook.engine.years import ChargingYear
from chargebook.studies.results import Result
from chargebook.studies.sweeps.cases import Case

__all__ = [
    "Case",
    "ChargebookError",
    "ChargingYear",
    "Report",
    "Result",
    "SweepReport",
    "check",
    "compare",
    "diff",
    "explain",
    "import_scenario",
    "list_rulesets",
    "new",
    "run",
    "show",
    "solve",
    "statement",
    "sweep",
    "template",
    "text",
    "triads",
]
