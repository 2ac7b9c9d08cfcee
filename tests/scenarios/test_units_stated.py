"""Wherever a table states a unit it is honoured, and a missing one is advised by the figures' size."""

import openpyxl
import pytest
from support import by_key, cli, refusal, write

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
          size: {meaning: Size, unit: MW, per: site}
          use: {meaning: Use, unit: TWh, per: site}
          cost: {meaning: Cost, unit: £, per: site, shown_as: 0.0 £m}
          rate: {meaning: Rate, unit: £/kW, per: site}
          gain: {meaning: Return, unit: "%", per: site}
          share: {meaning: Share, per: site}
          pot: {meaning: Revenue, unit: £, shown_as: 0.0 £m}
"""


def site_table(text):
    write("r.yaml", RULES)
    write("s/scenario.yaml", "years: 2018/19")
    write("s/t.csv", text)


def said(show, scenario="s"):
    warnings = chargebook.run("r.yaml", scenario, show=show).warnings
    return [warning.splitlines()[0].partition(": ")[2] for warning in warnings]


@pytest.mark.parametrize(
    "text",
    [
        "site,size\n,kW\nA,2000\nB,3000",
        "site,size\nUnits,(kW)\nA,2000\nB,3000",
        "site,size (kW)\n-,kW\nA,2000\nB,3000",
        "site,size,note\n,kW,free text\nA,2000,\nB,3000,",
        "site,size\n,kW\nA,2000\nB,3000\nTotal,5000",
        "site,size,Units\nA,2000,kW\nB,3000,kW",
        "site,size,UoM,share\nA,2000,kW,0.5\nB,3,MW,0.5",
        "site,size (MW),Unit\nA,2,MW\nB,3,mw",
        "All figures in kW\nsite,size\nA,2000\nB,3000",
        "size (kW)\nsite,size\nA,2000\nB,3000",
        "Charged for each kW\nsite,size (MW)\nA,2\nB,3",
        "Sites over 1000 kW\nsite,size (MW)\nA,2\nB,3",
        "Sizes (MW) and costs (£m)\nsite,size (MW)\nA,2\nB,3",
        "size\nsite,2018/19\n,kW\nA,2000\nB,3000",
        "size\nAll figures in kW\nsite,2018/19\nA,2000\nB,3000",
    ],
)
def test_a_unit_is_taken_from_wherever_it_is_stated(text):
    site_table(text)
    assert by_key("r.yaml", "s", "size") == {"A": 2, "B": 3}
    assert said("size") == []


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("size (MW)\nsite,2018/19 (kW)\nA,2000", "kW, as the header says, but the title says MW"),
        ("size (MW)\nsite,Units,2018/19\nA,kW,2000", "kW, as the column of units says, but the title says MW"),
        ("site,what,2018/19 (kW)\nA,size (MW),2", "MW, as its row says, but the header says kW"),
        ("Capacity in kW\nsite,size (MW)\nA,2", "MW, as the table says, but its title says kW"),
        ("size (MWh)\nsite,size (MW)\nA,2", "MW, as the table says, but its title says MWh"),
        ("site,size (MW),Units\nA,2,kW", "MW, as its header says, but the column 'Units' says kW"),
        ("site,size (MW),Units\nA,2,MWh", "MW, as its header says, but the column 'Units' says MWh"),
    ],
)
def test_units_that_disagree_are_both_named(text, warning):
    site_table(text)
    assert by_key("r.yaml", "s", "size") == {"A": 2}
    assert said("size") == [f"size is read in {warning}"]


@pytest.mark.parametrize("title", ["Costs (£ thousands)", "Millions of £", "£ 000s", "Costs (£m) and fees (£k)"])
def test_a_title_that_leaves_a_doubt_gives_no_unit(title):
    site_table(f"{title}\nsite,cost\nA,2")
    assert "cost has no unit" in refusal(said, "cost")


def test_a_row_of_units_may_not_contradict_the_header():
    site_table("site,size (MW)\n,kW\nA,2")
    assert "the header of size says MW, but the row beneath it says kW" in refusal(said, "size")


def test_a_column_of_units_may_mix_sums_of_money():
    site_table('site,cost,Units\nA,"£1,500",£000\nB,(2),£m\nC,7,£')
    assert by_key("r.yaml", "s", "cost") == {"A": 1_500_000, "B": -2_000_000, "C": 7}


def test_a_title_does_not_make_a_plain_number_a_percentage_in_silence():
    site_table("Shares (%)\nsite,share\nA,45")
    assert said("share") == ["share is read as a plain number, but its title says %"]


def test_a_column_beside_rows_that_name_their_symbols_is_not_dropped_in_silence():
    site_table("site,what,share,2018/19\nA,size (MW),0.5,2")
    assert said("size") == ["each row of this table names its own symbol, so the column share is left out"]


@pytest.mark.parametrize(
    ("name", "figure", "advice"),
    [
        ("cost", "195", "If 195 is in £m, head the column 'cost (£m)'."),
        ("cost", "195000000", "If 195000000 is in £, head the column 'cost (£)'."),
        ("cost", "2700000", "Head the column 'cost (£)' or 'cost (£k)', whichever 2700000 is in."),
        ("size", "2000", "If 2000 is in MW,"),
        ("size", "2000000", "If 2000000 is in kW,"),
        ("size", "50000", "'size (kW)' or 'size (MW)'"),
        ("use", "3000", "If 3000 is in GWh,"),
        ("rate", "450000", "If 450000 is in £/MW,"),
        ("gain", "0.05", "If 0.05 means 5%, write it so."),
    ],
)
def test_advice_on_a_missing_unit_follows_the_size_of_the_figures(name, figure, advice):
    site_table(f"site,{name}\nA,{figure}")
    assert advice in refusal(said, name)


def test_so_does_advice_on_a_single_figure():
    site_table("site\nA")
    assert "Write it as 195 £m." in cli("run", "r.yaml", "-s", "s", "--show", "pot", "--set", "pot=195").stderr
    write("s/scenario.yaml", "years: 2018/19\nvalues: {pot: 195000000}")
    assert "Write it as 195000000 £." in refusal(said, "pot")


@pytest.mark.parametrize(
    ("row", "warnings"),
    [
        (["pot", 2, "£m", "A remark"], []),
        (["pot (£m)", 2, "£k"], ["pot is read in £m, but this cell says £k"]),
        (["pot (£m)", 2, 3, 4], ["pot is read as 2, and the figures after that are left out"]),
    ],
)
def test_the_cells_after_a_workbooks_setting_are_heeded(row, warnings):
    write("r.yaml", RULES)
    book = openpyxl.Workbook()
    book.active.title = "scenario"
    book.active.append(["years", "2018/19"])
    book.active.append(row)
    book.save("s.xlsx")
    assert by_key("r.yaml", "s.xlsx", "pot") == {"": 2_000_000}
    assert said("pot", "s.xlsx") == warnings
