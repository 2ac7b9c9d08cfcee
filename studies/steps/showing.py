"""Chooses the figures that a report shows."""

from chargebook.studies.dependencies import amended_symbols, models_of, symbols_behind
from chargebook.studies.study import Study

_MOST_ADDED = 4


def reported(study: Study) -> list[str]:
    """The symbols that a report shows unasked."""
    reports = [each.edition.report for each in study.rulesets]
    impacts = (name for each in reports for row in each.get("impacts", ()) for name in (row["figure"], row["by"]))
    names = dict.fromkeys(
        [*study.headline(), *(each.get("cost", "") for each in reports), *impacts, *hidden_amendments(study)]
    )
    return [name for name in names if name in study.definitions]


def hidden_amendments(study: Study) -> list[str]:
    """The figures that users' own files amend and the headline does not depend on. A parameter stands for its users."""
    amended = set()
    for ruleset in (each for each in study.rulesets if not each.edition.draft.is_trusted):
        own = tuple(f"{part.name}:" for layer in ruleset.layers for part in layer.parts if not part.is_trusted)
        amended |= {
            name for name in amended_symbols(ruleset) if ruleset.edition.definitions[name].place.startswith(own)
        }
    if not amended:
        return []
    models, definitions = models_of(study), study.definitions
    given = {name for name in study.inputs.named if name not in amended}
    hidden = amended - symbols_behind(study.headline(), models, given)
    users = {
        name
        for name, each in definitions.items()
        if any(u in hidden and definitions[u].is_parameter for u in each.uses)
    }
    figures = {
        name
        for name in hidden | users
        if name in definitions and definitions[name].phases and not definitions[name].is_parameter
    }
    ends = figures - {used for name in figures for used in definitions[name].uses}
    return [name for name in definitions if name in ends and "." not in name][:_MOST_ADDED]
