"""The keys of scenario.yaml. The docstring under a key is what an editor shows for it."""

from typing import Literal

from typing_extensions import TypedDict

from chargebook.common.file_format import Scalar, Values


class MeterDataShape(TypedDict, total=False):
    """What a half-hourly table does not say for itself."""

    time_zone: Literal["UTC", "clock"]
    time_stamp: Literal["start", "end"]
    """Whether a timestamp is the start or the end of its half-hour."""
    holds: str
    """The symbol and unit of the readings, such as metered_import (kWh)."""
    column: str
    """The column that holds them, if there are several."""
    columns: dict[str, str]
    """What a column is, by its header: a dimension, a symbol, date, period, time, timestamp or note."""
    rows: dict[str, str]
    """Only the rows that have this text under this header are read."""
    day_offset: Scalar
    """Days to add to each date: -1, if it is that of collection on the next day."""
    key: Scalar
    """Whose readings these are, such as an MPAN, if no column says."""


class ScenarioShape(TypedDict, total=False):
    """The scenario.yaml of a Chargebook scenario."""

    format: Scalar
    title: str
    illustrative: Scalar
    """yes, to say on every report that the figures are not real."""
    notes: list[str]
    extends: str
    """An example's name, or the path from here to another scenario. Only what differs from it is then given."""
    years: str
    """One charging year, or 'A to B'. Required, unless the scenario extends another."""
    implementation: dict[str, str]
    """The first charging year of each modification, by its family or id."""
    values: Values
    tables: list[str]
    """Small tables, each written as in a CSV file."""
    meter_data: dict[str, MeterDataShape]
    """By the name of a file or sheet, in which * stands for anything."""
