"""The words that suggest a total, and what may be decided and said of a row that has them."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from chargebook.common.faults import Fault

SAYS_TOTAL = re.compile(r"(?<![a-z])(?:(?:sub|grand)?totals?|sum|aggregate)(?![a-z])", re.IGNORECASE)
MAY_SAY_TOTAL = re.compile(
    SAYS_TOTAL.pattern + r"|^(?:all|overall|combined|gb|uk|great britain|national|average|mean)(?![a-z])",
    re.IGNORECASE,
)
_HINTS = ("total", "sum", "aggregate", "all", "combined", "gb", "uk", "great", "national", "average", "mean")
SAYS_MEAN = re.compile("average|mean", re.IGNORECASE)


class Verdict(Enum):
    KEEP = auto()
    KEEP_THOUGH_SUM = auto()
    KEEP_THOUGH_LABEL = auto()
    DROP = auto()
    DROP_AS_SUM = auto()
    DROP_BY_LABEL = auto()

    @property
    def keeps(self) -> bool:
        return self in (Verdict.KEEP, Verdict.KEEP_THOUGH_SUM, Verdict.KEEP_THOUGH_LABEL)

    @property
    def is_doubtful(self) -> bool:
        return self in _DOUBTS

    def warning(self, place: str, label: str, key: str) -> Fault:
        row = f"the row '{label}'" if label else "this row"
        message, mend = (words.format(row=row, key=key) for words in _DOUBTS[self])
        return Fault(place, message, mend)


_DOUBTS = {
    Verdict.KEEP_THOUGH_SUM: (
        "{row} holds the sum of other rows, but is used like any other {key}",
        "Delete it if it is a total.",
    ),
    Verdict.KEEP_THOUGH_LABEL: (
        "{row} is used like any other {key}, as nothing but its name shows it to be a total",
        "Delete it if it is a total.",
    ),
    Verdict.DROP_AS_SUM: (
        "{row} holds the sum of other rows, so it is taken for a total and not used",
        "Delete it if it is a total. If it is a real {key}, rename it and move it up among the others.",
    ),
    Verdict.DROP_BY_LABEL: (
        "{row} is taken for a total and not used, but its figures are not the sum of other rows",
        "Check that no row is missing. If it is a real {key}, give it a longer name.",
    ),
}


def texts_like_totals(texts: Sequence[str]) -> list[int]:
    """Their positions."""
    joined = "".join(texts).lower()
    if not any(hint in joined for hint in _HINTS):
        return []
    return [code for code, text in enumerate(texts) if MAY_SAY_TOTAL.search(text)]
