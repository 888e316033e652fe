"""Keys that compare values by what they hold. No library is imported until one of its values is met."""

import math
import sys
from collections.abc import Hashable, Iterable, Mapping
from enum import Enum
from functools import cached_property
from numbers import Integral, Number
from typing import Any

PYDANTIC_BOOKKEEPING = "__pydantic_fields_set__"  # says which fields were given, and nothing of their values


class NoKeyError(TypeError):
    """The value holds something whose content cannot be told, such as a function, a path or a cycle."""


def content_key(value: object) -> Hashable:
    """Equal only for values of one type that hold the same, to the last bit. An int counts as the equal float."""
    return content_keys([value])[0]


def content_keys(values: Iterable[object]) -> tuple[Hashable, ...]:
    try:
        return tuple(map(_key, values))
    except RecursionError:
        raise NoKeyError("the value holds itself") from None


def is_a(value: object, library: str, name: str) -> bool:
    """`isinstance` for a class of a library that may not be loaded, in which case the value is none of its."""
    return isinstance(value, getattr(sys.modules.get(library), name, ()))


def attributes(value: object) -> dict[str, Any] | None:
    """All that an object of a plain Python class holds, or None if it may hold more, as a compiled class does."""
    kind: Any = type(value)
    if kind.__new__ is not object.__new__ or not (hasattr(value, "__dict__") or hasattr(kind, "__slots__")):
        return None
    state: Any = object.__getstate__(value)
    own, slots = state if isinstance(state, tuple) else (state, {})
    return {**(own or {}), **slots}


def _key(value: Any) -> Hashable:
    kind: Any = type(value)
    if kind is str or kind is int or value is None or kind is bytes:
        return value
    if isinstance(value, float) and not isinstance(value, Enum):
        if value != value or (value == 0 and math.copysign(1, value) < 0):  # −0 equals 0, but not as an angle's sine
            return float, repr(float(value))
        return float(value)
    if isinstance(value, (tuple, list)):
        return kind, *map(_key, value)
    if isinstance(value, (bool, Enum)):
        return kind, value
    if isinstance(value, range):
        return kind, value.start, value.stop, value.step
    if kind.__module__.startswith("cadquery.") or is_a(value, "cadquery", "Shape"):
        from mechwright.runtime.shape_keys import kernel_key

        return kind, kernel_key(value)
    if isinstance(value, Mapping):
        return kind, *map(_key, value.items())
    if isinstance(value, (set, frozenset)):
        return kind, frozenset(map(_key, value))
    if (held := attributes(value)) is not None:
        return kind, *((name, _key(member)) for name, member in held.items() if _is_given(kind, name))
    return _number_or_array_key(value)


def _is_given(kind: type, name: str) -> bool:
    return name != PYDANTIC_BOOKKEEPING and not isinstance(getattr(kind, name, None), cached_property)


def _number_or_array_key(value: Any) -> Hashable:
    kind: Any = type(value)
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Number) or is_a(value, "numpy", "generic"):
        return kind, repr(value)
    if is_a(value, "numpy", "ndarray") and kind.__module__ == "numpy" and not value.dtype.hasobject:
        return kind, value.dtype, value.shape, value.tobytes()
    if is_a(value, "shapely", "Geometry"):
        return kind, value.wkb
    raise NoKeyError(f"a {kind.__name__} has no key")
