"""The server of ocp-viewer on a free loopback port, with a stand-in for its page that notes when models arrive."""

import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ocp_viewer.server import create_server
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import ClientConnection, connect

from benchmarks.figures import BenchmarkError

HOST = "127.0.0.1"
PAGE_SECONDS = 10.0
POLL_SECONDS = 0.01
MODEL_MARK = '"shapes"'


@contextmanager
def running_viewer() -> Iterator[tuple[int, list[float]]]:
    """Gives the port, and a growing list of the `perf_counter` times at which the page was handed a model."""
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        port = probe.getsockname()[1]
    served, server = create_server({"host": HOST, "port": port})
    threading.Thread(target=server.serve_forever, daemon=True).start()
    arrivals: list[float] = []
    try:
        with connect(f"ws://{HOST}:{port}", proxy=None, max_size=None, ping_interval=None) as page:
            page.send("L:")
            threading.Thread(target=_listen, args=(page, arrivals), daemon=True).start()
            deadline = time.monotonic() + PAGE_SECONDS
            while not served.browser:
                if time.monotonic() > deadline:
                    raise BenchmarkError("the viewer did not accept its page")
                time.sleep(POLL_SECONDS)
            yield port, arrivals
    finally:
        server.shutdown()


def _listen(page: ClientConnection, arrivals: list[float]) -> None:
    with suppress(ConnectionClosed):
        for message in page:
            if MODEL_MARK in (message if isinstance(message, str) else message.decode()):
                arrivals.append(time.perf_counter())
