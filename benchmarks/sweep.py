"""10,000 draws of all 25 CMP264 rule sets over 15 years, against the same sums hand-written in numpy."""

import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np
from measure import CHARGEBOOK, functions_in_turn, once
from numpy.typing import NDArray
from scipy import stats

import chargebook

Array = NDArray[np.float64]
DRAWS, AT_ONCE, SCENARIO = 10_000, 250, "cmp264-illustrative"
VARY = ["AGIC=triangular(2, 3, 8) £/kW", "gross_demand by normal(0, 4)%", "TRR by uniform(-10, 10)%"]
OPTIONS = ["cmp264/original", *(f"cmp264/wacm{n}" for n in range(1, 24))]
NAMES = (
    "ITT_DPS,ITT_DYR,gross_demand,NHHD,NHHC,TRR,p,OC,LCRR_G,ITRR_G,generation_base,price_index,triad_export,"
    "metering_system.demand_zone,export_group,TEC,liable,wider_tariff,RT_G"
)


def fixed_figures() -> tuple[dict[str, Array], dict[str, NDArray[np.str_]]]:
    """What no draw changes, by year and key, in £, kW and kWh. Reading it is left out of numpy's time."""
    found = defaultdict(list)
    for each in chargebook.run("cmp264", SCENARIO, show=NAMES).results():
        found[each.ruleset, each.symbol].append(each.value)
    scales = {"gross_demand": 1e3, "NHHD": 1e3, "generation_base": 1e3, "triad_export": 1e3, "TEC": 1e3, "NHHC": 1e9}
    found[OPTIONS[-1], "OC"] = [0, *found["cmp264/wacm11", "OC"]]  # only some options define it, from their first year
    names = set(NAMES.split(",")) - {"export_group"}
    figures = {n: np.array(found[OPTIONS[-1], n], float).reshape(15, -1) * scales.get(n, 1) for n in names}
    return figures, {each: np.array(found[each, "export_group"]).reshape(15, -1)[1:] for each in OPTIONS}


def collar(tariffs: Array, demand: Array) -> Array:
    paying = np.ones(tariffs.shape, bool)
    while (negative := tariffs < 0).any():
        paying &= ~negative
        smear = (tariffs * demand * negative).sum(-1, keepdims=True) / (demand * paying).sum(-1, keepdims=True)
        tariffs = np.where(paying, tariffs + smear, 0)
    return tariffs


def total(values: Array) -> Array:
    return values.sum(-1, keepdims=True)


