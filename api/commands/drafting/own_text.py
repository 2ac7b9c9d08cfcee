"""What 'text --code' does."""

from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from chargebook.commands.options import Options, Source, as_source
from chargebook.commands.report import Report, add_warnings
from chargebook.common.faults import Fault, raise_any, refuse
from chargebook.common.files import write_whole
from chargebook.methodology.amending.edits import edits_of
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.legal.code_text.paragraphs import read_code
from chargebook.reports.writers.word.tracking.marking import Marked, mark_all


def _only_word(_: bool = False) -> NoReturn:
    raise refuse("", "a marked copy of the code is a Word file", "Add -o and a name that ends in .docx.")


class _MarkedCopy(Report):
    def __init__(self, ruleset: RuleSet, marked: Marked, inputs: set[Path]) -> None:
        super().__init__(_only_word, inputs, rulesets=[ruleset])
        self._content = marked.content
        add_warnings(self, marked.warnings)

    def _in_word(self, template: Path | None) -> bytes:
        return self._content

    def _save(self, path: Path, values_only: bool, template: Path | None) -> None:
        if template is not None:
            raise refuse("", "a marked copy keeps the styles of the code's own file", "Leave out --template.")
        if path.suffix.lower() != ".docx":
            _only_word()
        write_whole(path, self._content, self._inputs)


def marked_copies(rulesets: Sequence[RuleSet], options: Options, code: Source) -> dict[str, Report]:
    """One for each modification, by its name. A baseline among several gets none."""
    if options.scenario is not None or options.show or options.years or options.settings:
        raise refuse("", "a marked copy of the code holds no figures", "Leave out -s, --show, --year and --set.")
    modifications = [ruleset for ruleset in rulesets if not ruleset.is_baseline]
    mend = "Name a modification of the text that you gave."
    if not modifications:
        raise refuse(rulesets[0].name, "this is a baseline, so it has no changes to mark", mend)
    idle = [ruleset for ruleset in modifications if not edits_of(ruleset)]
    raise_any([Fault(ruleset.name, "this changes no paragraph, so there is nothing to mark", mend) for ruleset in idle])
    path = Path(as_source(code))
    inputs = {path}.union(*(ruleset.paths for ruleset in rulesets))
    copies = zip(modifications, mark_all(read_code(path), modifications), strict=True)
    return {ruleset.name: _MarkedCopy(ruleset, marked, inputs) for ruleset, marked in copies}
