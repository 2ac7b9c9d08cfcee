"""What to say of a call to a function that does not exist."""

from chargebook.engine.errors import suggest
from chargebook.engine.functions import AGGREGATES, FUNCTIONS
from chargebook.engine.language.tokens import KEYWORDS

_FOR_EXCEL = {
    "average": "mean(x)",
    "averageif": "mean(x where test)",
    "averageifs": "mean(x where test)",
    "countif": "count(x where test)",
    "countifs": "count(x where test)",
    "edate": "add_months(date, n)",
    "isblank": "is_blank(x)",
    "maxifs": "max(x where test)",
    "minifs": "min(x where test)",
    "mround": "round(x, step)",
    "npv": "present_value(x, rate)",
    "percentile.inc": "percentile(x, 97.5%)",
    "power": "x ^ n",
    "quartile": "percentile(x, 25%)",
    "quartile.inc": "percentile(x, 25%)",
    "rank.eq": "rank(x)",
    "sqrt": "x ^ 0.5",
    "stdev.s": "stdev(x)",
    "sumif": "sum(x where test)",
    "sumifs": "sum(x where test)",
    "sumproduct": "sum(x * y)",
}


def unknown_function(name: str, is_symbol: bool) -> str:
    known = sorted(name for name in {*FUNCTIONS, *AGGREGATES} - KEYWORDS - {"negative"} if name.isidentifier())
    if name in _FOR_EXCEL:
        advice = f"For Excel's {name.upper()}, write {_FOR_EXCEL[name]}."
    elif is_symbol:
        advice = "Write * to multiply."
    else:
        # PERCENTILE.EXC and STDEV.P are spelt like ours, but give other figures.
        advice = "" if "." in name else suggest(name, known)
    return f"{advice} The functions are {', '.join(known)}.".strip()
