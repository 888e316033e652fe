"""A cached result, kept safe from callers who change what they were given, as `solid.move(...)` does.

Values are copied for each caller. An object with an identity, such as a `Part`, cannot be, so its solids and arrays
are watched instead.
"""

from collections.abc import Callable
from copy import copy
from typing import Any

from mechwright.runtime.content import attributes, is_a

Copier = Callable[[], Any]
Watch = Callable[[], bool]
"""Says whether one solid or array is as it was."""

IMMUTABLE = frozenset({type(None), bool, int, float, complex, str, bytes})


class Entry:
    """A `shared` result is handed out as it is, and is watched only if it is itself a solid."""

    __slots__ = ("_copier", "_result", "_watches", "weight")

    def __init__(self, result: Any, *, weight: int, shared: bool) -> None:
        self.weight = weight
        uncopied: list[Any] = []
        if shared:
            self._copier = None
            uncopied += [result] if _is_shape(result) else []
        else:
            try:
                self._copier = _copier(result, uncopied)
            except RecursionError:  # it holds itself
                self._copier, uncopied = None, [result]
        self._result = None if self._copier else result
        self._watches = _watches(uncopied) if uncopied else ()

    def intact(self) -> bool:
        return not self._watches or all(watch() for watch in self._watches)

    def hand_out(self) -> Any:
        return self._copier() if self._copier else self._result


def _copier(value: Any, uncopied: list[Any]) -> Copier | None:
    """What makes copies of the value as it is now, or None if it is not copied. Objects to watch go in `uncopied`."""
    kind = type(value)
    if kind in IMMUTABLE:
        return None
    if _is_shape(value):
        # A copy shares the geometry, and has only its place for itself.
        kept = value.located(place := value.location())
        return lambda: kept.located(place)
    if is_a(value, "cadquery", "Vector"):
        coordinates = value.toTuple()
        return lambda: kind(*coordinates)
    if isinstance(value, (set, bytearray)) or _is_array(value):
        kept = copy(value)
        return lambda: copy(kept)
    if kind is tuple or (isinstance(value, tuple) and hasattr(kind, "_make")):
        members, make = list(value), getattr(kind, "_make", tuple)
        copiers = _member_copiers(dict(enumerate(value)), uncopied)
        return (lambda: make(_filled(members.copy(), copiers, list.__setitem__))) if copiers else None
    if isinstance(value, (list, dict)):
        kept = copy(value)
        copiers = _member_copiers(value if isinstance(value, dict) else dict(enumerate(value)), uncopied)
        return (lambda: _filled(copy(kept), copiers, kind.__setitem__)) if copiers else kept.copy
    options = getattr(kind, "__dataclass_params__", None)
    if options and options.eq and (held := attributes(value)) is not None:
        copiers = _member_copiers(held, uncopied)
        if options.frozen and not copiers:
            return None
        kept = copy(value)
        return lambda: _filled(copy(kept), copiers, object.__setattr__)
    uncopied.append(value)
    return None


def _member_copiers(members: dict[Any, Any], uncopied: list[Any]) -> dict[Any, Copier]:
    return {name: copier for name, member in members.items() if (copier := _copier(member, uncopied))}


def _filled(container: Any, copiers: dict[Any, Copier], put: Callable[[Any, Any, Any], None]) -> Any:
    for name, copier in copiers.items():
        put(container, name, copier())
    return container


def _watches(objects: list[Any]) -> tuple[Watch, ...]:
    """One for each solid and array that the objects hold, however deep."""
    watches, waiting, seen = [], list(objects), set()
    while waiting:
        value = waiting.pop()
        if type(value) in IMMUTABLE or id(value) in seen:
            continue
        seen.add(id(value))
        if _is_shape(value):
            watches.append(_shape_watch(value))
        elif _is_array(value):
            watches.append(_array_watch(value))
        elif isinstance(value, (tuple, list, set, frozenset)):
            waiting += value
        elif isinstance(value, dict):
            waiting += value.values()
        else:
            waiting += (attributes(value) or {}).values()
    return tuple(watches)


def _shape_watch(shape: Any) -> Watch:
    before = shape.wrapped.Located(shape.wrapped.Location())
    return lambda: shape.wrapped.IsEqual(before)


def _array_watch(array: Any) -> Watch:
    before = array.shape, array.tobytes()
    return lambda: (array.shape, array.tobytes()) == before


def _is_shape(value: object) -> bool:
    return is_a(value, "cadquery", "Shape")


def _is_array(value: object) -> bool:
    return is_a(value, "numpy", "ndarray")
