"""Runs the standalone `ocp-viewer` inside this process, for this computer alone."""

import logging
import socket
import threading
import webbrowser
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from mechwright.errors import SetupError
from mechwright.viewer.connection import HOST, Viewer


@contextmanager
def browser_viewer(port: int | None, say: Callable[[str], None]) -> Iterator[tuple[Viewer, Callable[[], object]]]:
    """Serves on `port`, or on a free one, opens the page, and has `say` tell its address.

    Gives the viewer, and a function whose value is None while no page is open and differs for each page.
    """
    try:
        from ocp_viewer.server import create_server
    except ImportError as error:
        raise SetupError("--browser needs the standalone viewer: pip install 'mechwright[viewer]'") from error
    try:
        served, server = create_server({"host": HOST, "port": port or _free_port()})
    except OSError as error:
        raise SetupError(
            f"cannot start a viewer on port {port}: {error.strerror}. "
            "Choose another --port, or leave out --browser to use a viewer that runs there"
        ) from error
    logging.getLogger("websockets.server").setLevel(logging.CRITICAL)  # it logs a traceback for a page that is killed
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        address = f"http://{HOST}:{served.port}/viewer"
        say(f"The viewer is at {address}; open that if no browser does. Ctrl-C stops it.")
        # Some browsers do not return until they are closed.
        threading.Thread(target=_open, args=[address], daemon=True).start()
        yield Viewer(served.port), lambda: served.browser
    finally:
        if page := served.browser:
            page.close()
        server.shutdown()


def _open(address: str) -> None:
    with suppress(webbrowser.Error):
        webbrowser.open(address)


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return int(probe.getsockname()[1])
