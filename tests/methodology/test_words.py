"""Amendments by words and by paragraph number."""

import random

import pytest
from support import cli, refusal, write

import chargebook
from chargebook.methodology.amending import words
from chargebook.methodology.amending.edits import Insertion, edits_of, new_numbers, renumbered
from chargebook.methodology.library import Library
from chargebook.methodology.proofreading import proofread

BASE = """
format: 1
id: tiny/base
title: A small code
clauses:
  - {id: rate, number: 3.1, text: "The rate is {rate} a year.", defines: {rate: {meaning: Rate, value: 2 £/kW}}}
  - {id: notice, number: 3.5, text: "The Company’s notice is in writing, and the notice is free."}
  - {id: late, under: notice, text: Late notice is void.}
  - id: charge
    number: 3.9
    text: The charge {C} follows paragraph {#notice}.
    defines: {C: {meaning: Charge, unit: £, formula: rate * 3 kW}}
"""


@pytest.fixture(autouse=True)
def tiny(in_empty_folder):
    write("rules/base.yaml", BASE)


def mod(name, *amendments, top="amends: tiny/base"):
    listed = "".join(f"  - {{{amendment}}}\n" for amendment in amendments)
    write(f"rules/{name}.yaml", f"format: 1\nid: my/{name}\ntitle: Mine\n{top}\namendments:\n{listed}")
    return f"my/{name}"


def load(name):
    return Library(["rules"]).load(name)


def printed(report):
    return " ".join(report.render("markdown").replace("\\", "").split())


def text(name, **options):
    return printed(chargebook.text(name, rules="rules", **options))


def wording(name, clause_id):
    return next(clause.text for clause in load(name).edition.clauses if clause.id == clause_id)


def edits(name):
    return [(type(edit).__name__, *edit[: edit._fields.index("place")]) for edit in edits_of(load(name))]


@pytest.mark.parametrize(
    ("wanted", "found"),
    [
        ('the "User\'s" half-hourly', ["the “User’s”\n half\u2011hourly"]),
        ("is 1.8", ["is\xa01.8"]),
        ("1", []),
        ("rat", []),
        ("The", []),
        ("is", ["is", "is"]),
    ],
)
def test_words_are_found_whatever_the_marks_and_only_whole(wanted, found):
    source = "So the “User’s”\n half\u2011hourly rate is\xa01.8. It is 1.85."
    assert [source[start:end] for start, end in words.find(source, wanted)] == found


@pytest.mark.parametrize(
    ("amendment", "result"),
    [
        ('for: "Company\'s notice", substitute: reply', "The reply is in writing, and the notice is free."),
        ("for: notice, substitute: bid, each: yes", "The Company’s bid is in writing, and the bid is free."),
        ("for: in writing, substitute: ''", "The Company’s notice is, and the notice is free."),
    ],
)
def test_held_wording_changes(amendment, result):
    assert wording(mod("a", f"in: 3.5, {amendment}"), "notice") == result


@pytest.mark.parametrize(
    ("amendments", "message"),
    [
        (["in: notice, for: in writting, substitute: x"], 'The nearest words are "in writing"'),
        (["in: 3.5, for: notice, substitute: x"], '"notice" 2 times'),
        (["in: 3.5, for: notice"], "needs for and substitute"),
        (["in: 3..5, for: a, substitute: b"], "Write a paragraph's number as"),
        (["in: 3.7, for: a, substitute: '{nothing}'"], "name nothing, which"),
        (["in: 3.7, for: a b, substitute: c", "in: 3.7, for: b, substitute: d"], "amended twice"),
        (["in: 3.5, for: is in, substitute: c", "in: notice, for: in writing, substitute: d"], "amended twice"),
        (["delete: 3.7", "insert: new, after: 3.1, text: 'See {#3.7}.'"], "refers to 3.7, which was deleted"),
        (["delete: 3.7", "in: 3.7, for: a, substitute: b"], "paragraph 3.7 was deleted"),
        (["replace: 3.7, text: New., heading: H"], "only its text"),
    ],
)
def test_bad_amendments_are_refused(amendments, message):
    assert message in refusal(load, mod("a", *amendments))


