"""The text of the rule file that holds a redline's amendments."""

import yaml

from chargebook.common.file_format import FORMAT
from chargebook.reports.legal.marked_text.amendments import Redline


class _Dumper(yaml.SafeDumper):
    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


def rule_file(redline: Redline, id_: str, title: str) -> str:
    content: dict[str, object] = {"format": FORMAT, "id": id_, "version": 1, "title": title, "status": "proposed"}
    if redline.unexpressed:
        content["notes"] = [f"Not carried over from the redline: {item}." for item in redline.unexpressed]
    content["amendments"] = redline.amendments
    return yaml.dump(content, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=110)
