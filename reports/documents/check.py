"""The documents of 'check'."""

from collections.abc import Iterator, Mapping, Sequence

from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import Block, Number, Row, Table, heading
from chargebook.reports.parts.provenance import is_amended, readings


def rule_blocks(figures: Mapping[RuleSet, Sequence[int]]) -> Iterator[Block]:
    rows = [
        Row([each.name, each.fingerprint, Number(len(counts), 0), Number(sum(counts), 0), "passes"])
        for each, counts in figures.items()
    ]
    yield Table(("Rule set", "Fingerprint", "Worked examples", "Figures", "Result"), rows)
    # A modification's own, as those of the rules that it amends would bury them.
    if notes := readings(list(figures), lambda ruleset, clause: ruleset.is_baseline or is_amended(ruleset, clause)):
        yield from (heading("Readings and errata"), notes)
