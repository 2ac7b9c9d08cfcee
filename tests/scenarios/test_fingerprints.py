"""Inputs that could give different results have different fingerprints."""

import re
import shutil

import pytest

import chargebook
from tests.support import write

RULES = """
format: 1
id: my/r
title: R
sections: {1: S}
dimensions:
  site: {meaning: site}
  band: {meaning: band}
  half_hour: {meaning: half-hour}
clauses:
  - id: a
    number: 1.1
    text: T.
    defines:
      load: {meaning: L, unit: MW, per: site}
      flow: {meaning: F, unit: MW, per: [site, band]}
      used: {meaning: U, unit: kWh, per: [site, half_hour]}
      pair: {meaning: P, unit: kWh, per: [site, band, half_hour]}
      whole: {meaning: W, unit: kWh, per: half_hour}
      fee: {meaning: N, value: 1 £}
      levy: {meaning: V, value: 1 £}
    checks:
      - {name: c, guards: levy, that: levy, equals: levy, within: 1 £}
"""


def fingerprint(*tables, yaml="", encoding="utf-8", **options):
    shutil.rmtree("s", ignore_errors=True)
    write("r.yaml", RULES)
    write("s/scenario.yaml", f"years: 2018/19 to 2019/20\n{yaml}")
    for number, text in enumerate(tables):
        write(f"s/{encoding}{number}.csv", "").write_text(text.replace(" / ", "\n"), encoding)
    return re.search(r"scenario ([0-9a-f]{12})", chargebook.run("r.yaml", "s", show="fee", **options).render())[1]


def readings(*values, header="whole (kWh)"):
    return f"date,period,{header} / " + " / ".join(
        f"2018-05-01,{period},{value}" for period, value in enumerate(values, 1)
    )


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("site,note / A,x", "site,note / A,x / B,y"),
        ("site / A", "site / B"),
        ("site / A", "band / A"),
        ("site,load (MW) / A,1 / B,2", "site,load (MW) / A,2 / B,1"),
        ("site,load (MW) / A,", "site,load (MW) / A,0"),
        ("site,band,flow (MW) / A,B,1 / B,A,2", "site,band,flow (MW) / A,B,2 / B,A,1"),
        ("year,levy (£) / 2018/19,1 / 2019/20,2", "year,levy (£) / 2018/19,2 / 2019/20,1"),
        ("load (MW) / site,2018/19 / A,1", "load (kW) / site,2018/19 / A,1"),
        ('site,load (MW) / A,"1,234" / B,"1,5"', "site;load (MW) / A;1,234 / B;1,5"),
        (readings(1, "", 1), readings(1, 0, 1)),
        (readings(0, 0), readings(0, 0, 0)),
        (readings(5, 0, 0, 5), readings(0, 5, 5, 0)),
        (readings(1, 2), readings(1, 2, header="whole (MWh)")),
        (readings("A,0", header="site,used (kWh)"), readings("B,0", header="site,used (kWh)")),
        (readings("A,1", "B,", header="site,used (kWh)"), readings("A,1", "C,", header="site,used (kWh)")),
        (
            readings("A,B,1", "B,A,2", header="site,band,pair (kWh)"),
            readings("B,A,1", "A,B,2", header="site,band,pair (kWh)"),
        ),
    ],
)
def test_tables_that_differ(one, other):
    assert fingerprint(one) != fingerprint(other)


def test_settings_that_differ():
    stamped = "timestamp,whole (kWh) / 2018-05-01 10:00,1 / 2018-05-01 10:30,2"
    found = [
        fingerprint(stamped, yaml=f"meter_data: {{'*': {{time_zone: {zone}, time_stamp: {stamp}}}}}")
        for zone, stamp in (("UTC", "start"), ("UTC", "end"), ("clock", "start"))
    ]
    found += [fingerprint(settings={target: 2}) for target in ("fee", "fee[2018/19]", "fee[2019/20]")]
    assert len(set(found)) == 6


def test_order_files_and_encoding_do_not_count():
    together = fingerprint("site,load (MW) / Å,1 / B,2", readings(1, 2))
    meter = "period,date,whole (kWh) / 2,2018-05-01,2 / 1,2018-05-01,1"
    assert fingerprint(meter, "load (MW);site / 2;B", "site,load (MW) / Å,1", encoding="utf-16") == together


def rules_fingerprint(name):
    return re.search(r"Fingerprint ([0-9a-f]{12})", chargebook.show(name, rules=".").render())[1]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("within: 1 £", "within: 1 £m"),
        ("name: c,", "name: c, per: site,"),
        ("meaning: V,", "meaning: V, usually_given: 'yes',"),
    ],
)
def test_rules_that_differ(old, new):
    assert rules_fingerprint(write("r.yaml", RULES)) != rules_fingerprint(write("r.yaml", RULES.replace(old, new)))


def test_it_counts_which_modification_of_a_sum_says_what():
    def amend(name, amends, symbol, value):
        change = f"amendments: [{{set: {symbol}, value: {value} £}}]"
        write(f"{name}.yaml", f"format: 1\nid: my/{name}\ntitle: T\namends: my/{amends}\n{change}")

    write("r.yaml", RULES)
    found = set()
    for first, second, interim in (("fee", "levy", 2), ("levy", "fee", 2), ("fee", "levy", 3)):
        amend("early", "r", first, interim)
        amend("a", "early", first, 5)
        amend("b", "r", second, 5)
        found.add(rules_fingerprint("my/a+my/b"))
    assert len(found) == 3
