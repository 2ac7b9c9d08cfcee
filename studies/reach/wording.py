"""Puts a study's reach into words."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from chargebook.common.faults import Fault, listed
from chargebook.engine.language.unamended import original
from chargebook.engine.years import ChargingYear, describe_years
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.studies.findings import Block, Change
from chargebook.studies.study import Study

_MOST_STAND_INS = 8


class _Warning(NamedTuple):
    """All that it says but whose changes they are, so that modifications which fare alike share one."""

    is_new: bool
    rest: str  # from the names of the symbols on
    mend: str
    excerpt: tuple[str, ...] = ()


def reach_warnings(study: Study) -> Iterator[Fault]:
    owners: dict[_Warning, list[str]] = defaultdict(list)
    for change, warning in (*_blocked(study), *_looked_back_on(study)):
        if change.setting:
            yield Fault(change.setting.place, warning.rest.replace(", which", "", 1), warning.mend, warning.excerpt)
        else:
            owners[warning].append(change.owner)
    for warning, ids in owners.items():
        verb = ("define" if warning.is_new else "amend") + ("s" if len(ids) == 1 else "")
        yield Fault("", f"{listed(ids, 3)} {verb} {warning.rest}", warning.mend, warning.excerpt)


def _blocked(study: Study) -> Iterator[tuple[Change, _Warning]]:
    """One for all the changes of a modification that the same figures stand in the way of."""
    reach = study.findings.reach
    told = {block.name for _, block in reach.blocks if not block.change.is_new}
    by_change: dict[Change, set[Block]] = defaultdict(set)
    for _, block in reach.blocks:
        if not block.change.is_new or block.name not in told:
            by_change[block.change].add(block)
    alike: dict[object, list[Change]] = defaultdict(list)
    for change in sorted(by_change, key=lambda change: change.sort_key):
        in_the_way = frozenset(block.name for block in by_change[change])
        alike[change.owner, change.setting, change.is_new or in_the_way].append(change)
    for changes in alike.values():
        blocks = set[Block]().union(*(by_change[change] for change in changes))
        causes, excerpt = _causes(study, blocks)
        rest = f"{_names(changes)}, which {_effects(study, changes)}: {causes}"
        yield changes[0], _Warning(changes[0].is_new, rest, _mend(study, changes, blocks), excerpt)


def _effects(study: Study, changes: Sequence[Change]) -> str:
    reach = study.findings.reach
    figures = _in_order_shown(study, {figure for figure, block in reach.blocks if block.change in changes})
    in_part = [figure for figure in figures if any((figure, change) in reach.live for change in changes)]
    not_at_all = [figure for figure in figures if figure not in in_part]
    effects = [f"cannot reach {listed(not_at_all)}"] if not_at_all else []
    if in_part:
        effects.append(f"can reach {listed(in_part)} only in part")
    return ", and ".join(effects)


def _causes(study: Study, blocks: Collection[Block]) -> tuple[str, tuple[str, ...]]:
    """Who gives what, and a line for the place of each."""
    in_scenario, by_settings, places = [], [], []
    for name in (name for name in study.definitions if any(block.name == name for block in blocks)):
        own = sorted((block for block in blocks if block.name == name), key=lambda block: block.year)
        for setting in dict.fromkeys(block.setting for block in own):
            given = [block for block in own if block.setting == setting]
            words = name + _extent(study, given)
            if setting:
                by_settings.append(f"{setting.option} gives {words}")
            else:
                in_scenario.append(words)
                places.append(f"{name}: {study.inputs.heading(name)}")
    causes = [f"the scenario gives {listed(in_scenario, 8)}"] if in_scenario else []
    return ", and ".join(causes + by_settings), tuple(places)


def _extent(study: Study, blocks: Sequence[Block]) -> str:
    """The keys and years, unless they are all those in which the change holds."""
    keys = {block.keys for block in blocks}
    words = keys.pop() if len(keys) == 1 else " in part"
    years = {block.year for block in blocks}
    if not years >= {year for year in study.years if blocks[0].change.holds_in(year)}:
        words += f" in {describe_years(years)}"
    return words


def _mend(study: Study, changes: Sequence[Change], blocks: Collection[Block]) -> str:
    in_scenario = {block.name for block in blocks if block.setting is None}
    if not in_scenario:
        return "Leave that setting out, to see the whole change."
    if any(block.setting for block in blocks):
        return "Leave that setting out, and take the rest out of the scenario, to see the whole change."
    it, its = ("it", "its") if len(in_scenario) == 1 else ("them", "their")
    definitions = _definitions_under(study, changes[0])
    lacking = _stand_ins(study, definitions, {change.name for change in changes}, in_scenario)
    can_amend = any(change.setting is None and not change.is_new for change in changes)
    other_way = f", or amend {it} with unamended(…)" if can_amend else ""
    if not lacking:
        return f"Take {it} out of the scenario, to see the whole change{other_way}."
    # Formulas do not show which branches a scenario takes, so calculated figures are offered only where that is usual.
    is_usual = all(definitions[name].usually_given for name in in_scenario & definitions.keys())
    if len(lacking) <= _MOST_STAND_INS and (is_usual or not any(definitions[name].phases for name in lacking)):
        return f"Take {it} out of the scenario, and give {listed(lacking, _MOST_STAND_INS)} in {its} place{other_way}."
    return f"Take {it} out of the scenario{other_way}. 'check -s' then lists what to give in {its} place."


def _stand_ins(
    study: Study, definitions: Mapping[str, Definition], changed: Collection[str], given: Collection[str]
) -> list[str]:
    """The nearest figures that the change does not bear on, and that the scenario would then lack."""

    @cache
    def depends(name: str) -> bool:
        return name in changed or any(map(depends, uses(name)))

    @cache
    def is_lacking(name: str) -> bool:
        if study.inputs.gives(definitions[name]):
            return False
        symbol = definitions[name]
        return any(map(is_lacking, uses(name))) if symbol.phases else symbol.if_empty is None

    @cache
    def uses(name: str) -> list[str]:
        return [used for used in _same_year_uses(definitions[name]) if used in definitions]

    lacking, pending = set(), [name for name in given if name in definitions]
    seen = set(pending)
    while pending:
        for used in set(uses(pending.pop())) - seen:
            seen.add(used)
            is_partly_given = is_lacking(used) and any(name in study.inputs.named for name in uses(used))
            if is_partly_given or (depends(used) and definitions[used].phases):
                pending.append(used)
            elif is_lacking(used):
                lacking.add(used)
    return [name for name in definitions if name in lacking]


def _definitions_under(study: Study, change: Change) -> dict[str, Definition]:
    owners = [ruleset for ruleset in study.rulesets if any(layer.file.id == change.owner for layer in ruleset.layers)]
    return (owners or study.rulesets)[-1].edition.definitions


def _looked_back_on(study: Study) -> Iterator[tuple[Change, _Warning]]:
    look_backs = study.findings.reach.look_backs
    alike: dict[tuple[str, str], list[Change]] = defaultdict(list)
    for change in sorted({look_back.change for _, look_back in look_backs}, key=lambda change: change.sort_key):
        own = [(figure, look_back) for figure, look_back in look_backs if look_back.change == change]
        figures = _in_order_shown(study, {figure for figure, _ in own})
        years = describe_years(look_back.year for _, look_back in own)
        readers = sorted({look_back.reader for _, look_back in own} - set(figures))
        through = f", through {listed(readers)}" if readers else ""
        verb = "looks" if len(figures) == 1 else "look"
        outcome = f"from {ChargingYear(change.start)}, but {listed(figures)} {verb} back on {years} under the old rule"
        alike[change.owner, outcome + through].append(change)
    mend = (
        "Add 'retrospective: yes' to the amendment to work those years out under the new rule, "
        "or 'retrospective: no' if the old is meant."
    )
    for (_, outcome), changes in alike.items():
        yield changes[0], _Warning(False, f"{_names(changes)} {outcome}", mend)


def _names(changes: Sequence[Change]) -> str:
    return listed(dict.fromkeys(original(change.name) for change in changes), 8)


def _in_order_shown(study: Study, names: Iterable[str]) -> list[str]:
    return sorted(names, key=study.findings.reach.shown.index)


def _same_year_uses(definition: Definition) -> list[str]:
    """Without those read in another year, by which a symbol can lead back to itself."""
    indexed = {index.base.name for index in definition.indexes}
    return [name for name in definition.uses if name not in indexed]
