"""What must hold under every option, on scenarios drawn at random."""

import random
from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CMP264, by_key, figures, sized, table, write

ALL = ["cusc/2016", *CMP264]
YEARS = [f"{year}/{year - 1999}" for year in range(2017, 2021)]
seeds = st.integers(0, 2**32)
few = settings(max_examples=sized(4, 15))  # each runs all 25 rule sets


def draw(seed, shuffle=0, in_kw=False):
    """Writes a scenario, and returns what is needed to total its revenue."""
    dice, order = random.Random(seed), random.Random(shuffle)
    scale, power, tariff = (1000, "kW", "£/MW") if in_kw else (1, "MW", "£/kW")

    def rows(name, header, content):
        table(f"s/{name}.csv", header, order.sample(content, len(content)))

    zones = {str(z): dice.uniform(1000, 6000) for z in range(1, dice.randint(2, 7))}
    systems = {f"m{n}": (dice.choice(list(zones)), dice.uniform(0, 90)) for n in range(dice.randint(1, 9))}
    kinds = ["gas", "onshore_wind", "nuclear", "interconnector"]
    stations = {f"g{n}": (dice.choice(kinds) if n else "gas", dice.uniform(500, 9000)) for n in range(4)}
    revenue = dice.uniform(500, 900)
    write(
        "s/scenario.yaml",
        f"""
        years: 2017/18 to 2020/21
        implementation: {{cmp264: {dice.choice(YEARS[1:])}}}
        values: {{TRR: {revenue} £m, p: 0.8, LCRR_G: 5 £m, OC: 2 £m, AGIC: {3 * scale} {tariff}}}
        """,
    )
    rows("index", "year,price_index", [(f"{y}/{y - 1999}", 7 * (y - 1980)) for y in range(2013, 2021)])
    rows(
        "zones",
        f"demand_zone,gross_demand ({power}),ITT_DPS ({tariff}),ITT_DYR ({tariff})",
        [(z, mw * scale, dice.uniform(-5, 5) * scale, dice.uniform(-70, 10) * scale) for z, mw in zones.items()],
    )
    rows(
        "systems",
        f"metering_system,demand_zone,triad_export ({power})",
        [(m, z, mw * scale) for m, (z, mw) in systems.items()],
    )
    days = [date(2016, 1, 1) + timedelta(dice.randrange(1500)) for _ in range(2 * len(systems))]
    units = [(f"u{n}", f"m{n // 2}", day, dice.choice(["", "2015-02-26", "2015-02-26"])) for n, day in enumerate(days)]
    rows("units", "embedded_unit,metering_system,g59_date,cfd_round_date", units)
    header = f"generation_zone,ITT_GPS ({tariff}),ITT_GYRS ({tariff}),ITT_GYRNS ({tariff})"
    rows("generation", header, [(z, *(dice.uniform(-5, 20) * scale for _ in range(3))) for z in (1, 2)])
    header = f"station,generation_zone,plant_type,TEC ({power}),ALF"
    rows(
        "stations",
        header,
        [(g, dice.randint(1, 2), kind, mw * scale, dice.random()) for g, (kind, mw) in stations.items()],
    )
    return revenue * 1e6, zones, systems, stations


@few
@given(seeds)
def test_revenue_is_recovered_exactly(seed):
    revenue, zones, systems, stations = draw(seed)
    got = figures(ALL, "s", "FT_D,export_tariff,wider_tariff")
    for ruleset in ALL:
        for year in YEARS:
            demand = sum(got[ruleset, year, "FT_D", zone] * mw for zone, mw in zones.items())
            exports = sum(got[ruleset, year, "export_tariff", name] * mw for name, (_, mw) in systems.items())
            generation = sum(got[ruleset, year, "wider_tariff", name] * mw for name, (_, mw) in stations.items())
            assert (demand - exports) * 1000 == pytest.approx(0.8 * revenue, rel=1e-12)
            assert generation * 1000 + 5e6 == pytest.approx(0.2 * revenue, rel=1e-12)


@few
@given(seeds)
def test_years_before_implementation_equal_the_baseline_exactly(seed):
    draw(seed)
    got = figures(ALL, "s", "FT_D,export_tariff,export_payments,RT_G", years="2017/18")
    assert len(got) > 100
    assert all(value == got["cusc/2016", *key[1:]] for key, value in got.items())


@few
@given(seeds, st.permutations(ALL))
def test_the_order_of_rows_and_of_rule_sets_changes_nothing(seed, rulesets):
    draw(seed)
    before = figures(ALL, "s", "FT_D,export_payments,RT_G")
    draw(seed, shuffle=1)
    assert figures(rulesets, "s", "RT_G,export_payments,FT_D") == before


@few
@given(seeds)
def test_figures_in_other_units_give_the_same_result(seed):
    draw(seed)
    before = figures(ALL, "s", "FT_D,export_payments,RT_G")
    draw(seed, in_kw=True)
    assert figures(ALL, "s", "FT_D,export_payments,RT_G") == pytest.approx(before, rel=1e-11, abs=1e-9)


@given(st.lists(st.tuples(st.integers(-60, 60), st.integers(1, 50)), max_size=8))
def test_the_collar_is_the_end_of_its_repeated_passes(zones):
    tariffs, demand = map(list, zip((70, 400), *zones, strict=True))
    write("s/scenario.yaml", "years: 2018/19")
    table(
        "s/zones.csv",
        "demand_zone,ET_D (£/kW),D (MW)",
        [(n, *each) for n, each in enumerate(zip(tariffs, demand, strict=True))],
    )
    paying = set(range(len(tariffs)))
    while negative := {n for n in paying if tariffs[n] < 0}:
        paying -= negative
        shift = sum(tariffs[n] * demand[n] for n in negative) / sum(demand[n] for n in paying)
        tariffs = [each + shift if n in paying else 0 for n, each in enumerate(tariffs)]
    assert list(by_key("cusc/2016", "s", "FT_D").values()) == pytest.approx(tariffs, abs=1e-9)
