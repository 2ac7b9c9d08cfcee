"""What a person does at the workbench, in Chromium."""

import re
import shutil
from contextlib import chdir
from pathlib import Path

from selenium.webdriver import Keys
from support import ROOT, cli, figures, modification, table, write
from support.codes import paragraph, write_code
from support.shells import split_as_every_shell

CAP = "[{replace: collar, text: 'It is capped:', defines: {FT_D: {formula: 'min(%s £/kW, max(0, ET_D))'}}}]"


def write_cap(folder, name, cap, title="A cap"):
    text = f"format: 1\nid: mine/{name}\ntitle: {title}\namends: cusc/2026\namendments: {CAP % cap}\n"
    (folder / f"{name}.yaml").write_text(text, "utf-8")


def assert_equal_to_run(page, folder, rulesets, year):
    with chdir(folder):
        run = figures(rulesets, "gb-2026", "FT_D", years=year)
    expected = {(ruleset, year, key): f"{value:.6f}" for (ruleset, _, _, key), value in run.items()}
    assert len(expected) == 14 * len(rulesets)
    page.until(lambda: page.figures("FT_D") == expected, "the figures of run")


def written_by(command, folder, name):
    with chdir(folder):
        result = cli(*split_as_every_shell(command)[1:], "-o", name)
        assert result.exit_code == 0, result.output
        return Path(name).read_bytes()


def test_from_a_search_to_an_amendment_that_is_broken_and_mended(page, folder):
    page.visit()
    assert "or above £5/kW" in page.find(".wording ins", "above").text
    assert list(folder.iterdir()) == []

    page.press("Find a clause")
    page.find(".search input").send_keys("FT_D")
    page.find(".found", "collar, which defines FT_D")
    page.press("Amend")
    page.find(".file-name", "collar.yaml")
    assert (folder / "collar.yaml").read_text("utf-8") == page.yaml
    page.find(".cm-focused .cm-activeLine span", "replace")

    page.select("ET_D)")
    page.keys(Keys.LEFT)
    assert "£/kW" in page.find(".meaning", "ET_D: ").text
    page.replace("max(0, ET_D)", "max(2 £/kW, ET_D)")
    page.until(lambda: page.figures("FT_D").get(("mine/collar", 2026, "1")) == "2.000000")
    page.find(".figures .chart")
    page.find(".wording ins", "2")

    page.replace(", ET_D", ", ET_DD")
    assert "Did you mean ET_D?" in page.text(".fault-line .fault-words")
    page.find(".figures.stale")
    assert page.figures("FT_D")["mine/collar", 2026, "1"] == "2.000000"
    page.replace("ET_DD", "ET_D")
    page.gone(".stale, .fault-words")

    page.save()
    page.until(lambda: "2 £/kW" in (folder / "collar.yaml").read_text("utf-8"))
    assert_equal_to_run(page, folder, ["cusc/2026", "collar.yaml"], 2026)
    page.press("Who gains")
    page.find(".figures li, .figures p", "pay more")


def test_a_field_and_a_slider_change_only_the_number(page):
    page.visit()
    before = page.yaml
    page.find(".parameters input").send_keys(Keys.CONTROL, "a", Keys.NULL, "2.5")
    page.until(lambda: page.figures("FT_D")["mine/example", 2026, "14"] == "2.500000")
    page.keys(Keys.TAB, Keys.RIGHT)
    page.until(lambda: page.figures("FT_D")["mine/example", 2026, "14"] == "2.600000")
    assert page.yaml == before.replace("5 £/kW", "2.6 £/kW")

    page.select("    defines:")
    page.keys(Keys.END, Keys.ENTER, "# note")
    assert "    defines:\n      # note\n" in page.yaml

    page.press("More")
    page.press("Save as a new option")
    page.find(".sheet input").send_keys(Keys.CONTROL, "a", Keys.NULL, "lower", Keys.TAB, "A lower cap", Keys.ENTER)
    page.select("title: A lower cap")
    page.gone(".q-dialog")

    page.press("", ".adder")
    page.keys("(LSF")
    page.press("(LSF)", ".q-menu .q-item")
    page.until(lambda: re.search(r"- set: LSF\n +value: 1.75", page.yaml))


def test_options_are_compared_explained_and_downloaded(page, folder):
    write_cap(folder, "high", 7)
    write_cap(folder, "low", 3)
    page.visit()
    page.press("Options")
    page.until(lambda: page.all(".q-checkbox[aria-checked=false]", ".yaml"))[0].click()
    page.choose("year", "2028/29")
    assert_equal_to_run(page, folder, ["cusc/2026", "high.yaml", "low.yaml"], 2028)

    command = page.text(".same")
    assert page.download("Report", "options-report.docx").read_bytes() == written_by(command, folder, "own.docx")
    assert page.download("Live workbook", "options-workbook.xlsx").read_bytes() == written_by(
        command, folder, "own.xlsx"
    )
    command = "chargebook diff cusc/2026 low.yaml --amended-only -s gb-2026 --year 2028/29"
    assert page.download("Redline", "low-redline.docx").read_bytes() == written_by(command, folder, "own.docx")

    page.find(".figures .figure", "3.000000").send_keys(Keys.ENTER)
    page.find(".explanation", "= £3/kW")
    assert "Paragraph 14.15.140" in page.text(".explanation")
    page.press("", ".explanation tr:last-child .figure")
    page.find(".explanation", "Back")
    while not re.search(r"\.csv.*[0-9]", text := page.text(".explanation")):
        page.press("", ".explanation .figure")
        page.until(lambda: page.text(".explanation") != text)
    page.keys(Keys.ESCAPE)
    page.gone(".explanation")

    page.press("", ".choice.party")
    page.keys("South Western")
    page.until(lambda: page.all(".q-menu .q-item")[:1] == [page.find(".q-item", "Demand zone: 14 South Western")])
    page.keys(Keys.ENTER)
    page.find(".q-tab", "This party")
    assert "--key" in page.text(".same")
    page.press("", ".party .q-field__focusable-action")
    page.find(".q-tab", "Who gains")


