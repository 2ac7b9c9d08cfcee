"""A field and a slider for each number that the open file sets."""

import math
from typing import Any

from nicegui import ui

from chargebook.commands.editing import edits
from chargebook.workbench.bench import Bench

_STEPS = 100


class Parameters:
    def __init__(self, bench: Bench) -> None:
        self._bench, self._desk = bench, bench.desk
        self._holder = ui.element().classes("parameters")
        self._adder = ui.select({}, label="Change a parameter of the baseline", with_input=True, on_change=self._add)
        self._adder.props("dense outlined options-dense").classes("adder")
        self._rows: dict[str, _Row] = {}
        self._form: object = None
        bench.panels.append(self._update)

    def _update(self) -> None:
        desk, symbols = self._desk, self._bench.symbols
        found = edits.parameters(desk.text) if desk.draft else {}
        for row in self._rows.values():
            row.set_enabled(found is not None)
        if found is None:
            return
        form = (desk.opened, [(name, parameter.unit) for name, parameter in found.items()])
        if form != self._form:
            self._form = form
            self._holder.clear()
            with self._holder:
                self._rows = {name: _Row(self._bench, parameter) for name, parameter in found.items()}
        for name, row in self._rows.items():
            row.show(found[name].number, f"{symbols[name].meaning} ({name})" if name in symbols else name)
        others = {name: symbol for name, symbol in symbols.items() if symbol.setting and name not in found}
        options = {name: f"{symbol.meaning} ({name})" for name, symbol in others.items()}
        if options != self._adder.options:
            self._adder.set_options(options)
        self._adder.visible = bool(desk.draft and options)

    def _add(self, event: Any) -> Any:
        def add() -> None:
            self._adder.value, setting = None, self._bench.symbols[event.value].setting
            self._adder.run_method("updateInputValue", "", True)  # without opening the list again
            self._desk.edit(edits.with_amendments(self._desk.text, self._desk.opened, setting))

        return self._bench.action(add)(event) if event.value in self._bench.symbols else None


class _Row:
    def __init__(self, bench: Bench, parameter: edits.Parameter) -> None:
        self._bench, self._symbol, self._unit = bench, parameter.symbol, parameter.unit
        self._number, self._is_updating = parameter.number, False
        self._label = ui.label()
        self._field = ui.number(value=parameter.number, on_change=self._set, suffix=parameter.unit)
        self._field.props("dense outlined step=any").props["aria-label"] = parameter.symbol
        self._slider = ui.slider(min=0, max=1, value=parameter.number, on_change=self._set)
        self._slider.props["aria-label"] = parameter.symbol
        self._fit_slider()

    def _fit_slider(self) -> None:
        """From nil to a round figure of at least twice the value."""
        size = 2 * abs(self._number) or 10
        power = 10.0 ** math.floor(math.log10(size))
        top = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= size)
        top = 100 if self._unit == "%" and abs(self._number) <= 100 else top
        step = top / (2 * _STEPS if self._unit == "%" else _STEPS)
        self._slider.props.update(min=-top if self._number < 0 else 0, max=top, step=float(f"{step:.3g}"))

    def set_enabled(self, is_enabled: bool) -> None:
        self._field.enabled = self._slider.enabled = is_enabled

    def show(self, number: float, words: str) -> None:
        self._label.text, self._is_updating = words, True
        if number != self._number:
            self._field.value = self._number = number
        if not self._slider.props["min"] <= number <= self._slider.props["max"]:
            self._fit_slider()
        self._slider.value, self._is_updating = number, False

    def _set(self, event: Any) -> None:
        desk = self._bench.desk
        if self._is_updating or event.value is None or not math.isfinite(event.value):
            return
        if self._symbol in (edits.parameters(desk.text) or {}):
            if event.sender is self._field:
                self._number = event.value  # so that what is being typed is left alone
            desk.edit(edits.with_parameter(desk.text, self._symbol, event.value))
            self._bench.changed()
            self._bench.show()
