"""The keys of rule files. They are checked by pydantic and published as JSON Schema.

Every scalar is text here, as yaml_reader reads it. The docstring under a key is what an editor shows for it.
"""

from typing import Literal, Required

from typing_extensions import TypedDict

from chargebook.common.file_format import Scalar, Values

Names = str | list[str]


class Calculation(TypedDict, total=False):
    """What an amendment may set."""

    meaning: str
    """What the symbol stands for, as it reads in the 'Where' table."""
    value: Scalar
    """Makes the symbol a parameter, such as 45.33 £/kW or 2017-06-30."""
    formula: Scalar
    """How the symbol is calculated."""
    by_year: dict[str, Scalar]
    """A formula for each charging year from implementation: 1, '2 to 5', '6 onward'."""
    opening: Scalar
    """For a figure that reads its own last year: its formula for the year before it starts."""
    look_up: str
    """The category or figure by which a row of the table is chosen."""
    table: dict[str, Scalar]
    """A value or formula for each category. Several may share a row, and 'otherwise' takes the rest."""
    display: str
    """Its short form in equations. What follows an underscore is a subscript."""
    term: str
    """Its Defined Term, such as Embedded Export Tariff. By default this is made from its name."""
    working: Scalar
    """yes, for a step that legal text sets in its closing Schedule of calculations, and not in its paragraph."""
    usually_given: Scalar
    """yes, if scenarios normally give this figure in place of its formula."""
    mend: str
    """What the user should do where the formula has no answer."""


class DefinitionShape(Calculation, total=False):
    """A symbol. With no value, formula, by_year or table it is an input."""

    unit: str
    """Such as £/kW, MW or %. Leave it out for a plain number."""
    type: Literal["number", "date", "yes/no", "category", "year"]
    options: list[Scalar]
    """The categories allowed."""
    link: str
    """Makes the symbol a link, whose values are keys of this dimension."""
    per: Names
    """The dimensions: one figure for each of their keys."""
    also_called: list[str]
    """Other headers that a scenario's column may have, each with any unit that it implies."""
    min: Scalar
    max: Scalar
    if_empty: Scalar
    """Makes an input optional: the value of an empty cell or absent column, or 'blank', which meets no test."""
    shown_as: Scalar
    """How reports round it and in what unit, such as 0.00 or 0.0 £m."""


class _CheckDetails(TypedDict, total=False):
    name: Required[str]
    equals: Scalar
    within: Scalar
    per: Names
    mend: str
    """What the user should do if it fails."""
    warning: Scalar
    """yes, to report a failure without stopping the run."""


class CheckShape(_CheckDetails, total=False):
    """Something that must hold whenever a run calculates what it guards."""

    guards: Required[Names]
    """The check runs if any of these is calculated and none is given in place of its formula."""
    that: Required[str]
    """A yes/no formula or, with 'equals', a figure."""


class CheckChangeShape(_CheckDetails, total=False):
    """The name of one of the clause's checks, and the keys of it that change."""

    guards: Names
    that: str


class Wording(TypedDict, total=False):
    heading: str
    """A heading to stand above the paragraph."""
    text: str
    """The wording. {X} is a symbol, or a parameter's value; {#id} or {#14.15.88} refers to another paragraph."""
    defines: dict[str, DefinitionShape]
    readings: list[str]
    """Choices made where the source is unclear."""
    errata: list[str]
    """Mistakes in the source."""
    checks: list[CheckShape]
    when_used: Scalar
    """yes, to leave the paragraph out unless another one uses it."""
    keeps: Names
    """Symbols of other clauses that stay defined, in this one, if an amendment removes them there; or 'all' it uses."""


class ClauseShape(Wording, total=False):
    """A paragraph of a baseline."""

    id: Required[str]
    number: Scalar
    """The paragraph's number in the code, such as 14.15.96."""
    under: str
    """In place of a number: the id of the clause of which this is a sub-paragraph."""


# 'in' and 'for' are words of Python, so they cannot be written in a class.
_Words = TypedDict("_Words", {"in": str, "for": str}, total=False)


class AmendmentShape(Wording, Calculation, _Words, total=False):
    """One of replace, insert, delete, set and in. A paragraph is named by its clause's id, or by its number."""

    substitute: str
    """With 'in' a paragraph and 'for' some of its words: the words to put in their place. Empty, to omit them."""
    each: Scalar
    """yes, to change the words wherever they occur in the paragraph. Otherwise they must occur exactly once."""
    replace: str
    """The id of a clause, or a paragraph's number. Whatever is not stated is kept."""
    add_checks: list[CheckShape]
    """With 'replace': checks to stand beside those that the clause has."""
    change_checks: list[CheckChangeShape]
    """With 'replace': changes to some of the clause's checks. Whatever is not stated is kept."""
    remove_checks: list[str]
    """With 'replace': the names of checks that go. The clause's others stay."""
    insert: str
    """The id of a new clause."""
    before: str
    after: str
    under: str
    """Inserts a sub-paragraph, which renumbers nothing."""
    number: Scalar
    """Inserts a paragraph at a number that is free, which renumbers nothing."""
    delete: str
    set: str
    """The name of a symbol whose value or formula changes."""
    retrospective: Scalar
    """Whether later years that look back on the years before implementation work its symbols out under the new rule."""


