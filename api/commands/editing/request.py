"""What a tab has chosen, as the arguments of a command."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import NamedTuple

from chargebook.commands.options import Options
from chargebook.common.command_lines import command_line
from chargebook.common.faults import Fault
from chargebook.common.workspace import workspace
from chargebook.methodology.catalogue import BUILT_IN
from chargebook.methodology.rulesets import RuleSet
from chargebook.scenarios.scenario import EXAMPLES


class Request(NamedTuple):
    """Files are named from the folder, and built-in rule sets by id."""

    folder: Path
    baseline: str
    scenario: str
    options: tuple[str, ...] = ()
    opened: str = ""  # in the editor
    year: str = ""
    party: str = ""
    unsaved: Mapping[str, str] = {}

    @property
    def rulesets(self) -> tuple[str, ...]:
        return self.options or (self.baseline,)

    @property
    def subject(self) -> str:
        """Whose text is shown."""
        return self.opened if self.opened in self.options else self.rulesets[0]

    @contextmanager
    def working(self) -> Iterator[Options]:
        """It changes directory, so that names and messages are those of a command run in the folder."""
        unsaved = {self.folder / name: text for name, text in self.unsaved.items()}
        with chdir(self.folder), workspace([self.folder, BUILT_IN, EXAMPLES], unsaved):
            yield Options(self.scenario, years=[self.year] if self.year else ())

    def command(self, *words: str, with_party: bool = True) -> str:
        flags = {"-s": self.scenario, "--year": self.year, "--key": self.party * with_party}
        return command_line(*words, *(word for flag, value in flags.items() if value for word in (flag, value)))


def source_of(ruleset: RuleSet) -> str:
    """As a command would name it."""
    if ruleset.file is None:
        files = {layer.file.id: layer.file for layer in ruleset.layers if not layer.file.is_trusted}
        parts = ruleset.name.split("+")
        return "+".join(files[part].path.as_posix() if part in files else part for part in parts)
    return ruleset.name if ruleset.file.is_trusted else ruleset.file.path.as_posix()


def plain_faults(faults: Iterable[Fault]) -> list[Fault]:
    """Text that was read from a file holds on to the whole file."""
    return [
        Fault(f"{place}", f"{message}", f"{mend}", tuple(map(str, excerpt))) for place, message, mend, excerpt in faults
    ]
