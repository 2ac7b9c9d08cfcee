"""One tariff for the year, from a site's row in Annex 2 and its rows in Annex 6."""

from collections.abc import Iterator, Sequence
from datetime import date
from statistics import fmean
from typing import NamedTuple

from chargebook.common.faults import Fault, refuse
from chargebook.scenarios.importers.edcm.dates import days_of, first_date_in
from chargebook.scenarios.importers.edcm.sites import DIRECTIONS, ELEMENTS, Row, Site
from chargebook.scenarios.importers.edcm.time_bands import SuperRed
from chargebook.scenarios.importers.published_files import spell_date

_ASK = "Ask the distributor which applies."


class Tariff(NamedTuple):
    """For one direction."""

    rates: list[float]
    source: str


class Step(NamedTuple):
    """A row, and the day from which it applies."""

    start: date
    row: Row


def year_tariffs(site: Site, super_red: SuperRed) -> tuple[dict[str, Tariff], list[Fault]]:
    days = days_of(super_red.year)
    warnings: list[Fault] = []
    steps = _steps(site, days, warnings)
    tariffs = {}
    for way in DIRECTIONS:
        own_steps = _steps_one_way(steps, way, site, warnings)
        tariffs[way] = _over_the_year(own_steps, way, days, super_red)
        warnings += _part_years(own_steps, way, days[0])
    return tariffs, list(dict.fromkeys(warnings))


def _steps(site: Site, days: Sequence[date], warnings: list[Fault]) -> list[Step]:
    """In the order in which they take effect."""
    steps = []
    for row in site.revisions:
        start = _start(row, days[0], warnings)
        if start > days[-1]:
            message = f"Annex 6 has rates for this site from {spell_date(start)}, which is after the schedule's year"
            if not site.listed and all(_start(other, days[0], []) > days[-1] for other in site.revisions):
                raise refuse(row.place, message, "Import it from the next year's schedule.")
            warnings.append(Fault(row.place, f"{message}, so they are not used"))
        elif row.has_rates():
            steps.append(Step(start, row))
            warnings += _other_meters(row, site)
        elif any(other.has_rates() for other in site.rows):
            warnings.append(Fault(row.place, "this row of Annex 6 has no rates, so it is not used", _ASK))
    steps.sort(key=lambda step: step.start)
    if site.listed and (site.listed.has_rates() or not steps):
        steps.insert(0, Step(date.min, site.listed))
    steps = steps or [Step(date.min, next(row for row in site.revisions if not row.has_rates()))]
    if not any(step.row.has_rates() for step in steps):
        mend = "Check the schedule, and fill in the rates if the site is charged."
        warnings.append(Fault(steps[0].row.place, "this site's row has no rates, so every charge is zero", mend))
    return steps


def _start(row: Row, first_day: date, warnings: list[Fault]) -> date:
    start = first_date_in(row.start.text) if row.start else None
    if start is None and row.has_rates():
        problem = f"'{row.start.text}' is not a date" if row.start else "this row of Annex 6 has no date"
        message = f"{problem}, so its rates are taken to apply for the whole year"
        mend = "If they start later, write the date in a copy of the schedule, and import that."
        warnings.append(Fault(row.start.place if row.start else row.place, message, mend))
    return start or first_day


def _other_meters(row: Row, site: Site) -> Iterator[Fault]:
    first = site.rows[0]
    if row.meters() and first.meters() and row.meters().isdisjoint(first.meters()):
        message = f"this row is taken to revise the site of the same name at {first.place}, though its MPANs differ"
        yield Fault(row.place, message, "If they are two sites, rename one in a copy of the schedule, and import that.")


def _steps_one_way(steps: Sequence[Step], way: str, site: Site, warnings: list[Fault]) -> list[Step]:
    """Only those that change this direction's rates."""
    kept = [steps[0]]
    for step in steps[1:]:
        last, row = kept[-1], step.row
        if not row.has_rates(way) and any(last.row.rates(way)):
            is_ended = bool(row.meters(way))
            outcome = "so it is taken to have no charge" if is_ended else f"so those of {last.row.source(way)} stand"
            warnings.append(Fault(row.place, f"this row of Annex 6 has no {way} rates, {outcome}", _ASK))
            if not is_ended:
                continue
        if row.rates(way) == last.row.rates(way):
            continue
        if step.start == last.start and last.row is not site.listed and last.row.has_rates(way):
            message = f"Annex 6 gives this site other {way} rates from the same day in row {last.row.line.number}"
            warnings.append(Fault(row.place, f"{message}. This later row is used", _ASK))
        kept.append(step)
    return kept


def _in_force(steps: Sequence[Step], day: date) -> Row | None:
    return next((step.row for step in reversed(steps) if step.start <= day), None)


def _over_the_year(steps: Sequence[Step], way: str, days: Sequence[date], super_red: SuperRed) -> Tariff:
    """The rules take one rate for a year, so each is the mean that gives the year's charge."""
    rows = {day: row for day in days if (row := _in_force(steps, day))}
    rates_of = {row.source(way): row.rates(way) for row in {id(row): row for row in rows.values()}.values()}
    by_day = [rates_of[row.source(way)] for row in rows.values()]
    minutes = [super_red.minutes_on(day) for day in rows]
    rates = []
    for element, daily in zip(ELEMENTS, zip(*by_day, strict=True), strict=True):
        weights = minutes if element == "super_red_rate" and any(minutes) else None
        rate = fmean(daily, weights)
        if element in ("fixed_rate", "capacity_rate"):  # the rules charge these for every day, connected or not
            rate *= len(rows) / len(days)
        rates.append(rate)
    return Tariff(rates, "; ".join(rates_of))


def _part_years(steps: Sequence[Step], way: str, first_day: date) -> Iterator[Fault]:
    late = [step for step in steps if step.start > first_day and (step is not steps[0] or any(step.row.rates(way)))]
    if not late:
        return
    published = []
    for start in sorted({max(step.start, first_day) for step in steps}):
        row = _in_force(steps, start)
        assert row is not None
        units = (unit for _, unit in ELEMENTS.values())
        rates = (f"{name} {rate:.10g} {unit}" for name, rate, unit in zip(ELEMENTS, row.rates(way), units, strict=True))
        published.append(f"From {spell_date(start)}: {', '.join(rates)}")
    change = "start" if late[0] is steps[0] else "change"
    message = f"the {way} rates {change} on {spell_date(late[0].start)}, so those written are means over the year"
    mend = "Fixed and capacity charges are then exact. For a whole year at the published rates, type them in."
    yield Fault(late[0].row.place, message, mend, tuple(published))
