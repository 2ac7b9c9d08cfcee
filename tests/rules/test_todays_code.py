"""cusc/2022, cusc/2023 and CMP316, on scenarios drawn at random."""

import random

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import by_key, cli, copy_of, edit, figures, sized, table, write
from support.office import change, recalculated, results_of, word_body

import chargebook

OPTIONS = ["cmp316/original", "cmp316/wacm1"]
KINDS = ["onshore_wind", "solar", "nuclear", "hydro", "gas", "chp", "battery"]
seeds = st.integers(0, 2**32)
few = settings(max_examples=sized(8, 15))


def draw(seed, shuffle=0):
    dice, order = random.Random(seed), random.Random(shuffle)
    first = dice.randint(2023, 2029)
    capacities = {f"S{n}": dice.uniform(50, 900) for n in range(dice.randint(1, 6))}
    parts = [
        (
            f"{name}-{n}",
            name,
            dice.choice(KINDS),
            dice.uniform(0.2, 1) * mw,
            dice.uniform(0, 2000) * mw,
            dice.uniform(1, mw),
        )
        for name, mw in capacities.items()
        for n in range(dice.randint(1, 4))
    ]
    output = dice.uniform(0.5, 20)
    write(
        "s/scenario.yaml",
        f"""
        years: {first}/{first + 1}
        values: {{TRR: 900 £m, LCRR_G: 20 £m, pre_existing_local_revenue: 1 £m, error_margin: 0.2, AGIC: 3 £/kW,
                 exchange_rate: 1.25 €/£, generation_output: {output} TWh, unmetered_consumption: 1 TWh}}
        """,
    )
    header = "technology,station,technology_type,CAP (MW),annual_output (MWh),technology_winter_output (MW)"
    table("s/technologies.csv", header, order.sample(parts, len(parts)))
    stations = [(name, dice.randint(1, 2), mw, 0.9 * mw) for name, mw in capacities.items()]
    table("s/stations.csv", "station,generation_zone,TEC (MW),winter_output (MW)", stations)
    zones = [(zone, *(dice.uniform(-15, 20) for _ in range(3))) for zone in (1, 2)]
    table("s/generation.csv", "generation_zone,ITT_GPS (£/kW),ITT_GYRS (£/kW),ITT_GYRNS (£/kW)", zones)
    header = "demand_zone,ITT_DPS (£/kW),ITT_DYR (£/kW),gross_demand (GW),embedded_export (GW)"
    table("s/demand.csv", header, [(zone, 1, dice.uniform(-20, 12), 10, 1) for zone in (1, 2, 3)])
    table("s/bands.csv", "band,band_consumption (TWh),band_sites", [("a", dice.uniform(1, 99), 5000), ("b", 20, 70)])
    return capacities, parts, output, 365 + (first % 4 == 3)


@few
@given(seeds, st.sampled_from(OPTIONS))
def test_shares_add_up_and_one_technology_pays_as_before(seed, option):
    capacities, parts, *_ = draw(seed)
    same_tariffs = {"settings": {"adjustment_tariff": "-1 £/kW"}}
    shares, by_part, after = (
        by_key(option, "s", name, **same_tariffs) for name in ("MTPSTEC", "technology_charge", "wider_charge")
    )
    before = by_key("cusc/2022", "s", "wider_charge", **same_tariffs)
    for station, capacity in capacities.items():
        own = [part[0] for part in parts if part[1] == station]
        assert sum(map(shares.get, own)) == pytest.approx(capacity, rel=1e-12)
        assert sum(map(by_part.get, own)) == pytest.approx(after[station], rel=1e-12)
        assert len(own) > 1 or after[station] == before[station]


