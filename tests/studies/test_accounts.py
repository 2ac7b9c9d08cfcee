"""What 'check -s' says of each file and column. The counts are made by hand from the tables here."""

import csv

from support import table, write

import chargebook

RULES = """
    format: 1
    id: mine/sites
    title: Sites
    sections: {"1": Sites}
    dimensions: {site: {meaning: Site}}
    clauses:
      - id: a
        number: "1.1"
        text: Figures.
        defines:
          size: {meaning: Size, unit: MW, per: site, if_empty: 0}
          spare: {meaning: Spare capacity, unit: MW, per: site, if_empty: 0}
          age: {meaning: Age, per: site}
          rate: {meaning: Rate, unit: £/kW}
          bill: {meaning: Bill, unit: £, formula: rate * sum(size + spare)}
    report: {headline: [bill]}
"""


def account(ruleset="r.yaml", scenario="s", **options):
    write("r.yaml", RULES)
    text = chargebook.check(ruleset, scenario, **options).render("csv").replace("\\", "/")
    return ["|".join(row).replace(".0|", "|").rstrip("|") for row in csv.reader(text.splitlines())]


def test_every_file_and_column_is_accounted_for():
    write("s/scenario.yaml", "years: 2018/19\nvalues: {rate: 2 £/kW}")
    write(
        "s/t.csv",
        """
        Our sites
        Site,year,size,Units,age,colour,note
        A,2018/19,1000,kW,3,red,new
        B,2018/19,,kW,4,red,
        A,2019/20,2000,kW,4,red,
        Total,,3000,,,,
        """,
    )
    write("s/other.csv", "this,that\n1,2")
    write("s/paper.docx", "x")
    assert set(account()) >= {
        "spare|Spare capacity|0",
        "s/scenario.yaml|settings|||2018/19",
        "s/other.csv|not used|||no figures are recognised",
        "s/t.csv|a table by site and year|4|1|header in row 2; row 6 left out",
        "s/paper.docx|not read|||not a table",
        "|rate|rate, in each cell's unit|1",
        "A|Site|the key site",
        "B|year|the year",
        "C|size|size in kW|1|1 empty, 1 for other years",
        "D|Units|each row's unit",
        "E|age|age|0|not needed",
        "F|colour|not read",
        "G|note|a remark",
    }


def test_figures_that_an_extension_replaces_are_counted():
    write("s/scenario.yaml", "years: 2018/19")
    write("s/t.csv", "site,size (MW)\nA,1\nB,2\nC,3")
    write("s/years.csv", "what,2018/19,2019/20\nrate (£/kW),1,2")
    write("x.yaml", "extends: s\ntables:\n  - |\n    site,size (kW)\n    B,5\n  - |\n    site,age\n    A,1\n    B,2\n")
    assert set(account(scenario="x.yaml")) >= {
        "x.yaml|a table by site|1|1|header in row 4",
        "x.yaml|a table by site|2|0|header in row 7",
        "B|size (MW)|size in MW|2|1 replaced",
        "s/years.csv|a table, with years across|1|1",
        "A|what|each row's symbol",
        "B|2018/19|rate in £/kW|1",
        "C|2019/20|rate in £/kW|0|1 for other years",
    }


def test_a_meter_file_is_accounted_for():
    days = ["20/11/2019", "10/12/2019", "21/01/2020"]
    write("s/scenario.yaml", "years: 2019/20\nmeter_data: {meter.csv: {holds: metered_import (kWh)}}")
    table("s/triads.csv", "date,period,notified_triad", [(day, 35, "yes") for day in days])
    rows = [["M1", day, *[1] * 48, ""] for day in [*days, "01/05/2020"]] + [["M1", "02/05/2020", *[""] * 48, "lost"]]
    table("s/meter.csv", f"metering_system,Date,{','.join(map(str, range(1, 49)))},note", rows)
    said = account("cusc/2016", show="triad_import")
    assert set(said) >= {
        "A|metering_system|the key metering_system",
        "B|Date|the date",
        "C to AX|1 to 48|metered_import in kWh|4|192 readings, 1 empty or left out",
        "AY|note|a remark",
        "C|notified_triad|notified_triad|3",
    }
    (file,) = [row for row in said if row.startswith("s/meter.csv|readings, a row for each day|5|4|")]
    assert "2019-11-20" in file
    assert file.endswith("48 of its 192 half-hours are outside the scenario's years")
