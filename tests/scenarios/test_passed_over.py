"""What a run passes over, and what bears on its figures, is said."""

from pathlib import Path

import openpyxl
import pytest
from support import by_key, cli, copy_of, edit, refusal, write

import chargebook
from chargebook.scenarios.spellings import near_miss

RULES = """
    format: 1
    id: mine/sites
    title: Sites
    sections: {"1": Sites}
    dimensions: {site: {meaning: Site}, owner: {meaning: Owner}}
    clauses:
      - id: a
        number: "1.1"
        text: Figures.
        defines:
          size: {meaning: Size, unit: MW, per: site}
          band: {meaning: Band, type: category, per: site}
          exempt: {meaning: Whether it is exempt, type: yes/no, per: site, if_empty: no}
          site.owner: {meaning: Its owner}
          homes: {meaning: Homes, unit: MW, formula: 'sum(size where band = "Domestic")'}
          liable: {meaning: Liable, unit: MW, formula: sum(size where not exempt)}
          owned: {meaning: Owned, unit: MW, per: owner, formula: sum(size by owner)}
    report: {headline: [homes]}
"""


def sites(text):
    write("r.yaml", RULES)
    write("s/scenario.yaml", "years: 2018/19")
    write("s/t.csv", text)


def said(show, ruleset="r.yaml", **options):
    return [warning.replace("\\", "/") for warning in chargebook.run(ruleset, "s", show=show, **options).warnings]


def said_of_exports(ruleset="cmp264/wacm13"):
    return said("export_payments", ruleset, years="2018/19")


@pytest.mark.parametrize(
    ("name", "content", "warning"),
    [
        ("more.txt", "site\tsize (MW)\r\nB\t2\r\n".encode("utf-16"), "s/more.txt: this file is not read"),
        ("more.csv.txt", b"site,size (MW)\nB,2\n", "s/more.csv.txt: this file is not read"),
        ("more", b"site;size (MW)\nB;2\n", "s/more: this file is not read"),
        ("more.xlsb", b"PK", "s/more.xlsb: this file is not read"),
        ("more.csv.gz", b"\x1f\x8b", "s/more.csv.gz: this file is not read"),
        ("scenario.yml", b"years: 2019/20", "s/scenario.yml: this file is not read"),
        ("2018/q1/more.csv", b"site\nB", "s/2018: a subfolder is not read, and this one holds more.csv"),
    ],
)
def test_data_that_is_not_read_is_named(name, content, warning):
    sites("site,size (MW)\nA,1")
    write(f"s/{name}", "").write_bytes(content)
    assert [text.splitlines()[0] for text in said("size")] == [warning]


def test_papers_and_other_scenarios_are_passed_over_quietly():
    sites("site,size (MW)\nA,1")
    write("s/notes.txt", "These came from the workgroup, who met in May.\nThey are final, unless we hear otherwise.\n")
    for name in ("paper.docx", "README.md", "Thumbs.db", "high/scenario.yaml", "high/t.csv", "papers/a.pdf"):
        write(f"s/{name}", "x")
    assert said("size") == []


@pytest.mark.parametrize(
    ("written", "mend"),
    [
        ("2015 T-4", "Did you mean T-4 2015?"),
        ("T-4 auction 2015", "Did you mean T-4 2015?"),
        ("T-4 15", "The rules test for T-4 2014, T-4 2015."),
        ("t4 2015", None),
        ("T-1 2018", None),
    ],
)
def test_an_auction_that_no_rule_knows(written, mend):
    edit(copy_of("three-zones", "s") / "embedded_units.csv", "T-4 2015", written)
    warning = f"s/embedded_units.csv:3 (cell F3): cm_auction is '{written}', which no rule knows\n    {mend}"
    assert said_of_exports() == ([warning] if mend else [])


def test_a_misspelt_category_is_named_and_another_category_is_not():
    sites("site,size (MW),band\nA,1,DOMESTIC\nB,2,Domestc\nC,4,Non-domestic\nD,8,Industrial")
    assert by_key("r.yaml", "s", "homes") == {"": 1}
    assert said("homes") == ["s/t.csv:3 (cell C3): band is 'Domestc', which no rule knows\n    Did you mean Domestic?"]


@pytest.mark.parametrize(("text", "known"), [("Band B", "Band A"), ("offshore", "onshore"), ("LV 2", "LV 1")])
def test_names_that_are_alike_by_design_are_no_slip(text, known):
    assert near_miss(text, [known]) is None


