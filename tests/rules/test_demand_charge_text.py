"""The text of 14.17, before and after CMP264, against the paragraph numbers in the workgroup's legal text."""

import pytest
from support import CMP264

from chargebook.methodology.library import Library

# Read from the legal texts of the Original and WACM12, which agree; no other option differs from them in 14.17.
# The earlier number is the one that they strike out.
SOURCE_NUMBERS = {
    "liable-parties": (1, 1),
    "meter-readings": (4, 4),
    "demand-liability": (7, 7),
    "energy-liability": (8, 8),
    "export-charge-basis": (None, 9),
    "chargeable-export-capacity": (None, 10),
    "single-export-rate": (None, 11),
    "revised-export-rate": (None, 12),
    "supplier-volumes": (9, 13),
    "station-volumes": (10, 14),
    "exemptible-volumes": (11, 15),
    "triad": (13, 17),
    "meter-charges": (14, 18),
    "bm-unit-netting": (15, None),
    "forecast-contents": (None, 19),
    "monthly-charges": (16, 20),
    "forecast-check": (17, 21),
    "operator-forecast": (18, 22),
    "initial-reconciliation": (20, 24),
    "initial-export-outturn": (None, 27),
    "final-reconciliation": (24, 29),
    "manifest-errors": (28, 33),
    "manifest-error-timing": (29, 34),
}
BEFORE = {clause: f"14.17.{before}" for clause, (before, _) in SOURCE_NUMBERS.items() if before}
AFTER = {clause: f"14.17.{after}" for clause, (_, after) in SOURCE_NUMBERS.items() if after}


@pytest.fixture(scope="module")
def library():
    return Library()


def paragraphs(edition):
    return [clause for clause in edition.clauses if clause.section == "14.17" and clause.text]


def numbers(edition):
    return {clause.id: edition.numbers[clause.id] for clause in paragraphs(edition) if not clause.parent}


def test_the_baseline_has_the_numbers_that_cmp264_strikes_out(library):
    assert numbers(library.load("cusc/2016").edition) == BEFORE


def test_every_option_has_the_numbers_of_the_source_with_or_without_p272(library):
    assert len(CMP264) == 24
    for option in CMP264:
        assert numbers(library.load(option).edition) == AFTER, option
        assert numbers(library.load(f"{option}+p272/original").edition) == AFTER, option


def test_the_baseline_says_nothing_of_gross_demand_or_embedded_export(library):
    for clause in paragraphs(library.load("cusc/2016").edition):
        assert "gross" not in clause.text.lower(), clause.id
        assert "embedded export" not in clause.text.lower(), clause.id


def test_no_option_leaves_the_net_capacity_in_its_wording(library):
    for clause in paragraphs(library.load("cmp264/wacm4+p272/original").edition):
        assert "Chargeable Demand Capacity" not in clause.text, clause.id
