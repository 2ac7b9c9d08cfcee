from pathlib import Path

import pytest
import yaml
from support.codes import DOCUMENTS, paragraph, write_code

import chargebook
from chargebook import ChargebookError

HEAD = "format: 1\ntitle: Harbour dues\n"
BASELINE = """id: port/2020
sections: {"1": Dues}
clauses:
  - {id: berths, number: 1.1, text: The Harbour Master allots each berth.}
  - {id: dues, number: 1.2, text: Dues depend on the length of the vessel.}
  - {id: pilots, number: 1.3, text: A pilot boards at the outer buoy.}
"""
WORDING = [
    "The Harbour Master shall allot each berth.",
    "Dues shall be set by the length of the vessel.",
    "Every pilot shall board at the outer buoy.",
]


def write_edition(wording):
    write_code("code.docx", [paragraph(f"1.{count}\t{words}") for count, words in enumerate(wording, 1)])


def check(amendments, top=""):
    Path("rules").mkdir(exist_ok=True)
    Path("rules/base.yaml").write_text(HEAD + BASELINE)
    Path("mod.yaml").write_text(f"{HEAD}id: port/mod\n{top}\namendments:\n{amendments}")
    return chargebook.check("mod.yaml", rules="rules", code="code.docx")


def test_every_amendment_that_does_not_fit_is_reported():
    write_code("code.docx", DOCUMENTS["styles"])
    with pytest.raises(ChargebookError) as error:
        check(
            "  - {in: 1.1, for: each birth, substitute: a berth}\n"
            "  - {in: 1.2, for: the, substitute: a}\n"
            "  - {in: 2.1, for: outer, substitute: inner}\n"
            "  - {delete: 2.9}\n"
        )
    faults = "\n".join(sorted(map(str, error.value.faults)))
    assert len(error.value.faults) == 3
    assert all(words in faults for words in ("each berth", "2 times", "has no paragraph 2.9"))


def test_a_file_that_fits_passes_without_a_warning():
    write_edition(WORDING)
    report = check("  - {in: pilots, for: outer, substitute: inner}", "amends: port/2020")
    assert "port/mod: 1 amendment tried against code.docx." in report.render()
    assert not report.warnings


def test_other_numbers_are_proposed_and_not_applied():
    write_edition([WORDING[0], "Swimming is forbidden.", *WORDING[1:]])
    amendment = "  - {in: pilots, for: outer, substitute: inner}"
    with pytest.raises(ChargebookError, match=r"paragraph 1\.3 of code\.docx does not have “outer”") as error:
        check(amendment, "amends: port/2020")
    proposal = "\n".join(error.value.faults[0].excerpt)
    assert yaml.load(proposal, yaml.BaseLoader) == {"paragraphs": {"dues": "1.3", "pilots": "1.4"}}
    assert not check(amendment, f"amends: port/2020\n{proposal}").warnings


def test_the_paragraphs_that_cmp264_moves_are_found(shared):
    # The file has CMP264 in it, which puts three paragraphs before the local tariffs and the residual.
    warnings = "\n".join(chargebook.check("cusc/2016", code=shared / "code-text/section-14.docx").warnings)
    assert "local-circuit-tariff: 14.15.119 " in warnings
    assert "residual: 14.15.135 " in warnings


def test_the_code_goes_with_a_rule_set():
    with pytest.raises(ChargebookError, match="--code needs a rule set"):
        chargebook.check(code="code.docx")