def test_instructions_print_in_order_in_every_document():
    name = mod(
        "a",
        "delete: 3.8",
        "in: 3.6(c), for: daily, substitute: ''",
        "in: 3.2, for: is 1.8, substitute: is 1.0",
        "in: 3.3, for: net, substitute: net or gross",
        "replace: 3.7, text: 'See {#3.9}.'",
    )
    expected = [
        "In paragraph 3.2, for “is 1.8” substitute “is 1.0”.",
        "In paragraph 3.3, after “net” insert “or gross”.",
        "In paragraph 3.6(c), omit “daily”.",
        "For paragraph 3.7 substitute “See 3.8.”.",
        "Delete paragraph 3.8.",
    ]
    redline = printed(chargebook.diff("tiny/base", name, rules="rules"))
    for document in (text(name), text(name, amended_only=True), redline, printed(chargebook.show(name, rules="rules"))):
        places = [document.index(sentence) for sentence in expected]
        assert places == sorted(places)
    assert text(name).index("1.0") < text(name).index("in writing") < text(name).index("daily")


def test_a_value_is_never_changed_by_words_in_silence():
    change = "in: rate, for: is £2/kW a year, substitute: is £5/kW a month"
    assert "rate is still £2/kW" in chargebook.text(mod("a", change), rules="rules").warnings[0]
    name = mod("b", change, "set: rate, value: 5 £/kW")
    assert wording(name, "rate") == "The rate is {rate} a month."
    assert chargebook.text(name, rules="rules").warnings == []
    by_number = text(mod("d", "in: 3.1, for: is £2/kW, substitute: is £5/kW"))
    assert "The rate is £2/kW a year." in by_number and "for “is £2/kW” substitute “is £5/kW”." in by_number
    warnings = chargebook.text(mod("c", "in: 3.1, for: shall be £2/kW, substitute: is nil"), rules="rules").warnings
    assert ["prints as an instruction" in warnings[0], "rate is still £2/kW" in warnings[1]] == [True, True]


@pytest.mark.parametrize(
    ("first", "second", "conflicts"),
    [
        ("in: 3.5, for: is in, substitute: x", "in: notice, for: in writing, substitute: y", True),
        ("in: 3.7, for: factor is, substitute: x", "in: 3.7, for: is 1.8, substitute: y", True),
        ("in: 3.7, for: factor, substitute: x", "delete: 3.7", True),
        ("in: 3.7(b), for: factor, substitute: x", "delete: 3.7", True),
        ("in: 3.5, for: free, substitute: x", "replace: notice, text: New.", True),
        ("insert: new, after: 3.7, text: New.", "delete: 3.7", True),
        ("in: 3.5, for: free, substitute: in writing", "in: 3.5, for: in writing, substitute: free", False),
        ("in: 3.7, for: factor, substitute: x", "in: 3.7, for: is 1.8, substitute: y", False),
        ("in: rate, for: a year, substitute: x", "set: rate, value: 3 £/kW", False),
        ("delete: 3.6", "delete: 3.7", False),
    ],
)
@pytest.mark.parametrize("names", ["ab", "ba"])
def test_conflicts(first, second, conflicts, names):
    both = f"{mod(names[0], first)}+{mod(names[1], second)}"
    if conflicts:
        assert "both amend" in refusal(load, both)
    else:
        assert len(edits(both)) == 2


@pytest.mark.parametrize("amendment", ["in: notice, for: free, substitute: paid", "replace: notice, text: Ours."])
@pytest.mark.parametrize("name", ["a", "z"])
def test_a_users_wording_stands_over_built_in_rewording(amendment, name):
    both = f"{mod('m', amendment)}+{mod(name, 'replace: notice, text: Mine.')}"
    library = Library(["rules"])
    for built_in in ("tiny/base", "my/m"):
        library.catalogue.find(built_in).is_trusted = True
    ruleset = library.load(both)
    assert ruleset.edition.clauses[1].text == "Mine."
    assert ["yours stands" in fault.message for fault in proofread(ruleset)] == [True]


def test_a_set_still_combines_with_built_in_rewording():
    both = f"{mod('m', 'replace: rate, text: Ours.')}+{mod('z', 'set: rate, value: 3 £/kW')}"
    library = Library(["rules"])
    library.catalogue.find("my/m").is_trusted = True
    assert library.load(both).edition.definitions["rate"].written["value"] == "3 £/kW"


def test_a_run_says_that_words_have_left_a_figure_behind():
    write("s/scenario.yaml", "years: 2017/18")
    report = chargebook.run(mod("a", "in: rate, for: '2', substitute: '5'"), "s", show="C", rules="rules")
    assert [result.value for result in report.results()] == [6]
    assert "rate is still £2/kW" in report.warnings[0]


