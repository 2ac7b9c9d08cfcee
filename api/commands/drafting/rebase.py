"""What 'rebase' does."""

from pathlib import Path

from chargebook.commands.options import Options, Source, Sources, as_source
from chargebook.commands.report import Report
from chargebook.common import fields
from chargebook.common.faults import ChargebookError, Fault, refuse
from chargebook.common.files import write_whole
from chargebook.methodology.further_examples import examples_of
from chargebook.methodology.library import Library
from chargebook.methodology.neighbours import SUFFIXES
from chargebook.methodology.rebasing.files import rebased
from chargebook.methodology.rulefiles.reader import RULESET_PATTERN, RuleFile
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.documents.rebase import rebase_document
from chargebook.reports.model.blocks import Document
from chargebook.studies.worked_examples import run_examples


class _RebaseReport(Report):
    def __init__(self, document: Document, inputs: list[Path], faults: list[Fault]) -> None:
        super().__init__(lambda _: document, inputs)
        self._unsettled = faults

    @property
    def faults(self) -> list[str]:
        return list(map(str, self._unsettled))


def rebase(
    file: Source,
    onto: Source,
    path: Source,
    *,
    source: Source | None = None,
    id: str | None = None,
    rules: Sources = (),
) -> Report:
    """Write a modification anew on another baseline. The report's `faults` are what is left to settle.

    `source` is the baseline that it was written for, if its `amends` does not say. `id` makes it a new rule set.
    """
    target = Path(as_source(path))
    if target.suffix.lower() not in SUFFIXES:
        raise refuse(str(target), "a rule file's name must end in .yaml", "Choose another name.")
    library = Options(rules=rules).library
    library.register([as_source(name) for name in (file, onto, source) if name is not None])
    parts = library.parts_of(file)
    written = parts[-1]
    old, new = _baselines(library, written, source, onto)
    if id is not None:
        fields.matching(id, RULESET_PATTERN, "an id", "Write it as family/name, such as cmp264/wacm24.")
        if taken := library.catalogue.versions(id):
            raise refuse("", f"{id} is already in {taken[-1].name}", "Choose another id.")
    version = 1 if id else library.catalogue.versions(written.id)[-1].version + 1
    outcome = rebased(parts, old, new, id or written.id, version)
    inputs = [*(part.path for part in parts), *old.paths, *new.paths]
    write_whole(target, outcome.content.encode(), inputs, replace=False)
    verdict, faults = _tried(library, target)
    if left := len(examples_of(written)) - len(written.written.get("examples", ())):
        verdict += f" Further examples that are kept apart from {written.id} ({left}) were not copied."
    summary = f"Wrote {target}: {id or written.id} version {version}, moved from {old.name} to {new.name}. {verdict}"
    return _RebaseReport(rebase_document(summary, outcome), [*inputs, target], faults)


def _baselines(library: Library, file: RuleFile, source: Source | None, onto: Source) -> tuple[RuleSet, RuleSet]:
    if file.is_baseline:
        raise refuse(file.place, f"{file.id} is a baseline", "Name a modification.")
    amends = source or file.written.get("amends")
    if amends is None:
        raise refuse(file.place, f"{file.id} does not say what it amends", "Name its old baseline with --from.")
    old, new = library.load(amends), library.load(onto)
    if old.same_as(new):
        mend = "If it was written for an earlier baseline or version, name that with --from."
        raise refuse(file.place, f"{file.id} already amends {new.name}", mend)
    if any(part.id == file.id for layer in new.layers for part in layer.parts):
        raise refuse(file.place, f"{file.id} is already part of {new.name}", "Choose a baseline that lacks it.")
    is_one_code = old.layers[0].file.family == new.layers[0].file.family
    if not is_one_code and old.edition.draft.places.keys().isdisjoint(new.edition.draft.places):
        raise refuse("", f"{old.name} and {new.name} have no clause in common", "Name a baseline of the same code.")
    return old, new


def _tried(library: Library, path: Path) -> tuple[str, list[Fault]]:
    """What 'check' makes of the new file."""
    try:
        file = library.catalogue.add(path)
        if file.is_shared:
            return "It is shared drafting, so check the files that include it.", []
        worked = list(run_examples(library.resolve(file), library.catalogue))
    except ChargebookError as error:
        return "It cannot be run, nor can any worked examples, until its faults are settled.", list(error.faults)
    if not worked:
        return "It has no worked examples to try.", []
    passed = sum(not example.faults for example in worked)
    faults = [fault for example in worked for fault in example.faults]
    return f"Worked examples that still pass: {passed} of {len(worked)}.", faults
