"""Meter files as suppliers lay them out. The figures are invented: period n of a day has n kWh."""

from datetime import date, datetime, timedelta
from pathlib import Path

import openpyxl
import pytest
from support import refusal, sized, table, write

import chargebook
from chargebook.common.literals import BadValue, parse_date
from chargebook.scenarios.tables import reader

RULES = """
format: 1
id: mine/meters
title: Energy in each period
sections: {"1": Test}
dimensions:
  half_hour: {meaning: Settlement Period}
  metering_system: {meaning: Meter, also_called: [MPAN]}
  party: {meaning: Party, optional: yes}
clauses:
  - id: a
    number: "1.1"
    text: Energy in each period.
    defines:
      profile_class: {meaning: Class, per: metering_system}
      metered_import:
        {meaning: Import, unit: kWh, per: [metering_system, half_hour], also_called: [import, consumption]}
      metered_export: {meaning: Export, unit: kWh, per: [metering_system, half_hour], also_called: [export]}
report: {headline: [metered_import]}
"""
MPAN, OTHER = "9900000000011", "9900000000020"
HOLDS = "holds: metered_import (kWh)"
PERIODS = range(1, 49)
DAY = ",".join(map(str, PERIODS))
WINTER = {f"2019-11-20 p{n}": n for n in PERIODS}
SUMMER = {f"2019-06-12 p{n}": n for n in PERIODS}
# UTC is an hour behind in June, so its first half-hour is period 3.
SUMMER_UTC = {f"2019-06-{12 + (n > 46)} p{(n + 1) % 48 + 1}": n for n in PERIODS}


def at(n, day=date(2019, 11, 20)):
    """The end of period n."""
    return datetime(day.year, day.month, day.day) + timedelta(minutes=30 * n)


def each(pattern, joint=","):
    return joint.join(pattern.format(n=n, m=n - 1, start=at(n - 1), end=at(n), twice=2 * n) for n in PERIODS)


def rows(pattern):
    return each(pattern, "\n")


def run(settings, show="metered_import", scenario="s", pattern="meter*"):
    write("s/scenario.yaml", "years: 2019/20\n" + (f'meter_data:\n  "{pattern}": {{{settings}}}' if settings else ""))
    report = chargebook.run(write("rules.yaml", RULES), scenario, show=show)
    assert {result.key.split(" | ")[0] for result in report.results()} == {MPAN}
    return {result.key.split(" | ")[-1]: result.value for result in report.results()}, "\n".join(
        map(str, report.warnings)
    )


@pytest.fixture
def read(monkeypatch, request):
    """As a small file and as a large one, which must give the same figures and warnings."""
    # A layout is recognised from the top of a file, whatever its size, so a quick run scans only some.
    is_scanned = sized("known_by" not in request.node.name or "flags" in request.node.name, True)

    def both(text, settings=HOLDS, **options):
        write("s/meter.csv", text + "\n")
        small = run(settings, **options)
        if is_scanned:
            with monkeypatch.context() as patch:
                patch.setattr(reader, "BULK_BYTES", 0)
                assert run(settings, **options) == small
        return small

    return both


def wide(header="MPAN,Date", row=f"{MPAN},20/11/2019", heads="{n}", cells="{n}"):
    return f"{header},{each(heads)}\n{row},{each(cells)}"


