"""Says whose readings a table holds: from its columns, a title, or the setting 'key'."""

import re
from collections.abc import Sequence

from chargebook.common.faults import refuse
from chargebook.scenarios.metering.calendar import HALF_HOUR
from chargebook.scenarios.metering.layouts import Series
from chargebook.scenarios.metering.recognition.top import Top, advice

_MPAN = re.compile("[0-9]{13}")
_IDENTIFIER = re.compile(r"(?i)mpan|mpxn|mpr|meter|site|serial|ref|id\b|name")


def find_keys(top: Top, others: Sequence[int], series: Sequence[Series]) -> tuple[dict[str, int], dict[str, str]]:
    """The column of each dimension, and the one key of any that has no column."""
    keys = _named(top, others)
    if not series:
        return keys, {}
    wanted = _wanted(top, series[0].name, keys)
    missing = [dim for dim in wanted if dim not in keys]
    fixed = {}
    if len(missing) == 1:
        dim, mpan = missing[0], _mpan_column(top, others, missing[0])
        if "key" in top.settings:
            fixed[dim] = top.settings["key"]
            top.heeded.add(("key", ""))
            if mpan is not None and len(set(top.cells[mpan])) > 1:
                message = f"the table has several MPANs, but key gives it the one {dim}"
                mend = f"In place of key, {advice(top.sheet, {'columns': {top.written[mpan]: dim}})}"
                raise refuse(top.heading(mpan), message, mend)
        elif mpan is not None:
            keys[dim] = mpan
        elif key := _titled_key(top, dim):
            fixed[dim] = key
    if wanted and set(wanted) <= {*keys, *fixed}:
        # Any others, such as a site's party, are details.
        needed = {dim for each in series for dim in _wanted(top, each.name, keys)}
        keys = {dim: column for dim, column in keys.items() if dim in needed}
    return keys, fixed


def key_advice(top: Top, name: str, readings: Sequence[int]) -> dict[str, object]:
    """The setting that would give a symbol the key that its table lacks."""
    others = [column for column in range(len(top.header)) if column not in readings]
    keys = _named(top, others)
    missing = [dim for dim in _wanted(top, name, keys) if dim not in keys]
    if len(missing) != 1 or "key" in top.settings:
        return {}
    if _mpan_column(top, others, missing[0]) is not None or _titled_key(top, missing[0]):
        return {}
    return key_setting([top.written[column] for column in others if column not in keys.values()], missing[0])


def key_setting(headers: Sequence[str], dim: str) -> dict[str, object]:
    likely = next(filter(_IDENTIFIER.search, headers), None)
    return {"columns": {likely: dim}} if likely else {"key": "ITS KEY"}


def _named(top: Top, others: Sequence[int]) -> dict[str, int]:
    keys: dict[str, int] = {}
    for column in sorted(others, key=lambda column: column not in top.renamed):
        name = top.names[column]
        if name and name in top.vocabulary.dimensions:
            keys.setdefault(name, column)
    return dict(sorted(keys.items(), key=lambda item: item[1]))


def _wanted(top: Top, name: str, keys: dict[str, int]) -> list[str]:
    """Rule sets may give one name different keys."""
    forms = [[dim for dim in dims if dim != HALF_HOUR] for dims in top.vocabulary.half_hourly_dims(name)]
    return next((dims for dims in forms if set(dims) <= set(keys)), forms[0] if forms else [])


def _mpan_column(top: Top, others: Sequence[int], dim: str) -> int | None:
    """The only one that holds numbers of 13 digits, if the key is a meter."""
    free = [column for column in others if top.names[column] is None and top.cells[column]]
    found = [column for column in free if _MPAN.fullmatch(top.cells[column][0])]
    return found[0] if len(found) == 1 and "meter" in dim else None


def _titled_key(top: Top, dim: str) -> str | None:
    """From a title such as 'MPAN: 9900000000011', in one cell or two."""
    for row in top.above:
        label, _, key = ":".join(cell.strip().rstrip(":") for cell in row if cell.strip()).partition(":")
        if key.strip() and ":" not in key and top.vocabulary.resolve(label.strip(), widen=False) == dim:
            return key.strip()
    return None
