"""Reads figures, dates, keys and the like as people and spreadsheets write them. A doubt is an error, not a guess."""

import math
import re
from datetime import date
from enum import Enum

from chargebook.engine.errors import suggest
from chargebook.engine.units import Unit, convert, parse_unit
from chargebook.engine.values import Kind, Type, category_code, day_number, fold
from chargebook.engine.years import MONTHS, ChargingYear


class BadValue(Exception):
    def __init__(self, message: str, mend: str) -> None:
        super().__init__(message)
        self.message, self.mend = message, mend


class Commas(Enum):
    """What a comma in a number means."""

    THOUSANDS = 1
    DECIMAL = 2  # shown by other figures in the column
    UNSURE = 3  # a file split by semicolons, with nothing to show what a point means either
    BESIDE_POINTS = 4  # such a file, in which other figures have decimal points


_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)(?:day|s|sday|nesday|rs?|rsday|urday)?\b\.?")
_FLAGS = {"yes": 1.0, "y": 1.0, "true": 1.0, "1": 1.0, "no": 0.0, "n": 0.0, "false": 0.0, "0": 0.0}
_QUANTITY = re.compile(
    r"(?P<sign>[-+]?) ?(?P<currency>[£€]?) ?(?P<late_sign>-?)"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,]|[ \u202f\u2009'](?=[0-9]{3}(?![0-9])))*)"
    r"(?P<exponent>[eE][-+]?[0-9]+)? ?(?P<unit>.*)"
)
_BARE_NUMBER = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,20})?")
_GROUPED = r"[1-9][0-9]{0,2}(?:%s[0-9]{3})+"
SURE_DECIMAL_COMMA = re.compile(r",(?:[0-9]{1,2}|[0-9]{4,})(?![0-9,.])|(?:[0-9]{4}|(?<![0-9])0|\.[0-9]{3}),[0-9]")
SURE_DECIMAL_POINT = re.compile(r"[^0-9.]{0,3}(?:(?:0?|[0-9,]{4,})\.[0-9]+|[0-9]+\.(?:[0-9]{1,2}|[0-9]{4,}))[)% ]*")
_GROUP_OR_DECIMALS = r"[1-9][0-9]{0,2}[%s][0-9]{3}"
_DOUBTFUL_MARKS = {Commas.DECIMAL: ".", Commas.UNSURE: ".,", Commas.BESIDE_POINTS: ","}
_MAX_LENGTH = 200


def parse_value(text: str, type_: Type, unit: Unit | None = None, commas: Commas = Commas.THOUSANDS) -> float:
    """`unit` is that of a bare number, as a column's header states it."""
    text = text.strip()
    if re.fullmatch(r"#[A-Z/0]+[!?]?|Err:[0-9]+|#+", text):
        raise BadValue(f"holds the spreadsheet error {text}", "Mend the cell's formula, or type the value.")
    if text.startswith("="):
        raise BadValue("holds a formula with no saved value", "Open the file in Excel and save it, or type the value.")
    match type_.kind:
        case Kind.NUMBER:
            return _in_unit(text, type_.unit, unit, commas)
        case Kind.DATE:
            return day_number(parse_date(text))
        case Kind.YEAR:
            return float(parse_year(text, in_cell=True))
        case Kind.FLAG:
            return float(parse_flag(text))
    if type_.options and fold(text) not in map(fold, type_.options):
        mend = suggest(text, type_.options) or f"Choose from {', '.join(type_.options)}."
        raise BadValue(f"is '{text}', which is not one of its categories", mend)
    return category_code(text)


def parse_flag(text: str) -> bool:
    if text.casefold() not in _FLAGS:
        raise BadValue(f"is '{text}', where yes or no was expected", "Write yes or no.")
    return bool(_FLAGS[text.casefold()])