CLEAN = {
    **{
        heads: wide(heads=heads)
        for heads in (
            *("kWh_{n}", "hh{n:02}", "ID{n}", "Consumption(KWh) HH{n}", "Period {n} (kWh)", "M1 slot {m}"),
            *("[{end:%H:%M}]", "hr{end:%H%M}", "{start:%H_%M}", "{start:%H:%M} - {end:%H:%M}", "{start:%I:%M %p}"),
        )
    },
    "flags between": wide(heads="{start:%H:%M},Type", cells="{n},A"),
    "flags before": wide(heads="interval_{n}_indicator,interval_{n}", cells="A,{n}"),
    "flags after": wide(heads="{n}").replace("\n", f",{DAY}\n") + ",A" * 48,
    "a date under any name": wide("MPAN,Gathered", f"{MPAN},Nov 20 2019 12:00AM"),
    "a weekday and totals": wide("MPAN,Day,Date,Total kWh,Consumption", f"{MPAN},Wed,20/11/2019,1176,1176"),
    "an MPAN under any name": wide("MPAN_CORE,SETTLEMENT_DATETIME", f"{MPAN},2019-11-20T00:00:00Z"),
    "an MPAN in a title": f"MPAN,{MPAN}\nStart,20/11/2019\n" + wide("Date", "20/11/2019"),
    "a row of units": wide().replace("\n", f"\n,{',kWh' * 48}\n"),
    "stamps under any name": "MPAN,ReadDatetime,kWh,ReadType\n" + rows(MPAN + ",{end:%d %b %Y %H:%M:%S},{n},A"),
    "starts and ends": "MPAN,Start Date,Reading Time,End Date,End Time,kWh\n"
    + rows(MPAN + ",{start:%d-%m-%y,%H:%M},{end:%d-%m-%y,%H:%M},{n}"),
    "midnight last": "MPAN,ReadingDate,ReadTime,MeterConsumption\n" + rows(MPAN + ",20/11/2019,{end:%H:%M},{n}"),
    "midnight last, in one column": "MPAN,When,kWh\n" + rows(MPAN + ",20/11/2019 {end:%H:%M},{n}"),
    "midnight on the next day": "MPAN,Date,Time,kWh\n" + rows(MPAN + ",{end:%d/%m/%Y,%H:%M},{n}"),
    "times with no colon": "MPAN,Date,Time,kWh\n" + rows(MPAN + ",20191120,{end:%H%M},{n}"),
    "periods under any name": "MPAN,Supplied,Bucket,kWh\n" + rows(MPAN + ",20/11/2019,{n},{n}"),
    "channels side by side": "MPAN,Date,Period,AE (kWh),AI (kWh)\n" + rows(MPAN + ",20/11/2019,HH{n:02},7,{n}"),
    "times as fractions": f"MPAN,Date,{','.join(f'{n / 48:.6g}' for n in PERIODS)}\n{MPAN},20/11/2019,{DAY}",
    **{
        f"backwards from {edge}s": "\n".join(
            ",".join(line.split(",")[::-1]) for line in wide(heads=f"{{{edge}:%H:%M}}").split("\n")
        )
        for edge in ("start", "end")
    },
    "a row of dashes": "MPAN,Date,Period,kWh\n-,,-,-\n" + rows(MPAN + ",20/11/2019,{n},{n}"),
    "spans": "MPAN,Date,Time,kWh\n" + rows(MPAN + ",20/11/2019,{start:%H:%M}-{end:%H:%M},{n}"),
    "periods": "MPAN,Supply Date,HH,Import kWh\n" + rows(MPAN + ",Wednesday 20-Nov-19,{n},{n}"),
}


@pytest.mark.parametrize("layout", CLEAN)
def test_half_hours_are_known_by_their_shape(layout, read):
    assert read(CLEAN[layout]) == (WINTER, "")


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        (wide("Site Id,Date"), "columns: {Site Id: metering_system}"),
        (wide("Date", "20/11/2019"), f'key: "{MPAN}"'),
        (wide(row=f"{MPAN},21/11/2019"), "day_offset: -1"),
        (wide("MPAN,Sent,Taken", f"{MPAN},01/12/2019,20/11/2019"), "columns: {Taken: date, Sent: note}"),
        (wide("MPAN,Fuel,Date", f"{MPAN},Power,20/11/2019") + f"\n77,Gas,never,{each('x')}", "rows: {fuel: power}"),
        (wide(heads="A{n},B{n}", cells="0,{n}"), "column: B1"),
    ],
    ids=lambda text: text[:12],
)
def test_settings_say_what_a_file_does_not(text, settings, read):
    assert read(text, f"{HOLDS}, {settings}") == (WINTER, "")


def test_a_workbook_has_the_same_settings():
    book = openpyxl.Workbook()
    book.active.title = "scenario"
    for row in [("years", "2019/20"), ("holds", "import (kWh)"), ("columns: Site", "MPAN"), ("day_offset", -1)]:
        book.active.append(row)
    sheet = book.create_sheet("data")
    sheet.append(["Site", "Date", *(at(n).time() for n in PERIODS)])
    sheet.append([MPAN, date(2019, 11, 21), *PERIODS])
    book.save("s.xlsx")
    assert run("", scenario="s.xlsx") == (WINTER, "")


JUNE = f"{MPAN},12/06/2019"


