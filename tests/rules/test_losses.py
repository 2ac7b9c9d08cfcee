import csv
import random
from collections import defaultdict
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, by_key, cli, figures, table, write

import chargebook

P109 = ["p109/original", "p109/monthly", "p109/signed-offtake"]
seeds = st.integers(0, 2**32)


def draw(seed, hedged=True):
    """Units 0 and 1 form a Trading Unit, and unit 2 is an interconnector."""
    dice = random.Random(seed)
    factors = [dice.uniform(-0.04, 0.03) for _ in range(7)]
    periods = [
        [*(dice.uniform(-90, 90) for _ in range(5)), dice.uniform(300, 400), dice.uniform(-350, -250)] for _ in range(4)
    ]
    write("s/scenario.yaml", "years: 2018/19")
    table(
        "s/units.csv",
        "bm_unit,zonal_TLF,trading_unit,interconnector",
        [(n, f, "T" * (n < 2), n == 2) for n, f in enumerate(factors)],
    )
    rows = [
        (n, "2018-11-01", p, mwh, *(hedged * (n != 2) * dice.uniform(0, size) for size in (90, -90)))
        for p, volumes in enumerate(periods, 1)
        for n, mwh in enumerate(volumes)
    ]
    table("s/metering.csv", "bm_unit,date,period,QM (MWh),F_D (MWh),F_O (MWh)", rows)
    return factors, periods


def sides(volumes):
    delivering = [n for n, mwh in enumerate(volumes) if n != 2 and (sum(volumes[:2]) if n < 2 else mwh) > 0]
    return delivering, [n for n in range(7) if n != 2 and n not in delivering]


@given(seeds)
def test_multipliers_are_those_of_section_t(seed):
    factors, periods = draw(seed)
    got = by_key("bsc/zonal-losses", "s", "TLM")
    for p, volumes in enumerate(periods, 1):
        assert got[f"2018-11-01 p{p} | 2"] == 1
        for units, share in zip(sides(volumes), (0.45, 0.55), strict=True):
            offset = -(share * sum(volumes) + sum(volumes[n] * factors[n] for n in units)) / sum(
                volumes[n] for n in units
            )
            assert [got[f"2018-11-01 p{p} | {n}"] for n in units] == pytest.approx(
                [1 + factors[n] + offset for n in units]
            )


@given(seeds, st.sampled_from(["bsc/uniform-losses", "bsc/zonal-losses", *P109]))
def test_allocations_add_up_to_the_losses_split_45_to_55(seed, ruleset):
    _, periods = draw(seed)
    allocated = by_key(ruleset, "s", "allocated_losses")
    hedges = [
        by_key(ruleset, "s", f"{each}_hedge") if ruleset in P109 else defaultdict(int)
        for each in ("delivery", "offtake")
    ]
    for p, volumes in enumerate(periods, 1):
        keys = [f"2018-11-01 p{p} | {n}" for n in range(7)]
        assert sum(map(allocated.get, keys)) == pytest.approx(sum(volumes))
        for units, own, share in zip(sides(volumes), hedges, (0.45, 0.55), strict=True):
            unhedged = sum(allocated[keys[n]] - hedges[0][keys[n]] - hedges[1][keys[n]] for n in units)
            assert unhedged + sum(own[key] for key in keys) == pytest.approx(share * sum(volumes))


@given(seeds, st.sampled_from(P109))
def test_with_zero_f_factors_p109_is_the_zonal_rule(seed, ruleset):
    draw(seed, hedged=False)
    assert by_key(ruleset, "s", "allocated_losses") == by_key("bsc/zonal-losses", "s", "allocated_losses")


def test_the_northern_generator():
    assert list(by_key("p109/original", "p109-northern-generator", "allocated_losses").values()) == pytest.approx(
        [4.958]
    )
    text = cli("explain", "p109/original", "allocated_losses", "-s", "p109-northern-generator").stdout
    assert "= 11.4 MWh + (-7 MWh) + 0.178 MWh + 0.38 MWh" in text


