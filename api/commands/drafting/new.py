"""What 'new' does."""

from pathlib import Path

from chargebook.commands.options import Options, Source, Sources
from chargebook.common.faults import refuse
from chargebook.common.files import write_whole
from chargebook.methodology.new_file import starter


def new(id: str, source: Source, path: Source | None = None, *, amend: bool = False, rules: Sources = ()) -> Path:
    """Start a rule file: a copy of an alternative or, of a baseline or with `amend`, an empty modification."""

    library = Options(rules=rules).library
    content = starter(id, library.load(source), library.catalogue, amend)
    target = Path(f"{id.rpartition('/')[2]}.yaml" if path is None else path)
    if target.suffix.lower() not in (".yaml", ".yml"):
        raise refuse(str(target), "a rule file's name must end in .yaml", "Choose another name.")
    write_whole(target, content.encode(), replace=False)
    return target