@pytest.mark.parametrize(
    ("text", "settings", "expected"),
    [
        (wide(row=JUNE), "", SUMMER),
        (wide("MPAN,Date (UTC)", JUNE), "", SUMMER_UTC),
        ("All times are GMT\n" + wide(row=JUNE, heads="{end:%H:%M}"), "", SUMMER_UTC),
        (wide("MPAN,Date (GMT/BST)", JUNE, "{end:%H:%M}"), "", SUMMER),
        ("MPAN,Date UTC,Period,kWh\n" + rows(JUNE + ",{n},{n}"), "", SUMMER_UTC),
        ("MPAN,Date,Period,kWh\n" + rows(JUNE + ",{n},{n}"), "time_zone: UTC", SUMMER_UTC),
    ],
    ids=range(6),
)
def test_utc_is_honoured_in_every_layout(text, settings, expected, read):
    assert read(text, f"{HOLDS}, {settings}") == (expected, "")


def test_settlement_periods_are_not_taken_for_utc(read):
    found, said = read("MPAN,Date,Settlement Period,kWh\n" + rows(JUNE + ",{n},{n}"), f"{HOLDS}, time_zone: UTC")
    assert found == SUMMER
    assert "these are read as settlement periods, not as UTC" in said


def test_zeros_in_the_skipped_hour_do_not_prove_utc(read):
    cells = ",".join("0" if n in (3, 4) else str(n) for n in PERIODS)
    text = f"MPAN,Date,{each('{start:%H:%M}')}\n{MPAN},29/03/2020,{cells}"
    assert "'time_zone: UTC' or 'time_zone: clock'" in refusal(read, text)
    expected = {f"2020-03-29 p{n}": n + 2 * (n > 2) for n in range(1, 47)}
    assert read(text, f"{HOLDS}, time_zone: clock") == (expected, "")


REACTIVE = f"\n{MPAN},kVArh,20/11/2019,{each('3')}"
IN_KWH = wide("MPAN,Units,Date", f"{MPAN},kWh,20/11/2019")
CHANNELS = (
    "MPAN,Quantity,Date,"
    + DAY
    + "".join(
        f"\n{MPAN},{channel},20/11/2019,{each(cells)}" for channel, cells in (("RI", "3"), ("AE", "7"), ("AI", "{n}"))
    )
)


@pytest.mark.parametrize(
    ("text", "settings", "warning"),
    [
        (
            wide("MPAN,Units,Date", f"{MPAN},kW,20/11/2019", cells="{twice}"),
            "",
            "metered_import is read in kW, as the column 'Units' says, but holds under meter_data says kWh",
        ),
        (wide(heads="kW_{n}", cells="{twice}"), "", "in kW, as the header says, but holds under meter_data says kWh"),
        ("Readings in MWh\n" + wide(), "", "in kWh, as holds under meter_data says, but the title says MWh"),
        (IN_KWH + REACTIVE, "", "meter.csv:3 (cell B3): 1 row is not used, as Units is 'kVArh'"),
        (
            wide("MPAN,Data Type,Date", f"{MPAN},Electricity,20/11/2019") + REACTIVE.replace("kVArh", "Reactive Power"),
            "",
            "1 row is not used, as Data Type is 'Reactive Power'",
        ),
        (wide("MPAN,X,Date", f"{MPAN},,20/11/2019"), "columns: {X: noet}", "no rule set knows 'noet'"),
        (CHANNELS, "", "2 rows are not used, as Quantity is 'AE', 'RI'"),
        (wide(heads="kVArh_{n},kWh_{n}", cells="3,{n}"), "", "the columns from 'kVArh_1' are reactive power"),
        (wide("MPAN,Profile Class,Party,Date", f"{MPAN},0,P,20/11/2019"), "", "cannot give 'Profile Class', 'Party'"),
        (wide(heads="{n},Flag", cells="{n},A").replace(",7,A,8,A", ",7,E,8,E"), "", "(cell O2): 2 of 48 readings are"),
        (wide("MPAN,Actual or Estimate,Date", f"{MPAN},Estimate,20/11/2019"), "", "48 of 48 readings are marked as"),
        ("export (kWh)\n" + wide(), "", "the table says export, but it is read as metered_import"),
        (wide(), "key: A", "scenario.yaml:3:48: key has no effect"),
        (wide(), "time_stamp: end", "time_stamp has no effect"),
        (wide(), "columns: {Sight: note}", "'Sight' under columns has no effect, as there is no such column"),
        (wide(), "rows: {Units: kWh}", "'Units' under rows has no effect"),
    ],
    ids=range(16),
)
def test_what_disagrees_or_is_left_out_is_said(text, settings, warning, read):
    found, said = read(text, f"{HOLDS}, {settings}")
    assert found == WINTER
    assert warning in said


