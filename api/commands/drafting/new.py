"""What 'new' does."""

from pathlib import Path

from chargebook.commands.options import Names, Options, Source, Sources, split_names
from chargebook.common.faults import refuse
from chargebook.common.files import write_whole
from chargebook.methodology.new_file import starter


def new(
    id: str,
    source: Source,
    path: Source | None = None,
    *,
    amend: bool = False,
    clauses: Names = (),
    rules: Sources = (),
) -> Path:
    """Start a rule file: a copy of an alternative or, of a baseline or with `amend`, an empty modification.

    With `clauses`, each an id, number or symbol, it is a modification that has them copied in.
    """
    library = Options(rules=rules).library
    content = starter(id, library.load(source), library.catalogue, amend, split_names(clauses))
    target = Path(f"{id.rpartition('/')[2]}.yaml" if path is None else path)
    if target.suffix.lower() not in (".yaml", ".yml"):
        raise refuse(str(target), "a rule file's name must end in .yaml", "Choose another name.")
    write_whole(target, content.encode(), replace=False)
    return target
