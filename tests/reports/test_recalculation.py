"""Every cell of a workbook, worked out afresh by LibreOffice and by IronCalc, equals the engine's figure."""

import math
import re

from support import ROOT, quick_form_of, sized
from support.office import cells_of, formulas_in, in_ironcalc, in_libreoffice, without_labels
from support.random_formulas import random_symbols, write_study

import chargebook

EXAMPLES = {
    "cmp264-illustrative": (sized("cmp264/wacm19", "cmp264"), sized({"years": "2020/21"}, {})),
    "cmp316-example": ("cmp316", {}),
    "energy-park": (["edcm/apportioned", "edcm/per-meter"], {}),
    "gb-2026": ("sketch/cap-and-floor-deciles", sized({"years": "2027/28"}, {})),
    "march-grid": ("fpp/capacity-quota", {}),
    "neso-2026-27": ("cusc/2026", {}),
    "p109-northern-generator": ("p109/original", {}),
    "p109-small-system": ("p109/original", {"show": "covered,loss_cost", "years": "2018/19"}),
    "p272-meters": ("p272/original", {}),
    "six-node": ("cusc/2016", {}),
    "three-zones": (sized("cmp264/wacm14", "cmp264"), {}),
}
BASELINES = ("cusc/2016", "cusc/2026", "fpp/capacity-quota")


def agree(stored, found, margin):
    if type(stored) is not type(found):
        return False
    return math.isclose(stored, found, rel_tol=1e-9, abs_tol=margin) if isinstance(stored, float) else stored == found


def depth_and_arguments(formula):
    """The most brackets open at once, and the most arguments in one pair."""
    counts, deepest, most = [], 0, 0
    for mark in re.findall(r"""\"[^"]*"|'[^']*'|[(),]""", formula):
        if mark == "(":
            counts.append(1)
            deepest = max(deepest, len(counts))
        elif mark == ",":
            counts[-1] += 1
        elif mark == ")":
            most = max(most, counts.pop())
    return deepest, most


def check_limits(path):
    """From Microsoft's 'Excel specifications and limits'."""
    for formula in formulas_in(path):
        depth, arguments = depth_and_arguments(formula)
        assert len(formula) <= 8192
        assert depth <= 64
        assert arguments <= 255
        assert all(len(text) <= 255 for text in re.findall(r'"((?:[^"]|"")*)"', formula))


def check_recalculation(soffice, paths, margin=1e-9):
    """A workbook stores the engine's figure beside each formula."""
    paths = list(map(without_labels, paths))
    for path, by_libreoffice in zip(paths, in_libreoffice(soffice, paths), strict=True):
        check_limits(path)
        stored = cells_of(path)
        for program, found in (("LibreOffice", by_libreoffice), ("IronCalc", in_ironcalc(path))):
            pairs = {place: (stored.get(place), found.get(place)) for place in stored | found}
            wrong = {place: pair for place, pair in pairs.items() if not agree(*pair, margin)}
            assert wrong == {}, f"{path} in {program}"


def rows_of_values(path):
    return {label for label in cells_of(path).values() if str(label).endswith(" (values)")}


def test_every_example_recalculates(soffice):
    assert set(EXAMPLES) == {path.parent.name for path in ROOT.glob("examples/*/scenario.yaml")}
    for example, (rulesets, options) in EXAMPLES.items():
        command = chargebook.run if rulesets in BASELINES else chargebook.compare
        command(rulesets, quick_form_of(example), **options).save(f"{example}.xlsx")
        assert formulas_in(f"{example}.xlsx"), example
    # Some figures are the difference of two sums of billions of pounds.
    check_recalculation(soffice, [f"{example}.xlsx" for example in EXAMPLES], margin=1e-5)


def test_random_formulas_recalculate(soffice):
    paths = []
    for seed in range(sized(1, 30)):
        symbols = random_symbols(seed, extra=40)
        shown = [name for name in symbols if name.startswith("x")]
        paths.append(f"{seed}.xlsx")
        chargebook.run(*write_study(seed, seed, symbols), years="2019/20", show=shown).save(paths[-1])
        assert len(rows_of_values(paths[-1])) < len(shown) / 20
    check_recalculation(soffice, paths)


def nested(pattern, depth):
    formula = "two"
    for _ in range(depth):
        formula = pattern.format(formula)
    return formula


def test_awkward_formulas_stay_live_and_within_excels_limits(soffice):
    long_name = "x" * 300
    cases = {
        "half_up": ("round(1.005, 0.01)", 1.01),
        "half_down": ("round(-2.675, 0.01)", -2.68),
        "under_half": ("round(1.0049999999, 0.01)", 1),
        "large_half": ("round(1234567890.5, 1)", 1234567891),
        "common": ("only(a < 99 over site)", True),
        "common_is_yes": ("only(a < 99 over site) = yes", True),
        "tests_agree": ("no = (two = 3)", True),
        "settled": ("1 / (two - 2) > 0 or two = 2", True),
        "nothing_to_nothing": ("(two - 2) ^ (two - 2)", 1),
        "ladder": ("".join(f"if two = {n} then {n * 10} else " for n in range(55, 0, -1)) + "0", 20),
        "deep": (nested("abs({})", 55), 2),
        "rounded_again": (nested("round({}, 0.5)", 12), 2),
        "long_sum": (" + ".join(["two"] * 900), 1800),
        "long_list": (f"two in [{', '.join(map(str, range(240, 0, -1)))}]", True),
        "wide": (f"max({', '.join(f'two * {n} + index - index' for n in range(99))})", 196),
        "long_text": (f'any(fuel = "{long_name}" over site)', False),
    }
    symbols = {
        name: {"formula": formula, "type": "yes/no" if isinstance(value, bool) else "number"}
        for name, (formula, value) in cases.items()
    }
    symbols["two"] = {"formula": "index - 93"}
    rows = {", ".join(str(row + 60 * n) for n in range(3)): f"round(two * {row}.005, 0.01)" for row in range(60, 0, -1)}
    symbols["long_table"] = {"look_up": "two", "table": rows}
    cases["long_table"] = ("", 4.01)
    rules, scenario = write_study("study", 0, symbols)
    chargebook.run(rules, scenario, years="2019/20", show=list(cases)).save("awkward.xlsx")
    check_recalculation(soffice, ["awkward.xlsx"])
    assert rows_of_values("awkward.xlsx") == set()
    cells = cells_of("awkward.xlsx")
    found = {cells["Results", row, 2]: cells["Results", row, 6] for row in range(2, len(cases) + 2)}
    assert found == {name: value for name, (_, value) in cases.items()}
