"""What 'text --combined' does."""

from chargebook.commands.options import Options, Sources
from chargebook.commands.report import Report
from chargebook.common.faults import refuse
from chargebook.reports.documents.text import combined_document
from chargebook.studies.comparing.comparisons import default_baseline


def combined_text(rulesets: Sources, options: Options) -> Report:
    named = options.load_rulesets(rulesets)
    baseline = default_baseline(named)
    alternatives = [ruleset for ruleset in named if not ruleset.same_as(baseline)]
    if not alternatives or any(not any(map(baseline.same_as, option.lineage)) for option in alternatives):
        raise refuse("--combined", "this needs modifications of one text", "Name a family, such as cmp264.")
    study, names = options.run_study_if_any(alternatives)
    inputs = study.paths if study else {path for option in alternatives for path in option.paths}
    return Report(lambda _: combined_document(baseline, alternatives, study, names), inputs, study, drafts=alternatives)
