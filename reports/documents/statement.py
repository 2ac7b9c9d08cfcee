"""The document of 'statement': each party's own rows of the tables that the rules lay out."""

from collections.abc import Iterator, Sequence

import numpy as np

from chargebook.common.faults import refuse
from chargebook.common.literals import BadValue
from chargebook.reports.model.blocks import Block, Document, heading, small
from chargebook.reports.parts.breakdowns import Breakdown
from chargebook.reports.parts.provenance import fingerprints, footer, scenario_notice, statements
from chargebook.studies.steps.calculating import calculate
from chargebook.studies.study import Study


class StatementDocument:
    def __init__(self, study: Study, key: str | None) -> None:
        self.study, self.ruleset = study, study.rulesets[0]
        written = self.ruleset.edition.report.get("statement")
        if written is None:
            raise refuse("", f"{self.ruleset.name} lays out no statement", "Use 'run', or add one under 'report'.")
        self.written, self.per = written, written["per"]
        names = [name for table in written["tables"] for name in table["columns"].values() if name in study.definitions]
        routes = {link for name in names for link in self._route(study.definitions[name].dims)[1]}
        calculate(study, [*names, *sorted(routes)])
        try:
            self.parties = (
                range(len(study.inputs.keys(self.per))) if key is None else [study.inputs.position(self.per, key)]
            )
        except BadValue as error:
            raise refuse("--key", f"the key {error.message}", error.mend) from None

    def _route(self, dims: Sequence[str]) -> tuple[int, tuple[str, ...]]:
        """The axis that leads to the party, and the links by which it does."""
        for axis, dim in enumerate(dims):
            for route in self.ruleset.edition.model.links.routes(dim, self.per):
                return axis, route
        raise refuse("", f"a table of the statement has no link to {self.per}", "Mend 'statement' in the rule file.")

    def _cells(self, breakdown: Breakdown, party: int) -> list[int]:
        axis, route = self._route(breakdown.dims)
        shape = next(iter(breakdown.columns.values())).value.shape
        owners = np.arange(shape[axis])
        for link in filter(None, (self.study.figure(self.ruleset, name, breakdown.year) for name in route)):
            owners = link.value[owners].astype(np.intp)
        along = np.expand_dims(owners == party, [n for n in range(len(shape)) if n != axis])
        return np.flatnonzero(np.broadcast_to(along, shape)).tolist()

    def _blocks(self) -> Iterator[Block]:
        study = self.study
        for count, (party, year) in enumerate((party, year) for party in self.parties for year in study.years):
            yield heading(f"{study.inputs.keys(self.per)[party]}, {year}", new_page=count > 0)
            for breakdown in (Breakdown(study, table, self.ruleset, year) for table in self.written["tables"]):
                if breakdown.columns and (cells := self._cells(breakdown, party)):
                    yield breakdown.table("", cells)

    def document(self, _brief: bool) -> Document:
        study = self.study
        basis = map(small, (*statements(study), fingerprints(study)))
        blocks = [*scenario_notice(study), *self._blocks(), *basis]
        return Document(
            f"{self.written['title']}, under {self.ruleset.name}", blocks, footer([self.ruleset], study), True
        )
