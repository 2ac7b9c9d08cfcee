"""The text of a new rule file."""

import re
from collections.abc import Sequence

from chargebook.common import fields
from chargebook.common.faults import refuse
from chargebook.common.file_format import FORMAT
from chargebook.common.yaml_reader import Text
from chargebook.methodology.amending.restating import restated
from chargebook.methodology.catalogue import Catalogue
from chargebook.methodology.finding import one_clause
from chargebook.methodology.rulefiles.reader import RULESET_PATTERN
from chargebook.methodology.rulesets import RuleSet

_AMENDMENTS = """\
# 'chargebook show {ruleset}' lists the ids of clauses and the names of symbols.
amendments:
  # - set: SYMBOL
  #   value: 4 £/kW
  #
  # - replace: CLAUSE
  #   text: New wording, with a symbol written as {{SYMBOL}}.
  #   defines:
  #     SYMBOL: {{formula: ...}}
"""
_EXAMPLE = """\
# A worked example, which 'chargebook check' runs:
# examples:
#   - title: What it shows
#     year: 2018/19
#     given: {INPUT: 3 £/kW}
#     expect: {SYMBOL: 4.50 £/kW}
"""
_COPIED = ("proposal", "amends", "includes", "implementation", "sections", "dimensions", "report", "amendments")


def starter(new_id: str, source: RuleSet, catalogue: Catalogue, amend: bool, clauses: Sequence[str] = ()) -> str:
    """A copy of an alternative, to edit into another; or an empty modification of a baseline."""
    fields.matching(new_id, RULESET_PATTERN, "an id", "Write it as family/name, such as cmp264/wacm24.")
    if taken := catalogue.versions(new_id):
        raise refuse("", f"{new_id} is already in {taken[-1].name}", "Choose another id.")
    head = f"format: {FORMAT}\nid: {new_id}\nversion: 1\ntitle: A variation on {source.name}\nstatus: proposed\n"
    opening = f"{head}amends: {source.name}\n# implementation: 2028/29  # its first year, if not the scenario's\n"
    if clauses:
        chosen = {one_clause(source, name) for name in clauses}
        edition = source.edition
        copies = [restated(clause, edition.numbers[clause.id]) for clause in edition.clauses if clause in chosen]
        return "\n".join([opening, "amendments:", *copies, _EXAMPLE])
    keys = [key for key in source.file.written if isinstance(key, Text)] if source.file else []
    if amend or source.is_baseline or not keys or any(key.column for key in keys):
        return f"{opening}\n{_AMENDMENTS.format(ruleset=source.name)}\n{_EXAMPLE}"
    lines = keys[0].lines
    ends = [*(key.line for key in keys[1:]), len(lines)]
    body = "\n".join("\n".join(lines[key.line : end]) for key, end in zip(keys, ends, strict=True) if key in _COPIED)
    return head + re.sub(r"\n*\Z", "\n\n", body, count=1) + _EXAMPLE
