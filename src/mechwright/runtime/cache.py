"""Results that a process remembers, so that a design which changed a little is rebuilt and rechecked a little."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import cache, wraps
from importlib import import_module
from threading import Lock
from typing import Any, Generic, TypeVar

from cachetools import LRUCache

Value = TypeVar("Value")

_MEMOS: list["Memo"] = []


class Memo(Generic[Value]):
    """Holds up to `capacity` of what `weigh` counts, by default entries. The least recently used go first.

    A key must hold all that the result depends on. Results are shared, so nobody may change one.
    """

    def __init__(self, capacity: int, weigh: Callable[[Value], int] | None = None) -> None:
        self._results: LRUCache[Hashable, Value] = LRUCache(capacity, weigh)
        self._lock = Lock()
        _MEMOS.append(self)

    def get(self, key: Hashable, work: Callable[[], Value]) -> Value:
        """The result for the key; `work` makes it if it is not held. An error is not remembered."""
        with self._lock, suppress(KeyError):
            return self._results[key]
        result = work()
        with self._lock, suppress(ValueError):  # larger than the whole capacity
            return self._results.setdefault(key, result)
        return result

    def clear(self) -> None:
        with self._lock:
            self._results.clear()


def forget_all() -> None:
    for memo in _MEMOS:
        memo.clear()


def cached(function: Any = None, /, *, capacity: int = 1024) -> Any:
    """Works a function out once for each content of its arguments."""
    if function is None:
        return lambda later: cached(later, capacity=capacity)
    results: Memo[Any] = Memo(capacity)

    @wraps(function)
    def recall(*arguments: Any, **named: Any) -> Any:
        if not named and all(type(each) in (str, int, float) for each in arguments):
            return results.get(arguments, lambda: function(*arguments))
        return by_content()(*arguments, **named)

    @cache
    def by_content() -> Any:
        return import_module("mechwright.measure.remembered").remembered(function, capacity=capacity)

    return recall