@few
@given(seeds, st.sampled_from(["cusc/2022", "cusc/2023", *OPTIONS]))
def test_generation_stays_in_its_range_and_the_revenue_is_recovered(seed, ruleset):
    capacities, _, output, days = draw(seed)
    wider = sum(1000 * capacities[name] * each for name, each in by_key(ruleset, "s", "wider_tariff").items())
    assert -0.01 <= wider + 1e6 <= 2.5 * 0.8 * output * 1e6 / 1.25 + 0.01
    demand = 1e7 * sum(by_key(ruleset, "s", "FT_D").values()) - 1e6 * sum(by_key(ruleset, "s", "EET").values())
    if ruleset == "cusc/2023":
        bands = by_key(ruleset, "s", "band_tariff")
        demand += days * (5000 * bands["a"] + 70 * bands["b"]) + 1e7 * by_key(ruleset, "s", "unmetered_tariff")[""]
    assert wider + 20e6 + demand == pytest.approx(900e6, rel=1e-12)


@few
@given(seeds)
def test_the_order_of_technologies_changes_nothing(seed):
    draw(seed)
    before = figures("cmp316", "s", "wider_charge,technology_charge")
    draw(seed, shuffle=1)
    assert figures("cmp316", "s", "wider_charge,technology_charge") == before


def test_a_tie_matters_only_where_the_largest_type_does():
    edit(copy_of("cmp316-example") / "technologies.csv", "chp,40", "chp,50")
    assert [
        cli("run", each, "-s", "scenario", "--show", "wider_charge").exit_code for each in ("cusc/2022", *OPTIONS)
    ] == [1, 0, 0]


def test_the_consolidated_modification_is_phased_from_its_own_date():
    settings = {"adjustment_tariff": "0 £/kW"}
    got = figures(["cusc/2022", "cmp264/wacm4"], "three-zones", "EET", settings=settings)
    assert len(got) == 18
    assert all(value == got["cmp264/wacm4", *key[1:]] for key, value in got.items())


def test_the_history_reads_as_a_tree_and_says_what_is_reconstructed():
    assert "└─ cusc/2023" in cli("list").stdout
    redline = " ".join(cli("diff", "cusc/2016", "cusc/2023").stdout.split())
    assert "a reconstruction" in redline
    assert "14.18.7†: inserted" in redline


def test_the_closing_comparison_is_in_every_format(soffice):
    report = chargebook.compare("cmp316", "cmp316-example")
    assert all("281,719" in report.render(each) for each in ("terminal", "markdown", "html"))
    assert "shared_charge,A CHP,163078.9" in report.render("csv")
    report.save("report.docx")
    assert "281,719" in "".join(word_body("report.docx").itertext())
    report.save("report.xlsx")
    books = [openpyxl.load_workbook("report.xlsx") for _ in range(2)]
    change(books[1], "CAP", "A CHP", 70)
    first, edited = recalculated(soffice, books)
    totals = [row[1:] for row in first["By component"].iter_rows(values_only=True) if row[0] == "Total"]
    assert totals[0] == pytest.approx([157143, 281719, 480170, 60000, 979031], abs=0.5)
    shown = {key[2] for key in results_of(edited)}
    assert results_of(edited) == pytest.approx(
        figures("cmp316", "cmp316-example", list(shown), settings={"CAP[A CHP]": "70 MW"})
    )


def test_output_from_a_technology_with_no_capacity_is_refused():
    write("s/scenario.yaml", "years: 2024/25\nvalues: {MTPSTEC: {wind: 0 MW}, annual_output: 5 GWh}")
    with pytest.raises(chargebook.ChargebookError, match="technology_ALF"):
        by_key("cmp316/wacm1", "s", "technology_ALF")


def test_a_station_with_neither_readings_nor_technologies_has_no_winter_output():
    write("s/scenario.yaml", "years: 2024/25\nvalues: {TEC: {A: 10 MW}, winter_month: no, winter_peaks: 1}")
    table("s/winter.csv", "date,period,in_winter", [("2024-11-01", 1, "yes")])
    with pytest.raises(chargebook.ChargebookError, match="winter_output"):
        by_key("cusc/2022", "s", "winter_output")
    table("s/output.csv", "station,date,period,station_output (MW)", [("A", "2024-11-01", 1, 8)])
    assert by_key("cusc/2022", "s", "winter_output") == {"A": 8}
