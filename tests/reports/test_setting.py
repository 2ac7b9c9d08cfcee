"""A text reads as a code: no coded name stands outside the Schedule, and the Schedule hides nothing."""

import re

import pytest
from support import modification, write

import chargebook
from chargebook.engine.functions import AGGREGATES, FUNCTIONS
from chargebook.methodology.library import Library
from chargebook.reports.legal.clauses import clause_blocks, is_scheduled
from chargebook.reports.legal.closing import closing_parts
from chargebook.reports.legal.redline import passages
from chargebook.reports.model.blocks import Table, as_line, flattened, plain

TOLLS = """
    format: 1
    id: mine/tolls
    title: Bridge tolls
    dimensions:
      road_user: {meaning: Driver with an account}
      toll_area: {meaning: Area}
    clauses:
      - id: toll
        number: 1.1
        text: |-
          The {yearly_toll} shall be:
          (i) nothing for an exempt driver; and
          (ii) otherwise as follows:
        defines:
          road_user.toll_area: {meaning: Area in which a driver lives}
          vehicle_kind: {meaning: Kind of vehicle, per: road_user, options: [motor_cycle, private_car, heavy_goods]}
          crossings: {meaning: Number of crossings, per: road_user}
          base_rate: {meaning: Price of a crossing, value: 2 £}
          is_exempt: {meaning: Whether a driver is exempt, type: yes/no, per: road_user, formula: crossings < 3}
          weight_factor:
            meaning: Weighting
            per: road_user
            look_up: vehicle_kind
            table: {"motor_cycle, private_car": 1, otherwise: 3}
          yearly_toll:
            meaning: Toll for the year
            term: Annual Toll
            unit: £
            per: road_user
            formula: if is_exempt then 0 else base_rate * weight_factor * crossings
      - id: income
        number: 1.2
        text: The rebate {area_rebate} is paid to each area.
        defines:
          area_rebate: {meaning: Rebate, value: 0 £}
          review_period: {meaning: Time between reviews, value: 90 days}
          area_income: {meaning: Income, unit: £, per: toll_area, formula: sum(yearly_toll by toll_area) - area_rebate}
          growth: {meaning: Growth, unit: £, per: toll_area, formula: "area_income - area_income[year - 1]"}
          busier: {meaning: Busier income, unit: £, per: toll_area, formula: "sum_from_top(area_income, growth)"}
          half_income: {meaning: Half, unit: £, per: toll_area, working: yes, formula: area_income / 2}
        readings:
          - The area_income may be negative.
"""


def words_of(report):
    return " ".join(report.render("markdown").replace("&emsp;", "").split())


def printed(cell):
    """Without its subscripts, which are no part of a coded name."""
    return "".join(" " if run.lowered else run.text for run in flattened(as_line(cell)))


def cells_of(block):
    if not isinstance(block, Table):
        return [block.line]
    cells = list(block.header)
    for row in block.rows:
        cells += row.cells
    return cells


@pytest.fixture(scope="module")
def editions():
    library = Library()
    files = [file for file in library.catalogue.files() if not file.is_shared]
    return {file.id: library.load(file.ref).edition for file in files}


def test_no_coded_name_stands_outside_the_schedule(editions):
    assert len(editions) > 35
    found, seen = set(), set()
    for edition in editions.values():
        terms, _, notes = closing_parts(edition)
        blocks = [*terms.blocks(), *notes.blocks()]
        for clause in edition.clauses:
            identity = (clause.content, *(edition.definitions.get(name) for name in sorted(clause.mentions)))
            if identity not in seen:
                seen.add(identity)
                blocks += [block for _, block in clause_blocks(edition, clause)]
        links = {name for name in edition.definitions if "." in name}
        for block in blocks:
            for text in map(printed, cells_of(block)):
                found.update(re.findall(r"\w*_\w*|\b(?:provided|only|any|all|count|mean|rank|previous)\(", text))
                found.update(links.intersection(re.findall(r"\w+\.\w+", text)))
    assert found == set()


