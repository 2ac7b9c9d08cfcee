"""Reports in a notebook, and in a narrow terminal."""

import re

import pytest
from click.testing import _NamedTextIOWrapper
from lxml.html import fragments_fromstring, fromstring
from support import ROOT, cli

import chargebook
from chargebook.reports.model.blocks import ByYear, Document, Number, Row, Table, line, small
from chargebook.reports.writers import html, terminal


def table(caption, columns):
    return Table(["Zone", *["Year"] * columns], [Row(["North", *[Number(1234.5, 1)] * columns])], line(caption))


def test_a_notebook_shows_the_tables_and_charts_of_the_html_file():
    report = chargebook.compare("cmp264/wacm4", "three-zones")
    *_, shown = fragments_fromstring(f"<br>{report._repr_html_()}")
    page = fromstring(report.render("html"))
    for path in (".//td//text()", ".//img/@src", ".//h1/text()"):
        assert sorted(shown.xpath(path)) == sorted(page.xpath(path)) != []
    assert shown.xpath(".//script | .//*[@id or @hidden]") == []


def test_a_fragment_keeps_text_as_text_and_folds_the_other_years():
    years = ByYear({"2018/19": [table("Early", 1)], "2019/20": [table("Focus", 1)]}, "2019/20")
    shown = fromstring(html.fragment([small("<i>a</i>"), years], "<i>b</i>", "<i>c</i>"))
    assert shown.xpath("h1/text() | p/text()") == ["<i>b</i>", "<i>a</i>", "<i>c</i>"]
    assert shown.xpath("figure/figcaption/text()") == ["Table 1: Focus"]
    assert shown.xpath("details/summary/text()") == ["2018/19"]


def test_a_fragments_style_reaches_nothing_else():
    style = re.sub(r"/\*.*?\*/|@media[^{]*\{", "", html.fragment_style())
    selectors = {each.strip() for rule in re.findall(r"([^{}]+)\{", style) for each in rule.split(",")}
    assert {each.split()[0] for each in selectors} == {".chargebook", "div.chargebook"}


def test_the_manuals_pandas_table():
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "commands.md").read_text("utf-8"), re.DOTALL)
    (code,) = (block for block in blocks if "pandas" in block)
    names = {}
    exec(code, names)
    assert list(names["figures"].columns) == ["ruleset", "year", "symbol", "key", "value", "unit"]
    results = list(names["report"].results())
    assert names["table"].size == len(results) > 0
    for result in results:
        assert names["table"].loc[(str(result.year), result.key), result.ruleset] == result.value


def test_a_window_keeps_the_first_table_and_those_that_fit():
    document = Document("Report", [table("First", 12), table("Wide", 12), table("Narrow", 2), small("A note")])
    shown = terminal.write(document, 60, colour=False, is_window=True)
    assert shown.count("1,234.5") == 12 + 2
    assert "[1 table is too wide for this window: Wide]" in shown
    assert "A note" in shown
    assert terminal.write(document, 200, colour=False, is_window=True) == terminal.write(document, 200, colour=False)


@pytest.mark.parametrize(
    ("is_window", "flags", "is_whole"), [(True, [], False), (True, ["--format", "terminal"], True), (False, [], True)]
)
def test_only_a_window_gets_a_summary(monkeypatch, is_window, flags, is_whole):
    monkeypatch.setenv("COLUMNS", "60")
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.setattr(_NamedTextIOWrapper, "isatty", lambda stream: is_window and stream.name == "<stdout>")
    shown = cli("run", "cmp264/wacm4", "-s", "cmp264-illustrative", "--show", "RT_D", "--show", "EET", *flags).stdout
    assert ("too wide for this window" not in shown) == is_whole
    assert ("-o report.html" not in shown) == is_whole
