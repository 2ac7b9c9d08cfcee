"""Judges which of a table's rows are totals. A real key that looks like one is kept, and a doubt names the row."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from chargebook.common.faults import Fault
from chargebook.engine.values import Mask, fold
from chargebook.scenarios.tables.column_roles import Named
from chargebook.scenarios.tables.columns import TOTAL, Column, split_header
from chargebook.scenarios.tables.totals.columns import without_total_columns
from chargebook.scenarios.tables.totals.sums import Amounts, Groups, Match, Sums, groups_of, runs_between
from chargebook.scenarios.tables.totals.verdicts import MAY_SAY_TOTAL, SAYS_MEAN, SAYS_TOTAL, Verdict, texts_like_totals
from chargebook.scenarios.vocabulary import LABEL, REMARKS, YEAR, Vocabulary

_MOST_NAMED = 5
_SEARCHED = 5_000  # rows, for subtotals that have no label


class _Label(NamedTuple):
    column: Column
    text: str


def without_totals(named: Sequence[Named], vocabulary: Vocabulary, warnings: list[Fault]) -> list[Named]:
    if not named or not len(named[0][0].codes):
        return list(named)
    is_kept = np.ones(len(named[0][0].codes), bool)
    doubts: dict[Verdict, list[Fault]] = {}
    table = _Rows(named, vocabulary)
    for row, label, verdict in table.verdicts():
        is_kept[row] = verdict.keeps
        if verdict.is_doubtful:
            fault = verdict.warning(label.column.place(row), label.text, table.noun)
            doubts.setdefault(verdict, []).append(fault)
    for faults in doubts.values():
        if len(faults) > _MOST_NAMED:
            last = faults[_MOST_NAMED - 1]
            more = f"{last.message}; and likewise {len(faults) - _MOST_NAMED:,} more below"
            faults[_MOST_NAMED - 1 :] = [last._replace(message=more)]
        warnings += faults
    if not is_kept.all():
        named = [(column.only(np.flatnonzero(is_kept)), name) for column, name in named]
    return without_total_columns(named, warnings)


class _Rows:
    def __init__(self, named: Sequence[Named], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._columns = [column for column, _ in named]
        self._count = len(self._columns[0].codes)
        dims = [name for _, name in named if name in vocabulary.dimensions]
        self._keys: dict[str, Column] = {}
        self._years: list[Column] = []
        self._details: list[Column] = []  # links, categories and dates, which a total has no use for
        self._captions: list[Column] = []  # other text, such as the symbols of a table with its years across
        self._amounts: list[Amounts] = []
        for column, name in named:
            is_link = name in vocabulary.targets or any(f"{dim}.{name}" in vocabulary.targets for dim in dims)
            if name == YEAR:
                self._years.append(column)
            elif name in dims and (not is_link or len(dims) == 1):
                self._keys[str(name)] = column
            elif is_link:
                self._details.append(column)
            elif name not in (LABEL, *REMARKS) and (amounts := Amounts(column)).are_figures:
                self._amounts.append(amounts)
            elif name not in REMARKS:
                (self._details if name in vocabulary.symbols else self._captions).append(column)
        self.noun = " and ".join(self._keys) or "row"
        self._details = [column for column in self._details if self._blanks(column).mean() <= 0.5]

    @staticmethod
    def _blanks(column: Column) -> Mask:
        return np.isin(column.codes, [code for code, text in enumerate(column.texts) if not text])

    def verdicts(self) -> Iterator[tuple[int, _Label, Verdict]]:
        labels = self._labels()
        is_suspect = np.zeros(self._count, bool)
        is_suspect[list(labels)] = True
        if labels:
            verdicts = self._judge_all(labels, is_suspect)
            # A real key that looks like a total is a part of the true one, so the sums are made again with it in.
            real = [row for row, verdict in verdicts.items() if verdict in (Verdict.KEEP, Verdict.KEEP_THOUGH_LABEL)]
            real = [row for row in real if not TOTAL.fullmatch(labels[row].text) or self._is_described(row)]
            if real:
                is_suspect[real] = False
                verdicts = self._judge_all(labels, is_suspect)
            for row, verdict in verdicts.items():
                is_suspect[row] = verdict is not Verdict.KEEP
                if is_suspect[row]:
                    yield row, labels[row], verdict
        if self._keys and self._amounts and not self._holds_several_symbols():
            subtotals = self._unlabelled_subtotals(np.flatnonzero(~is_suspect)[:_SEARCHED].tolist())
            key = next(iter(self._keys.values()))
            yield from ((row, _Label(key, key.text(row)), Verdict.KEEP_THOUGH_SUM) for row in subtotals)
            is_suspect[subtotals] = True
            yield from self._unlabelled(~is_suspect)

    def _labels(self) -> dict[int, _Label]:
        """The rows that say they are totals, in any column, or that lack a key."""
        labels: dict[int, _Label] = {}
        leading = [*self._keys.values(), *self._years]
        for column in [*leading, *(other for other in self._columns if not any(other is key for key in leading))]:
            codes = [code for code in texts_like_totals(column.texts) if not self._is_known(column, column.texts[code])]
            for row in np.flatnonzero(np.isin(column.codes, codes)).tolist() if codes else ():
                if row not in labels or (TOTAL.fullmatch(column.text(row)) and not TOTAL.fullmatch(labels[row].text)):
                    labels[row] = _Label(column, column.text(row))
        for column in self._keys.values() or self._years:
            for row in np.flatnonzero(self._blanks(column)).tolist():
                labels.setdefault(row, _Label(column, ""))
        return dict(sorted(labels.items()))

    def _is_known(self, column: Column, text: str) -> bool:
        """Whether the rules list it as a key, or have a symbol of that name."""
        for dim, keys in self._keys.items():
            if keys is column:
                return fold(text) in map(fold, self._vocabulary.dimensions[dim].keys)
        is_caption = any(column is caption for caption in self._captions)
        return is_caption and self._vocabulary.resolve(split_header(text)[0], widen=False) in self._vocabulary.symbols

    def _groupings(self, is_suspect: Mask) -> list[Groups]:
        keys = list(self._keys.values())
        shared = [[], *([column] for column in (*keys, *self._details, *self._captions)[:8])]
        if len(keys) > 2:
            shared += [[key for key in keys if key is not omitted] for omitted in keys]
        groupings = [groups_of([*self._years, *columns], self._count) for columns in shared]
        return [*groupings, np.zeros(self._count, np.intp), *runs_between(is_suspect)]

    def _judge_all(self, labels: dict[int, _Label], is_suspect: Mask) -> dict[int, Verdict]:
        sums = Sums(self._amounts, self._groupings(is_suspect), ~is_suspect)
        return {row: self._judge(row, label, sums.match(row)) for row, label in labels.items()}

    def _judge(self, row: int, label: _Label, match: Match) -> Verdict:
        is_bare, says_total = bool(TOTAL.fullmatch(label.text)), bool(SAYS_TOTAL.search(label.text))
        is_sum = match.is_sum and (match.parts > 1 or is_bare)
        is_mean = match.is_mean and bool(SAYS_MEAN.search(label.text))
        if any(label.column is year for year in self._years) and label.text:
            return Verdict.DROP if says_total or is_sum or is_mean else Verdict.KEEP
        if not all(column.text(row) for column in self._keys.values() or self._years or [label.column]):
            if is_bare or (label.text and (is_sum or is_mean)):
                return Verdict.DROP
            return Verdict.DROP_AS_SUM if is_sum and match.is_whole and self._keys else Verdict.KEEP
        if not any(label.column is key for key in self._keys.values()):
            return self._judge_beside_key(row, label, match) if says_total else Verdict.KEEP
        if is_bare:
            return self._judge_bare_key(row, label, match)
        if self._is_described(row):
            if is_sum and match.is_whole:
                return Verdict.DROP_AS_SUM if says_total else Verdict.KEEP_THOUGH_SUM
            return Verdict.KEEP
        if is_mean or (match.is_whole and (is_sum or (says_total and self._details))):
            return Verdict.DROP if says_total or is_mean else Verdict.DROP_AS_SUM
        if is_sum and says_total:
            return Verdict.DROP_AS_SUM
        could_be_a_total = bool(self._details) or (bool(self._amounts) and not match.is_too_small)
        return Verdict.KEEP_THOUGH_LABEL if says_total and could_be_a_total else Verdict.KEEP

    def _judge_beside_key(self, row: int, label: _Label, match: Match) -> Verdict:
        """Of a row that has its keys, and 'Total' in another column, where it may be the name of an owner."""
        is_bare = bool(TOTAL.fullmatch(label.text))
        if not self._keys and not self._years:
            return Verdict.DROP if is_bare else Verdict.KEEP
        if match.is_whole and match.parts > 1 and (is_bare or self._keys):
            if not is_bare:
                return Verdict.KEEP_THOUGH_SUM
            return Verdict.KEEP_THOUGH_SUM if self._is_described(row) else Verdict.DROP_AS_SUM
        leads = label.column is self._columns[0] and not any(label.column is detail for detail in self._details)
        return Verdict.DROP_BY_LABEL if is_bare and leads and not self._is_described(row) else Verdict.KEEP

    def _judge_bare_key(self, row: int, label: _Label, match: Match) -> Verdict:
        """Of a key that is just 'Total', which is also the name of a company."""
        if self._is_described(row):
            return Verdict.DROP_AS_SUM if match.is_whole and match.parts > 1 else Verdict.KEEP_THOUGH_LABEL
        if match.is_sum or match.is_mean or not any(amounts.values[row] for amounts in self._amounts):
            return Verdict.DROP
        could_be_a_name = label.text.casefold() == "total"
        if could_be_a_name and not self._details and (match.is_too_small or self._stands_amid_keys(row, label.column)):
            return Verdict.KEEP_THOUGH_LABEL
        return Verdict.DROP_BY_LABEL

    def _stands_amid_keys(self, row: int, key: Column) -> bool:
        """Or alone. A total heads or ends its table or its year, and subtotals come in numbers."""
        if self._count == 1:
            return True
        if not 0 < row < self._count - 1 or MAY_SAY_TOTAL.search(key.text(row + 1)):
            return False
        near = slice(max(row - 500, 0), row + 500)
        is_twin = key.codes[near] == key.codes[row]
        for year in self._years:
            if not year.codes[row - 1] == year.codes[row] == year.codes[row + 1]:
                return False
            is_twin &= year.codes[near] == year.codes[row]
        return np.count_nonzero(is_twin) == 1 and any(amounts.values[row + 1] for amounts in self._amounts)

    def _is_described(self, row: int) -> bool:
        """Whether it has the links and categories of a real key. A figure that no other row has may be a sum."""
        texts = [column.text(row) for column in self._details]
        if not texts or any(fold(text) in ("", "-", "n/a", "na", "all") for text in texts):
            return False
        for column, text in zip(self._details, texts, strict=True):
            if (
                not (text.isdigit() or TOTAL.fullmatch(text))
                or np.count_nonzero(column.codes[:10_000] == column.codes[row]) > 1
            ):
                return True
        return False

    def _unlabelled(self, is_counted: Mask) -> Iterator[tuple[int, _Label, Verdict]]:
        """The first or last row of the table, or of a year, may be a total under any name."""
        rows = np.flatnonzero(is_counted)
        if len(rows) < 3:
            return
        years = groups_of(self._years, self._count)
        firsts, lasts = (order[np.unique(years[order], return_index=True)[1]] for order in (rows, rows[::-1]))
        sums = Sums(self._amounts, [years], is_counted)
        key = next(iter(self._keys.values()))
        for row in sorted({*firsts.tolist(), *lasts.tolist()}):
            match = sums.match(row)
            if not match.is_whole or self._is_described(row) or self._is_known(key, key.text(row)):
                continue
            # Small round figures add up by chance, so it takes several rows, several columns or many digits.
            digits = max(_digits(amounts.column.text(row)) for amounts in self._amounts)
            signs = (match.parts > 2) + (match.columns > 1) + (digits > 3) + bool(self._details)
            if match.parts > 1 and signs and key.text(row):
                is_sure = signs > 2 and not key.text(row)[-1].isdigit()
                yield row, _Label(key, key.text(row)), Verdict.DROP_AS_SUM if is_sure else Verdict.KEEP_THOUGH_SUM

    def _unlabelled_subtotals(self, rows: Sequence[int]) -> list[int]:
        """Rows such as 'North' and 'South' that each sum the run above. One alone could be chance."""
        amounts = next((amounts for amounts in self._amounts if amounts.adds_up), None)
        if amounts is None:
            return []
        found, is_striking = [], False
        total, parts = 0.0, 0
        for row, value in zip(rows, amounts.values[rows].tolist(), strict=True):
            is_near = parts > 1 and abs(value - total) < 0.01 * abs(total)
            if is_near and amounts.equals(row, total, parts) and not self._is_described(row):
                found.append(row)
                is_striking |= parts > 2 or _digits(amounts.column.text(row)) > 3 or bool(self._details)
                total, parts = 0.0, 0
            else:
                total, parts = total + value, parts + bool(value)
        has_grand_total = parts == 1 and amounts.equals(rows[-1], amounts.values[found].sum(), len(rows))
        is_one_for_each_year = any(len(set(year.codes[found].tolist())) == len(found) for year in self._years)
        return found if len(found) > 1 and not is_one_for_each_year and (is_striking or has_grand_total) else []

    def _holds_several_symbols(self) -> bool:
        return any(self._is_known(column, column.texts[0]) for column in self._captions)


def _digits(text: str) -> int:
    """How many are significant."""
    return len(re.sub(r"\D", "", text).strip("0"))
