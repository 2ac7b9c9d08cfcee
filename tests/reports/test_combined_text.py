"""All the options in one text."""

import re

import pytest
from support import cli, modification, refusal, write

import chargebook

SHARED = """
    format: 1
    id: mine/shared
    title: Shared
    shared: yes
    amendments:
      - {insert: review, after: collar, text: "Paragraph {#small-generators} shall be reviewed."}
      - {in: 14.15.2, for: yearly, substitute: monthly}
"""


def combined(rulesets, **options):
    return chargebook.text(rulesets, combined=True, **options).render("markdown")


def test_what_all_share_stands_once_and_each_other_wording_beside_its_options():
    write("rules/shared.yaml", SHARED)
    amendments = {
        "alt1": "- {set: LSF, value: 1.1}",
        "alt2": "- {set: LSF, value: 1.1}\n- {insert: early, after: network, text: This moves every later number.}",
        "alt3": "- {set: LSF, value: 1.3}\n- {delete: 14.15.3}",
        "alt4": "- {replace: ldtec, heading: Limited duration}",
    }
    text = combined(
        [modification(*pair, extra="includes: [mine/shared]") for pair in amendments.items()], rules="rules"
    )
    assert text.count("shall be reviewed") == 1
    assert text.count("for “yearly” substitute “monthly”") == 1
    wordings = re.findall(r"<b>(ALT[^<]*)</b>, as ([^|]*) \|.*\n.*Security Factor.* is (1\.\d)", text)
    assert wordings == [("ALT1 and ALT2", "14.15.90 or 14.15.91", "1.1"), ("ALT3", "14.15.89", "1.3")]
    assert "<b>Paragraph 14.15.90</b>. The other options leave it as it stands" in text
    assert "<b>ALT3:</b> Delete paragraph 14.15.3." in text


def test_cmp264_has_each_credit_once():
    result = cli("text", "cmp264", "--combined", "--format", "markdown")
    rows = result.stdout.partition("Defined Terms")[0].splitlines()
    users = [row.split("</b>")[0][5:] for row in rows if row.startswith("| <b>") and "£45.33/kW" in row]
    assert users == ["WACM10", "WACM12 to WACM18", "WACM19, WACM20 and WACM22", "WACM21"]


@pytest.mark.parametrize("rulesets", ["cusc/2016", ["cmp264/wacm4", "p109/original"]])
def test_it_needs_modifications_of_one_text(rulesets):
    assert "this needs modifications of one text" in refusal(combined, rulesets)
