"""Dates as a schedule of charges words them."""

import re
from calendar import monthrange
from datetime import date, timedelta

from chargebook.common.literals import BadValue, parse_date
from chargebook.engine.years import MONTHS, ChargingYear

_MONTH = "(?:sept|" + "|".join(f"{name[:3]}(?:{name[3:]})?" for name in MONTHS).lower() + r")(?![a-z])\.?"
_DAY = r"(?<![0-9])[0-3]?[0-9](?![0-9])"
_YEAR = r"(?:19|20)[0-9]{2}(?![0-9])"
_TO = r" ?(?:-|to|until|through) ?"
_FULL_DATE = re.compile(
    rf"{_YEAR}-[0-9]{{1,2}}-[0-9]{{1,2}}"
    rf"|{_DAY}[-/. ]?{_MONTH}[-/., ]*(?:{_YEAR}|[0-9]{{2}}\b)|{_DAY}[-/.][01]?[0-9][-/.](?:{_YEAR}|[0-9]{{2}}\b)"
    rf"|\b{_MONTH} {_DAY},? {_YEAR}|(?P<month>\b{_MONTH})[-, ]*(?P<year>{_YEAR}|[0-9]{{2}}\b)"
    rf"|(?P<charging_year>{_YEAR})[-/](?:20)?[0-9]{{2}}\b"
)
_DAY_OR_MONTH = rf"(?:(?:{_DAY} ?)?(?<![a-z]){_MONTH}(?: {_DAY}(?! ?{_MONTH}))?(?:,? {_YEAR})?)"
_SPAN = re.compile(rf"({_DAY_OR_MONTH})(?:{_TO}({_DAY_OR_MONTH}))?")
_FEASTS = {"christmas eve": "24 dec", "christmas day": "25 dec", "boxing day": "26 dec"}
_FEASTS |= {"new year'?s eve": "31 dec", "new year'?s day": "1 jan"}


def year_of(day: date) -> ChargingYear:
    return ChargingYear(day.year - (day.month < 4))


def days_from(first: date, last: date) -> list[date]:
    return [first + timedelta(days=offset) for offset in range((last - first).days + 1)]


def days_of(year: ChargingYear) -> list[date]:
    return days_from(date(year, 4, 1), date(year + 1, 3, 31))


def first_date_in(text: str) -> date | None:
    """A month alone, or a charging year, stands for its first day."""
    plain = _plain(text)
    found = _FULL_DATE.search(plain)
    if found and found["charging_year"]:
        return date(int(found["charging_year"]), 4, 1)
    if found:
        plain = f"1 {found['month']} {found['year']}" if found["month"] else found[0]
        plain = re.sub("(?<=[0-9])(?=[a-z])|(?<=[a-z])(?=[0-9])", " ", plain)
    try:
        return parse_date(plain)
    except BadValue:
        return None


def days_named(text: str, year: ChargingYear) -> tuple[set[date], str]:
    """The days of the year that words such as 'Nov to Feb' or '22nd Dec - 4th Jan' cover, and the words left over."""
    plain = _with_months_spelt(_plain(text))
    days: set[date] = set()

    def take(span: re.Match[str]) -> str:
        try:
            first, last = _ends(span[1], year)[0], _ends(span[2] or span[1], year)[1]
        except ValueError:
            return span[0]
        if first <= last:
            days.update(days_from(first, last))
        else:
            days.update(day for day in days_of(year) if day >= first or day <= last)
        return " "

    return days, _SPAN.sub(take, plain)


def _plain(text: str) -> str:
    plain = re.sub("[–—−]", "-", text.lower()).replace("’", "'")
    plain = re.sub(r"(?<=[0-9]) ?(?:st|nd|rd|th)\b", "", plain)
    return re.sub(r"(?<=[0-9]) of\b|\bthe (?=[0-9])", "", plain)


def _with_months_spelt(plain: str) -> str:
    """So that every day has its month's name beside it."""
    for feast, day in _FEASTS.items():
        plain = re.sub(feast, day, plain)
    plain = re.sub(
        rf"({_DAY})/(0?[1-9]|1[0-2])\b(?:/[0-9]+)?",
        lambda found: f"{found[1]} {MONTHS[int(found[2]) - 1].lower()}",
        plain,
    )
    plain = re.sub(rf"between ({_DAY_OR_MONTH}|{_DAY}) and ", r"\1 to ", plain)
    link = rf"(?:{_TO}|,? and | ?& ?|, ?)"
    if re.search(rf"{_DAY} ?{_MONTH}", plain):
        return re.sub(rf"({_DAY})(?=(?:{link}{_DAY})+ ?({_MONTH}))", r"\1 \2", plain)
    return re.sub(rf"({_MONTH}) ({_DAY})({link})({_DAY})", r"\1 \2\3\1 \4", plain)


def _ends(words: str, year: ChargingYear) -> tuple[date, date]:
    """The first and last days of a month, or a single day twice."""
    month = 1 + [name[:3].lower() for name in MONTHS].index(re.findall("[a-z]{3}", words)[0])
    calendar_year = year + (month < 4)
    length = monthrange(calendar_year, month)[1]
    if found := re.search(_DAY, words):
        day = date(calendar_year, month, length if (month, found[0]) == (2, "29") else int(found[0]))
        return day, day
    return date(calendar_year, month, 1), date(calendar_year, month, length)
