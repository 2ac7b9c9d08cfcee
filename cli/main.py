"""Where the command starts. It takes charge of Ctrl-C before it imports program.py, which does the rest."""

import os
import signal
import sys
from importlib import import_module
from types import FrameType


def main() -> None:
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _interrupt)
    try:
        from chargebook.cli.program import run

        run()
    except KeyboardInterrupt:
        sys.exit(130)


def _interrupt(_signal: int, frame: FrameType | None) -> None:
    """A library that is interrupted as it loads may print a traceback or carry on. No file is half written then."""
    while frame is not None:
        if frame.f_code.co_filename.startswith("<frozen importlib"):
            if "rich.progress" in sys.modules and os.isatty(2):
                os.write(2, b"\x1b[?25h\n")  # a progress bar hides the cursor
            os._exit(130)
        frame = frame.f_back
    raise KeyboardInterrupt


def __getattr__(name: str) -> object:
    if name not in ("chargebook", "COMMANDS"):
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
    return getattr(import_module("chargebook.cli.program"), name)
