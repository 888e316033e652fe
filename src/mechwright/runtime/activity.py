"""Says what each thread is working on, so that the error for a crash or a hang can name the part.

A worker process passes each step to its parent as it goes: after a crash there is nobody left to ask.
Elsewhere nothing listens, and these calls do nothing.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

__all__ = ["working_on"]

Listener = Callable[[int, str], None]
"""Called with a thread's identity and what it does now, which is empty between two steps."""

_listeners: list[Listener] = []
_thread = threading.local()


def listen(listener: Listener) -> None:
    _listeners.append(listener)


@contextmanager
def working_on(step: str) -> Iterator[None]:
    """Marks one step, in words that follow "while": `working_on("meshing the part 'nut'")`."""
    outer = getattr(_thread, "step", "")
    _tell(step)
    try:
        yield
    finally:
        _tell(outer)


def still_working() -> None:
    """Shows that a long step gets on, so that it is not taken for a hang."""
    _tell(getattr(_thread, "step", ""))


def _tell(step: str) -> None:
    _thread.step = step
    for listener in _listeners:
        listener(threading.get_ident(), step)