class DimensionShape(TypedDict, total=False):
    meaning: str
    """What one of its keys is. Only a dimension that is declared already may leave it out."""
    replaces: str
    """The dimension whose place it takes in every symbol, formula and check of the rules that are amended."""
    becomes: dict[str, Scalar | list[Scalar]]
    """The keys of the replaced dimension that change, each with its new key or keys. The others stay as they are."""
    term: str
    """What legal text calls one of its keys, such as BM Unit. By default this is made from its name."""
    index: str
    """The letter or two that stands for one of its keys in equations, such as Di."""
    also_called: list[str]
    keys: list[Scalar]
    """Its keys in order, if the rules and not the scenario fix them."""
    optional: Scalar
    """yes, if a scenario that lists no keys has none, so that a sum over it is zero."""
    whole_years: Scalar
    """For half_hour: yes, to cover every half-hour of the scenario's years, and not only those in its tables."""


class TableShape(TypedDict, total=False):
    """Several figures with the same keys, side by side."""

    title: Required[str]
    columns: Required[dict[str, str]]
    """Each column's heading, and its symbol."""
    totals: Scalar
    """yes, for a last row that adds up the sums of money."""
    chart: list[str]
    """Symbols to stack in a bar chart."""
    curves: list[str]
    """Symbols to draw as lines, against the first of them."""
    crossing: str
    """A single figure to mark on the curves."""


class StatementShape(TypedDict, total=False):
    """What 'chargebook statement' prints for each party."""

    title: Required[str]
    per: Required[str]
    """The dimension of the parties."""
    tables: Required[list[TableShape]]


class ImpactShape(TypedDict, total=False):
    """Who gains and who pays."""

    title: Required[str]
    figure: Required[str]
    by: Required[str]
    """A dimension, or a category that each alternative assigns."""
    gain: Required[Literal["higher", "lower"]]
    """Which way the figure moves for a party that gains."""
    note: str
    """What a reader should know if the changes do not add up to zero."""


class ReportShape(TypedDict, total=False):
    """What reports show. Each key replaces that of the rules being amended."""

    headline: list[str]
    """The figures that run, compare and diff show unless others are asked for."""
    if_possible: list[str]
    """Figures shown after those, where the scenario has their inputs."""
    cost: str
    """The figure that is totalled over the period to rank alternatives."""
    totals: list[str]
    """Further figures that compare totals over the period. One ranks the alternatives if the cost does not move."""
    bills: list[str]
    """What one typical user pays in a year, which the first page of a comparison states."""
    discount_rate: Scalar
    differences: dict[str, Names]
    """Columns of the table of options, each with the symbols whose formulas it shows."""
    corresponds: dict[str, Names]
    """For a symbol or clause, the one that plays its part in rules that lack it. Of a list, the first found."""
    impacts: list[ImpactShape]
    breakdowns: list[TableShape]
    """Tables by component, shown where the scenario has their inputs."""
    statement: StatementShape


class ProposalShape(TypedDict, total=False):
    """The proposer's own words, which give a comparison the order of a modification report."""

    issue: str
    """What is wrong with the code as it stands."""
    solution: str
    """What the modification does about it."""
    timing: str
    """When it should take effect, and why."""


class ExampleShape(TypedDict, total=False):
    """A worked example, which 'chargebook check' runs."""

    title: Required[str]
    source: str
    """Where the expected figures come from."""
    year: Required[str]
    implementation: str
    given: Values
    """Single figures, or one for each key or year."""
    tables: list[str]
    """Further inputs, each written as the lines of a CSV file."""
    expect: Required[Values]
    within: Scalar
    """The margin. By default a figure must round to the one written, to at least two decimal places."""


class ExampleFileShape(TypedDict):
    """Further worked examples of a built-in rule set."""

    ruleset: str
    examples: list[ExampleShape]


class RuleFileShape(TypedDict, total=False):
    """A Chargebook rule file: a baseline, a modification, or drafting that several share."""

    format: Required[Scalar]
    id: Required[str]
    """Such as cmp264/wacm4. The part before the stroke is the family."""
    version: Scalar
    title: Required[str]
    status: Literal["proposed", "approved", "rejected", "illustrative"]
    shared: Scalar
    """yes, for drafting that is only ever included."""
    reconstruction: Scalar
    """yes, if the legal text was not at hand. The numbers of the paragraphs that it writes are marked as not known."""
    notes: list[str]
    proposal: ProposalShape
    amends: str
    consolidates: list[str]
    """Modifications that make a new baseline, each as 'id' or 'id from 2018/19'."""
    includes: list[str]
    implementation: str
    """The first charging year, where the scenario gives none."""
    sections: dict[str, str]
    """The title of each section, by its number."""
    paragraphs: dict[str, Scalar]
    """By the id of a clause, its paragraph's number in your edition of the code, where that differs."""
    dimensions: dict[str, DimensionShape]
    clauses: list[ClauseShape]
    amendments: list[AmendmentShape]
    report: ReportShape
    examples: list[ExampleShape]
