"""Chargebook, a rules engine for Great Britain's electricity charging codes.

The names below are the public API, with one function for each command. Everything else may change.
A function is given rule sets and a scenario by name or path, and returns a Report. Start at commands/figures/run.py.
"""

from importlib import import_module

TYPE_CHECKING = False  # typing is slow to load, and the command cannot handle Ctrl-C until this file has run

if TYPE_CHECKING:
    from chargebook.commands.data.import_ import import_scenario
    from chargebook.commands.data.template import template
    from chargebook.commands.data.triads import triads
    from chargebook.commands.drafting.check import check
    from chargebook.commands.drafting.diff import diff
    from chargebook.commands.drafting.list import list_rulesets
    from chargebook.commands.drafting.new import new
    from chargebook.commands.drafting.rebase import rebase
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
    "rebase",
    "run",
    "show",
    "solve",
    "statement",
    "sweep",
    "template",
    "text",
    "triads",
]

# A name is imported when it is first used, so that a command loads only what it needs.
_MODULES = {
    "Case": "studies.sweeps.cases",
    "ChargebookError": "common.faults",
    "ChargingYear": "engine.years",
    "Report": "commands.report",
    "Result": "studies.results",
    "SweepReport": "commands.figures.sweep",
    "check": "commands.drafting.check",
    "compare": "commands.figures.compare",
    "diff": "commands.drafting.diff",
    "explain": "commands.figures.explain",
    "import_scenario": "commands.data.import_",
    "list_rulesets": "commands.drafting.list",
    "new": "commands.drafting.new",
    "rebase": "commands.drafting.rebase",
    "run": "commands.figures.run",
    "show": "commands.drafting.show",
    "solve": "commands.figures.solve",
    "statement": "commands.figures.statement",
    "sweep": "commands.figures.sweep",
    "template": "commands.data.template",
    "text": "commands.drafting.text",
    "triads": "commands.data.triads",
}

if not TYPE_CHECKING:  # or a type checker would accept any name at all

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'chargebook' has no attribute '{name}'")
        return getattr(import_module(f"chargebook.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
