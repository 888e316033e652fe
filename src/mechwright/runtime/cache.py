"""The one in-memory cache, by which a design that changed a little is rebuilt and rechecked a little."""

import inspect
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import cached_property, wraps
from threading import RLock
from typing import Any, ParamSpec, TypeVar, overload
from weakref import WeakSet

from cachetools import LRUCache

from mechwright.errors import InputError
from mechwright.runtime.cache_entry import Entry
from mechwright.runtime.content import NoKeyError, content_keys

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

CAPACITY = 128  # results of one function

_caches: WeakSet["_Cache"] = WeakSet()  # weak, so that a cache goes with its function
_caches_lock = RLock()


@overload
def cached(function: Callable[Arguments, Result], /) -> Callable[Arguments, Result]: ...
@overload
def cached(
    *,
    capacity: int = ...,
    key: Callable[..., Hashable] | None = ...,
    weigh: Callable[[Any], int] | None = ...,
    shared: bool = ...,
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]: ...
def cached(
    function: Any = None,
    /,
    *,
    capacity: int = CAPACITY,
    key: Callable[..., Hashable] | None = None,
    weigh: Callable[[Any], int] | None = None,
    shared: bool = False,
) -> Any:
    """Decorates a function whose result follows from its arguments alone, so that equal arguments run it once.

    Arguments are compared by what they hold: solids, arrays, dataclasses and `Parameters` too. 20 equals 20.0, and it
    does not matter whether one is given by position, by name or by default. A call with an argument that cannot be
    compared, such as a function or a path, is not cached. Nor is an error.

    Each caller gets its own solids, arrays, containers and dataclasses, and may change them. Any other object, such as
    a `Part`, is the same for every caller; if a solid or an array in it is changed in place, the function runs again.

    `capacity` is the most results that are kept, or the most of what `weigh(result)` counts; the least recently used
    go first. `key` takes the function's arguments and returns what to compare in their place. With `shared`, every
    caller gets the result itself: for a large one that nobody changes.
    """
    if not (isinstance(capacity, int) and capacity > 0):
        raise InputError(f"the capacity of a cache is a whole number above 0, not {capacity!r}")

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        if not callable(function):
            raise InputError(f"write @cached or @cached(capacity=...) above a function; it was given {function!r}")
        cache = _Cache(function, capacity=capacity, weigh=weigh, shared=shared)
        key_of = key or cache.content_key

        @wraps(function)
        def call(*arguments: Any, **named: Any) -> Any:
            try:
                found = key_of(*arguments, **named)
            except NoKeyError:
                found = _NO_KEY
            return function(*arguments, **named) if found is _NO_KEY else cache.result(found, arguments, named)

        vars(call)["_cache"] = cache
        with _caches_lock:
            _caches.add(cache)
        return call

    return decorate if function is None else decorate(function)


def clear_caches(*functions: Callable[..., Any]) -> None:
    """Empties the caches of these functions, or of all, so that later builds share nothing with earlier."""
    for function in functions:
        if not hasattr(function, "_cache"):
            raise InputError(f"{getattr(function, '__name__', function)!r} is not a cached function")
    with _caches_lock:
        caches = [vars(function)["_cache"] for function in functions] or list(_caches)
    for cache in caches:
        cache.clear()


_NO_KEY = object()


class _Cache:
    """The results of one function. No lock is held while it runs, so two threads may both run it; the first wins."""

    def __init__(
        self, function: Callable[..., Any], *, capacity: int, weigh: Callable[[Any], int] | None, shared: bool
    ) -> None:
        self._function = function
        self._weigh = weigh
        self._shared = shared
        self._entries: LRUCache[Hashable, Entry] = LRUCache(capacity, lambda entry: entry.weight)
        self._lock = RLock()

    def result(self, key: Hashable, arguments: tuple[Any, ...], named: dict[str, Any]) -> Any:
        with self._lock:
            try:
                held = self._entries[key]
            except KeyError:
                held = None
        if held and held.intact():
            return held.hand_out()
        result = self._function(*arguments, **named)
        entry = Entry(result, weight=max(1, self._weigh(result)) if self._weigh else 1, shared=self._shared)
        with self._lock, suppress(ValueError):  # heavier than the whole capacity
            if held and self._entries.get(key) is held:
                del self._entries[key]
            entry = self._entries.setdefault(key, entry)
        return entry.hand_out()

    def clear(self) -> None:
        with self._lock:
            self._entries = LRUCache(self._entries.maxsize, self._entries.getsizeof)

    def content_key(self, /, *arguments: Any, **named: Any) -> Hashable:
        """The same however the arguments are passed."""
        if not named and len(arguments) == self._positional_count:
            return content_keys(arguments)
        try:
            bound = self._signature.bind(*arguments, **named)
        except TypeError as error:  # left to the function, whose own error names it
            raise NoKeyError(str(error)) from None
        bound.apply_defaults()
        return content_keys(bound.arguments.values())

    @cached_property
    def _signature(self) -> inspect.Signature:
        try:
            return inspect.signature(self._function)
        except ValueError:  # some built-in functions state none
            return inspect.signature(lambda *arguments, **named: None)

    @cached_property
    def _positional_count(self) -> int | None:
        """How many parameters the function has, if each can take one argument by position."""
        parameters = self._signature.parameters.values()
        plain = all(each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD) for each in parameters)
        return len(parameters) if plain else None
