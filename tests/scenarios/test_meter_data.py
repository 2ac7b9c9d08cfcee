"""Bills from readings, against plain loops over clock times from the system's own time zone database."""

import random
import subprocess
import sys
from datetime import date, datetime, timedelta
from functools import cache
from pathlib import Path

import duckdb
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import by_key, cli, copy_of, edit, figures, modification, refusal, table, write
from support.clock import HALF, LONDON, half_hours
from support.office import recalculated, results_of, word_body

import chargebook
from chargebook.scenarios.metering import readings
from chargebook.scenarios.tables import reader as table_reader
from chargebook.scenarios.tables.scanning import delimited

TRIADS = [(date(2016, 11, 21), 35), (date(2016, 12, 20), 36), (date(2017, 2, 9), 34)]
seeds = st.integers(0, 2**32)


@cache
def winter(first_year):
    return [date(first_year, 11, 1) + timedelta(n) for n in range(120 + (first_year % 4 == 3))]


def system(folder="s", years="2016/17", extra=""):
    write(
        f"{folder}/scenario.yaml",
        f"years: {years}\nvalues: {{FT_D: 40 £/kW, NHH_tariff: 5 p/kWh, measures: import}}\n{extra}",
    )
    peaks = dict(TRIADS)
    table(
        f"{folder}/peaks.csv",
        "date,period,system_demand (GW)",
        [(d, peaks.get(d, 35), 50 if d in peaks else 40) for d in winter(2016)],
    )
    table(
        f"{folder}/meters.csv",
        "metering_system,demand_zone,profile_class,transfer_date",
        [("A", 1, 0, ""), ("B", 1, 6, "2016-12-01")],
    )


DICE = random.Random(1)
READINGS = [(meter, *each, DICE.randrange(200) / 4) for meter in "AB" for each in half_hours()]


@cache
def plain_bill():
    def is_half_hourly(meter, day):
        return meter == "A" or day >= date(2016, 12, 1)

    bill = dict.fromkeys("AB", 0)
    for meter, _, day, period, kwh in READINGS:
        if is_half_hourly(meter, day):
            bill[meter] += 40 * 2 * kwh / 3 * ((day, period) in TRIADS)
        else:
            bill[meter] += 0.05 * kwh * (33 <= period <= 38)
    return bill


def by_period(unit="kWh", factor=1, dates="%Y-%m-%d"):
    written = cache(lambda day: f"{day:{dates}}")
    return f"MPAN,Settlement Date,Settlement Period,metered_import ({unit})", [
        (m, written(d), p, v * factor) for m, _, d, p, v in READINGS
    ]


def by_stamp(stamp, header="timestamp"):
    written = cache(stamp)
    return f"metering_system,{header},metered_import (kWh)", [(m, written(start), v) for m, start, _, _, v in READINGS]


def by_day(columns, pad=""):
    days = {}
    for meter, _, day, _, value in READINGS:
        days.setdefault((meter, day), []).append(value)
    header = f"metered_import (kWh)\nmetering_system,date,{','.join(f'P{n + 1}' for n in range(columns))}"
    return header, [(*key, *(values + [pad] * 4)[:columns]) for key, values in days.items()]


LAYOUTS = {
    "kWh": by_period,
    "kW, day first": lambda: by_period("kW", 2, "%d/%m/%Y"),
    "MW, month names": lambda: by_period("MW", 0.002, "%d-%b-%y"),
    "MWh": lambda: by_period("MWh", 0.001),
    "UTC starts, said in the header": lambda: by_stamp(lambda t: f"{t:%Y-%m-%d %H:%M}", "start time (UTC)"),
    "UTC ends, seen from the spring": lambda: by_stamp(lambda t: f"{t + HALF:%Y-%m-%d %H:%M}", "period end"),
    "clock starts": lambda: by_stamp(lambda t: f"{t.astimezone(LONDON):%d/%m/%Y %H:%M}"),
    "clock ends": lambda: by_stamp(lambda t: f"{(t + HALF).astimezone(LONDON):%d/%m/%Y %H:%M}"),
    "offsets": lambda: by_stamp(lambda t: t.astimezone(LONDON).isoformat()),
    "date and time": lambda: by_stamp(lambda t: f"{t.astimezone(LONDON):%d/%m/%Y,%H:%M:%S}", "date,time"),
    "50 columns": lambda: by_day(50),
    "48 columns, padded with zeros": lambda: by_day(48, 0),
}


