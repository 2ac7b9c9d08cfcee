"""The command that opens the workbench."""

from importlib import import_module
from pathlib import Path

import click


@click.command("serve")
@click.argument("folder", default=".", type=click.Path(path_type=Path))
@click.option("--port", default=0, type=click.IntRange(0, 65535), metavar="N", help="In place of any that is free.")
@click.option("--no-browser", is_flag=True, help="Print the address, and do not open it.")
def serve_command(folder: Path, port: int, no_browser: bool) -> None:
    """A workbench in the browser, on a folder of rule files and scenarios.

    \b
    Example:
      chargebook serve
    """

    def announce(address: str) -> None:
        click.echo(f"The workbench is at {address}\nKeep that address to yourself. Press Ctrl-C to stop.")

    # By name, as the two are side by side and neither may depend on the other.
    import_module("chargebook.workbench.server").serve(folder, port, not no_browser, announce)