@pytest.mark.parametrize(
    ("odd", "how"),
    [
        ("north power", "only in case or spacing"),
        ("NorthPower", "only in case or spacing"),
        ("Nroth Power", "by one letter"),
    ],
)
def test_links_that_nearly_agree_are_named(odd, how):
    sites(f"site,size (MW),owner\nA,1,North Power\nB,2,{odd}\nC,4,North Power\nD,8,South Power")
    (warning,) = said("owned")
    assert warning.startswith(
        f"s/t.csv:3 (cell C3): owner '{odd}' differs from 'North Power' {how}, but they count as two"
    )


@pytest.mark.parametrize(
    ("ruleset", "column", "decided"),
    [
        ("cmp264/wacm19", "g59_date", True),
        ("cmp264/wacm13", "cfd_round_date", True),
        ("cmp264/wacm13", "cm_new_build", True),
        ("cmp264/wacm13", "cm_terminated", False),
        ("cmp264/wacm4", "g59_date", False),
    ],
)
def test_an_absent_column_is_named_if_it_settles_a_test(ruleset, column, decided):
    edit(copy_of("three-zones", "s") / "embedded_units.csv", column, "note")
    warnings = said_of_exports(ruleset)
    assert [f"no table has the column {column}, which decides" in text for text in warnings] == [True] * decided


def test_an_absent_column_that_could_change_nothing_is_not_named():
    units = copy_of("three-zones", "s") / "embedded_units.csv"
    edit(units, "cm_years", "note")
    assert len(said_of_exports()) == 1
    edit(units, "T-4 2015", "")
    assert said_of_exports() == []


def test_an_empty_column_says_that_none_applies():
    sites("site,size (MW)\nA,1")
    assert said("liable") == [
        "s: no table has the column exempt, which decides liable\n"
        "    Add it to a table by site, with empty cells if none applies."
    ]
    sites("site,size (MW),exempt\nA,1,")
    assert said("liable") == []


def test_a_date_before_the_rules_that_are_amended_has_no_effect():
    write("m.yaml", "format: 1\nid: mine/m\ntitle: M\namends: cmp264/wacm4\namendments: [{set: AGIC, value: 1 £/kW}]")
    edit(copy_of("three-zones", "s") / "scenario.yaml", "  cmp264: 2018/19", "  cmp264: 2019/20\n  mine/m: 2018/19")
    assert "mine/m starts in 2019/20, with the rules that it amends, and not in 2018/19" in str(said("EET", "m.yaml"))


@pytest.mark.parametrize("options", [[f"a rather long name {n}" for n in range(30)], ["Domestic", "Small, or not"]])
def test_a_drop_down_list_of_any_length_and_its_sheet_is_no_table(options):
    write("r.yaml", RULES.replace("type: category", f"options: {list({*options, 'Domestic'})}"))
    assert cli("template", "r.yaml", "-o", "t.xlsx").exit_code == 0
    book = openpyxl.load_workbook("t.xlsx")
    sheet = book.worksheets[1]
    (validation,) = sheet.data_validations.dataValidation
    tab, cells = validation.formula1.split("!")
    assert {cell.value for (cell,) in book[tab.strip("'")][cells.replace("$", "")]} == {*options, "Domestic"}
    for column, value in enumerate(["A", 5, "Domestic"], 1):
        sheet.cell(3, column, value)
    book.save("t.xlsx")
    report = chargebook.run("r.yaml", "t.xlsx")
    assert ([result.value for result in report.results()], list(report.warnings)) == ([5], [])


def test_a_worked_example_with_an_unknown_key_lists_only_a_few():
    rows = "".join(f"\n          S{number},1" for number in range(500))
    example = f"""\
    examples:
      - title: Many
        year: 2018/19
        tables:
        - |
          site,size (MW){rows}
        expect: {{twice: {{S5000: 2 MW}}}}
"""
    twice = "          twice: {meaning: Twice, unit: MW, per: site, formula: 2 * size}\n    report:"
    message = refusal(chargebook.check, Path(write("r.yaml", RULES.replace("    report:", twice) + example)))
    assert message.endswith("Its keys are S0, S1, S2, S3, S4, S5, S6, S7, S8, S9 and 490 more.")
