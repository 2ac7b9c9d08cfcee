"""Says on which sheet each figure is worked out, so that no option's sheet needs another's."""

from collections import defaultdict
from collections.abc import Iterable

from chargebook.engine.evaluation.figures import Figure
from chargebook.methodology.rulesets import RuleSet, common_ancestor
from chargebook.studies.study import Study


class Homes:
    """Whoever needs a figure needs all that lies behind it. So shared working never refers to an option's own."""

    def __init__(self, study: Study) -> None:
        first = study.rulesets[0]
        # The first of several alternatives is no baseline to the others.
        self._baseline = first if first.is_baseline or first is common_ancestor(study.rulesets) else None
        self._users: dict[Figure, list[RuleSet]] = defaultdict(list)
        for ruleset in study.rulesets:
            for figure in _with_all_behind(figure for _, figure in study.found(ruleset)):
                self._users[figure].append(ruleset)

    def users(self, figure: Figure) -> tuple[RuleSet, ...]:
        """Those for whom the figure is worked out: the baseline alone, if it is the baseline's."""
        users = self._users[figure]
        return (users[0],) if users[0] is self._baseline else tuple(users)

    def has_common_working(self) -> bool:
        return any(figure.plan and len(self.users(figure)) > 1 for figure in self._users)


def _with_all_behind(figures: Iterable[Figure]) -> set[Figure]:
    found = set(figures)
    waiting = list(found)
    while waiting:
        new = set(waiting.pop().inputs) - found
        found |= new
        waiting += new
    return found
