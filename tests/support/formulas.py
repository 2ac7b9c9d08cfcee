"""A rule file of one clause, and a scenario of one table, for trying out a formula."""

import chargebook
from support import by_key, write

_RULES = """format: 1
id: test/small
title: Small
sections: {1: S}
dimensions: {site: {meaning: Site%s}}
clauses:
  - id: only
    number: 1.1
    text: T.
%s
    defines:
"""


def small_study(symbols, rows, site="", clause=""):
    """Each symbol is per site, and is given as the inside of its braces."""
    lines = [f"      {name}: {{meaning: m, per: site, {body}}}\n" for name, body in symbols.items()]
    write("r.yaml", _RULES % (site, clause) + "".join(lines))
    write("s/scenario.yaml", "years: 2019/20")
    write("s/sites.csv", rows)


def values_of_x():
    return list(by_key("r.yaml", "s", "x").values())


def warnings_of_x():
    return chargebook.run("r.yaml", "s", show="x").warnings
