"""Totals and other summaries, over a dimension or along a link."""

from collections.abc import Callable

import numpy as np

from chargebook.engine.functions import statistics
from chargebook.engine.functions.base import Reduction, ordered, require
from chargebook.engine.values import NUMBER, Array, Kind, Type


def _number(found: Type) -> Type:
    return require(Kind.NUMBER, found)


def _flag(found: Type) -> Type:
    return require(Kind.FLAG, found)


def _statistic(summarise: Callable[..., Array], excel: str, phrase: str, fails: str = "") -> Reduction:
    return Reduction(
        summarise.__name__,
        _number,
        np.add,
        0.0,
        excel,
        "",  # each group is set out in cells of its own
        needs_one=True,
        phrase=phrase,
        summarise=summarise,
        takes_share="{share}" in excel,
        fails=fails,
    )


_SUMIF = "SUMIF({links},{key},{values})"
_MINIFS = "_xlfn.MINIFS({values},{links},{key})"
_MAXIFS = "_xlfn.MAXIFS({values},{links},{key})"

REDUCTIONS = (
    Reduction("sum", _number, np.add, 0.0, "SUM({values})", _SUMIF, sigma=True),
    Reduction(
        "count",
        lambda _: NUMBER,
        np.add,
        0.0,
        "SUM({values})",
        _SUMIF,
        counts=True,
        phrase="the number of values of {0} over every {1}",
    ),
    Reduction(
        "mean",
        _number,
        np.add,
        0.0,
        "AVERAGE({values})",
        "AVERAGEIF({links},{key},{values})",
        True,
        averages=True,
        phrase="the mean of {0} over every {1}",
    ),
    _statistic(statistics.median, "MEDIAN({values})", "the median of {0} over every {1}"),
    _statistic(
        statistics.percentile,
        "PERCENTILE({values},{share})",
        "the percentile at {2} of {0} over every {1}",
        "needs at least one {things}, and a share from 0% to 100%, for percentile(…) to work on",
    ),
    _statistic(
        statistics.stdev,
        "STDEV({values})",
        "the sample standard deviation of {0} over every {1}",
        "needs more than one {things} for stdev(…) to work on",
    ),
    Reduction(
        "min", ordered, np.minimum, np.inf, "MIN({values})", _MINIFS, needs_one=True, phrase="the lowest {0} of any {1}"
    ),
    Reduction(
        "max",
        ordered,
        np.maximum,
        -np.inf,
        "MAX({values})",
        _MAXIFS,
        needs_one=True,
        phrase="the highest {0} of any {1}",
    ),
    Reduction(
        "only",
        lambda found: found,
        np.maximum,
        -np.inf,
        "IF(MIN({values})=MAX({values}),MAX({values}),NA())",
        f"IF({_MINIFS}={_MAXIFS},{_MAXIFS},NA())",
        True,
        agrees=True,
        phrase="the {0} common to every {1}",
    ),
    Reduction("any", _flag, np.maximum, 0.0, "(MAX({values})=1)", f"({_MAXIFS}=1)", phrase="{0} for at least one {1}"),
    # 'All of none' would let a party with no records pass every test.
    Reduction(
        "all", _flag, np.minimum, 1.0, "(MIN({values})=1)", f"({_MINIFS}=1)", needs_one=True, phrase="{0} for every {1}"
    ),
)
