"""Finds the totals among half-hourly readings: rows with no date or period, and keys that sum the others."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from chargebook.engine.values import Array, Mask
from chargebook.scenarios.tables.columns import TOTAL
from chargebook.scenarios.tables.scanning.scanned import Coded, Codes
from chargebook.scenarios.tables.totals.verdicts import SAYS_TOTAL, Verdict, texts_like_totals

_ROUNDING = 0.005  # as a share of a total

# For each block: the codes of its keys, with a row for each dimension; its moments; and a row for each series.
Blocks = Callable[[], Iterator[tuple[Codes, Codes, Array]]]


class KeyVerdict(NamedTuple):
    code: int
    verdict: Verdict


def labelled_totals(keys: Sequence[Coded], timing: Sequence[Coded]) -> Mask | None:
    """The rows that say 'total' in place of a date or period, or in place of a key while they have none."""
    found = [np.isin(label.codes, codes) for label in timing if (codes := texts_like_totals(label.texts))]
    blanks = [np.isin(label.codes, codes) for label in timing if (codes := _blanks(label.texts))]
    for label in keys if blanks else ():
        codes = [code for code, text in enumerate(label.texts) if SAYS_TOTAL.search(text)]
        found.append(np.isin(label.codes, codes) & np.any(blanks, 0))
    return np.asarray(np.any(found, 0)) if found else None


def _blanks(texts: Sequence[str]) -> list[int]:
    return [code for code, text in enumerate(texts) if not text]


def are_undated_rows_totals(blocks: Blocks, is_undated: Mask) -> bool:
    """Whether they sum the dated rows once, or twice as subtotals and a grand total do. The mask is by moment."""
    undated = dated = np.zeros(1)
    for _, moments, values in blocks():
        rows = is_undated[moments]
        undated = undated + np.nansum(values[:, rows], 1)
        dated = dated + np.nansum(values[:, ~rows], 1)
    given = undated != 0
    return bool(given.any()) and any(np.allclose(undated[given], dated[given] * times, 1e-5, 0.5) for times in (1, 2))


def notes_among_keys(blocks: Blocks, axis: int, texts: Sequence[str], is_undated: Mask) -> list[int]:
    """Phrases such as 'End of report', in a column of keys, that have neither a date nor a reading."""
    phrases = [code for code, text in enumerate(texts) if " " in text]
    if not phrases or not is_undated.any():
        return []
    is_key = np.zeros(len(texts), bool)
    for keys, moments, values in blocks():
        is_key[keys[axis][~is_undated[moments] | ~np.isnan(values).all(0)]] = True
    return [code for code in phrases if not is_key[code]]


def judge_keys(blocks: Blocks, axis: int, texts: Sequence[str], moment_count: int) -> list[KeyVerdict]:
    """Each key of one dimension that looks like a total is held against the sum of the others, moment by moment."""
    suspects = texts_like_totals(texts)
    if not suspects:
        return []
    counts = np.zeros(len(texts), np.intp)
    for keys, _, values in blocks():
        counts += np.bincount(keys[axis][~np.isnan(values).all(0)], minlength=len(texts))

    def summed(codes: Sequence[int]) -> Array:
        """By moment, with a gap where those keys have no reading. Several series are added together."""
        is_wanted = np.isin(np.arange(len(texts)), codes)
        sums, seen = np.zeros(moment_count), np.zeros(moment_count, bool)
        for keys, moments, values in blocks():
            rows = is_wanted[keys[axis]] & ~np.isnan(values).all(0)
            sums += np.bincount(moments[rows], np.nansum(values[:, rows], 0), moment_count)
            seen[moments[rows]] = True
        return np.where(seen, sums, np.nan)

    verdicts = []
    for code in suspects:
        if not counts[code] and (SAYS_TOTAL.search(texts[code])):
            verdicts.append(KeyVerdict(code, Verdict.DROP))
    # Many names such as 'Total Gas 1' and 'Total Gas 2' are a company's. The shortest are the likeliest totals.
    suspects = sorted((code for code in suspects if counts[code]), key=lambda code: len(texts[code]))
    bare = [code for code in suspects if TOTAL.fullmatch(texts[code])]
    for code in list(dict.fromkeys([*bare, *suspects]))[:5]:
        others = sorted(set(np.flatnonzero(counts).tolist()) - {code, *bare})
        verdicts.append(KeyVerdict(code, _judge(texts[code], summed([code]), summed(others), len(others))))
    return verdicts


def _judge(text: str, own: Array, others: Array, other_keys: int) -> Verdict:
    is_shared = ~np.isnan(own) & ~np.isnan(others)
    own, others = own[is_shared], others[is_shared]
    slack = _ROUNDING * abs(others)
    is_bare = bool(TOTAL.fullmatch(text))
    is_sum = own.any() and abs(own - others).sum() <= slack.sum()
    if is_sum and (is_bare or other_keys > 1):
        return Verdict.DROP if SAYS_TOTAL.search(text) else Verdict.DROP_AS_SUM
    if not is_bare:
        return Verdict.KEEP
    could_be_a_meter = text.casefold() == "total" and (not other_keys or (own < others - slack).any())
    return Verdict.KEEP_THOUGH_LABEL if could_be_a_meter else Verdict.DROP_BY_LABEL
