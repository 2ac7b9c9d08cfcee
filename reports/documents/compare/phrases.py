"""Amounts, options and keys, as a sentence says them."""

import re
from collections.abc import Iterable, Mapping
from itertools import groupby

from chargebook.common.faults import listed
from chargebook.engine.years import describe_years
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.methodology.rulesets import RuleSet
from chargebook.reports.model.blocks import Number, Paragraph, Row, Run, line
from chargebook.reports.parts.notices import marked
from chargebook.reports.parts.provenance import spoken_names
from chargebook.studies.comparing.movements import Movements, in_pounds


def amount(value: float, definition: Definition, is_signed: bool = False) -> str:
    """Of a value in the unit shown. One that is not zero never reads as zero."""
    sign = "-" if is_signed and value < 0 else ""
    if (factor := in_pounds(definition)) is not None:
        pounds = abs(value) * factor
        if pounds >= 999_999.5:
            return f"{sign}£{Number(pounds / 1e6, 1)}m"
        return f"{sign}£{Number(pounds, 0) if pounds >= 1000 else _digits(pounds, 2)}"
    digits, unit = _digits(abs(value), min(definition.shown_as.decimals, 2)), definition.shown_as.unit.label
    if unit.startswith(("£/", "€/")):
        return f"{sign}{unit[0]}{digits}{unit[1:]}"
    return f"{sign}{digits}{unit}" if unit == "%" else f"{sign}{digits} {unit}".strip()


def _digits(size: float, decimals: int) -> str:
    while 0 < size < 10.0**-decimals and decimals < 12:
        decimals += 1
    return str(Number(size, decimals))


def mid_sentence(text: str) -> str:
    """Without its opening capital, unless that belongs to a name or a Defined Term."""
    first, second, *_ = [*text.split(), "", ""]
    is_name = first[1:] != first[1:].lower() or second.istitle()
    return text if is_name else text[:1].lower() + text[1:]


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}{'' if text.endswith(('.', '?', '!')) else '.'}"


def point(lead: str, words: str) -> Paragraph:
    return Paragraph(line(Run(lead, bold=True), f" {words}"), "item")


class Voice:
    """How one report names its options and period."""

    def __init__(self, movements: Movements, names: Mapping[RuleSet, str] | None = None) -> None:
        self.movements, self.comparison, self.study = movements, movements.comparison, movements.study
        self.baseline, self.options = self.comparison.baseline, self.comparison.options
        self.names = names or spoken_names(self.study.rulesets)
        self.period = describe_years(self.study.years)
        self.during = f"{'in' if len(self.study.years) == 1 else 'over'} {self.period}"

    def meaning(self, definition: Definition) -> str:
        return marked(definition.meaning, self.study, definition.name)

    def who(self, options: Iterable[RuleSet], most: int = 100) -> str:
        """With ranges, as in WACM1 to WACM4."""
        chosen, words = set(options), list[str]()
        for is_chosen, neighbours in groupby(self.options, chosen.__contains__):
            names = [self.names[option] for option in neighbours] if is_chosen else []
            for stem, alike in groupby(names, lambda name: re.sub("[0-9]+$", "", name)):
                run = list(alike)
                numbers = [int(name.removeprefix(stem) or 0) for name in run]
                is_range = len(run) > 2 and numbers == list(range(numbers[0], numbers[-1] + 1))
                words += [f"{run[0]} to {run[-1]}"] if is_range else run
        return listed(words, len(words)) if len(words) <= most else f"{len(chosen)} options"

    def under(self, options: Iterable[RuleSet]) -> str:
        """With its leading space. Nothing, where there is only one option."""
        chosen = list(options)
        if len(self.options) == 1:
            return ""
        if len(chosen) == len(self.options):
            return " under both options" if len(chosen) == 2 else " under every option"
        return f" under {self.who(chosen, 3)}"

    def spread(self, changes: Mapping[RuleSet, float], definition: Definition, words: tuple[str, str, str]) -> str:
        """`words` are for a rise, a fall and no change. The first two have {} where 'by how much' goes."""
        parts = []
        for sign, phrase in zip((1, -1), words, strict=False):
            sizes = {option: sign * change for option, change in changes.items() if sign * change > 0}
            if not sizes:
                continue
            least, most = min(sizes, key=sizes.__getitem__), max(sizes, key=sizes.__getitem__)
            low, high = amount(sizes[least], definition), amount(sizes[most], definition)
            if low == high:
                parts.append(phrase.format(low) + self.under(sizes))
            else:
                between = f"between {low} ({self.names[least]}) and {high} ({self.names[most]})"
                parts.append(phrase.format(between) + self.under(sizes))
        if still := [option for option, change in changes.items() if not change]:
            parts.append(words[2] + self.under(still))
        return "; ".join(parts)

    def row(self, ruleset: RuleSet, cells: Iterable[str | Number | tuple[Run, ...]]) -> Row:
        is_baseline = ruleset is self.baseline
        return Row([self.names[ruleset], *cells], "" if is_baseline else ruleset.name, is_total=is_baseline)