@pytest.fixture(params=["small", "scanned"])
def reader(request, monkeypatch):
    if request.param == "scanned":
        monkeypatch.setattr(table_reader, "BULK_BYTES", 100_000)
        monkeypatch.setattr(delimited, "_BATCH_BYTES", 300_000)
        monkeypatch.setattr(readings, "_IN_MEMORY", 15_000)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_bill(layout, reader):
    system()
    header, rows = LAYOUTS[layout]()
    table("s/readings.csv", header, random.Random(2).sample([*rows, rows[-1]], len(rows) + 1))
    assert by_key("cusc/2016", "s", "meter_charge") == pytest.approx(plain_bill(), rel=1e-12)


def test_workbooks_and_parquet_give_the_same_bill():
    system()
    book, (header, rows) = openpyxl.Workbook(), by_day(50, None)
    for row in [*(line.split(",") for line in header.split("\n")), *rows]:
        book.active.append(row)
    book.save("s/readings.xlsx")
    assert by_key("cusc/2016", "s", "meter_charge") == pytest.approx(plain_bill(), rel=1e-12)
    Path("s/readings.xlsx").unlink()
    for header, rows in (by_period(), LAYOUTS["offsets"]()):
        table("all.csv", header.replace("timestamp", "start"), rows)
        duckdb.sql("copy (from 'all.csv') to 's/readings.parquet'")
        assert by_key("cusc/2016", "s", "meter_charge") == pytest.approx(plain_bill(), rel=1e-12)


def test_what_the_stamps_cannot_show_is_asked_for_by_name():
    system()
    table("s/readings.csv", *by_stamp(lambda t: f"{t:%Y-%m-%d %H:%M}"))
    assert "set 'time_stamp: start' or 'time_stamp: end'" in refusal(by_key, "cusc/2016", "s", "meter_charge")
    system(extra="meter_data: {read*: {time_stamp: start}}")
    assert by_key("cusc/2016", "s", "meter_charge") == pytest.approx(plain_bill())
    header, rows = by_stamp(lambda t: f"{t:%Y-%m-%d %H:%M}")
    table("s/readings.csv", header, [row for row in rows if row[1] < "2017-03"])
    assert "set 'time_zone: UTC' or 'time_zone: clock'" in refusal(by_key, "cusc/2016", "s", "meter_charge")


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("A,2016-11-21,35,-", "metered_import is missing for metering_system / half_hour A / 2016-11-21 p35"),
        (
            "A,2016-11-21,35,1\nA,2016-11-21,36,999",
            "metered_import for metering_system A in 2016-11-21 p36 differs from",
        ),
        ("A,2017-03-26,47,1", "2017-03-26 has 46 periods, so it has no period 47"),
        ("A,31/11/2016,35,1", "the date is '31/11/2016', which is not a date"),
        ("7.22E+13,2016-11-21,35,1", "is '7.22E+13', an identifier that Excel has rounded"),
        (
            "A,2016-11-21,35,-4",
            "metered_import for metering_system A in 2016-11-21 p35 is -4, but must be at least 0 kWh",
        ),
        ("A,2016-11-21,35,1O", "(cell D35041): metered_import is '1O'"),
        (",2016-11-21,35,1", "(cell D35041): this reading has no metering_system"),
    ],
)
def test_a_faulty_reading_is_named(row, words, reader):
    system()
    header, rows = by_period()
    table("s/readings.csv", header, [*(each for each in rows if each[:3] != ("A", "2016-11-21", 35)), [row]])
    assert words in refusal(by_key, "cusc/2016", "s", "meter_charge")


def plain_peaks(demand, count=3, clear=10):
    chosen = []
    for day, period in sorted(demand, key=lambda key: (-demand[key], key)):
        if all(abs((day - other).days) > clear for other, _ in chosen):
            chosen.append((day, period))
    return chosen[:count]


def printed(*args):
    rows = [line.split(",") for line in cli("triads", *args, "--format", "csv").stdout.splitlines()]
    return [(date.fromisoformat(row[1]), int(float(row[2]))) for row in rows if len(row) == 5 and row[0] != "Winter"]


