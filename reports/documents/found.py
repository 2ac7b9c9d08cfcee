"""The document of 'show' with a word, symbol or number: the clauses that match, and what uses them."""

from collections.abc import Iterator

from chargebook.methodology.amending.editions import Edition
from chargebook.methodology.amending.restating import calculation_of
from chargebook.methodology.finding import Match, containing, gone, named, not_found, users
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.show import coded_notes, coded_wording
from chargebook.reports.legal.wording import unit_label
from chargebook.reports.model.blocks import Block, Document, Paragraph, Run, line, small
from chargebook.reports.parts.provenance import footer


def found_document(ruleset: RuleSet, sought: str) -> Document:
    edition = ruleset.edition
    exact, worded = named(edition, sought), containing(edition, sought)
    removal = "" if exact else gone(ruleset, sought)
    # A removed name that is also a plain word, such as 'residual', is still worth seeking.
    if not exact and (not worded or (removal and not sought.isalpha())):
        raise not_found(ruleset, sought, "word, symbol or paragraph")
    blocks: list[Block] = []
    if removal:
        blocks.append(Paragraph(line(f"{ruleset.name} no longer has {sought}. {removal}"), "notice"))
    wholes = {match.clause.id for match in exact if match.symbols == match.clause.definitions}
    shown = exact or worded
    shown += [Match(clause, clause.definitions) for clause in edition.clauses if clause.parent in wholes]
    for match in shown:
        blocks += _match(edition, match)
    printed = {match.clause.id for match in shown}
    others = [_cited(edition, match.clause.id) for match in worded if match.clause.id not in printed]
    if others and sought.replace(" ", "").isalpha() and not sought.isupper():
        blocks.append(small(f"The words are also in {', '.join(others)}."))
    start = f"chargebook new mine/NAME --from {ruleset.name} --clause {shown[0].clause.id}"
    blocks.append(small(f"To amend a clause, start with: {start}"))
    return Document(f"{ruleset.name}: {sought}", blocks, footer([ruleset]))


def _match(edition: Edition, match: Match) -> Iterator[Block]:
    yield from coded_wording(edition, match.clause)
    for symbol in match.symbols:
        yield from _symbol(symbol)
    if others := [symbol.name for symbol in match.clause.definitions if symbol not in match.symbols]:
        yield _note("Also defines", ", ".join(others))
    else:
        yield from coded_notes(edition, match.clause)
    uses = [f"{_cited(edition, id_)} {', '.join(parts)}" for id_, parts in users(edition, match).items()]
    if uses or match.symbols:
        yield _note("Used by", "; ".join(uses) or "no other formula or wording")


def _symbol(symbol: Definition) -> Iterator[Block]:
    facts = [
        unit_label(symbol),
        f"per {', '.join(symbol.dims)}" if symbol.dims else "",
        "" if symbol.phases else "input",
    ]
    brackets = f" ({'; '.join(filter(None, facts))})" if any(facts) else ""
    yield Paragraph(line(Run(symbol.name, bold=True), f"{brackets}: {symbol.meaning}"), "clause", indent=1)
    for key, written in calculation_of(symbol).items():
        if isinstance(written, dict):
            yield _typed(f"{key}:", 2)
            yield from (_typed(f"{label}: {entry}", 3) for label, entry in written.items())
        elif key != "mend":
            yield _typed(f"{key}: {written}", 2)


def _typed(text: str, indent: int) -> Paragraph:
    return Paragraph(line(" ".join(text.split())), "clause", indent=indent)


def _note(label: str, text: str) -> Paragraph:
    return Paragraph(line(Run(f"{label}: ", bold=True), f"{text}."), "note", indent=1)


def _cited(edition: Edition, id_: str) -> str:
    return f"{edition.numbers[id_]} [{id_}]"
