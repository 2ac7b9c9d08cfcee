"""What rule files say under 'corresponds': the symbols and clauses of other rules whose part their own play."""

from collections.abc import Iterator, Mapping

from chargebook.common.faults import Fault
from chargebook.common.yaml_reader import place_of
from chargebook.engine.errors import suggest
from chargebook.methodology.amending.drafts import Draft
from chargebook.methodology.rulefiles.definitions import Definition


def stated_counterparts(draft: Draft) -> dict[str, list[str]]:
    stated = draft.report.get("corresponds", {})
    return {name: [others] if isinstance(others, str) else others for name, others in stated.items()}


def faulty_correspondences(draft: Draft, definitions: Mapping[str, Definition]) -> Iterator[Fault]:
    """A counterpart belongs to other rules, so it can be sought only when the two are compared."""
    clauses = {clause.id for clause in draft.clauses}
    for name, others in stated_counterparts(draft).items():
        if name not in draft.latest and name not in clauses:
            mend = suggest(name, {*definitions, *clauses}) or "Put this file's own name first, and the other after it."
            yield Fault(place_of(name), f"{name} is neither a symbol nor a clause of these rules", mend)
        elif name in others or not any(others):
            mend = "Name the symbol or clause that plays its part in the other rules."
            yield Fault(place_of(name), f"{name} corresponds to nothing else", mend)
