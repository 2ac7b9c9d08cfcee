"""Starts the workbench on the loopback address."""

import logging
import os
import secrets
import socket
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import uvicorn
from fastapi import FastAPI
from nicegui import app, ui
from starlette.formparsers import MultiPartParser

from chargebook.commands.editing.folder import Folder
from chargebook.commands.editing.uploads import MAX_UPLOAD_BYTES
from chargebook.common.faults import refuse
from chargebook.workbench.guard import Guard
from chargebook.workbench.page import Site

_LOOPBACK = "127.0.0.1"
_PATIENCE = 30  # seconds for which a tab that has lost its connection is kept


def serve(path: Path, port: int, opens_browser: bool, announce: Callable[[str], None]) -> None:
    """Until Ctrl-C. Port 0 is any that is free."""
    folder, listener, token = Folder(path), listener_on(port), secrets.token_urlsafe(24)
    port = listener.getsockname()[1]
    address = f"http://{_LOOPBACK}:{port}/{token}/"
    MultiPartParser.spool_max_size = 2 * MAX_UPLOAD_BYTES  # so that no upload is spooled outside the folder
    logging.getLogger("nicegui").setLevel(logging.ERROR)
    ui.page("/")(Site(folder).page)

    @app.on_startup
    def ready() -> None:
        announce(address)
        if opens_browser:
            webbrowser.open(address)

    outer = FastAPI(openapi_url=None)
    ui.run_with(
        outer,
        mount_path=f"/{token}",
        title="Chargebook",
        language="en-GB",
        favicon="£",
        tailwind=False,
        gzip_middleware_factory=None,
        binding_refresh_interval=None,
        reconnect_timeout=_PATIENCE,
        message_history_length=50,
        show_welcome_message=False,
    )
    config = uvicorn.Config(
        Guard(outer, token, port), log_level="error", proxy_headers=False, timeout_graceful_shutdown=1
    )
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])


def listener_on(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        message = f"port {port} cannot be used: {os.strerror(error.errno or 0)}"
        raise refuse("--port", message, "Choose another, or leave it out.") from None
