"""CMP264's paragraph numbers and changes in 14.15 and 14.16, against tables read from its published legal text."""

import pytest
from support import CMP264

from chargebook.methodology.library import Library

# The text's number in 14.15: before CMP264 (as struck out), in the Original, and in WACM12.
NUMBERS = {
    "generation-transport-tariffs": (96, 96, 96),
    "demand-transport-tariffs": (97, 97, 97),
    "volumes": (98, 98, 98),
    "peak-security-flag": (99, 99, 99),
    "peak-security-revenue": (113, 115, 118),
    "year-round-generation-revenue": (114, 116, 119),
    "year-round-demand-revenue": (115, 117, 115),
    "local-circuit-tariff": (116, 119, 122),
    "onshore-substation-tariff": (118, 121, 124),
    "local-tariff": (120, 123, 126),
    "revised-local-tariffs": (122, 125, 128),
    "local-revenue": (123, 126, 129),
    "offshore-substation-tariff": (125, 128, 131),
    "target-revenue": (130, 133, 136),
    "residual": (132, 135, 138),
    "effective-tariffs": (133, 136, 139),
    "export-payments": (134, 137, 140),
    "revised-tariffs": (135, 138, 141),
    "collar": (136, 139, 142),
    "small-generators": (143, 146, 149),
}
NEW_WITH_ONE_TARIFF = {"embedded-exports": 113, "export-tariff": 114, "export-revenue": 118}
NEW_WITH_TWO_TARIFFS = {
    "embedded-exports": 113,
    "affected-exports": 114,
    "affected-tariff": 115,
    "grandfathered-exports": 116,
    "grandfathered-tariff": 117,
    "affected-revenue": 120,
    "grandfathered-revenue": 121,
}
UNMOVED = {"energy-tariff": "14.16.2", "sttec": "14.16.3", "ldtec": "14.16.6"}
ON_NET_DEMAND = ["network", "tagging", "nodal-km", "demand-zonal-km"]
ON_GROSS_DEMAND = [
    "volumes",
    "peak-security-revenue",
    "year-round-demand-revenue",
    "effective-tariffs",
    "collar",
    "small-generators",
    "energy-tariff",
]


@pytest.fixture(scope="module")
def library():
    return Library()


def departures(edition, column, new):
    """Our number for each clause that the source numbers otherwise."""
    slots = {clause: row[column] for clause, row in NUMBERS.items()} | new
    source = {clause: f"14.15.{slot}" for clause, slot in slots.items()} | UNMOVED
    return {clause: edition.numbers[clause] for clause in source if edition.numbers[clause] != source[clause]}


def test_the_baseline_has_the_numbers_that_the_source_strikes_out(library):
    assert departures(library.load("cusc/2016").edition, 0, {}) == {}


@pytest.mark.parametrize("option", CMP264[:12])
def test_an_option_with_one_tariff_has_the_numbers_of_the_source(library, option):
    assert departures(library.load(option).edition, 1, NEW_WITH_ONE_TARIFF) == {}


@pytest.mark.parametrize("option", CMP264[12:])
def test_an_option_with_two_tariffs_departs_only_where_an_erratum_says_so(library, option):
    edition = library.load(option).edition
    assert departures(edition, 2, NEW_WITH_TWO_TARIFFS) == {
        "year-round-demand-revenue": "14.15.120",
        "affected-revenue": "14.15.120(a)",
    }
    ((kind, text),) = edition.homes["ITRR_EEA"].notes
    assert kind == "Erratum"
    assert "14.15.115" in text


@pytest.mark.parametrize("option", ["cmp264/original", "cmp264/wacm4", "cmp264/wacm12"])
def test_an_option_says_net_or_gross_where_the_source_does(library, option):
    before = {clause.id: clause.text for clause in library.load("cusc/2016").edition.clauses}
    after = {clause.id: clause.text for clause in library.load(option).edition.clauses}
    for clause in ON_NET_DEMAND:
        assert "net demand" not in before[clause]
        assert "net demand" in after[clause]
    for clause in ON_GROSS_DEMAND:
        assert "gross" not in before[clause]
        assert "gross" in after[clause]
        assert "net demand" not in after[clause]