@given(seeds, st.integers(2000, 2040))
def test_triads_equal_a_plain_search(seed, year):
    dice = random.Random(seed)
    demand = {(day, period): dice.randrange(400) for day in winter(year) for period in dice.sample(range(1, 49), 2)}
    table(
        "demand.csv", "Date,SP,Demand (MW)", [(f"{year}-10-31", 35, 999), *((*key, mw) for key, mw in demand.items())]
    )
    assert printed("demand.csv") == sorted(plain_peaks(demand))
    five = modification("five", "- {set: triad_count, value: 5}\n- {set: clear_days, value: 3 days}")
    assert printed("demand.csv", "--ruleset", five) == sorted(plain_peaks(demand, 5, 3))


@pytest.mark.parametrize(
    ("winter", "official"),
    [
        ("2022-23", ["2022-12-02 36", "2022-12-15 35", "2023-01-17 35"]),
        ("2024-25", ["2024-11-20 37", "2025-01-09 36", "2025-02-10 36"]),
    ],
)
def test_the_official_triads(shared, winter, official):
    path = shared / "published" / f"daily-peaks-{winter}.csv"
    assert [f"{day} {period}" for day, period in printed(path)] == official
    assert "incomplete" not in cli("triads", path).stdout


def test_nesos_demand_files_load_as_published(shared):
    write("s/scenario.yaml", "years: 2018/19")
    demand = {}
    for name, dates in (("historic_demand_year_2018.csv", "%d-%b-%Y"), ("demanddata_2019.csv", "%d-%b-%y")):
        text = (shared / "published" / name).read_text("utf-8-sig")
        assert cli("triads", write(f"s/{name}", text)).stdout.count("is incomplete") == 2
        rows = [line.split(",") for line in text.splitlines()[1:]]
        demand |= {(datetime.strptime(row[0], dates).date(), int(row[1])): float(row[2]) for row in rows}
    year = {
        f"{day} p{period}": demand[day, period] for _, day, period in half_hours(date(2018, 4, 1), date(2019, 3, 31))
    }
    assert by_key("cusc/2016", "s", "system_demand") == year
    triads = [key for key, is_triad in by_key("cusc/2016", "s", "triad").items() if is_triad]
    season = {key: mw for key, mw in demand.items() if key[0] in winter(2018)}
    assert triads == [f"{day} p{period}" for day, period in sorted(plain_peaks(season))]


def test_an_incomplete_winter_cannot_be_billed_unless_its_triad_is_notified():
    system()
    table("s/readings.csv", *by_period())
    edit("s/peaks.csv", "2017-01-05,35,40\n", "")
    assert "system_demand, which is blank in 2016/17 for half_hour 2017-01-05 p1" in refusal(
        by_key, "cusc/2016", "s", "meter_charge"
    )
    table("s/peaks.csv", "date,period,notified_triad", [(*each, "yes") for each in TRIADS])
    assert by_key("cusc/2016", "s", "meter_charge") == pytest.approx(plain_bill())


def test_a_longer_window_is_a_rule_file():
    system()
    table("s/readings.csv", *by_period())
    energy = sum(v for m, _, day, period, v in READINGS if m == "B" and day < date(2016, 12, 1) and 33 <= period <= 40)
    later = modification("later", "- {set: window_end, value: 20:00}")
    assert by_key(later, "s", "window_energy") == {"A": 0, "B": energy}
    assert "from 16:00 to 20:00" in " ".join(chargebook.text(later).render().split())


