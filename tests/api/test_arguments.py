"""The API takes back what it returns."""

from datetime import date

import numpy as np
import pytest

import chargebook
from chargebook import ChargingYear
from tests.support import by_key, cli, refusal, table, write

RULES = """
    format: 1
    id: my/r
    title: R
    sections: {1: S}
    dimensions:
      site: {meaning: site}
      band: {meaning: band}
    clauses:
      - id: a
        number: 1.1
        text: T.
        defines:
          load: {meaning: L, unit: MW, per: [site, band]}
          price: {meaning: P, value: 2 £m}
          share: {meaning: S, value: 50%}
          open: {meaning: O, type: yes/no, value: 'yes'}
          begins: {meaning: B, type: date, value: 2018-05-01}
          base_year: {meaning: Y, type: year, value: 2016/17}
          total: {meaning: T, unit: MW, formula: sum(load)}
"""
SHOWN = "load,price,share,open,begins,base_year"


@pytest.fixture(autouse=True)
def small_code(in_empty_folder):
    write("r.yaml", RULES)
    write("s/scenario.yaml", "years: 2018/19 to 2020/21")
    sites = ["Drax", '"Drax, unit 1"', "Hill [B]", "A|B"]
    table("s/t.csv", "site,band,load (MW)", [(site, band, band) for site in sites for band in (1, 2)])


def results(**options):
    return list(chargebook.run("r.yaml", "s", **{"show": SHOWN, **options}).results())


@pytest.mark.parametrize(
    "years", [ChargingYear(2019), [ChargingYear(2019)], 2019, range(2019, 2020), np.array([2019]), {"2019/20"}]
)
def test_years(years):
    assert {str(result.year) for result in results(years=years)} == {"2019/20"}


@pytest.mark.parametrize("key", ["Drax | 2", ("Drax", 2)])
def test_keys(key):
    text = chargebook.explain("r.yaml", "load", "s", key=key, year=ChargingYear(2019)).render()
    assert "Drax | 2" in text and "2019/20" in text and "2 MW" in text.replace(".000000", "")


def test_the_empty_key_of_a_single_figure():
    assert (
        chargebook.explain("r.yaml", "total", "s", key="").render()
        == chargebook.explain("r.yaml", "total", "s").render()
    )


def test_every_result_can_be_set():
    others = {"open": False, "begins": date(2020, 2, 29), "base_year": ChargingYear(2011)}
    wanted = []
    for number, result in enumerate(results()):
        wanted.append(result._replace(value=others.get(result.symbol, (number - 5) / 3e7)))
    settings = {f"{result.symbol}[{result.year}, {result.key}]": result.value for result in wanted}
    assert results(settings=settings) == wanted


def test_a_number_is_in_the_declared_unit_only_in_python():
    assert by_key("r.yaml", "s", "price", settings={"price": np.float64(3)}) == {"": 3}
    assert "with no unit" in refusal(results, settings={"price": "3"})
    assert "with no unit" in cli("run", "r.yaml", "-s", "s", "--show", "price", "--set", "price=3").stderr


def test_a_number_is_refused_where_rule_sets_differ_on_its_unit():
    write("k.yaml", RULES.replace("my/r", "my/k").replace("2 £m", "2 £"))
    assert "as £ and as £m" in refusal(chargebook.run, ["r.yaml", "k.yaml"], "s", settings={"price": 3})


def test_a_case_can_be_run_again():
    options = {"show": "total", "years": 2018}
    case = next(chargebook.sweep("r.yaml", "s", "load[Drax | 1]=uniform(2, 6) MW", draws=3, **options).cases())
    assert results(settings=case.inputs, **options) == case.results
    _, case = chargebook.sweep("r.yaml", "s", "load by 10%, 50%", **options).cases()
    (again,) = chargebook.sweep("r.yaml", "s", case.inputs, **options).results()
    assert again.value == 18
    assert "for a sweep to vary" in refusal(results, settings=case.inputs)


def test_discount_rate():
    def compared(rate):
        return chargebook.compare("cmp264/wacm4", "three-zones", discount_rate=rate).render()

    assert compared(7) == compared("7%")
    assert "'7%', or '0.07%'" in refusal(compared, 0.07)


@pytest.mark.parametrize(
    "options",
    [
        *({"years": years} for years in (19, 2018.0, True, date(2018, 4, 1), [[2018]], b"2018/19")),
        *({"settings": {"price": value}} for value in (None, np.nan, np.inf, 10**400, True, [1], ChargingYear(2018))),
        *({"settings": settings} for settings in (4, [("price", 4)], {4: 4}, {"begins": 43000}, {"prize": 1})),
        {"show": 3},
        {"rules": 3},
    ],
    ids=lambda options: repr(options)[:50],
)
def test_anything_else_is_refused(options):
    assert refusal(results, **options)


def test_other_arguments_of_the_wrong_type_are_refused():
    assert "a whole number" in refusal(chargebook.sweep, "r.yaml", "s", "price=1,2 £m", seed=1.5)
    assert "a key such as" in refusal(chargebook.explain, "r.yaml", "load", "s", key=1.5)
    assert "a name or a path" in refusal(chargebook.template, "r.yaml", None)
    assert "a name or a path" in refusal(chargebook.show("r.yaml").save, None)
