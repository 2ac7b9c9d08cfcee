"""Generated BM Units and two years of their volumes, with P109 worked a day at a time. It uses none of Chargebook."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

FIRST_DAY, TRIGGER = date(2017, 4, 1), date(2018, 4, 1)
CLOCK_CHANGES = {date(2017, 10, 29): 50, date(2018, 3, 25): 46, date(2018, 10, 28): 50, date(2019, 3, 31): 46}
ALPHA = 0.45
# The same volumes as `metered_days` makes.
METERING = """
copy (
    select 'U' || unit as bm_unit, (timestamp '2017-03-31 23:00' + n * interval 30 minute)::varchar as "start (UTC)",
        ((31 * unit * unit + 17 * n * n + unit * n) % 1009 - case when unit % 3 = 0 then 0 else 740 end) / 8
        as "QM (MWh)"
    from range(35040) periods(n), range({count}) units(unit)
) to 'metering.parquet'
"""


class Unit(NamedTuple):
    name: str
    loss_factor: float
    trading_unit: str
    is_interconnector: bool
    is_supplier: bool
    gsp_group: str
    registered_from: str  # after the trigger, if it is given


def units(count: int) -> list[Unit]:
    made = []
    for n in range(count):
        is_supplier = n % 5 == 1
        trading_unit, gsp_group = f"T{n // 10}" * (n % 2), f"G{n % 14}" * is_supplier
        registered = "2018-06-01" * (n % 40 == 11)
        made.append(Unit(f"U{n}", (n % 14 - 8) / 400, trading_unit, n % 50 == 7, is_supplier, gsp_group, registered))
    return made


def metered_days(count: int) -> Iterator[tuple[date, Array]]:
    """Each day's volumes, by period and unit."""
    unit, first = np.arange(count), 0
    for day in (FIRST_DAY + timedelta(days) for days in range(730)):
        n = first + np.arange(CLOCK_CHANGES.get(day, 48))[:, None]
        first += len(n)
        yield day, ((31 * unit * unit + 17 * n * n + unit * n) % 1009 - np.where(unit % 3 == 0, 0, 740)) / 8


def membership(groups: Sequence[str]) -> Array:
    """A row for each unit and a column for each group."""
    return (np.array(groups)[:, None] == np.array(sorted(set(groups) - {""}))).astype(float)


def annual_losses(units: Sequence[Unit]) -> Array:
    counted = np.array([not unit.is_interconnector for unit in units])
    covered = counted & np.array([not unit.registered_from for unit in units])
    pooled = covered & np.array([unit.is_supplier for unit in units])
    factors = counted * np.array([unit.loss_factor for unit in units])
    trading = membership([unit.trading_unit for unit in units])
    pools = membership([unit.gsp_group for unit in units]) * pooled[:, None]

    def applied(own: Array, flows: Array) -> Array:
        shares = np.divide(flows, flows @ pools @ pools.T, out=np.zeros_like(flows), where=pooled & (flows != 0))
        return covered * np.where(pooled, own @ pools @ pools.T * shares, own)

    history, days_counted = np.zeros((4, 2, 50, len(units))), np.zeros((4, 50, 1))
    annual = np.zeros(len(units))
    for day, volumes in metered_days(len(units)):
        season, periods = (day.month - 3) % 12 // 3, len(volumes)
        flows = np.array([np.maximum(volumes, 0), np.minimum(volumes, 0)])
        if day < TRIGGER:
            history[season, :, :periods] += flows
            days_counted[season, :periods] += 1
            continue
        own = history[season, :, :periods] / days_counted[season, :periods]
        delivering = np.where(trading.any(1), volumes @ trading @ trading.T, volumes) > 0
        losses = volumes.sum(1, keepdims=True)
        for side, share, own_factors, flow in zip(
            (delivering, ~delivering), (ALPHA, 1 - ALPHA), own, flows, strict=True
        ):
            on_side = volumes * counted * side
            total = on_side.sum(1, keepdims=True)
            borne = applied(own_factors, flow) * (share * losses / np.abs(total) + factors) - on_side * factors
            annual += (borne + on_side / total * (share * losses - borne.sum(1, keepdims=True))).sum(0)
    return annual