def test_every_formula_is_in_its_paragraph_or_in_the_schedule(editions):
    for edition in editions.values():
        _, schedule, _ = closing_parts(edition)
        for name, definition in edition.definitions.items():
            is_working = definition.is_working or ("." in name and "working" not in definition.written)
            if definition.phases and not definition.is_parameter and is_working:
                assert is_scheduled(definition)
            if is_scheduled(definition):
                calculation = plain(schedule.rows[name].cells[-1])
                names = [re.sub(r"unamended\((\w+)\)", "\\1\N{PRIME}", used) for used in definition.uses]
                assert [name for name in names if name not in calculation.replace(" ", "_")] == []
    edition = editions["cusc/2023"]
    _, schedule, _ = closing_parts(edition)
    for clause in edition.clauses:
        roles = dict(clause_blocks(edition, clause))
        for definition in clause.definitions:
            name = definition.name
            if (
                definition.phases
                and not definition.is_parameter
                and not {f"formula {name}", f"table {name}"} & {*roles}
            ):
                assert not plain(schedule.rows[name].cells[-1]).endswith("as in the paragraph")


def test_every_function_can_be_said_without_its_coded_name():
    unworded = {name for name, function in FUNCTIONS.items() if not function.phrase and not function.typeset}
    assert unworded == {"min", "max"}
    assert {name for name, reduction in AGGREGATES.items() if not reduction.phrase} == {"sum"}


def test_a_file_with_no_display_forms_reads_well():
    text, _, schedule = words_of(chargebook.text(write("tolls.yaml", TOLLS))).partition("## Schedule of calculations")
    for expected in (
        "The Annual Toll shall be: (i) nothing for an exempt driver; and",
        "Annual Toll =<br>0 if Is Exempt;<br>Base Rate × Weight Factor × Crossings otherwise",
        "| Vehicle Kind | Weight Factor | | --- | --- | | Motor cycle or private car | 1 | | Any other | 3 |",
        "Base Rate = the price of a crossing, being £2; and Crossings = the number of crossings for each road user.",
        "Area Income = Σ<sub>road user in toll area</sub>(Annual Toll) − Area Rebate",
        "Growth = Area Income − (Area Income in the preceding Charging Year)",
        "Annual Toll = the toll for the year, for each road user, under paragraph 1.1 (£);",
        "The rebate (Area Rebate) is paid to each area. Area Rebate = £0",
        "The time between reviews shall be 90 days.",
        "| <b>Annual Toll</b> | | the toll for the year, for each road user (£) | 1.1 |",
    ):
        assert expected in text
    assert "_" not in text
    assert "| area_income / 2 |" in schedule
    assert "| Reading | The Area Income may be negative. |" in schedule


def test_a_value_in_place_of_a_formula_leaves_the_wording_whole():
    write("mine/tolls.yaml", TOLLS)
    flat = modification("flat", "- {set: yearly_toll, value: 40 £}", amends="mine/tolls")
    text = words_of(chargebook.text(flat, rules="mine", amended_only=True))
    assert "The Annual Toll shall be:" in text
    assert "Annual Toll = £40" in text


def test_a_changed_working_is_listed_in_the_schedule_alone():
    write("mine/tolls.yaml", TOLLS)
    third = modification("third", "- {set: half_income, formula: area_income / 3}", amends="mine/tolls")
    text = words_of(chargebook.text(third, rules="mine", amended_only=True))
    assert "area_income / 3" in text
    assert not re.search("is_exempt|Defined Terms|Drafting notes|Replace paragraph", text)
    redline = words_of(chargebook.diff("mine/tolls", third, rules="mine"))
    assert "Changed: Schedule of calculations." in redline
    assert re.search("area_income / <del>2</del>.*area_income / <ins>3</ins>", redline)


def test_a_changed_equation_is_struck_out_and_inserted_whole():
    library = Library()
    passage = passages(library.load("cmp264/wacm3").edition, library.load("cmp264/wacm4").edition)["export-credit"]
    old, new = (block.line[0] for block in passage.blocks if block.style == "formula")
    assert (old.change, plain((old,))) == ("del", "EX = AGIC")
    assert (new.change, new.math.parts[-1].shape) == ("ins", "cases")
