"""The environment variables that say how jobs are run, and how their errors are told."""

import math
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from mechwright.errors import InputError, MechwrightError
from mechwright.runtime.limits import STALL_SECONDS

IN_PROCESS_SWITCH = "MECHWRIGHT_IN_PROCESS"
STALL_SWITCH = "MECHWRIGHT_STALL_SECONDS"
TRACEBACK_SWITCH = "MECHWRIGHT_TRACEBACK"

_in_process_by_default = ContextVar("in_process_by_default", default=False)


def in_process() -> bool:
    text = os.environ.get(IN_PROCESS_SWITCH, "").strip().lower()
    return text not in ("0", "false", "no", "off") if text else _in_process_by_default.get()


@contextmanager
def in_process_by_default(wanted: bool) -> Iterator[None]:
    token = _in_process_by_default.set(wanted)
    try:
        yield
    finally:
        _in_process_by_default.reset(token)


def stall_seconds() -> float:
    """How long one step may take. Zero in the environment lifts the limit."""
    text = os.environ.get(STALL_SWITCH, "").strip()
    try:
        if (seconds := float(text or STALL_SECONDS)) >= 0:
            return seconds or math.inf
    except ValueError:
        pass
    raise InputError(f"{STALL_SWITCH} must be a number of seconds, or 0 for no limit, not '{text}'")


def explained(error: BaseException) -> str:
    if isinstance(error, MechwrightError):
        return str(error)
    return f"unexpected {type(error).__name__}: {error} (set {TRACEBACK_SWITCH}=1 to see where)"