def payments(given: dict[str, Array], groups: dict[str, NDArray[np.str_]], draws: Array) -> Array:
    """By rule set, draw and year, with the tariffs and the checks that a run makes."""
    agic, more_demand, more_revenue = draws.T[:, :, None, None]
    gross, revenue = given["gross_demand"] * (1 + more_demand / 100), given["TRR"] * (1 + more_revenue / 100)
    locational, export, share = given["ITT_DPS"] + given["ITT_DYR"], given["triad_export"], given["p"] * revenue
    zones = given["metering_system.demand_zone"][0].astype(int) - 1
    in_zone = np.eye(14)[zones]
    residual_g = (revenue - share - given["ITRR_G"] - given["LCRR_G"]) / given["generation_base"]
    wider = (given["wider_tariff"] - given["RT_G"] + residual_g) * given["liable"]
    assert abs(total(wider * given["TEC"]) + given["LCRR_G"] - (revenue - share)).max() < 1

    def settle(years: slice, netted: Array, credited: list[tuple[Array, Array]]) -> tuple[Array, Array]:
        """Each group of exports is a flag for each metering system, and each credited one has its credit."""
        volumes, tariffs = export[years], [np.maximum(0, locational[years] + credit) for _, credit in credited]
        paid = sum(
            total(each * (volumes * flags @ in_zone)) for each, (flags, _) in zip(tariffs, credited, strict=True)
        )
        demand = gross[:, years] - volumes * netted @ in_zone if netted.any() else gross[:, years]
        residual = (share[:, years] - total(locational[years] * demand) + paid) / total(demand)
        final = collar(locational[years] + residual, demand)
        assert np.isfinite(given["NHHD"][years] * final / given["NHHC"][years]).all()
        by_system = sum(each[..., zones] * flags for each, (flags, _) in zip(tariffs, credited, strict=True))
        if netted.any():
            paid, by_system = paid + total(final * (volumes * netted @ in_zone)), by_system + final[..., zones] * netted
        assert abs(total(final * gross[:, years]) - paid - share[:, years]).max() < 1
        assert abs(total(by_system * volumes) - paid).max() < 1
        return np.broadcast_to(paid, residual.shape)[..., 0], residual

    baseline, residual_d = settle(slice(None), np.ones(export.shape), [])
    index, year, relief = given["price_index"][1:], np.arange(1, 15)[:, None], -residual_g[:, 1:]
    in_2013, in_2016, in_2018, in_2019 = index / 243.183, index / 259.15, index / index[0], index / index[1]

    def phased(credit: Array) -> Array:
        return credit + np.maximum(3 - year, 0) / 3 * (residual_d[:, :1] - credit)

    lowest, uplifted, none = abs(locational.min(-1, keepdims=True))[1:], agic + 18.5 * in_2019, 0 * index
    onshore = ((share - given["OC"] - total(locational * gross)) / total(gross - export @ in_zone))[:, 1:]
    stepped, falling = np.where(year == 1, 34.11 * in_2016, uplifted), np.maximum(0, relief)
    credits = [none, relief, phased(relief), agic, phased(agic), phased(agic + relief), lowest, phased(lowest)]
    credits += [32.3 * in_2016, stepped, 45.33 * in_2016, onshore, relief, agic, agic + relief, lowest, uplifted]
    credits += [32.3 * in_2016, onshore, none, np.where(year <= 5, 27.17 * in_2013, falling), lowest, none, stepped]
    kept = [
        *[None] * 12,
        *[45.33 * in_2018] * 7,
        *[45.33 * in_2016] * 2,
        none + 45.33,
        45.33 * in_2016,
        34.11 * in_2016,
    ]
    results = [baseline]
    for option, credit, grandfathered in zip(OPTIONS, credits, kept, strict=True):
        netted, is_kept = groups[option] == "netted off demand", groups[option] == "grandfathered"
        credited = [(~netted & ~is_kept, credit), *([] if grandfathered is None else [(is_kept, grandfathered)])]
        results.append(np.hstack([baseline[:, :1], settle(slice(1, None), netted, credited)[0]]))
    return np.array(results) / 1e6


def by_hand(given: dict[str, Array], groups: dict[str, NDArray[np.str_]]) -> Array:
    points = stats.qmc.Halton(3, seed=1).random(DRAWS).T
    shapes = (stats.triang(1 / 6, 2, 6), stats.norm(0, 4), stats.uniform(-10, 20))
    draws = np.array([shape.ppf(each) for shape, each in zip(shapes, points, strict=True)]).T
    yearly = np.hstack([payments(given, groups, draws[top : top + AT_ONCE]) for top in range(0, DRAWS, AT_ONCE)])
    totals, bands = yearly.sum(-1), (5, 25, 50, 75, 95)
    assert np.isfinite(np.percentile(yearly, bands, axis=1)).all()
    return np.column_stack([*np.percentile(totals, bands, axis=1), 100 * (totals == totals.min(0)).mean(1)])


def by_chargebook() -> Array:
    """The percentiles and first places, read back from the summary."""
    page = chargebook.sweep("cmp264", SCENARIO, VARY, draws=DRAWS).render("markdown")
    rows = [row for line in page.splitlines() if len(row := line.replace(",", "").split("|")[1:-1]) == 10]
    return np.array([[*row[2:7], row[9]] for row in rows[2:27]], float)


if __name__ == "__main__":
    inputs = fixed_figures()
    assert abs(by_chargebook() - by_hand(*inputs)).max() <= 0.0501, "the two differ by more than the report's rounding"
    ours, theirs = functions_in_turn([by_chargebook, lambda: by_hand(*inputs)], 3)
    print(f"Chargebook {ours:.2f} s, numpy {theirs:.2f} s: {ours / theirs:.2f} × numpy")
    with tempfile.TemporaryDirectory() as folder:
        command = [CHARGEBOOK, "sweep", "cmp264", "-s", SCENARIO, "--draws", str(DRAWS), "-o", "sweep.html"]
        print("The whole command, with charts:", once([*command, *(f"--vary={each}" for each in VARY)], Path(folder)))
