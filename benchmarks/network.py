"""All nodal km of both backgrounds, beside pandapower's sparse PTDF. Usage: network.py SCENARIO"""

import csv
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
from measure import CHARGEBOOK, functions_in_turn, growth, in_turn, write_table

from chargebook.engine.evaluation.calculator import Calculator
from chargebook.engine.kernels import flows
from chargebook.engine.values import Array
from chargebook.methodology.library import Library
from chargebook.scenarios.scenario import load_scenario
from chargebook.studies.steps.calculating import calculate
from chargebook.studies.study import Study

NAMES = ("NMkm_PS", "NMkm_YR")


def beside_pandapower(source: Path) -> None:
    """Both start from tables that have been read. Chargebook also scales the plant and expands the circuits."""
    from pandapower.pypower import idx_brch, idx_bus
    from pandapower.pypower.makePTDF import makePTDF

    library = Library()
    ruleset = library.load("cusc/2016")
    study = Study([ruleset], load_scenario(source), library.catalogue)
    calculate(study, NAMES)
    given = {figure.symbol.name: figure.value for _, figure in study.found(ruleset)}
    demand, at = given["net_demand"], given["station.node"].astype(int)
    bus, branch = np.zeros((len(demand), idx_bus.bus_cols)), np.zeros((len(given["reactance"]), idx_brch.branch_cols))
    bus[:, idx_bus.BUS_I], bus[:, idx_bus.BUS_TYPE], bus[0, idx_bus.BUS_TYPE] = range(len(bus)), idx_bus.PQ, idx_bus.REF
    branch[:, idx_brch.F_BUS], branch[:, idx_brch.T_BUS] = given["from_node"], given["to_node"]
    branch[:, idx_brch.BR_X], branch[:, idx_brch.BR_STATUS] = given["reactance"] / 100, 1

    def ours() -> list[Array]:
        flows._factorised.cache_clear()
        calculator = Calculator(study.inputs)
        return [calculator.figures(study.schedules[ruleset], name, study.years)[0].value for name in NAMES]

    def matrix() -> Array:
        return np.asarray(makePTDF(100, bus, branch, using_sparse_solver=True))

    def theirs() -> list[Array]:
        factors = matrix()
        factors -= (factors @ demand / demand.sum())[:, None]
        peak, year = (factors @ (np.bincount(at, given[each], len(bus)) - demand) for each in ("Gen_PS", "Gen_YR"))
        is_peak, km = abs(peak) >= abs(year) - 1e-6, given["wider_km"]
        return [
            km[rows] @ (abs(f[rows, None] + factors[rows]) - abs(f[rows, None]))
            for f, rows in ((peak, is_peak), (year, ~is_peak))
        ]

    gap = np.abs(np.array(ours()) - theirs()).max()
    assert gap < 1e-4
    print(f"{len(bus):,} nodes, {len(branch):,} circuits; largest difference {gap:.1g} km")
    own, whole, bare = functions_in_turn([ours, theirs, matrix], 9)
    print(f"Chargebook {own * 1000:.0f} ms; pandapower {whole * 1000:.0f} ms, of which its PTDF {bare * 1000:.0f} ms")
    print(f"{whole / own:.1f} × faster, or {bare / own:.1f} × faster than the PTDF alone")


def repeated(source: Path, target: Path, copies: int) -> Path:
    """Copies of the network, each tied to the one before by two circuits."""
    shutil.copytree(source, target, copy_function=shutil.copyfile)
    target.chmod(0o755)
    for name in ("nodes.csv", "circuits.csv", "stations.csv"):
        with (source / name).open(encoding="utf-8-sig") as lines:
            header, *rows = csv.reader(lines)
        keys = [n for n, each in enumerate(header) if each in ("node", "circuit", "station", "from_node", "to_node")]
        made = [
            [f"{cell}.{copy}" if n in keys else cell for n, cell in enumerate(row)]
            for copy in range(copies)
            for row in rows
        ]
        if name == "circuits.csv":
            made += [
                [f"tie {row[0]}.{n}", f"{row[1]}.{n - 1}", f"{row[1]}.{n}", *row[3:]]
                for n in range(1, copies)
                for row in rows[:2]
            ]
        write_table(target / name, ",".join(header), made)
    return target


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        paths = [repeated(Path(sys.argv[1]), Path(folder, str(copies)), copies) for copies in (1, 10)]
        run = [CHARGEBOOK, "run", "cusc/2016", "--show", "ITT_GPS,ITT_GYRS,ITT_GYRNS,ITT_DPS,ITT_DYR,NLMkm", "-s"]
        growth("The network, and ten times it", *in_turn([[*run, str(path)] for path in paths], Path(folder)))
    beside_pandapower(Path(sys.argv[1]))
