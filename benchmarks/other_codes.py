"""A year of P109 and of losses for 3,000 BM Units, and a quota from half-hours, each beside hand-written numpy."""

import csv
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
import p109_by_hand
from measure import CHARGEBOOK, functions_in_turn, once, write_table
from readings import in_duckdb
from scipy.optimize import brentq

from chargebook.engine.evaluation.calculator import Calculator
from chargebook.engine.values import Array
from chargebook.methodology.library import Library
from chargebook.scenarios.scenario import load_scenario
from chargebook.studies.study import Study

UNITS = 3000
METERING = f"""
copy (
    select 'U' || unit as bm_unit, (timestamp '2018-03-31 23:00' + n * interval 30 minute)::varchar as "start (UTC)",
        (hash(unit, n) % 1000 / 10 - case when unit % 3 = 0 then 0 else 74 end)::double as "QM (MWh)"
    from range(17520) periods(n), range({UNITS}) units(unit)
) to 'metering.parquet'
"""


def loaded(name: str, folder: Path) -> Callable[[str], Array]:
    """Calculates any symbol afresh, from files that are read only once."""
    library = Library()
    study = Study([library.load(name)], load_scenario(folder), library.catalogue)

    def calculate(wanted: str) -> Array:
        return Calculator(study.inputs).figures(study.schedules[study.rulesets[0]], wanted, study.years)[0].value

    return calculate


def report(label: str, engine: Callable[[], Array], by_hand: Callable[[], Array], repeats: int) -> None:
    np.testing.assert_allclose(engine(), by_hand(), rtol=1e-9)
    ours, theirs = functions_in_turn([engine, by_hand], repeats)
    print(f"{label}: engine {ours:.4f} s; numpy {theirs:.4f} s: {ours / theirs:.1f} × numpy", flush=True)


def p109(folder: Path, count: int = UNITS) -> None:
    """Two years are metered, as the F-factors come from the one before."""
    scenario = "years: 2018/19\nmeter_data: {'*': {time_stamp: start}}"
    (folder / "scenario.yaml").write_text(scenario, "utf-8")
    units = p109_by_hand.units(count)
    header = "bm_unit,zonal_TLF,trading_unit,interconnector,supplier_unit,gsp_group,registered_from"
    write_table(folder / "units.csv", header, units)
    metering = p109_by_hand.METERING.format(count=count)
    subprocess.run(in_duckdb(metering), cwd=folder, check=True, stdout=subprocess.DEVNULL)
    cost = once([CHARGEBOOK, "run", "p109/original", "-s", ".", "-o", folder.parent / "losses.csv"], folder)
    with (folder.parent / "losses.csv").open(encoding="utf-8-sig") as file:
        found = {row["key"]: float(row["value"]) for row in csv.DictReader(file) if row["symbol"] == "annual_losses"}
    np.testing.assert_allclose([found[unit.name] for unit in units], p109_by_hand.annual_losses(units), rtol=1e-9)
    print(f"P109, the whole command: {cost}. Every unit's losses agree with numpy's", flush=True)


def losses(folder: Path) -> None:
    (folder / "scenario.yaml").write_text("years: 2018/19\nmeter_data: {'*': {time_stamp: start}}", "utf-8")
    units = ((f"U{n}", (n % 14 - 8) / 400, f"T{n // 10}" * (n % 2), n % 50 == 7) for n in range(UNITS))
    write_table(folder / "units.csv", "bm_unit,zonal_TLF,trading_unit,interconnector", units)
    subprocess.run(in_duckdb(METERING), cwd=folder, check=True, stdout=subprocess.DEVNULL)
    print(f"Losses, the whole command: {once([CHARGEBOOK, 'run', 'bsc/zonal-losses', '-s', '.'], folder)}")
    figure = loaded("bsc/zonal-losses", folder)
    volumes, factors, groups, is_link = map(figure, ("QM", "zonal_TLF", "bm_unit.trading_unit", "interconnector"))
    members = np.flatnonzero(np.isfinite(groups))
    members = members[np.argsort(groups[members], kind="stable")]
    _, tops, own = np.unique(groups[members], return_index=True, return_inverse=True)

    def by_hand() -> Array:
        delivering = volumes > 0
        delivering[:, members] = (np.add.reduceat(volumes[:, members], tops, axis=1) > 0)[:, own]
        total, counted = volumes.sum(1), volumes * (1 - is_link)
        delivered, located = counted * delivering, counted * factors
        up = -(0.45 * total + (located * delivering).sum(1)) / delivered.sum(1)
        down = -(0.55 * total + (located * ~delivering).sum(1)) / (counted - delivered).sum(1)
        allocated = -counted * (factors + np.where(delivering, up[:, None], down[:, None]))
        return np.asarray(allocated.sum(0))

    report("Losses", lambda: figure("annual_losses"), by_hand, 3)


def quota(folder: Path) -> None:
    folder = Path(shutil.copytree(Path(__file__).parent.parent / "examples" / "march-grid", folder / "grid"))
    (folder / "curve.csv").unlink()
    with (folder / "scenario.yaml").open("a", encoding="utf-8") as file:
        file.write("  export_limit: 45 MW\n  generator_class.profile: wind\nmeter_data: {'*': {time_stamp: start}}\n")
    dice = np.random.default_rng(1)
    wind, demand = dice.beta(0.7, 1.5, 17520), dice.uniform(5, 20, 17520)
    stamps = np.datetime64("2013-03-31T23:00") + 30 * np.arange(17520)
    write_table(
        folder / "network.csv",
        "start (UTC),local_demand (MW),firm_generation (MW)",
        zip(stamps, demand, 48 * wind, strict=True),
    )
    write_table(
        folder / "wind.csv",
        "profile,start (UTC),output_profile",
        (("wind", *each) for each in zip(stamps, wind, strict=True)),
    )
    figure = loaded("fpp/capacity-quota", folder)
    revenue, weights = figure("revenue_loss"), figure("pipeline_weight")

    def by_hand(revenues: Array) -> Array:
        years = np.arange(1, 21)
        factor = (np.where(years == 1, 0.76, 0.79) / 1.1**years).sum()
        headroom = np.maximum(0, 45 + demand - 48 * wind)

        def excess(capacity: float, loss: float) -> float:
            return float(loss * factor * 0.5 * np.maximum(0, capacity * wind - headroom).sum() - 4.1e6)

        return np.array([brentq(excess, 0, 1000, (each,), rtol=1e-15) for each in revenues])

    mean = np.array([revenue @ weights / weights.sum()])
    report("The weighted quota", lambda: figure("quota"), lambda: by_hand(mean), 101)
    report("The five classes' quotas", lambda: figure("class_quota"), lambda: by_hand(revenue), 101)


if __name__ == "__main__":
    for benchmark in (p109, losses, quota):
        with tempfile.TemporaryDirectory() as name:
            scenario = Path(name, "scenario")
            scenario.mkdir()
            benchmark(scenario)
