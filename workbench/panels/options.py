"""The user's rule files and the baseline's built-in modifications, to tick or to open."""

from collections.abc import Callable
from functools import partial
from typing import Any

from nicegui import ui

from chargebook.workbench.bench import Bench


class OptionList:
    def __init__(self, bench: Bench, show_editor: Callable[[], object]) -> None:
        self._bench, self._desk, self._show_editor = bench, bench.desk, show_editor
        ui.label("Tick the options to compare.").classes("state")
        self._list = ui.element().classes("fill scrolls")
        self._boxes: dict[str, ui.checkbox] = {}
        self._listed: object = None
        bench.panels.append(self._update)

    def _update(self) -> None:
        bench, desk = self._bench, self._desk
        files = [*bench.listing.rule_files, *bench.listing.shared, *desk.drafts]
        files += [option for option in desk.options if option not in desk.built_in]
        built_in = [
            rules for rules in bench.shelf.rulesets if desk.baseline in rules.amends or rules.id in desk.options
        ]
        groups = {
            "In this folder": {name: "not saved" * (name in desk.unsaved) for name in files},
            f"Built in, on {desk.baseline}": {rules.id: rules.title for rules in built_in},
        }
        if groups != self._listed:
            self._listed, self._boxes = groups, {}
            self._list.clear()
            with self._list:
                for title, entries in groups.items():
                    ui.label(title).classes("title group").visible = bool(entries)
                    for name, remark in entries.items():
                        self._entry(name, remark)
        for name, box in self._boxes.items():
            box.value = name in desk.options

    def _entry(self, name: str, remark: str) -> None:
        with ui.element().classes("bar option"):
            box = ui.checkbox(name, value=name in self._desk.options, on_change=partial(self._tick, name))
            box.props("dense").enabled = name not in self._bench.listing.shared
            ui.label(remark).classes("state")
            button = ui.button("Open", on_click=self._bench.action(partial(self._open, name))).props("flat")
            button.props["aria-label"] = f"Open {name}"
        self._boxes[name] = box

    def _tick(self, name: str, event: Any) -> None:
        if event.value != (name in self._desk.options):
            self._desk.tick(name, event.value)
            self._bench.changed()
            self._bench.show()

    def _open(self, name: str) -> None:
        self._desk.open(name)
        self._bench.fit_scenario()
        self._show_editor()