def parse_year(text: str, in_cell: bool = False) -> ChargingYear:
    try:
        return ChargingYear.parse(text)
    except ValueError:
        if in_cell and re.fullmatch(r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{2,4}|[A-Za-z]{3}-[0-9]{2}|[34][0-9]{4}", text):
            mend = "Format the column as text and type the year again, as 2018/19."
            raise BadValue(f"is '{text}', a year that Excel has turned into a date", mend) from None
        raise BadValue(f"is '{text}', where a charging year was expected", "Write it as 2018/19.") from None


def parse_date(text: str) -> date:
    plain = re.sub(r"[T ]0?0:00(:00(\.0+)?)?$", "", text[:_MAX_LENGTH].strip()).casefold()
    weekday = _WEEKDAY.search(plain)
    if weekday:
        return _on_weekday(text, f"{plain[: weekday.start()]} {plain[weekday.end() :]}".strip(" ,-()"), weekday[1])
    if re.fullmatch(r"[1-7][0-9]{4}(\.0+)?", plain):
        return date.fromordinal(date(1899, 12, 30).toordinal() + int(plain[:5]))
    if re.fullmatch(r"(19|20)[0-9]{6}", plain):
        plain = f"{plain[:4]}-{plain[4:6]}-{plain[6:]}"
    plain = re.sub(r"(?<=[0-9])(st|nd|rd|th)\b( of\b)?", "", plain)
    parts = re.split(r"[-/., ]+|(?<=[0-9])(?=[a-z])|(?<=[a-z])(?=[0-9])", plain)
    try:
        day, month, year = parts[::-1] if re.fullmatch("[0-9]{4}", parts[0]) else parts
        if day.isalpha():
            day, month = month, day
        if month.isalpha() and len(month) >= 3:
            month = str(1 + [name.lower().startswith(month) for name in MONTHS].index(True))
        elif int(day) <= 12 < int(month) <= 31 and len(parts[0]) < 4:
            mend = "Dates are read day first. Write the whole column that way, or as 2017-06-30."
            raise BadValue(f"is '{text}', which can only be month first", mend)
        if len(year) == 2:
            year = ("20" if int(year) < 50 else "19") + year
        if not 1900 < int(year) < 2200:
            raise ValueError(year)
        return date(int(year), int(month), int(day))
    except (ValueError, OverflowError):
        raise BadValue(f"is '{text}', which is not a date", "Write it as 2017-06-30 or 30/06/2017.") from None


def _on_weekday(text: str, rest: str, weekday: str) -> date:
    """A weekday that does not fit may show that the day and month have been read the wrong way round."""
    try:
        day = parse_date(rest)
    except BadValue as error:
        raise BadValue(error.message.replace(f"'{rest}'", f"'{text}'"), error.mend) from None
    actual = _WEEKDAYS[day.weekday()]
    if not actual.lower().startswith(weekday):
        raise BadValue(f"is '{text}', but {day} was a {actual}", "Write it as 2017-06-30 or 30/06/2017.")
    return day


def parse_quantity(text: str, commas: Commas = Commas.THOUSANDS) -> tuple[float, Unit | None]:
    """A number, and its unit if one is written with it."""
    if commas is Commas.THOUSANDS and _BARE_NUMBER.fullmatch(text):  # as most are
        return float(text), None
    plain = re.sub("[−–\u2010\u2011]", "-", text.strip())
    if clock := re.fullmatch("([0-2]?[0-9]):([0-5][0-9])(?::00)?", plain):
        return int(clock[1]) + int(clock[2]) / 60, parse_unit("h")
    if clock := re.fullmatch("(1[0-2]|[1-9])(?:[:.]([0-5][0-9]))? ?([ap])m", plain.lower()):
        return int(clock[1]) % 12 + 12 * (clock[3] == "p") + int(clock[2] or 0) / 60, parse_unit("h")
    bracketed = re.fullmatch(r"([£€]?)\(([^-()]+)\)(.*)", plain) or re.fullmatch(r"([£€]?[0-9.,]+)-", plain)
    found = _QUANTITY.fullmatch("-" + "".join(bracketed.groups()) if bracketed else plain[: _MAX_LENGTH + 1])
    if not found or len(plain) > _MAX_LENGTH or (found["sign"] and found["late_sign"]):
        mend = "Write 0 if it is zero." if plain.strip("£€ ") == "-" else "Write a figure, such as 1234.5."
        raise BadValue(f"is '{text}', where a number was expected", mend)
    number = float(_digits(found["digits"], text, commas) + (found["exponent"] or ""))
    if not math.isfinite(number):
        raise BadValue(f"is '{text}', which is too large", "Check its exponent.")
    try:
        unit = parse_unit(label) if (label := found["currency"] + found["unit"]) else None
    except ValueError as error:
        raise BadValue(f"is '{text}', which is not a number with a known unit", str(error)) from None
    return -number if "-" in found["sign"] + found["late_sign"] else number, unit


def _digits(digits: str, text: str, commas: Commas) -> str:
    digits = re.sub(r"[^0-9.,]", "", digits)
    ambiguous = BadValue(
        f"is '{text}', which could have a decimal mark or a thousands separator",
        "Save the file with decimal points and no separators, or as a workbook.",
    )
    if commas is not Commas.THOUSANDS:
        if re.fullmatch(_GROUP_OR_DECIMALS % _DOUBTFUL_MARKS[commas], digits):
            raise ambiguous
        if re.fullmatch(rf"(?:[0-9]*|{_GROUPED % '[.]'}),[0-9]+|{_GROUPED % '[.]'}[.][0-9]{{3}}", digits):
            return digits.replace(".", "").replace(",", ".")
    if re.fullmatch(rf"(?:[0-9]*|{_GROUPED % ','})(?:\.[0-9]*)?", digits):
        return digits.replace(",", "")
    raise BadValue(f"is '{text}', whose commas or points are out of place", "Write a figure, such as 1234.5.")


def unit_mend(text: str, number: float, unit: Unit) -> str:
    if unit.label == "%" and abs(number) < 1:
        return f"Write it as {100 * number:g}%, or {text}% if that is meant."
    return f"Write it as {text} {unit}."


def _in_unit(text: str, wanted: Unit, stated: Unit | None, commas: Commas) -> float:
    number, written = parse_quantity(text, commas)
    # A bare £ is the cell's currency format, which says nothing of millions or of per kW.
    if written is None or (stated is not None and written.label in ("£", "€") and stated.label[:1] == written.label):
        written = stated
    if written is None:
        if number and not wanted.is_plain:
            raise BadValue(f"is '{text}', with no unit", unit_mend(text, number, wanted))
        return number
    if not written.measures_same_as(wanted):
        raise BadValue(
            f"is in {written}, where {wanted} was expected", "Check the unit, and that the figure is the right one."
        )
    return convert(number, written, wanted)


def parse_key(text: str) -> str:
    """Zone 1, 1.0 and 01 are one key, while a long identifier keeps its digits."""
    if not text[:1].isdigit() and text[:1] != "#":
        return text
    if re.fullmatch(r"[0-9](?:[.,][0-9]+)?[eE]\+[0-9]+", text):
        mend = "Format the column as text and enter the identifiers again."
        raise BadValue(f"is '{text}', an identifier that Excel has rounded", mend)
    if re.fullmatch(r"#[A-Z/0]+[!?]|#N/A", text):
        raise BadValue(f"holds the spreadsheet error {text}", "Mend the cell's formula, or type the value.")
    if found := re.fullmatch(r"([0-9]+)(?:[.,]0{1,2})?", text):
        return str(int(found[1])) if len(found[1]) <= 4 else found[1]
    return text
