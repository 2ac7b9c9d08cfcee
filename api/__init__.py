"""Chargebook, a rules engine for Great Britain's electricity charging codes.

The names below are the public API, with one function for each command. Everything else may change.
"""

from chargebook.engine.years import ChargingYear
from chargebook.methodology.faults import ChargebookError
from chargebook.methodology.studies import Result
from chargebook.methodology.sweeps.records import Case
from chargebook.reports.checking import check
from chargebook.reports.commands import compare, diff, explain, list_rulesets, new, run, show, statement, template, text
from chargebook.reports.imports import import_scenario
from chargebook.reports.outputs import Report
from chargebook.reports.solutions import solve
from chargebook.reports.sweeps import SweepReport, sweep
from chargebook.reports.triads import triads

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