def test_each_kind_of_party_and_cmp264_from_readings():
    system()
    edit("s/scenario.yaml", ", measures: import", ", EET: 7 £/kW, chargeable_energy: 0 kWh")
    table(
        "s/meters.csv",
        "metering_system,bm_unit",
        [(kind, kind) for kind in ("supplier", "power_station", "exemptible")],
    )
    table(
        "s/units.csv",
        "bm_unit,unit_kind,demand_zone",
        [(kind, kind, 1) for kind in ("supplier", "power_station", "exemptible")],
    )
    flows = [(*when, *kw) for when, kw in zip(TRIADS, [(30, 0), (60, 90), (90, 30)], strict=True)]
    table(
        "s/readings.csv",
        "metering_system,date,period,import (kW),export (kW)",
        [(k, *row) for k in ("supplier", "power_station", "exemptible") for row in flows],
    )
    net = {"supplier": 40 * (60 - 40), "exemptible": 40 * (60 - 40), "power_station": 40 * (30 + 0 + 60) / 3}
    assert by_key("cusc/2016", "s", "annual_liability") == pytest.approx(net)
    gross = {"supplier": 40 * 60 - 7 * 40, "exemptible": 40 * 60 - 7 * 40, "power_station": 40 * 60}
    assert by_key("cmp264/wacm3", "s", "annual_liability") == pytest.approx(gross)


def test_cmp316_from_readings():
    folder, dice = copy_of("cmp316-example"), random.Random(3)
    edit(folder / "stations.csv", "winter_output (MW)", "note")
    edit(folder / "technologies.csv", "technology_winter_output (MW)", "note")
    periods = [each[1:] for each in half_hours(date(2025, 11, 1), date(2026, 2, 28))]
    output = {name: {each: dice.uniform(0, 20) for each in periods} for name in ("A wind", "A CHP", "A battery")}
    table(
        folder / "output.csv",
        "technology,date,period,technology_output (MW)",
        [(n, *k, mw) for n, own in output.items() for k, mw in own.items()],
    )
    output["A"] = {each: sum(own[each] for own in output.values()) for each in periods}
    means = {name: sum(map(own.get, plain_peaks(own))) / 3 for name, own in output.items()}
    shares = {name: means["A"] * mw / (sum(means.values()) - means["A"]) for name, mw in means.items() if name != "A"}
    assert by_key("cmp316/original", folder, "metered_share", years="2025/26") == pytest.approx(shares)


MONTHS = ["Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec", "Jan", "Feb", "Mar"]


def forecasting(forecasts, extra=""):
    write(
        "s/scenario.yaml",
        f"""
        years: 2016/17
        values: {{FT_D: 40 £/kW, NHH_tariff: 5 p/kWh, export_rate: 10 £/kW, D: 1 GW, {extra}
                 initial_demand: 800 kW, initial_export: 50 kW, initial_energy: 90 MWh,
                 chargeable_demand: 900 kW, chargeable_export: 70 kW, chargeable_energy: 100 MWh}}
        """,
    )
    table("s/units.csv", "bm_unit,party,demand_zone", [("U", "P", 1)])
    header = "bm_unit,month,demand_forecast (kW),export_forecast (kW),energy_forecast (kWh)"
    table("s/forecasts.csv", header, [("U", MONTHS[month], *each) for month, each in forecasts.items()])


@given(
    st.dictionaries(st.integers(0, 11), st.tuples(*[st.integers(0, 1000)] * 2, st.integers(-9000, 99000))),
    st.integers(1, 12),
)
def test_invoices_follow_the_codes_method_and_reconcile_to_the_liability(forecasts, revised):
    forecasts = {0: (500, 100, 1000)} | forecasts
    before = "original_FT_D: 30 £/kW, original_export_rate: 8 £/kW, original_NHH_tariff: 4 p/kWh, early_energy: 25 MWh,"
    forecasting(forecasts, f"months_revised: {revised}, {before}")
    invoices = []
    for month in range(12):
        demand, export, energy = forecasts[max(each for each in forecasts if each <= month)]
        rates = (40, 10, (0.04 * (12 - revised) + 0.05 * revised) / 12) if month >= 12 - revised else (30, 8, 0.04)
        annual = (demand * rates[0] - export * rates[1]) * (demand > export) + max(0, energy) * rates[2]
        invoices.append((annual - sum(invoices)) / (12 - month))
    assert list(by_key("cusc/2016", "s", "monthly_invoice").values()) == pytest.approx(invoices, abs=1e-8)
    reconciled = sum(figures("cusc/2016", "s", "initial_reconciliation,final_reconciliation").values())
    assert sum(invoices) + reconciled == pytest.approx(36000 - 700 + 5000 - 250 * (revised < 12))


