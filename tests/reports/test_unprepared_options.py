"""Papers on modifications of today's code that cut across its shape."""

import re

import pytest
from support import edit, figures, modification, refusal

import chargebook

ZONAL = """
    - replace: export-credit
      text: The Export Credit ({EX}) shall be halved in two zones, as follows
      defines:
        EX: {per: demand_zone, formula: "if demand_zone in [13, 14] then AGIC / 2 else AGIC"}
"""
GIVEN = {"years": "2026/27", "settings": "AGIC=4 £/kW"}


def words(report, form="terminal"):
    return " ".join(report.render(form).split())


def test_a_single_figure_that_an_option_gives_keys_is_shown_for_each():
    zonal = modification("zonal", ZONAL, "cusc/2026")
    for report in (
        chargebook.compare(zonal, "gb-2026", show="EX", **GIVEN),
        chargebook.diff("cusc/2026", zonal, "gb-2026", show="EX", amended_only=True, **GIVEN),
    ):
        assert "2026/27, 12 London 4.00 4.00 0.00 2026/27, 13 Southern 4.00 2.00 -2.00" in words(report)


def test_the_exporters_who_lose_are_named_and_so_is_a_tie():
    report = words(chargebook.compare(modification("zonal", ZONAL, "cusc/2026"), "gb-2026", **GIVEN))
    assert "down by as much as £2.00/kW (demand zone 13 Southern and 1 more)" in report
    exports = figures("cusc/2026", "gb-2026", "embedded_export", years="2026/27")
    lost = sum(megawatts for key, megawatts in exports.items() if key[-1] in ("13", "14")) * 2 / 1000
    assert f"What embedded exports earn, by zone. 2 of the 14 receive less, by £{lost:.1f}m in all" in report


def test_a_redline_counts_a_tie():
    report = chargebook.diff("cusc/2026", modification("zonal", ZONAL, "cusc/2026"), "gb-2026", show="EET", **GIVEN)
    assert "in 2026/27, with the same change for 1 more." in words(report)


def test_zones_are_not_ordered_and_the_mend_says_what_to_write():
    zonal = modification("zonal", ZONAL.replace("in [13, 14]", ">= 13"), "cusc/2026")
    assert "as in 'x in [9, 10, 11]'" in refusal(chargebook.check, zonal)


@pytest.mark.parametrize("symbol", ["wider_charge", "chargeable_capacity"])
def test_a_change_to_a_charge_that_nobody_bears_has_one_warning(symbol):
    formula = f'unamended({symbol}) * (if station = "zone 1 battery" then 50% else 1)'
    ruleset = modification("relief", f"- set: {symbol}\n  formula: {formula}", "cusc/2026")
    (warning,) = [fault for fault in chargebook.compare(ruleset, "gb-2026").warnings if "the check" in fault]
    assert "fails in 2026/27 to 2030/31 for station zone 1 battery\n" in warning


def test_options_with_one_title_are_told_apart_by_their_values():
    for name, value in (("low", 1.2), ("high", 1.5)):
        edit(modification(name, f"- {{set: LSF, value: {value}}}", "cusc/2026"), f"title: {name}", "title: A factor")
    report = words(chargebook.compare(["low.yaml", "high.yaml"], "gb-2026", years="2026/27"), "markdown")
    assert re.findall(r"A factor \\?\(Locational Security Factor: ([0-9.]+)", report) == ["1.2", "1.5"] * 2


def test_the_redline_of_a_users_modification_has_its_title():
    assert (
        chargebook.diff("cusc/2026", modification("zonal", ZONAL, "cusc/2026")).render("markdown").startswith("# zonal")
    )
