"""Finds a user's option that gets through to the figures and still moves none of them."""

from collections.abc import Iterator, Sequence

import numpy as np

from chargebook.common.faults import Fault, listed
from chargebook.methodology.rulesets import RuleSet
from chargebook.studies.dependencies import amended_symbols
from chargebook.studies.study import Study


def unchanged_options(study: Study, names: Sequence[str]) -> Iterator[Fault]:
    """Against what each amends, where that is in the run. One whose way is blocked has been warned of already."""
    reach = study.findings.reach
    explained = {block.change.owner for _, block in reach.blocks}
    explained |= {look_back.change.owner for _, look_back in reach.look_backs}
    for option in study.rulesets:
        file, parent = option.file, option.parent
        if file is None or file.is_trusted or parent not in study.schedules or file.id in explained:
            continue
        gets_through = any(change.owner == file.id for _, change in reach.live)
        if gets_through and _is_same(study, option, parent, names):
            message = f"{option.name} gives the same figures as {parent.name} on this scenario"
            mend = f"See whether the scenario has a case to which {listed(sorted(amended_symbols(option)))} applies."
            yield Fault("", message, mend)


def _is_same(study: Study, option: RuleSet, parent: RuleSet, names: Sequence[str]) -> bool:
    for name in names:
        for year in study.years:
            after, before = study.figure(option, name, year), study.figure(parent, name, year)
            if after is before:
                continue
            if after is None or before is None or not np.array_equal(after.value, before.value, equal_nan=True):
                return False
    return True
