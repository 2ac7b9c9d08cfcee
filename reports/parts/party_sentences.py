"""What the options mean for one party, in plain sentences."""

from collections.abc import Iterator, Mapping

import numpy as np

from chargebook.common.faults import listed
from chargebook.engine.values import Array
from chargebook.engine.years import describe_years
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import Number
from chargebook.studies.parties.bills import POUNDS, Bill
from chargebook.studies.parties.movements import changes
from chargebook.studies.parties.view import PartyView

_EACH_TOLD = 4  # with more options than this, only the extremes get a sentence
_PENCE_BELOW = 1_000


class BillSentences:
    def __init__(self, view: PartyView, bill: Bill, labels: Mapping[RuleSet, str]) -> None:
        self.bill, self.labels, self.years = bill, labels, view.study.years
        self.baseline, *self.options = view.study.rulesets
        self.unit = view.unit(bill.name)
        self.amounts = {ruleset: view.amounts(ruleset, bill.name) for ruleset in view.study.rulesets}
        self.changes = {option: changes(self.amounts[self.baseline], self.amounts[option]) for option in self.options}
        moved = [option for option in self.options if np.nan_to_num(self.changes[option]).any()]
        self.moved = sorted(moved, key=lambda option: float(np.nansum(self.changes[option])))
        largest = max(np.abs(np.nan_to_num(amounts)).max() for amounts in self.amounts.values())
        own_decimals = view.study.definitions[bill.name].shown_as.decimals
        self.decimals = own_decimals if self.unit is not POUNDS else 2 if 0 < largest < _PENCE_BELOW else 0

    def lead(self) -> Iterator[str]:
        yield self._level(self.baseline)
        if self.bill.gain and self.unit is POUNDS and any((amounts < 0).any() for amounts in self.amounts.values()):
            yield f"A negative amount is {'paid to' if self.bill.gain == 'lower' else 'paid by'} the party."
        if len(self.moved) > _EACH_TOLD:
            yield f"{self._tally()} The changes range between these two."

    def by_option(self) -> Iterator[str]:
        compared = [option for option in self.options if self.years_of(self.changes[option])]
        yield from (self._level(option) for option in self.options if option not in compared)
        if len(self.moved) > _EACH_TOLD:
            yield from map(self._change, (self.moved[0], self.moved[-1]))
        else:
            yield from (self._change(option) for option in self.options if option in self.moved)
        unmoved = [self.labels[option] for option in compared if option not in self.moved]
        partial = [option for option in compared if np.isnan(self.changes[option]).any()]
        if unmoved:
            under = "any option" if len(unmoved) == len(self.options) > 1 else listed(unmoved, 8)
            yield f"It does not change under {under}{', in the years that can be compared' * bool(partial)}."
        for option in partial:
            years = describe_years(set(self.years).difference(self.years_of(self.changes[option])))
            pair = f"{self.labels[self.baseline]} and {self.labels[option]}"
            yield f"No change is given for {years}, when {pair} do not both have this figure for the party."

    def years_of(self, amounts: Array) -> list[int]:
        return [year for year, amount in zip(self.years, amounts, strict=True) if not np.isnan(amount)]

    def _amount(self, amount: float) -> str:
        decimals = self.decimals if abs(amount) >= 0.5 or not amount else max(self.decimals, 2)
        digits = str(Number(abs(amount), decimals))
        sign = "-" if amount < 0 else ""
        return f"{sign}£{digits}" if self.unit is POUNDS else f"{sign}{digits} {self.unit.label}".strip()

    def _period(self, amounts: Array) -> str:
        years = self.years_of(amounts)
        return f"{'in' if len(years) == 1 else 'over'} {describe_years(years)}"

    def _level(self, ruleset: RuleSet) -> str:
        amounts = self.amounts[ruleset]
        if np.isnan(amounts).all():
            return f"Under {self.labels[ruleset]} there is no such figure for this party, so no change is given."
        total = self._amount(float(np.nansum(amounts)))
        return f"Under {self.labels[ruleset]} it comes to {total} {self._period(amounts)}."

    def _tally(self) -> str:
        totals = [float(np.nansum(self.changes[option])) for option in self.moved]
        rises, falls = sum(total > 0 for total in totals), sum(total < 0 for total in totals)
        if len(self.options) in (rises, falls):
            return f"It {'rises' if rises else 'falls'} under all {len(self.options)} options."
        counts = [f"{verb} under {count}" for verb, count in (("rises", rises), ("falls", falls)) if count]
        return f"It {' and '.join(counts) or 'moves under some'} of the {len(self.options)} options."

    def _change(self, option: RuleSet) -> str:
        yearly = self.changes[option]
        change = float(np.nansum(yearly))
        before, after = (float(self.amounts[ruleset][~np.isnan(yearly)].sum()) for ruleset in (self.baseline, option))
        size, period = self._amount(abs(change)), self._period(yearly)
        if not change:
            return f"Under {self.labels[option]} it moves between years, but comes to the same {period}."
        if not self.bill.gain or self.unit is not POUNDS:
            effect = f"it is {size} {'higher' if change > 0 else 'lower'}"
        elif min(before, after) < 0:
            effect = f"the party is {size} {'better' if (change > 0) == (self.bill.gain == 'higher') else 'worse'} off"
        else:
            verb = "pays" if self.bill.gain == "lower" else "receives"
            effect = f"the party {verb} {size} {'more' if change > 0 else 'less'}"
        share = f" ({Number(100 * change / before, 1, signed=True)}%)" if before > 0 and after >= 0 else ""
        sentence = f"Under {self.labels[option]} {effect} {period}{share}, making {self._amount(after)}."
        peak = int(np.nanargmax(np.abs(yearly)))
        if np.count_nonzero(np.nan_to_num(yearly)) > 1:
            way = "up" if yearly[peak] > 0 else "down"
            sentence += f" It moves most in {self.years[peak]}, {way} {self._amount(abs(float(yearly[peak])))}."
        elif len(self.years_of(yearly)) > 1:
            sentence += f" All of the change is in {self.years[peak]}."
        return sentence
