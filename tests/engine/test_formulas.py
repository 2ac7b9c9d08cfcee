"""The formula language, with every result worked by hand."""

from datetime import date

import pytest
from support import by_key, refusal, write

RULES = """
format: 1
id: test/formulas
title: Formulas
dimensions: {zone: {meaning: Zone}, site: {meaning: Site}, meter: {meaning: Meter}}
clauses:
  - id: only
    number: 1
    defines:
      price: {meaning: m, unit: £/kW, per: zone}
      onward: {meaning: m, link: zone, per: zone}
      site.zone: {meaning: m}
      meter.site: {meaning: m}
      load: {meaning: m, unit: MW, per: meter}
      built: {meaning: m, type: date, per: meter, if_empty: blank}
      kind: {meaning: m, options: [wind, gas], per: meter}
      index: {meaning: m}
      x:
        meaning: m
"""


def value(formula, declared=""):
    keys = "".join(f"        {each}\n" for each in [*declared.split("; "), f"formula: >-\n          {formula}"])
    write("rules.yaml", RULES + keys)
    write("s/scenario.yaml", "years: 2019/20\nvalues: {index: {2017/18: 100, 2018/19: 110, 2019/20: 121}}")
    write("s/zones.csv", "zone,price (£/kW),onward\nN,-2,S\nS,5,S\nW,5,N")
    write("s/sites.csv", "site,zone\nA,N\nB,S\nC,S")
    write(
        "s/meters.csv",
        "meter,site,load (kW),built,kind\na,A,1000,2017-06-30,wind\nb,B,2000,,gas\nc,C,4000,1/7/2017,gas",
    )
    got = list(by_key("rules.yaml", "s", "x").values())
    return got if "per:" in declared else got[0]


@pytest.mark.parametrize(
    ("formula", "declared", "expected"),
    [
        ("1 + 2 * 3 - 4 / 8", "", 6.5),
        ("10 - 3 - 2", "", 5),
        ("-2 ^ 2 + 2 ^ 3 ^ 2", "", 508),
        ("6 × 2 ÷ 4 − 1", "", 2),
        ("1 £/kW + 500 £/MW", "unit: £/kW", 1.5),
        ("£45.33/kW * 2 GW", "unit: £m", 90.66),
        ("£30m / 1 TWh", "unit: p/kWh", 3),
        ("10 p/kVA/day * 100 kVA * days_in(year)", "unit: £", 3660),
        ("25% * 8 MW", "unit: kW", 2000),
        ("round(2.675, 0.01) + round(-2.5, 1)", "", -0.32),
        ("max(0, -3 MW, 2000 kW) + min(1 MW, 2 MW) + abs(-4 MW)", "unit: MW", 7),
        ("start_of(year + 1) - 1 day", "type: date", date(2020, 3, 31)),
        ("index[year - 1] + index[2017/18]", "", 210),
        ("indexed(10 £, index, 2017/18)", "unit: £", 12.1),
        ("sum(load)", "unit: MW", 7),
        ("sum(load by zone)", "unit: MW; per: zone", [1, 6, 0]),
        ('mean(load where kind = "gas")', "unit: MW", 3),
        ("count(meter where kind in [wind])", "", 1),
        ("price * load", "unit: £; per: meter", [-2000, 10000, 20000]),
        ("price[onward]", "unit: £/kW; per: zone", [5, 5, -2]),
        ("sum(price by onward)", "unit: £/kW; per: zone", [5, 3, 0]),
        ("built > 2017-06-30", "type: yes/no; per: meter", [False, False, True]),
        ("built <= 2017-06-30", "type: yes/no; per: meter", [True, False, False]),
        ("is_blank(built)", "type: yes/no; per: meter", [False, True, False]),
        ("is_missing(provided(load, load < 3 MW))", "type: yes/no; per: meter", [False, False, True]),
        ("any(load > 3 MW by site) or not all(load > 1 MW by site)", "type: yes/no; per: site", [True, False, True]),
        ("if price > 0 then 10 £/kW / (price + 2 £/kW) else 0", "per: zone", [0, 10 / 7, 10 / 7]),
        ("running_sum(price) + previous(price)", "unit: £/kW; per: zone", [-2, 1, 13]),
        ("latest(load, load < 3 MW)", "unit: MW; per: meter", [1, 2, 2]),
        ('only(kind by site where load > 0) = "gas"', "type: yes/no; per: site", [False, True, True]),
        ("present_value(load, 100%)", "unit: MW", 1 / 2 + 2 / 4 + 4 / 8),
        ("interpolate(3 MW, load, price over meter)", "unit: £/kW", 5),
        ("interpolate(1.5 MW, load, price over meter)", "unit: £/kW", 1.5),
        ("root(u * u - load / 1 MW, u, 0, 10)", "per: meter", [1, 2**0.5, 2]),
        ("add_months(2020-03-31, -1)", "type: date", date(2020, 2, 29)),
        (
            'month_of(2020-03-31) = "March" and year_of(2020-03-31) = year and is_weekday(2020-03-27)',
            "type: yes/no",
            True,
        ),
        ("is_weekday(2020-03-28) or is_weekday(2020-03-29)", "type: yes/no", False),
        ("(19:00 - 16:30) * 2 MW", "unit: MWh", 5),
        ("rank(price)", "per: zone", [3, 1, 1]),
        ("sum_from_top(price, price)", "unit: £/kW; per: zone", [8, 10, 10]),
    ],
)
def test_formula(formula, declared, expected):
    assert value(formula, declared) == (expected if isinstance(expected, date) else pytest.approx(expected, rel=1e-14))


@pytest.mark.parametrize(
    ("formula", "declared", "words"),
    [
        ("max(load by zone)", "unit: MW; per: zone", "finds no meter for max(…) to work on in 2019/20 for zone W"),
        ("only(load by zone where load > 1 MW)", "unit: MW; per: zone", "finds no single meter"),
        ("root(u * u + 1, u, 0, 10)", "", "finds no solution between its limits"),
        ("interpolate(5 MW, load, price over meter)", "unit: £/kW", "has no single point on each side"),
        ("provided(1, index < 100)", "", "does not meet its condition"),
        ("sum_onward(price, onward)", "unit: £/kW; per: zone", "finds a loop in 2019/20 for zone S"),
        ("min(1, 1 / 0)", "", "divides by zero"),
        ("built + 1 day", "type: date; per: meter", "needs built, which is blank in 2019/20 for meter b"),
        ('kind = "gaz"', "type: yes/no; per: meter", "Did you mean gas?"),
        ("index[year - 3]", "", "index is missing in 2016/17"),
        ("max(1,000)", "", "could be one figure or two"),
        ("30/06/2017", "type: date", "could be a date or a division"),
        ("x[year - 1] + 1", "", "reaches back without end"),
    ],
)
def test_a_formula_with_no_answer_is_refused(formula, declared, words):
    assert words in refusal(value, formula, declared)
