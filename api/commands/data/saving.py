"""Writes a scenario that a command has laid out."""

from pathlib import Path

from chargebook.commands.report import ENDINGS
from chargebook.common.faults import refuse
from chargebook.common.files import write_folder, write_whole
from chargebook.scenarios.outlines import Outline


def save_outline(outline: Outline, path: Path) -> None:
    """As a folder, a workbook or, if it is just one table, a CSV file. Nothing is overwritten."""
    if path.suffix.lower() == ".xlsx":
        from chargebook.reports.writers.excel import scenario as excel_scenario

        write_whole(path, excel_scenario.write(outline), replace=False)
    elif path.suffix.lower() == ".csv" and len(outline.tables) == 1 and not outline.values:
        write_whole(path, outline.tables[0].as_csv(), replace=False)
    elif path.suffix.lower() in (*ENDINGS, ".yaml", ".yml", ".xls", ".ods"):
        raise refuse(
            str(path), "this scenario cannot be written as that kind of file", "Name a folder, or an .xlsx file."
        )
    else:
        write_folder(path, outline.as_files())
