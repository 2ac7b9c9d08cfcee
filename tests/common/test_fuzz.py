"""Whatever is typed, the only outcomes are a result and a ChargebookError. Seeded; a past failure is an example."""

from contextlib import suppress
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, copy_of, modification, sized

import chargebook
from chargebook.common.literals import BadValue, Commas, parse_date, parse_key, parse_quantity, parse_year
from chargebook.engine.functions import AGGREGATES, FUNCTIONS
from chargebook.engine.units import parse_unit
from chargebook.scenarios.scenario import EXAMPLES

NUMERALS = ["0", "1", "12", "31", "2018", "999", "0" * 40, "9" * 400, "٣", "²", "e", "E+"]
MARKS = [*"-−+.,/:()£€% '", "\xa0", "\0", "\n"]
WORDS = [
    "TRR",
    "ALF",
    "TEC",
    "station",
    "year",
    "plant_type",
    "demand_zone",
    "2018/19",
    "2017-06-30",
    "3 MW",
    "1",
    "0",
    "1e308",
]
CALLS = sorted(name for name in (*FUNCTIONS, *AGGREGATES) if name.isidentifier())


def joined(pieces, glue="", most=8):
    return st.lists(st.sampled_from(pieces), max_size=most).map(glue.join)


formulas = st.recursive(
    st.sampled_from(WORDS),
    lambda inner: st.one_of(
        st.builds("{} {} {}".format, inner, st.sampled_from(["+", "-", "*", "/", "^", "<", "=", "and", "in"]), inner),
        st.builds("{}({})".format, st.sampled_from(CALLS), st.lists(inner, max_size=4).map(", ".join)),
        st.builds("if {} then {} else {}".format, inner, inner, inner),
        st.builds("{}[{}]".format, inner, inner),
    ),
    max_leaves=6,
)


@st.composite
def damaged(draw, path, pieces):
    content = bytearray(path.read_bytes())
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(content)))
        content[at : at + draw(st.integers(0, 12))] = draw(st.sampled_from(pieces))
    return bytes(content)


def gives_a_result_or_an_error(*args, **options):
    with suppress(chargebook.ChargebookError):
        report = chargebook.run(*args, **options)
        assert all(each.value == each.value for each in report.results())
        assert report.render("markdown")


@settings(max_examples=600)
@given(joined([*NUMERALS, *MARKS, "MW", "kWh", "m", "Jan", "sept", "th", "T"]), st.sampled_from(Commas))
def test_figures_dates_years_and_keys(text, commas):
    with suppress(BadValue):
        assert abs(parse_quantity(text, commas)[0]) < float("inf")
    with suppress(BadValue):
        assert 1900 < parse_date(text).year < 2200
    with suppress(BadValue):
        assert parse_year(str(parse_year(text))) == parse_year(text)
    with suppress(BadValue):
        assert parse_key(parse_key(text)) == parse_key(text)


@settings(max_examples=300)
@given(joined(["£", "gbp", "EUR", "m", "k", "W", "h", "day", "/", " per ", "%", "p", "^", "1", "İ"]))
def test_units(text):
    try:
        unit = parse_unit(text)
    except ValueError as error:
        assert "is not a unit" in str(error)
    else:
        assert parse_unit(unit.label) == unit


@settings(max_examples=sized(100, 150))
@given(
    formulas | joined([*WORDS, *CALLS[:5], *'()[],+-*/^="', "if", "then", "not"], " "),
    st.sampled_from(["", "per: station"]),
)
def test_formulas(formula, per):
    definition = f"x:\n      meaning: Anything\n      {per}\n      formula: '{formula}'"
    ruleset = modification("a", f"- insert: x\n  after: collar\n  text: Any.\n  defines:\n    {definition}")
    gives_a_result_or_an_error(ruleset, "three-zones", show="x", years="2018/19")


BYTES = [
    b"",
    b",",
    b";",
    b'"',
    b"\n",
    b"\t",
    b"\0",
    b"\xff",
    b"(",
    b"year",
    b"2018/19",
    b"Total",
    b"-",
    b"1e999",
    b"date",
]


@settings(max_examples=sized(60, 150))
@given(st.data())
def test_tables(data):
    example, rules = data.draw(
        st.sampled_from([("three-zones", "cmp264/wacm19"), ("p109-northern-generator", "p109/original")])
    )
    path = data.draw(st.sampled_from(sorted((EXAMPLES / example).glob("*.csv"))))
    (copy_of(example) / path.name).write_bytes(data.draw(damaged(path, BYTES)))
    gives_a_result_or_an_error(rules, "scenario")


YAML = [b"", b": ", b"- ", b"\n", b"  ", b"{", b"[", b"&a ", b"*a", b"'", b"{}", b"[]", b"#", b"0", b"onward", b"\xa3"]


@settings(max_examples=sized(40, 100))
@given(damaged(ROOT / "rules/cmp264/wacm19.yaml", YAML), damaged(EXAMPLES / "three-zones/scenario.yaml", YAML))
def test_yaml(rules, scenario):
    Path("a.yaml").write_bytes(rules.replace(b"id: cmp264", b"id: mine"))
    gives_a_result_or_an_error("a.yaml", "three-zones", years="2018/19")
    (copy_of("three-zones") / "scenario.yaml").write_bytes(scenario)
    gives_a_result_or_an_error("cmp264/wacm4", "scenario")
