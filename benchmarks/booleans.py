"""The kernel's own test of two solids for overlap, in a process that is ended if it takes too long."""

import multiprocessing
import os
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import cadquery as cq
import numpy as np
import psutil
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common

from mechwright.model.placement import location_of

PATIENCE_SECONDS = 20.0
START_SECONDS = 300.0
SLIVER = 1e-9  # of the smaller solid's volume: less than this in common is rounding, where two faces touch


class Placed(NamedTuple):
    """Solid `b` stands at `matrix` in the frame of solid `a`."""

    a: cq.Shape
    b: cq.Shape
    matrix: np.ndarray


class Answer(NamedTuple):
    """`overlaps` is None if the kernel failed or was stopped. `seconds` is then the CPU time that it had used."""

    seconds: float
    overlaps: bool | None


def kernel_answers(pairs: Sequence[Placed]) -> Iterator[Answer]:
    waiting = list(reversed(pairs))
    while waiting:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            worker = psutil.Process(pool.apply_async(_ready).get(START_SECONDS))
            while waiting:
                before = _used(worker)
                try:
                    yield pool.apply_async(common, (waiting.pop(),)).get(PATIENCE_SECONDS)
                except multiprocessing.TimeoutError:
                    yield Answer(max(_used(worker) - before, 0.0), None)
                    break


def common(pair: Placed) -> Answer:
    """Only the boolean is timed, on one thread."""
    moved = pair.b.moved(location_of(pair.matrix))
    start = time.process_time()
    operation = BRepAlgoAPI_Common(pair.a.wrapped, moved.wrapped)
    seconds = time.process_time() - start
    if not operation.IsDone():
        return Answer(seconds, None)
    shared = sum(abs(solid.Volume()) for solid in cq.Shape.cast(operation.Shape()).Solids())
    return Answer(seconds, shared > 0 and shared > SLIVER * min(abs(pair.a.Volume()), abs(pair.b.Volume())))


def _ready() -> int:
    """Loads the kernel and runs a first boolean, which is not counted."""
    cube = cq.Solid.makeBox(1, 1, 1)
    common(Placed(cube, cube.translate(cq.Vector(0.5, 0.5, 0.5)), np.eye(4)))
    return os.getpid()


def _used(worker: psutil.Process) -> float:
    """Nothing if the kernel has crashed."""
    try:
        return float(sum(worker.cpu_times()[:2]))
    except psutil.NoSuchProcess:
        return 0.0
