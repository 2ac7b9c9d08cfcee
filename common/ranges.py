"""The values that a symbol may take, in words."""

import re

from chargebook.engine.symbols import Symbol
from chargebook.engine.units import with_unit
from chargebook.engine.values import BLANK, Kind, decode


def range_mend(text: str, symbol: Symbol) -> str:
    is_share = (
        not any(symbol.type.unit.powers) and symbol.maximum is not None and symbol.maximum * symbol.type.unit.scale <= 2
    )
    return (
        f"Did you mean {text}%?"
        if is_share and re.fullmatch(r"[0-9]{1,2}(\.[0-9]+)?|100", text)
        else "Check its sign and its unit."
    )


def describe_range(symbol: Symbol) -> str:
    def shown(limit: float) -> str:
        is_number = symbol.type.kind is Kind.NUMBER
        return with_unit(f"{limit:,.15g}", symbol.type.unit) if is_number else str(decode(limit, symbol.type))

    if symbol.minimum is not None and symbol.maximum is not None:
        return f"from {shown(symbol.minimum)} to {shown(symbol.maximum)}"
    if symbol.minimum is not None:
        return f"at least {shown(symbol.minimum)}"
    return "" if symbol.maximum is None else f"at most {shown(symbol.maximum)}"


def describe_default(symbol: Symbol) -> str:
    """What an empty cell stands for, unless that is a blank or a gap."""
    if symbol.if_empty in (None, BLANK):
        return ""
    value = decode(symbol.if_empty or 0, symbol.type)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else str(value)


def allowed_values(symbol: Symbol) -> str:
    optional = "" if symbol.if_empty is None else "may be blank"
    if default := describe_default(symbol):
        optional = f"{default} if empty"
    return "; ".join(filter(None, (", ".join(symbol.type.options), describe_range(symbol), optional)))