@pytest.mark.parametrize(("forecast", "billed"), [(799, [799] * 3 + [1000] * 9), (800, [800] * 12)])
def test_an_unreasonable_forecast_is_replaced_from_the_next_month(forecast, billed):
    last = "last_demand: 1000 kW, last_export: 0 kW, last_energy: 0 kWh,"
    forecasting({0: (forecast, 0, 0)}, f"check_date: 2016-06-10, forecast_tolerance: 20%, {last}")
    assert list(by_key("cusc/2016", "s", "billed_demand").values()) == billed


def test_the_operators_forecast_from_readings():
    system(years="2017/18")
    edit("s/scenario.yaml", "measures:", "data_date: 2017-05-15, measures:")
    table("s/meters.csv", "metering_system,bm_unit,profile_class", [("A", "U", 0), ("B", "U", 3)])
    table("s/units.csv", "bm_unit,party", [("U", "P")])
    table("s/readings.csv", *by_period())
    later = half_hours(date(2017, 4, 1), date(2017, 5, 15))
    table("s/later.csv", by_period()[0], [(meter, day, period, 30) for _, day, period in later for meter in "AB"])
    sampled = [
        v for m, _, day, p, v in READINGS if (m, p) == ("A", 35) and day.weekday() < 5 and day <= date(2016, 5, 15)
    ]
    energy = {day: 0 for _, _, day, *_ in READINGS}
    for meter, _, day, period, kwh in READINGS:
        energy[day] += kwh * (meter == "B" and 33 <= period <= 38)
    growth = 45 * 6 * 30 / sum(kwh for day, kwh in energy.items() if day <= date(2016, 5, 15))
    expected = [plain_bill()["A"] / 40 * 30 / (sum(sampled) / len(sampled)), sum(energy.values()) * growth]
    assert list(figures("cusc/2016", "s", "operator_demand,operator_energy").values()) == pytest.approx(expected)


days = st.none() | st.dates(date(2015, 1, 1), date(2017, 6, 1))


@given(st.lists(st.tuples(st.integers(5, 8), days, days, days), min_size=6, max_size=6))
def test_under_p272_no_meter_pays_both_ways(meters):
    names = ["Bakery", "Dairy", "Foundry", "Hotel", "Laundry", "Shop"]
    header = "metering_system,bm_unit,measures,profile_class,transfer_date,election_date,data_supplied"
    rows = [
        (name, "Fenland East", "import", *(each or "" for each in own)) for name, own in zip(names, meters, strict=True)
    ]
    table(copy_of("p272-meters") / "metering_systems.csv", header, rows)
    at_triad, on_energy = (by_key("p272/original", "scenario", f"meter_{each}_charge") for each in ("demand", "energy"))
    assert all((at_triad[name] > 0) != (on_energy[name] > 0) for name in names)


def test_p272_removes_the_double_charge_until_its_end_date():
    def twice(ruleset, **settings):
        return [
            name
            for name, both in by_key(ruleset, "p272-meters", "charged_both_ways", settings=settings).items()
            if both
        ]

    assert twice("cusc/2016") == twice("p272/original", p272_end="2016-04-01") == ["Bakery", "Dairy"]
    assert twice("p272/original") == []


def test_a_statement_holds_one_supplier_in_every_format():
    report = chargebook.statement("cusc/2016", "p272-meters", key="Brightside")
    report.save("out.docx")
    report.save("out.xlsx")
    cells = str([row for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet.iter_rows(values_only=True)])
    for text in [
        *map(report.render, ("terminal", "csv", "markdown", "html")),
        "".join(word_body("out.docx").itertext()),
        cells,
    ]:
        assert all(each in text for each in ("October", "907.5", "Initial reconciliation", "Final reconciliation"))
        assert "Fenland" not in text


def test_invoices_are_live_in_a_workbook(soffice):
    chargebook.run("p272/original", "p272-meters", show="monthly_invoice,party_initial,party_final").save("run.xlsx")
    got = results_of(recalculated(soffice, [openpyxl.load_workbook("run.xlsx")])[0])
    assert got == pytest.approx(
        figures("p272/original", "p272-meters", "monthly_invoice,party_initial,party_final"), abs=1e-6
    )


def test_duckdb_is_imported_only_for_large_files():
    script = "import sys, chargebook; chargebook.compare('p272', 'p272-meters'); print('duckdb' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
