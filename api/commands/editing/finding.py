"""What there is to choose from and to amend: rule sets, clauses and symbols."""

from typing import NamedTuple

from chargebook.commands.editing.edits import is_quantity
from chargebook.commands.editing.request import Request, source_of
from chargebook.common.command_lines import command_line
from chargebook.common.faults import ChargebookError
from chargebook.methodology.amending.restating import restated
from chargebook.methodology.finding import containing, named, not_found, one_clause
from chargebook.methodology.new_file import starter
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.reports.legal.wording import dims_phrase, prose, unit_label
from chargebook.reports.model.blocks import plain
from chargebook.scenarios.scenario import example_names

MOST_CLAUSES = 40


class BuiltIn(NamedTuple):
    id: str
    title: str
    text: str
    is_baseline: bool
    amends: list[str]  # nearest first, as far as its baseline


class Shelf(NamedTuple):
    rulesets: list[BuiltIn]
    scenarios: list[str]


class Found(NamedTuple):
    id: str
    number: str
    heading: str
    wording: str
    symbols: str
    formulas: list[str]  # as they are typed


class Symbol(NamedTuple):
    meaning: str
    description: str  # with its unit, keys and paragraph
    setting: str  # an amendment that would set it as it stands, if it is a number that a slider could change


def shelf(request: Request) -> Shelf:
    rulesets = []
    with request.working() as options:
        catalogue = options.library.catalogue
        for file in map(catalogue.find, catalogue.ids()):
            if not file.is_shared:
                ruleset = options.library.resolve(file)
                older = [rules for rules in ruleset.lineage if rules is not ruleset]
                reach = next((count for count, rules in enumerate(older, 1) if rules.is_baseline), 0)
                amends = [rules.name for rules in older[:reach]]
                text = file.path.read_text("utf-8")
                rulesets.append(BuiltIn(ruleset.name, f"{ruleset.title}", text, ruleset.is_baseline, amends))
    return Shelf(rulesets, example_names())


def search(request: Request, sought: str) -> list[Found]:
    """As 'show' finds them, with those that are named exactly first."""
    with request.working() as options:
        ruleset = options.library.load(request.baseline)
        edition = ruleset.edition
        clauses = dict.fromkeys(match.clause for match in (*named(edition, sought), *containing(edition, sought)))
        if not clauses:
            raise not_found(ruleset, sought, "word, symbol or paragraph")
        return [
            Found(
                f"{clause.id}",
                edition.numbers[clause.id],
                f"{clause.heading}",
                plain(prose(edition, clause.text, coded=True)),
                ", ".join(symbol.name for symbol in clause.definitions),
                [f"{own.name} = {own.written['formula']}" for own in clause.definitions if "formula" in own.written],
            )
            for clause in clauses
        ]


def symbols(request: Request) -> dict[str, Symbol]:
    """Those of the open file or, while that is broken, of the baseline."""
    with request.working() as options:
        try:
            options.library.register(request.rulesets)
            edition = options.library.load(request.subject).edition
        except ChargebookError:
            edition = options.library.load(request.baseline).edition
        return {f"{name}": _symbol(symbol, edition.paragraph(name)) for name, symbol in edition.definitions.items()}


def _symbol(symbol: Definition, paragraph: str) -> Symbol:
    facts = [unit_label(symbol) or "no unit", f"per {dims_phrase(symbol.dims)}" * bool(symbol.dims)]
    facts += ["an input" * (not symbol.phases), f"paragraph {paragraph}" * bool(paragraph)]
    description = f"{symbol.name}: {symbol.meaning} ({'; '.join(filter(None, facts))})"
    value = symbol.written.get("value", "")
    setting = f"- set: {symbol.name}\n  value: {value}" if is_quantity(value) else ""
    return Symbol(f"{symbol.meaning}", description, setting)


def new_text(request: Request, id_: str, source: str, clause: str = "") -> tuple[str, str]:
    """What 'new' would write, and that command."""
    with request.working() as options:
        ruleset = options.library.load(source)
        text = starter(id_, ruleset, options.library.catalogue, amend=False, clauses=[clause] * bool(clause))
        return text, command_line("new", id_, "--from", source_of(ruleset), *["--clause", clause] * bool(clause))


def clause_text(request: Request, clause: str) -> str:
    """As amendments that change nothing yet."""
    with request.working() as options:
        ruleset = options.library.load(request.baseline)
        return restated(one_clause(ruleset, clause), ruleset.edition.numbers[clause])