def test_rows_may_have_their_own_units_and_channels(read):
    assert read(IN_KWH + REACTIVE, f"{HOLDS}, rows: {{Units: kWh}}") == (WINTER, "")
    found, _ = read(f"{IN_KWH}\n{MPAN},MWh,21/11/2019,{each('2')}", "holds: import")
    assert found == WINTER | {f"2019-11-21 p{n}": 2000 for n in PERIODS}
    assert read(wide(cells="{n}000"), "holds: import (Wh)") == (pytest.approx(WINTER), "")
    both = "holds: import and export (kWh)"
    assert read(CHANNELS, both)[0] == WINTER
    assert read(CHANNELS, both, show="metered_export")[0] == dict.fromkeys(WINTER, 7)


@pytest.mark.parametrize(
    ("reading", "doubt"),
    [
        ("4294967.295", "looks like a meter's error code"),
        ("-9999", "looks like a meter's error code"),
        ("52000", "is over 100 times the meter's other readings"),
        ("123456789", "is more than any meter in Great Britain could record"),
    ],
)
def test_a_reading_that_cannot_be_right_is_named(reading, doubt, read):
    _, said = read(wide(heads="P{n}").replace(",35,", f",{reading},"))
    assert (
        f"(cell AK2): metered_import for metering_system {MPAN} in 2019-11-20 p35 is {reading}, which {doubt}" in said
    )


def test_a_running_total_is_doubted(read):
    assert "is 52001, which starts readings that never fall" in read(wide(cells="52{n:03}"))[1]


def test_a_large_site_may_use_9999_kwh(read):
    assert read(wide(heads="P{n}", cells="99{n:02}").replace("9935", "9999"))[1] == ""


@pytest.mark.parametrize(
    "text",
    [
        wide(heads="kWh_{n}").replace("kWh_", "").replace("Date,", "Date,Units,").replace("2019,", "2019,kWh,"),
        wide("MPAN,Taken,Sent", f"{MPAN},20/11/2019,01/12/2019"),
        "MPAN,Date,Period,Value,Loss\n" + rows(MPAN + ",20/11/2019,{n},{n},1"),
    ],
    ids=range(3),
)
def test_a_refusal_prints_the_settings_that_would_read_the_file(text, read):
    given = "day_offset: 0" if "Units" in text else HOLDS
    printed = refusal(read, text, given).partition('"meter.csv": {')[2].removesuffix("}")
    assert read(text, f"{given}, {printed}")[0] == WINTER


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (wide("Site,Date", "Mill,20/11/2019"), '"meter.csv": {columns: {"Site": "metering_system"}}'),
        (f"MPAN,Slot,kWh\n{MPAN},first,1", "nothing says when this table's readings were taken"),
        (wide(heads="kVArh_{n}"), "the header says that these readings are reactive power"),
        (wide("MPAN,Units,Date", f"{MPAN},m3,20/11/2019"), "Units is 'm3', which is not a unit of energy or power"),
        (wide("Ref,Date") + f"\n{OTHER},21/11/2019,{DAY}", "the table has several MPANs, but key"),
    ],
    ids=range(5),
)
def test_what_cannot_be_read_is_refused(text, words, read):
    write("s/systems.csv", f"metering_system\n{MPAN}\n")
    assert words in refusal(read, text, f"{HOLDS}, key: A" if "Ref" in text else HOLDS)


def test_ordinary_tables_stay_ordinary_and_an_idle_pattern_is_reported(read):
    table("s/metering_systems.csv", "MPAN,profile_class,start", [(MPAN, 5, "2018-10-01 09:00")])
    assert read(wide(), show="profile_class")[0] == {MPAN: 5}
    Path("s/meter.csv").unlink()
    assert "'meter*' under meter_data fits no half-hourly table" in run(HOLDS, "profile_class")[1]
    assert "'metre.csv' under meter_data fits no file or sheet" in run(HOLDS, "profile_class", pattern="metre.csv")[1]


@pytest.mark.parametrize(
    "text", ["Monday 4-Nov-19", "Mon, 04 Nov 2019", "04/11/2019 (Mon)", "November 4th, 2019", "04NOV2019", "2019-Nov-4"]
)
def test_weekdays_and_months_are_read_in_any_clear_order(text):
    assert parse_date(text) == date(2019, 11, 4)


def test_a_weekday_must_fit_its_date():
    with pytest.raises(BadValue, match="2019-04-11 was a Thursday"):
        parse_date("Mon 11/04/2019")
