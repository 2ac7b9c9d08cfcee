"""The open file's name and state, and the ways to save it."""

from collections.abc import Mapping
from pathlib import PurePosixPath

from nicegui import ui

from chargebook.commands.editing import finding, preview
from chargebook.commands.editing.edits import title_of
from chargebook.commands.editing.folder import ABSENT, ChangedElsewhere
from chargebook.workbench.bench import Bench
from chargebook.workbench.panels.menus import menu_button


class Saving:
    def __init__(self, bench: Bench) -> None:
        self._bench, self._desk, act = bench, bench.desk, bench.action
        self._earlier: dict[str, str] = {}  # by each new version, the file of the one before
        with ui.element().classes("bar"):
            self._name = ui.label().classes("file-name")
            self._state = ui.label().classes("state").props("aria-live=polite")
            self._copy = ui.button("Make my own copy", on_click=act(self._make_copy))
            self._save = ui.button("Save", on_click=act(self._save_file))
            with menu_button("More").props("outline") as self._more:
                ui.item("Save as next version", on_click=act(self._save_version))
                ui.item("Save as a new option…", on_click=act(self._save_copy))
                ui.item("Discard unsaved changes…", on_click=act(self._discard))
        with ui.element().classes("bar banner").props("role=alert") as self._clash:
            self._clash_words = ui.label()
            ui.button("Load that", on_click=act(self._desk.discard)).props("outline")
            ui.button("Keep both…", on_click=act(self._save_copy)).props("outline")
            ui.button("Overwrite it", on_click=act(self._overwrite)).props("outline")
        with ui.element().classes("bar banner") as self._offer:
            self._offer_words = ui.label()
            ui.button("Show their diff", on_click=act(self._show_versions)).props("outline")
        ui.on("save", act(self._save_file))
        self._has_unsaved: bool | None = None
        bench.panels.append(self._update)

    def _update(self) -> None:
        desk, draft = self._desk, self._desk.draft
        self._name.text = desk.opened or "No file is open. Find a clause to amend, or open one under Options."
        if draft is None:
            self._state.text = "built in, so read-only" * bool(desk.opened)
        else:
            self._state.text = "not saved" if draft.is_unsaved else "saved"
        self._copy.visible = bool(desk.opened) and draft is None
        self._save.visible = self._more.visible = draft is not None
        self._clash.visible = bool(draft and draft.elsewhere)
        if draft and draft.elsewhere:
            verb = "deleted" if draft.elsewhere.stamp == ABSENT else "changed"
            self._clash_words.text = f"The file was {verb} elsewhere while you were editing it."
        self._offer.visible = desk.opened in self._earlier
        self._offer_words.text = f"The earlier version is kept in {self._earlier.get(desk.opened)}."
        if self._has_unsaved != desk.has_work_to_lose:
            self._has_unsaved = desk.has_work_to_lose
            ui.run_javascript(f"window.hasUnsavedWork = {int(self._has_unsaved)}")

    def _save_file(self) -> None:
        try:
            self._desk.save()
        except ChangedElsewhere:
            self._desk.look_at_disk()

    def _overwrite(self) -> None:
        try:
            self._desk.overwrite()
        finally:
            self._desk.look_at_disk()

    def _save_version(self) -> None:
        old = self._desk.save_as_next_version()
        self._earlier[self._desk.opened] = old

    async def _show_versions(self) -> None:
        diff = await self._bench.run("Comparing the versions", preview.versions, self._earlier[self._desk.opened])
        self._bench.report("The two versions", "\n".join(map(str, diff.warnings)), diff.html, diff.command)

    async def _save_copy(self) -> None:
        desk = self._desk
        name = PurePosixPath(desk.new_name(PurePosixPath(desk.opened).stem)[1]).stem
        fields = {"Name, as the report will call it": name, "Title": title_of(desk.text)}
        if answers := await self._ask("Save as a new option", "Save", fields):
            desk.save_as_copy(*answers)

    async def _discard(self) -> None:
        if await self._ask(f"Discard the unsaved changes to {self._desk.opened}?", "Discard", {}) is not None:
            self._desk.discard()

    async def _make_copy(self) -> None:
        id_, name = self._desk.new_name(self._desk.opened.rpartition("/")[2])
        text, _ = await self._bench.run("Copying", finding.new_text, id_, self._desk.opened)
        self._desk.start(name, text)

    async def _ask(self, title: str, verb: str, defaults: Mapping[str, str]) -> list[str] | None:
        """What is typed under each label. None, if the user cancels."""

        def submit() -> None:
            dialog.submit([(field.value or "").strip() for field in fields])

        with ui.dialog() as dialog, ui.card().classes("sheet"):
            ui.label(title).classes("title")
            fields = [ui.input(label, value=default).props("outlined dense") for label, default in defaults.items()]
            for field in fields:
                field.on("keydown.enter", submit).props("autofocus maxlength=60" * (field is fields[0]))
            with ui.element().classes("bar"):
                ui.button(verb, on_click=submit)
                ui.button("Cancel", on_click=dialog.close).props("outline")
        answers: list[str] | None = await dialog
        dialog.delete()
        return answers
