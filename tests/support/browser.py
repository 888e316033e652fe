"""Headless Chromium, driven over its DevTools protocol. It can reach no host but this computer."""

import base64
import itertools
import json
import os
import shutil
import signal
import subprocess
import time
from contextlib import contextmanager, suppress

import pytest
from websockets.sync.client import connect

PATIENCE = 120  # seconds; only a fault uses them up
OPTIONS = (
    "--headless",
    "--remote-debugging-port=0",
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--no-first-run",
    "--no-proxy-server",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)


def wait_for(condition, seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return outcome


def find_chromium():
    if program := shutil.which("chromium") or shutil.which("chromium-browser"):
        return program
    if os.environ.get("CI"):
        pytest.fail("chromium is not installed, and CI may not skip the tests that need it")
    pytest.skip("needs chromium")


class Page:
    """One tab. `errors` and `requests` cover the time since `open`."""

    def __init__(self, connection):
        self._connection, self._ids, self._events = connection, itertools.count(1), []
        self._session = {}
        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")

    def call(self, method, **params):
        """Any command of the protocol, such as `Page.printToPDF`."""
        id = next(self._ids)
        self._connection.send(json.dumps({"id": id, "method": method, "params": params, **self._session}))
        while (message := json.loads(self._connection.recv(PATIENCE))).get("id") != id:
            self._events.append(message)
        assert "error" not in message, message
        return message["result"]

    def open(self, url, width=800, height=600):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)
        self._events.clear()
        assert not self.call("Page.navigate", url=url).get("errorText")
        wait_for(lambda: self._seen("Page.loadEventFired"))

    def evaluate(self, script):
        reply = self.call("Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def screenshot(self, whole=False):
        """PNG bytes of the window, or of the whole page."""
        return base64.b64decode(self.call("Page.captureScreenshot", captureBeyondViewport=whole)["data"])

    @property
    def errors(self):
        """Uncaught exceptions, calls of console.error, and the browser's own complaints."""
        return [
            *self._seen("Runtime.exceptionThrown"),
            *(call for call in self._seen("Runtime.consoleAPICalled") if call["type"] == "error"),
            *(log for log in self._seen("Log.entryAdded") if log["entry"]["level"] == "error"),
        ]

    @property
    def requests(self):
        """Every address asked for, the page's own first. Data that the page holds itself is left out."""
        urls = (event["request"]["url"] for event in self._seen("Network.requestWillBeSent"))
        return [url for url in urls if not url.startswith(("data:", "blob:"))]

    def _seen(self, method):
        self.call("Page.getFrameTree")  # its answer comes after the events so far
        return [event["params"] for event in self._events if event.get("method") == method]


@contextmanager
def chromium_page(profile):
    """Starts Chromium with its settings in the folder `profile`."""
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    command = [find_chromium(), *OPTIONS, *as_root, f"--user-data-dir={profile}"]
    address = profile / "DevToolsActivePort"
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, start_new_session=True) as process:
        try:
            wait_for(lambda: process.poll() is not None or (address.exists() and "\n/" in address.read_text()))
            assert process.poll() is None, "chromium did not start"
            port, path = address.read_text().split()
            with connect(f"ws://127.0.0.1:{port}{path}", proxy=None, max_size=None, ping_interval=None) as connection:
                yield Page(connection)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
