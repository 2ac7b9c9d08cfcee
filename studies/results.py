"""A study's figures one by one, as Python values."""

from typing import NamedTuple

from chargebook.engine.values import Value
from chargebook.engine.years import ChargingYear


class Result(NamedTuple):
    """One figure, in its symbol's declared unit. The key is empty for a single figure."""

    ruleset: str
    year: ChargingYear
    symbol: str
    key: str
    value: Value
    unit: str
