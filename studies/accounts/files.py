"""Goes through all that a scenario holds."""

from collections.abc import Iterator

from chargebook.engine.language.unamended import original
from chargebook.studies.accounts.entries import FileAccount
from chargebook.studies.accounts.half_hours import half_hourly_account
from chargebook.studies.accounts.tables import TableAccounts, YearsRead
from chargebook.studies.study import Study


def file_accounts(study: Study) -> Iterator[FileAccount]:
    """The scenario's own come first, and then those of any that it extends."""
    years = _years_read(study)
    ordinary = TableAccounts(study, years)
    for number, layer in reversed(list(enumerate(study.scenario.layers))):
        tables = [table for table in study.inputs.tables if table.layer == number]
        yield ordinary.of_settings(layer, [table for table in tables if not table.name])
        for sheet in layer.sheets:
            layout = next((layout for layout in study.inputs.meter_data.layouts if layout.sheet is sheet), None)
            if layout:
                yield half_hourly_account(study, layout, years)
            else:
                yield ordinary.of_sheet(sheet, [table for table in tables if table.name == sheet.name])
        for file in layer.skipped:
            yield FileAccount(file.name, "not read", remark=file.reason)


def defaults_taken(study: Study) -> list[str]:
    """The optional inputs that were needed, and that the scenario does not have."""
    names = set()
    for ruleset in study.rulesets:
        for _, figure in study.found(ruleset):
            symbol = figure.symbol
            is_optional = symbol.if_empty is not None and not symbol.phases and symbol.name in study.definitions
            if is_optional and not study.inputs.gives(symbol) and all(map(study.inputs.size, symbol.dims)):
                names.add(symbol.name)
    return sorted(names, key=str.casefold)


def _years_read(study: Study) -> YearsRead:
    years: YearsRead = {}
    for ruleset in study.rulesets:
        for year, figure in study.found(ruleset):
            if figure.symbol.can_be_given:
                years.setdefault(original(figure.symbol.name), {}).setdefault(figure.symbol.dims, set()).add(year)
    return years
