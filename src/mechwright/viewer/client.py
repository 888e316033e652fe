"""The viewer's own client, made to redo no work for a solid that it has shown before."""

import json
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from operator import itemgetter
from typing import Any

import cadquery as cq
from ocp_tessellate import tessellator
from ocp_tessellate.cad_objects import OcpInstancesGroup
from ocp_tessellate.defaults import preset
from ocp_tessellate.ocp_utils import bounding_box
from ocp_viewer_core.codec import default
from ocp_viewer_core.comms import Session
from ocp_viewer_core.config import Camera, Config
from ocp_viewer_core.show import Viewer as Client
from ocp_viewer_core.websocket import WebSocketComms
from ocp_vscode.config import config as host_config
from websockets.exceptions import WebSocketException
from websockets.sync.client import connect

from mechwright.errors import MeasureError
from mechwright.runtime.cache import cached
from mechwright.viewer.tessellation import tessellation

CACHED_SOLIDS = 512
CACHED_BYTES = 128_000_000
MEASURING_SECONDS = 60.0  # for the viewer to take in the exact solids


class _Comms(WebSocketComms):
    """Sends the exact solids, which only the measuring tools need and the viewer takes seconds to read, on a thread."""

    def __init__(self) -> None:
        super().__init__()
        self._thread = ThreadPoolExecutor(1)
        self.sending: list[Future[None]] = []

    def send_backend(self, data: Any, timeit: bool = False) -> None:
        message = b"B:" + json.dumps({"model": _with_solids_encoded(data["model"])}, default=default).encode()
        for outdated in self.sending:
            outdated.cancel()
        self.sending = [self._thread.submit(_deliver, f"{self.url}:{self.port}", message)]


_comms = _Comms()
_client = Client(Config(Session(_comms), exclude_keys=host_config.exclude_keys))


def send(model: OcpInstancesGroup, host: str, port: int, settings: dict[str, Any], *, keep_camera: bool) -> None:
    """`settings` are the viewer's, in which its user chooses how finely it draws."""
    fineness = {name: preset(name, settings.get(name)) for name in ("deviation", "angular_tolerance")}
    drawn = OcpInstancesGroup([_prepared(solid, **fineness) for solid in model.instances], model.ocpgrp)
    _comms.set_port(port, host)
    _client.show(drawn, port=port, progress=None, reset_camera=Camera.KEEP if keep_camera else Camera.RESET, **fineness)


def finish() -> None:
    """Waits until all has been sent."""
    wait(_comms.sending)


def _prepared(solid: dict[str, Any], deviation: float, angular_tolerance: float) -> dict[str, Any]:
    """Puts the solid's triangles where the client looks before it makes its own.

    The client gets a copy: meshing changes a solid, and the checker has yet to measure this one.
    """
    shape = cq.Shape.cast(solid["obj"])
    key = tessellator.make_key(solid["obj"], solid["cache_id"], deviation, None, angular_tolerance)
    if tessellator.cache.get(key) is None:
        deflection = tessellator.compute_quality(bounding_box(solid["obj"]), deviation)
        with suppress(MeasureError, ValueError):  # the client draws what it can of a broken or a huge solid
            tessellator.cache[key] = tessellation(shape, deflection, angular_tolerance)
    return solid | {"obj": _copy(solid).wrapped, "original": shape.wrapped}


def _with_solids_encoded(node: dict[str, Any]) -> dict[str, Any]:
    if "parts" in node:
        return node | {"parts": list(map(_with_solids_encoded, node["parts"]))}
    return node | {"shape": {"obj": _encoded(node["shape"])}}


@cached(capacity=CACHED_SOLIDS, key=itemgetter("cache_id"), shared=True)
def _copy(solid: dict[str, Any]) -> cq.Shape:
    return cq.Shape.cast(solid["obj"]).copy()


@cached(capacity=CACHED_BYTES, key=itemgetter("cache_id"), weigh=len)
def _encoded(solid: dict[str, Any]) -> str:
    return default(solid["original"])


def _deliver(address: str, message: bytes) -> None:
    """A viewer that has gone is reported when the next model is shown."""
    with suppress(OSError, WebSocketException), connect(address, compression=None, close_timeout=1, proxy=None) as link:
        link.send(message)
        link.recv(MEASURING_SECONDS)
