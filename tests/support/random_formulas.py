"""Random formulas over a small scenario that has ties, halves, blanks, gaps and awkward names."""

import json
import random
import re

from support import table, write

TYPES = {"N": "number", "F": "yes/no", "D": "date", "Y": "year", "C": "category"}
# <N> is any number for each site, <n> any single one, and so on. <T> is whichever type is being made.
LEAVES = {
    "N": [
        "a",
        "a",
        "b",
        "half",
        "rate",
        "spare",
        "spare[year - 1]",
        "a[fixed]",
        "grid",
        "capped",
        "1/(a-2)",
        "<n>",
    ],
    "F": ["on", "on", "maybe", "is_blank(spare)", "spare > 1", "spare[year - 1] < 3", "kw = mw", "<f>"],
    "D": ["opened", "opened", "closed", "<d>"],
    "Y": ["fixed", "year", "2016/17"],
    "C": ["fuel", "fuel", "zone", '"gas"', '"a*"'],
    "n": ["0", "1", "2", "-3", "0.5", "1.005", "40%", "index"],
    "f": ["yes", "no"],
    "d": ["2020-02-29", "2019-03-31"],
}
_SCOPES = ["", " by zone", " by zone and kind", " by backup", " over site", " over years year - 1 to year"]
_ANY_TYPE = ["if <F> then <T> else <T>", "provided(<T>, <F>)", "only(<T><scope>)"]
_ORDERED = ["min(<T>, <T>)", "max(<T>, <T>, <T>)", "min(<T><scope>)", "max(<T><scope>)"]
FORMS = {
    "N": [
        *_ANY_TYPE,
        *_ORDERED,
        *(f"<N> {sign} <N>" for sign in "+-*/"),
        *(f"{name}(<N><scope>)" for name in ("sum", "mean", "median", "stdev")),
        *(f"round(<N>, {step})" for step in ("0.01", "5", "rate")),
        *(f"{name}(<N+>)" for name in ("rank", "running_sum", "previous")),
        "-<N>",
        "abs(<N>)",
        "<N> ^ 2",
        "b ^ (a / 3)",
        "count(<any><scope>)",
        "percentile(<N>, 35%<scope>)",
        "sum(<N+> * a - b)",
        "sum(a * b - half * index)",
        "rate[named] + rate[backup]",
        "sum_from_top(<N>, <N+>)",
        "latest(<N+>, <F>)",
        "present_value(<N+>, 5%)",
        "indexed(<N>, index, 2018/19)",
        "(<D> - <D>) / 1 day",
        "days_in(<Y>) / 1 day",
        "(mw - kw) / 1 kW",
    ],
    "F": [
        *_ANY_TYPE,
        *(f"<N> {sign} <N>" for sign in ("=", "<>", "<", "<=", ">", ">=")),
        *("<F> = <F>", "<F> and <F>", "<F> or <F>", "not <F>", "<D> < <D>", "<Y> = <Y>", "<C> = <C>"),
        *("<N> in [1, 2, 0.5]", "<C> in [gas, April, north]", "any(<F><scope>)", "all(<F><scope>)"),
        *("is_missing(<any>)", "is_weekday(<D>)"),
    ],
    "D": [*_ANY_TYPE, *_ORDERED, "start_of(<Y>)", "add_months(<D>, b * 3)", "<D> + a * 1 day"],
    "Y": [*_ANY_TYPE, *_ORDERED, "year_of(<D>)", "<Y> + 1"],
    "C": [*_ANY_TYPE, "if <f> then month_of(<D>) else fuel"],
}
_INPUTS = {
    "site.zone": {},
    "site.kind": {},
    "backup": {"per": "site", "link": "zone", "if_empty": "blank"},
    "named": {"per": "site", "link": "zone", "formula": "fuel"},
    **{name: {"per": "site"} for name in ("a", "b", "half")},
    "spare": {"per": "site", "if_empty": "blank"},
    "capped": {"per": "site", "formula": "a * 2", "min": "1", "max": "6"},
    "kw": {"per": "site", "unit": "kW"},
    "mw": {"per": "site", "unit": "MW"},
    "on": {"per": "site", "type": "yes/no"},
    "maybe": {"per": "site", "type": "yes/no", "if_empty": "blank"},
    "opened": {"per": "site", "type": "date"},
    "closed": {"per": "site", "type": "date", "if_empty": "blank"},
    "fixed": {"per": "site", "type": "year"},
    "fuel": {"per": "site", "type": "category"},
    "rate": {"per": "zone"},
    "grid": {"per": ["zone", "kind"]},
    "index": {},
}
_FOR_A_GAP = {"N": "-999", "D": "1999-01-01", "Y": "1999/00", "C": '"none"'}


