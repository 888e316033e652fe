"""Builders and measurements that work once for each content of their arguments."""

from collections.abc import Callable, Hashable, Mapping
from enum import Enum
from functools import cached_property, wraps
from typing import Any, ParamSpec, TypeVar, overload

import cadquery as cq
import numpy as np
import shapely

from mechwright.measure.fingerprint import fingerprint
from mechwright.model.placement import matrix_of
from mechwright.runtime.cache import Memo

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

CAPACITY = 64  # results of one function
_OURS = f"{__name__.partition('.')[0]}."


class NoKeyError(TypeError):
    """The value holds something whose content cannot be told, such as a function, a path or a cycle."""


@overload
def remembered(function: Callable[Arguments, Result], /) -> Callable[Arguments, Result]: ...
@overload
def remembered(*, capacity: int) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]: ...
def remembered(function: Any = None, /, *, capacity: int = CAPACITY) -> Any:
    """For a function whose result follows from its arguments alone. Results are shared, so nobody may change one.

    The key is all that the arguments hold, so the narrower they are, the more often a result is reused.
    A call with an argument that has no `content_key` is not remembered.
    """
    if function is None:
        return lambda later: remembered(later, capacity=capacity)  # type: ignore[call-overload]
    results: Memo[Any] = Memo(capacity)

    @wraps(function)
    def recall(*arguments: Any, **named: Any) -> Any:
        try:
            key = content_key((arguments, named))
        except NoKeyError:
            return function(*arguments, **named)
        result = results.get(key, lambda: function(*arguments, **named))
        return _own_handle(result) if isinstance(result, cq.Shape) else result

    return recall


def content_key(value: object) -> Hashable:
    """Equal only for values of the same type that hold the same, to the last bit."""
    try:
        return _key(value)
    except RecursionError:
        raise NoKeyError("the value holds itself") from None


def _key(value: Any) -> Hashable:
    kind: Any = type(value)
    if value is None or kind is str or kind is bytes:
        return value
    if isinstance(value, Enum):
        return kind, value.name
    if isinstance(value, int | float | complex | np.generic):
        return kind, value if value else repr(value)  # −0 equals 0, but not as an angle's sine
    if isinstance(value, tuple | list | range):
        return kind, *map(_key, value)
    if isinstance(value, cq.Shape):
        return kind, fingerprint(value)
    if isinstance(value, Mapping):
        return kind, *map(_key, value.items())
    if isinstance(value, set | frozenset):
        return kind, frozenset(map(_key, value))
    if isinstance(value, np.ndarray) and not value.dtype.hasobject:
        return kind, value.dtype, value.shape, value.tobytes()
    if isinstance(value, cq.Location):
        return kind, matrix_of(value).tobytes()
    if isinstance(value, cq.Vector):
        return kind, _key(value.toTuple())
    if isinstance(value, shapely.Geometry):
        return kind, value.wkb
    if kind.__module__.startswith(_OURS) and hasattr(value, "__dict__"):
        given = (item for item in vars(value).items() if not isinstance(getattr(kind, item[0], None), cached_property))
        return kind, *map(_key, list(given))
    raise NoKeyError(f"a {kind.__name__} has no key")


def _own_handle(shape: cq.Shape) -> cq.Shape:
    """The same shape, which the caller may `move` in place without moving the one that is remembered."""
    return cq.Shape.cast(shape.wrapped.Located(shape.wrapped.Location()))
