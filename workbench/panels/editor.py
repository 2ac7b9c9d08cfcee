"""The open rule file, with its faults on their lines and the meaning of the symbol at the cursor."""

from typing import Any

from nicegui import ui

from chargebook.commands.editing.edits import mark_of, word_at
from chargebook.workbench.bench import Bench
from chargebook.workbench.panels.parameters import Parameters
from chargebook.workbench.panels.saving import Saving

_HINT = "Put the cursor on a symbol for its meaning. Ctrl+S saves. Esc, then Tab, leaves the editor."


class Editor:
    def __init__(self, bench: Bench) -> None:
        self._bench, self._desk = bench, bench.desk
        Saving(bench)
        Parameters(bench)
        self._holder = ui.element().classes("fill editor")
        self._meaning = ui.label(_HINT).classes("meaning").props("aria-live=polite")
        self._shown: tuple[str, bool] | None = None
        self._marked: object = None
        self._has_focus = False
        bench.panels.append(self._update)

    def _update(self) -> None:
        desk = self._desk
        if self._shown != (desk.opened, desk.draft is None):
            # Each file gets an editor of its own, or Undo would bring back another file's text.
            self._shown, self._marked, self._has_focus = (desk.opened, desk.draft is None), None, False
            self._holder.clear()
            with self._holder:
                self._code = ui.codemirror(
                    desk.text, language="YAML", theme="githubLight", indent="  ", line_wrapping=True
                )
            self._code.on_value_change(self._typed).on_selection_change(self._moved).on_focus_change(self._focused)
            self._code.set_enabled(desk.draft is not None)
        self._code.value = desk.text
        self._mark()

    def _typed(self, event: Any) -> None:
        if event.sender is self._code and self._desk.draft and event.value != self._desk.text:
            self._desk.edit(event.value)
            self._bench.changed()
            self._bench.show()

    def _moved(self, event: Any) -> None:
        symbol = self._bench.symbols.get(word_at(self._desk.text, event.main.head))
        self._meaning.text = symbol.description if symbol else _HINT

    def _focused(self, event: Any) -> None:
        self._has_focus, self._marked = event.focused, None
        self._mark()

    def _mark(self) -> None:
        faults, kind = (self._bench.faults, "fault") if self._bench.faults else (self._bench.warnings, "warning")
        if self._marked == faults:
            return
        self._marked, lines = faults, self._desk.text.split("\n")
        decorations: list[dict[str, object]] = []
        for mark in filter(None, (mark_of(fault, self._desk.opened) for fault in faults)):
            number = min(mark.line, len(lines))
            end = len("\n".join(lines[:number]))
            decorations.append({"kind": "line", "line": number, "class": f"{kind}-line"})
            decorations.append({"kind": "widget", "position": end, "text": mark.words, "class": f"{kind}-words"})
        if self._has_focus:
            # Setting the property would send the text too, and undo whatever was typed meanwhile.
            self._code.run_method("setDecorations", decorations)
            ui.run_javascript("requestAnimationFrame(revealFault)")
        else:
            self._code.decorations = decorations
            self._code.run_method("setDecorations", decorations)
