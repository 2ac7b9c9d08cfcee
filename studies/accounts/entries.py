"""What an account says of a file, and of a column."""

from collections.abc import Sequence
from typing import NamedTuple

from chargebook.scenarios.tables.columns import split_header
from chargebook.scenarios.vocabulary import REMARKS, Vocabulary

NOT_NEEDED = "not needed"


class ColumnAccount(NamedTuple):
    where: str  # its letter
    header: str
    read_as: str
    rows_used: int | None = None  # none, if it holds no figures
    remark: str = ""


class FileAccount(NamedTuple):
    """Of a file, or a sheet of a workbook."""

    name: str
    read_as: str
    rows: int | None = None  # beneath the header; none, if it is no table
    rows_used: int | None = None
    remark: str = ""
    columns: Sequence[ColumnAccount] = ()


def reasons(counts: dict[str, int]) -> str:
    """Such as '2 empty, 1 replaced'."""
    return ", ".join(f"{count:,} {reason}" for reason, count in counts.items() if count)


def passed_over(header: str, vocabulary: Vocabulary) -> str:
    """What a column that is not read was taken for."""
    return "a remark" if vocabulary.resolve(split_header(header)[0]) in REMARKS else "not read"
