"""What --key does on 'run', 'compare' and 'diff'."""

from collections.abc import Iterable, Iterator, Sequence

from chargebook.commands.arguments import Key, key_text
from chargebook.commands.report import Report
from chargebook.common.faults import refuse
from chargebook.reports.documents.party import party_document
from chargebook.reports.model.blocks import Document
from chargebook.reports.parts.provenance import basis
from chargebook.studies.parties.keys import find_party
from chargebook.studies.parties.view import PartyView
from chargebook.studies.results import Result
from chargebook.studies.study import Study


class PartyReport(Report):
    """Its results are the party's rows alone. Its workbook holds the document's tables as values."""

    def __init__(
        self,
        study: Study | None,
        names: Sequence[str],
        key: Key,
        is_chosen: bool,
        redline: Report | None = None,
    ) -> None:
        if study is None:
            raise refuse("", "--key needs a scenario", "Add -s and its name.")
        view = PartyView(study, find_party(study, names, key_text(key) or ""), names, is_chosen)

        def build(brief: bool) -> Document:
            return party_document(view, brief, redline._build_body(brief).blocks if redline else ())

        super().__init__(build, study.paths, study)
        self._remarks = redline._remarks if redline else []
        self._view = view

    def results(self) -> Iterator[Result]:
        return self._in_turn(self._view.results())

    def _csv(self) -> Iterable[str]:
        from chargebook.reports.writers import csv

        return csv.results(self.results())

    def _basis(self) -> list[str]:
        return basis(self._view.study)
