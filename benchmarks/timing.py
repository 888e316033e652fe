"""The stopwatch for work inside one process. The peers' environment imports it too, so it needs nothing installed."""

import gc
import statistics
import time
from collections.abc import Callable
from typing import TypeVar

Value = TypeVar("Value")

LEAST_RUNS = 3
MOST_RUNS = 21
ENOUGH_SECONDS = 2.0


def cpu_seconds(work: Callable[[], Value]) -> tuple[float, Value]:
    """Of all threads, so that neither a second core nor another program changes the figure much."""
    gc.collect()
    start = time.process_time()
    value = work()
    return time.process_time() - start, value


def typical(work: Callable[[], Value], reset: Callable[[], object] = lambda: None) -> tuple[float, Value]:
    """The median CPU time of several runs, after one that is not counted. `reset` is called before each."""
    times: list[float] = []
    work()
    while len(times) < LEAST_RUNS or (len(times) < MOST_RUNS and sum(times) < ENOUGH_SECONDS):
        reset()
        seconds, value = cpu_seconds(work)
        times.append(seconds)
    return statistics.median(times), value
