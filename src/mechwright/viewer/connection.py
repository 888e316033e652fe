"""Shows a design in OCP CAD Viewer: the VS Code extension, or the standalone `ocp-viewer`.

The viewer's own client returns as on success when nothing listens, and the standalone viewer drops a model
when no browser has its page open. So each step here waits for an answer.
"""

import io
import json
import os
import time
import warnings
from collections.abc import Callable
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from ocp_viewer_core.state import get_ports
from websockets.exceptions import WebSocketException
from websockets.sync.client import ClientConnection, connect

from mechwright.errors import SetupError

if TYPE_CHECKING:
    from mechwright.viewer.scene import Scene

HOST = "127.0.0.1"
DEFAULT_PORT = 3939
REPLY_SECONDS = 5.0  # for the server
HANDOVER_SECONDS = 3.0  # for a model that has been sent to reach the page
PAGE_SECONDS = 20.0  # for the page, which may have to draw a whole machine first
HOW_TO_START = (
    "In VS Code, install the extension 'OCP CAD Viewer' and run its command 'Open viewer'.\n"
    "Without VS Code, add --browser, which starts ocp-viewer (pip install 'mechwright[viewer]')."
)


@dataclass(frozen=True)
class Viewer:
    port: int

    def configuration(self) -> dict[str, Any] | None:
        """The viewer's settings, or None if what is on the port does not answer as a viewer."""
        with suppress(OSError, WebSocketException, ValueError), self._connection() as connection:
            connection.send(b'C:"config"')
            reply = json.loads(connection.recv(REPLY_SECONDS))
            if isinstance(reply, dict) and "_splash" in reply:
                return reply
        return None

    def show(self, scene: "Scene", *, keep_camera: bool) -> None:
        from mechwright.viewer import client

        if not (settings := self.configuration()):
            raise _no_viewer(f"on port {self.port} any more")
        _bypass_proxy()
        with warnings.catch_warnings(), redirect_stdout(io.StringIO()):  # it prints a line for each part
            warnings.simplefilter("ignore")  # advice on the camera, and the lost connection that is reported below
            client.send(scene.model, HOST, self.port, settings, keep_camera=keep_camera)
        if not _comes_true(self.has_model, HANDOVER_SECONDS):
            raise self.no_page() if self.configuration() else _no_viewer(f"on port {self.port} any more")
        if scene.tracks:
            self._animate(scene)

    def _animate(self, scene: "Scene") -> None:
        """Sends the tracks and goes to their start, which puts away the spare shapes of flexing parts.

        The viewer's own client opens a connection for each message, so the short one could overtake the long one.
        """
        tracks = {"type": "animation", "data": scene.tracks, "config": {"speed": 1}}
        try:
            with self._connection() as connection:
                connection.send(b"D:" + json.dumps(tracks).encode())
                connection.send(b"C:" + json.dumps({"type": "set_relative_time", "value": 0}).encode())
        except (OSError, WebSocketException) as error:
            raise _no_viewer(f"on port {self.port} any more") from error

    def has_model(self) -> bool:
        """The logo gives way when a page has been handed its first model."""
        return (self.configuration() or {}).get("_splash") is False

    def page_answers(self) -> bool:
        """Only the page can take a picture, so a picture proves that it is open."""
        with TemporaryDirectory() as folder, suppress(OSError, WebSocketException), self._connection() as connection:
            picture = Path(folder, "view.png")
            connection.send(b"C:" + json.dumps({"type": "screenshot", "filename": str(picture)}).encode())
            return _comes_true(picture.exists, PAGE_SECONDS)
        return False

    def no_page(self) -> SetupError:
        return SetupError(
            f"a viewer runs on port {self.port}, but its page is not open; "
            f"open http://{HOST}:{self.port} in a browser (in VS Code, bring the viewer's tab forward) and try again"
        )

    def _connection(self) -> ClientConnection:
        return connect(f"ws://{HOST}:{self.port}", open_timeout=REPLY_SECONDS, close_timeout=1, proxy=None)


def find_viewer(port: int | None) -> Viewer:
    """The viewer on `port`, or else the only one that runs."""
    ports = [port] if port else _known_ports()
    running = [viewer for viewer in map(Viewer, ports) if viewer.configuration()]
    if not running:
        raise _no_viewer(f"on port {' or '.join(map(str, ports))}")
    if len(running) > 1:
        listed = " and ".join(str(viewer.port) for viewer in running)
        raise SetupError(f"viewers run on ports {listed}; choose one with --port")
    viewer = running[0]
    # The logo cannot tell of a page that was closed after it had shown a model.
    if viewer.has_model() and not viewer.page_answers():
        raise viewer.no_page()
    return viewer


def _bypass_proxy() -> None:
    """The viewer's own client would send the model to this computer by way of the user's proxy."""
    direct = os.environ.get("no_proxy") or os.environ.get("NO_PROXY", "")
    if direct != "*" and HOST not in direct.split(","):
        os.environ["no_proxy"] = f"{direct},{HOST}".lstrip(",")


def _known_ports() -> list[int]:
    """The ports that viewers have recorded in the user's home folder, and the default."""
    recorded = []
    with suppress(OSError, RuntimeError, ValueError):
        recorded = [int(port) for port in get_ports()]
    return sorted({*recorded, DEFAULT_PORT})


def _no_viewer(where: str) -> SetupError:
    return SetupError(f"no viewer answers {where}.\n{HOW_TO_START}")


def _comes_true(condition: Callable[[], bool], seconds: float) -> bool:
    pause = 0.1
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(pause)
    return True