def test_words_alone_need_no_rules():
    name = mod("a", "in: T2.3.1, for: a, substitute: b", "insert: new, after: 3.4, text: 'See {#3.6}.'", top="")
    assert "After paragraph 3.4 insert:" in text(name) and "See 3.7." in text(name)
    assert "In paragraph T2.3.1, for “a”" in text(name, amended_only=True)
    assert "my/a" in cli("list", "--rules", "rules").stdout
    assert "passes" in printed(chargebook.check(name, rules="rules"))
    assert "1 inserted" in (redline := printed(chargebook.diff("tiny/base", name, rules="rules")))
    assert "deleted" not in redline
    other = mod("b", "delete: 3.2", top="")
    assert load(f"{name}+{other}").edition.numbers["new"] == "3.4"
    joint = load(f"{name}+{mod('c', 'set: rate, value: 3 £/kW')}")
    assert (joint.parent.name, joint.edition.numbers["charge"]) == ("tiny/base", "3.10")
    assert "does not say what it amends" in refusal(load, mod("d", "delete: notice", top=""))


def test_fingerprints_follow_words():
    changes = ["for: a, substitute: b", "for: a, substitute: c", "for: a, substitute: b, each: yes"]
    assert len({load(mod("a", f"in: 3.7, {change}")).fingerprint for change in changes}) == 3


def test_edits_are_in_the_numbers_of_the_users_edition():
    name = mod(
        "a",
        "insert: one, after: 3.7, text: One.",
        "insert: two, after: one, text: Two.",
        "insert: part, under: one, text: Part.",
        "set: rate, value: 3 £/kW",
        "in: 3.7, for: free, substitute: paid",
        "delete: 3.7(a)",
        "replace: 3.12, text: Mine.",
        top="amends: tiny/base\nparagraphs: {notice: 3.7, charge: 3.12}",
    )
    assert edits(name) == [
        ("Recalculation", "3.1", "rate", ("rate",), False),
        ("Substitution", "3.7", "free", "paid", False),
        ("Deletion", "3.7(a)"),
        ("Insertion", "one", "3.7", "after"),
        ("Insertion", "part", "3.7", "after"),
        ("Insertion", "two", "3.7", "after"),
        ("Replacement", "3.12", "Mine."),
    ]
    numbers = new_numbers(load(name))
    assert [numbers[id_] for id_ in ("one", "part", "two", "charge")] == ["3.8", "3.8(a)", "3.9", "3.14"]


def test_sub_paragraphs_and_deeper_levels_move():
    moves = [Insertion("x", "3.4", "before", ""), Insertion("y", "3.5(a)", "after", "")]
    old = ["3.3", "3.4.1", "3.5(a)", "3.5(b)(ii)", "4.5"]
    assert [renumbered(moves, number) for number in old] == ["3.3", "3.5.1", "3.6(a)", "3.6(c)(ii)", "4.5"]


@pytest.mark.parametrize("seed", range(12))
def test_numbers_agree_with_a_plain_list_through_two_modifications(seed):
    chance, parent = random.Random(seed), "tiny/base"
    paragraphs = [{1: "rate", 9: "charge"}.get(number, f"p{number}") for number in range(1, 16)]
    for name in "ab":
        before, amendments = list(paragraphs), []
        for number in chance.sample(range(1, len(before) + 1), 5):
            paragraph, verb = before[number - 1], chance.choice(["before", "after", "delete"])
            if verb != "delete":
                amendments.append(f"insert: {name}{number}, {verb}: 3.{number}, text: New.")
                paragraphs.insert(paragraphs.index(paragraph) + (verb == "after"), f"{name}{number}")
            elif paragraph not in ("rate", "p5"):
                amendments.append(f"delete: 3.{number}")
                paragraphs.remove(paragraph)
        ruleset = load(parent := mod(name, *amendments, top=f"amends: {parent}"))
        expected = {paragraph: f"3.{number}" for number, paragraph in enumerate(paragraphs, 1)}
        held = {id_: number for id_, number in ruleset.edition.numbers.items() if id_ in expected}
        assert held == {id_: number for id_, number in expected.items() if not id_.startswith("p")}
        moved = [renumbered(edits_of(ruleset), f"3.{number}") for number in range(1, len(before) + 1)]
        assert moved == [expected.get(paragraph) for paragraph in before]
