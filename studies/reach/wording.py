"""Puts a study's reach into words."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from chargebook.common.faults import Fault, listed
from chargebook.engine.years import ChargingYear, describe_years
from chargebook.methodology.rulefiles.definitions import Definition
from chargebook.studies.findings import Block, Change
from chargebook.studies.study import Study


class _Hindrance(NamedTuple):
    """All that a warning says but whose change it is, so that changes which fare alike share one."""

    outcome: str
    excerpt: tuple[str, ...]
    mend: str


def reach_warnings(study: Study) -> Iterator[Fault]:
    yield from _grouped(dict(_blocked(study)))
    yield from _grouped(dict(_looked_back_on(study)))


def _blocked(study: Study) -> Iterator[tuple[Change, _Hindrance]]:
    reach = study.findings.reach
    by_change: dict[Change, list[tuple[str, Block]]] = defaultdict(list)
    for figure, block in reach.blocks:
        by_change[block.change].append((figure, block))
    for change, found in by_change.items():
        figures = _in_order_shown(study, {figure for figure, _ in found})
        in_part = [figure for figure in figures if (figure, change) in reach.live]
        not_at_all = [figure for figure in figures if figure not in in_part]
        effects = [f"cannot reach {listed(not_at_all)}"] if not_at_all else []
        if in_part:
            effects.append(f"can reach {listed(in_part)} only in part")
        blocks = {block for _, block in found}
        causes, excerpt = _causes(study, blocks)
        yield change, _Hindrance(f"which {', and '.join(effects)}: {causes}", excerpt, _mend(study, change, blocks))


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


def _mend(study: Study, change: Change, blocks: Collection[Block]) -> str:
    in_scenario = {block.name for block in blocks if block.setting is None}
    if not in_scenario:
        return "Leave that setting out, to see the whole change."
    it, its = ("it", "its") if len(in_scenario) == 1 else ("them", "their")
    lacking = _stand_ins(study, change, in_scenario)
    if lacking:
        return f"Take {it} out of the scenario, and give {listed(lacking, 8)} in {its} place."
    return f"Take {it} out of the scenario, to see the whole change."


def _stand_ins(study: Study, change: Change, given: Collection[str]) -> list[str]:
    """The nearest figures that the change does not bear on, and that the scenario would then lack."""
    definitions = _definitions_under(study, change)

    @cache
    def depends(name: str) -> bool:
        return name == change.name or any(map(depends, _uses(name)))

    @cache
    def is_lacking(name: str) -> bool:
        if name in study.inputs.named:
            return False
        symbol = definitions[name]
        return any(map(is_lacking, _uses(name))) if symbol.phases else symbol.if_empty is None

    @cache
    def _uses(name: str) -> list[str]:
        return [used for used in _same_year_uses(definitions[name]) if used in definitions]

    lacking, pending = set(), [name for name in given if name in definitions]
    seen = set(pending)
    while pending:
        for used in set(_uses(pending.pop())) - seen:
            seen.add(used)
            if depends(used) and definitions[used].phases:
                pending.append(used)
            elif is_lacking(used):
                lacking.add(used)
    return [name for name in definitions if name in lacking]


def _definitions_under(study: Study, change: Change) -> dict[str, Definition]:
    owners = [ruleset for ruleset in study.rulesets if any(layer.file.id == change.owner for layer in ruleset.layers)]
    return (owners or study.rulesets)[-1].edition.definitions


def _looked_back_on(study: Study) -> Iterator[tuple[Change, _Hindrance]]:
    look_backs = study.findings.reach.look_backs
    for change in {look_back.change for _, look_back in look_backs}:
        own = [(figure, look_back) for figure, look_back in look_backs if look_back.change == change]
        figures = _in_order_shown(study, {figure for figure, _ in own})
        years = describe_years(look_back.year for _, look_back in own)
        readers = sorted({look_back.reader for _, look_back in own} - set(figures))
        through = f", through {listed(readers)}" if readers else ""
        verb = "looks" if len(figures) == 1 else "look"
        outcome = f"from {ChargingYear(change.start)}, but {listed(figures)} {verb} back on {years} under the old rule"
        mend = (
            "Add 'retrospective: yes' to the amendment to work those years out under the new rule, "
            "or 'retrospective: no' if the old is meant."
        )
        yield change, _Hindrance(outcome + through, (), mend)


def _grouped(hindrances: dict[Change, _Hindrance]) -> Iterator[Fault]:
    """One warning for the symbols of a modification that fare alike, and for all modifications that then read alike."""
    symbols: dict[tuple[str, bool, _Hindrance], list[str]] = defaultdict(list)
    for change in sorted(hindrances, key=lambda change: change.sort_key):
        hindrance = hindrances[change]
        if change.setting:
            message = f"{change.name} {hindrance.outcome.removeprefix('which ')}"
            yield Fault(change.setting.place, message, hindrance.mend, hindrance.excerpt)
        else:
            symbols[change.owner, change.is_new, hindrance].append(change.name)
    owners: dict[tuple[tuple[str, ...], bool, _Hindrance], list[str]] = defaultdict(list)
    for (owner, is_new, hindrance), names in symbols.items():
        owners[tuple(dict.fromkeys(names)), is_new, hindrance].append(owner)
    for (amended, is_new, hindrance), ids in owners.items():
        verb = ("define" if is_new else "amend") + ("s" if len(ids) == 1 else "")
        message = f"{listed(ids, 3)} {verb} {listed(amended, 8)}"
        joint = ", " if hindrance.outcome.startswith("which") else " "
        yield Fault("", message + joint + hindrance.outcome, hindrance.mend, hindrance.excerpt)


def _in_order_shown(study: Study, names: Iterable[str]) -> list[str]:
    return sorted(names, key=study.findings.reach.shown.index)


def _same_year_uses(definition: Definition) -> list[str]:
    """Without those read in another year, by which a symbol can lead back to itself."""
    indexed = {index.base.name for index in definition.indexes}
    return [name for name in definition.uses if name not in indexed]
