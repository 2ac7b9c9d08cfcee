"""A button that opens a menu."""

from nicegui import ui


def menu_button(label: str) -> ui.element:
    """NiceGUI's own asks the server whether it is open, so a late answer can reopen it or shut it under the pointer."""
    return ui.element("q-btn-dropdown").props(f"label={label} color=primary auto-close")