@pytest.mark.parametrize(
    ("ruleset", "settings", "months"),
    [
        ("p109/original", {}, (12, 1, 2)),
        ("p109/original", {"first_season_month": "4"}, (1, 2, 3)),
        ("p109/monthly", {}, (1,)),
    ],
)
def test_f_factors_come_from_the_twelve_months_before_the_trigger(ruleset, settings, months):
    with (ROOT / "examples/p109-small-system/metering.csv").open(encoding="utf-8") as lines:
        volumes = {(row[0], date.fromisoformat(row[1])): float(row[36]) for row in list(csv.reader(lines))[2:]}

    def mean(unit):
        own = [
            mwh
            for (name, day), mwh in volumes.items()
            if name == unit and day.month in months and day < date(2018, 4, 1)
        ]
        return sum(own) / len(own)

    got = figures(ruleset, "p109-small-system", "F_D,F_O", settings=settings, years="2018/19")
    factor = {
        (key[2], key[3].split(" | ")[1]): value for key, value in got.items() if key[3].startswith("2019-01-15 p35 ")
    }
    first, second = (volumes[name, date(2019, 1, 15)] for name in ("South A", "South B"))
    assert factor["F_D", "Hydro"] == pytest.approx(mean("Hydro"))
    assert factor["F_O", "South A"] == pytest.approx((mean("South A") + mean("South B")) * first / (first + second))
    assert factor["F_D", "Wind"] == factor["F_D", "Link"] == factor["F_O", "Hydro"] == 0


@pytest.mark.parametrize(
    ("ruleset", "table_name", "with_long_day", "without"),
    [("p109/original", "seasonal", "Autumn", "Spring"), ("p109/monthly", "monthly", "October", "May")],
)
def test_the_tables_of_f_factors_can_be_shown(ruleset, table_name, with_long_day, without):
    with (ROOT / "examples/p109-small-system/metering.csv").open(encoding="utf-8") as lines:
        period_49 = {row[0]: float(row[50]) for row in list(csv.reader(lines))[2:] if row[1] == "2017-10-29"}
    got = figures(ruleset, "p109-small-system", f"{table_name}_F_D,{table_name}_F_O")
    factors = {(symbol[-3:], key): value for (_, _, symbol, key), value in got.items()}
    assert factors["F_D", f"{with_long_day} | 49 | Hydro"] == period_49["Hydro"]
    assert factors["F_O", f"{with_long_day} | 49 | North"] == period_49["North"]
    assert factors["F_D", f"{without} | 49 | Hydro"] == 0


def test_the_scheme_is_dormant_under_uniform_factors():
    got = figures("p109", "p109-small-system", "annual_losses", settings={"zonal_TLF": "0.01"}, years="2018/19")
    assert all(value == got["bsc/zonal-losses", *key[1:]] for key, value in got.items())


def test_compare_shows_who_gains_in_energy_and_in_money():
    text = cli("compare", "p109", "-s", "p109-small-system").stdout
    assert "Losses borne, by BM Unit (MWh): gain" in text
    assert "The cost of losses, by BM Unit (£): gain" in text


def test_elexons_units_can_be_imported(shared):
    report = chargebook.import_scenario("bm-units", shared / "published/reg_bm_units_2018-19.csv", "s")
    assert "C__PCOOP008 (-0.263604)" in report.render()
    kinds = by_key("bsc/zonal-losses", "s", "interconnector")
    assert (len(kinds), sum(kinds.values())) == (4137, 278)
    assert by_key("bsc/zonal-losses", "s", "bm_unit.trading_unit")["T_SCCL-4"] == "SALTEND1"
    factors = {
        f"zonal_TLF[{row[0]}]": "0"
        for row in csv.reader(write("x", (shared / "published/reg_bm_units_2018-19.csv").read_text("utf-8-sig")).open())
        if not row[12]
    }
    assert by_key("bsc/zonal-losses", "s", "zonal_TLF", settings=factors)["T_AKGLW-2"] == -0.0263604