def test_files_are_taken_in(page, folder):
    Path("wording").mkdir()
    write_code(Path("wording/code.docx"), [paragraph("14.15.90\tThe factor is 1.8")])
    page.visit()
    page.drop(ROOT / "examples/three-zones")
    page.find(".choice.scenario", "scenario")
    assert {path.name for path in (folder / "scenario").iterdir()} >= {"scenario.yaml"}

    page.drop(Path(modification("agic", "- {set: AGIC, value: 4 £/kW}", "cmp264/wacm4")))
    page.find(".same", "agic.yaml")
    page.find(".choice.baseline", "cmp264/wacm4")

    Path("words.yaml").write_text(
        "format: 1\nid: mine/words\ntitle: Words\namendments: [{in: 14.15.90, for: is 1.8, substitute: is 1.0}]\n"
    )
    page.add_files(Path("wording/code.docx"), Path("words.yaml"))
    page.find(".wording", "is 1.0")
    marked = page.download("Tracked changes in code.docx", "words-marked-code.docx").read_bytes()
    assert marked == written_by("chargebook text words.yaml --code code.docx", folder, "own.docx")


def test_nesos_workbook_becomes_the_scenario(page, shared):
    page.visit()
    page.add_files(Path(shutil.copy(shared / "published/tnuos_2026_27_tables.xlsx", "neso.xlsx")))
    page.find(".sheet", "import neso-tables neso.xlsx -o neso-scenario --km")
    page.find(".same", "-s neso-scenario")
    assert page.figures("FT_D")["mine/example", 2026, "14"] == "5.000000"


def test_long_work_shows_progress_and_can_be_cancelled(page, folder):
    header, row = (ROOT / "examples/gb-2026/stations.csv").read_text("utf-8").splitlines()[:2]
    write(folder / "huge/scenario.yaml", "extends: gb-2026\n")
    table(folder / "huge/stations.csv", header, ([number, row.partition(",")[2]] for number in range(200_000)))
    page.visit()
    page.choose("scenario", "huge")
    page.find(".figures.behind")
    page.find(".busy", "Calculating")
    page.press("Cancel")
    page.find(".notices", "cancelled")
    page.choose("scenario", "gb-2026")
    page.gone(".stale, .behind, .busy")


def test_users_text_stays_text_and_nothing_comes_from_outside(page, folder):
    markup = "<img src=x id=planted>"
    write_cap(folder, "other", 4, markup)
    write_cap(folder, "cap", 3, markup)
    text = (folder / "cap.yaml").read_text("utf-8").replace("It is capped", markup)
    (folder / "cap.yaml").write_text(text, "utf-8")
    page.visit()
    page.find(".wording", markup)
    page.press("Options")
    page.press("other.yaml")
    page.press("Summary")
    page.find(".figures", markup)
    assert page.browser.find_elements("id", "planted") == []
    page.press("Rule file")
    page.replace("cusc/2026", markup)
    page.find(".fault-words", markup)
    assert page.browser.find_elements("id", "planted") == []
    loaded = page.browser.execute_script("return performance.getEntriesByType('resource').map(e => e.name)")
    assert len(loaded) > 5
    assert [name for name in loaded if not name.startswith((page.address, "data:"))] == []


def test_two_tabs_another_editor_a_reload_and_a_new_version(page, folder):
    write_cap(folder, "cap", 3)
    file = folder / "cap.yaml"
    first, second = page.visit(), page.visit()
    file.write_text(f"# From another editor\n{file.read_text('utf-8')}", "utf-8")
    page.select("# From another editor")
    page.replace("3 £", "4 £")
    page.find(".state", "not saved")

    page.browser.switch_to.window(first)
    page.select("# From another editor")
    page.replace("3 £", "6 £")
    page.save()
    page.until(lambda: "6 £" in file.read_text("utf-8"))

    page.browser.switch_to.window(second)
    page.save()
    page.find(".banner", "changed elsewhere")
    page.browser.refresh()
    page.find(".banner", "changed elsewhere")
    assert "4 £" in page.yaml
    assert "6 £" in file.read_text("utf-8")

    page.press("More")
    page.press("Save as next version")
    page.press("Show their diff")
    page.find(".sheet", "chargebook diff cap.yaml cap-v2.yaml")
    assert "6 £" in file.read_text("utf-8")
    assert re.match(r"# From another.*version: 2.*4 £", (folder / "cap-v2.yaml").read_text("utf-8"), re.DOTALL)