def random_formula(chance, kind, depth, form=None):
    def filled(found):
        slot = {"T": kind, "any": chance.choice("NFDC")}.get(found[1], found[1])
        if slot == "scope":
            return chance.choice(_SCOPES) + chance.choice(["", f" where {for_each_site('F')}"])
        if slot == "N+" or (found.start() == found.string.find("<") and "<scope>" in found.string):
            return for_each_site(slot[0])
        return f"({random_formula(chance, slot, depth - 1)})"

    def for_each_site(slot):
        """A total needs something that differs by site."""
        inner = random_formula(chance, slot, depth - 1)
        return f"(if a < 99 then {inner} else {LEAVES[slot][0]})"

    is_leaf = kind.islower() or depth <= 0 or chance.random() < 0.2
    form = form or chance.choice(LEAVES[kind] if is_leaf else FORMS[kind])
    return re.sub(r"<(\w+\+?)>", filled, form)


def random_symbols(seed, extra):
    """Each form once, and then some more. A gap is shown as a set value, so that gaps too must agree."""
    chance, symbols = random.Random(seed), {}
    forms = [(kind, form, 1) for kind in FORMS for form in FORMS[kind]]
    forms += [(chance.choice("NNNFFDYC"), None, 3) for _ in range(extra)]
    for number, (kind, form, depth) in enumerate(forms):
        name = f"raw{number}"
        formula = random_formula(chance, kind, depth, form)
        symbols[name] = {"per": "site", "type": TYPES[kind], "formula": formula}
        if kind == "F":
            shown = {"formula": f"if is_missing({name}) then -999 else if {name} = yes then 1 else 0"}
        else:
            shown = {
                "type": TYPES[kind],
                "formula": f"if is_missing({name}) then {_FOR_A_GAP[kind]} else {name}",
            }
        symbols[f"x{number}"] = {"per": "site"} | shown
    return symbols


def write_study(folder, seed, symbols):
    """Returns the rule file and the scenario."""
    chance = random.Random(seed)
    defines = {name: {"meaning": "m"} | fields for name, fields in (_INPUTS | symbols).items()}
    rules = {
        "format": 1,
        "id": "test/random",
        "title": "Random",
        "sections": {"1": "S"},
        "dimensions": {name: {"meaning": name} for name in ("site", "zone", "kind")},
        "clauses": [{"id": "only", "number": "1.1", "text": "T.", "defines": defines}],
    }
    columns = {
        "zone": ["north", "north", "n*", "south"],
        "kind": ["1", "2"],
        "backup": ["north", "south", "south", ""],
        "a": [0, 1, 2, 2, 3, 4.5],
        "b": [-8, -1.5, 0, 0, 1, 2],
        "half": [1.005, -2.675, 0.285, 1234.565, 12.5, 1.0049999999],
        "spare": ["", 0, 2, 4],
        "kw (kW)": [2010, 4020],
        "mw (MW)": [2.01, 4.02],
        "on": ["yes", "no"],
        "maybe": ["yes", "no", ""],
        "opened": ["2019-01-31", "2020-02-29", "2019-04-01", "2018-03-31"],
        "closed": ["2021-12-25", "2019-03-30", ""],
        "fixed": ["2018/19", "2019/20"],
        "fuel": ["gas", "gas", "Gas", "a*", "ab", "North", "n*", "s*"],
    }
    rows = [[site, *map(chance.choice, columns.values())] for site in range(1, 7)]
    zones = ["north", "n*", "south", "empty"]
    table(f"{folder}/s/sites.csv", ",".join(["site", *columns]), rows)
    table(f"{folder}/s/zones.csv", "zone,rate", zip(zones, [0.1, 2, -0.25, 0], strict=True))
    grid = [(zone, kind, chance.randint(0, 3)) for zone in zones for kind in "12"]
    table(f"{folder}/s/grid.csv", "zone,kind,grid", grid)
    table(f"{folder}/s/index.csv", "year,index", [(f"20{year}/{year + 1}", year * 5) for year in range(14, 20)])
    write(f"{folder}/s/scenario.yaml", "years: 2014/15 to 2019/20")
    return str(write(f"{folder}/r.yaml", json.dumps(rules, indent=1))), f"{folder}/s"
