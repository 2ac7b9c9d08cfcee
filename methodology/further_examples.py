"""Worked examples that are kept apart from the built-in rule files, so that an ordinary run never reads them."""

from functools import cache
from pathlib import Path
from typing import cast

from chargebook.common.files import read_text
from chargebook.common.yaml_reader import MAX_BYTES, read_yaml
from chargebook.methodology.catalogue import BUILT_IN
from chargebook.methodology.rulefiles.reader import RuleFile
from chargebook.methodology.rulefiles.schema import ExampleFileShape, ExampleShape


def examples_of(file: RuleFile) -> list[ExampleShape]:
    """The file's own and, for a built-in one, those in its family's folder `examples` that name it."""
    examples = list(file.written.get("examples", ()))
    if file.is_trusted:
        for further in _files_in(file.path.parent / "examples"):
            if further["ruleset"] in (file.id, file.ref):
                examples += further["examples"]
    return examples


@cache
def _files_in(folder: Path) -> list[ExampleFileShape]:
    """The tests hold these files to their shape."""
    files = []
    for path in sorted(folder.glob("*.yaml")):
        name = f"rules/{path.relative_to(BUILT_IN).as_posix()}"
        files.append(cast(ExampleFileShape, read_yaml(read_text(path, name, MAX_BYTES), name)))
    return files
