"""Joints, the movements that follow from them, and the poses that the checker tries."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from numbers import Real

import cadquery as cq
import numpy as np

from mechwright.errors import InputError
from mechwright.model.placement import ORIGIN, Vector, Z, along, turned
from mechwright.runtime.cache import cached

CACHED_STATES = 512  # solids of one flexure

Pose = Mapping[str, float]
"""The value of each joint, by its name."""

Axis = tuple[Pose, ...]
"""The values of one joint, or of several that move together, that a sweep steps through."""


@dataclass(frozen=True)
class Joint:
    """One degree of freedom, which rests at `value`.

    The checker samples it at most `step` apart: choose less than anything a part could jump over.
    A joint with `stops` stands only at those values.
    """

    name: str
    min: float
    max: float
    value: float
    unit: str
    step: float = math.inf
    stops: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        numbers = (self.min, self.max, self.value, self.step)
        if not (isinstance(self.name, str) and all(isinstance(each, Real) for each in numbers)):
            raise InputError(f"joint {self.name!r} needs a name, and numbers for its range, its value and its step")
        if not (math.isfinite(self.min) and math.isfinite(self.max)):
            raise InputError(f"joint {self.name}: its range is swept, so it must be finite; a full turn is 0 to 360")
        if not self.step > 0:
            raise InputError(f"joint {self.name}: the step must be positive, not {self.step:g}")
        self.require(self.value)

    def require(self, value: float) -> None:
        if not self.min <= value <= self.max:
            raise InputError(f"pose {self.name}={value:g} is outside {self.min:g} to {self.max:g} {self.unit}".rstrip())
        if self.stops and value not in self.stops:
            raise InputError(f"pose {self.name}={value:g} is not one of {', '.join(f'{s:g}' for s in self.stops)}")

    def samples(self) -> Axis:
        """The whole range."""
        if self.stops:
            return through(self.name, self.stops)
        default_steps = 36
        steps = default_steps if math.isinf(self.step) else math.ceil((self.max - self.min) / self.step - 1e-9)
        return through(self.name, np.unique(np.linspace(self.min, self.max, steps + 1)))

    def ends(self) -> Axis:
        return through(self.name, (self.min, self.max))


def through(joint: str, values: Iterable[float]) -> Axis:
    """An axis of a sweep that takes one joint through these values."""
    return tuple({joint: float(value)} for value in values)


@dataclass(frozen=True, eq=False)
class Sweep:
    """Every mix of one entry from each axis; joints that no axis names stay at rest.

    Many axes are cheap, since each pair of parts is tried only on those that move one against the other.
    """

    name: str
    axes: tuple[Axis, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "axes", tuple(self.axes))
        if not all(isinstance(axis, Sequence) and all(isinstance(at, Mapping) for at in axis) for axis in self.axes):
            raise InputError(f"the sweep '{self.name}' takes a list of axes, such as [a.samples(), b.samples()]")

    @property
    def joints(self) -> set[str]:
        return {name for axis in self.axes for entry in axis for name in entry}


@dataclass(frozen=True, eq=False)
class Motion:
    """A movement in a node's own frame. `place` takes the values of `joints`, in order."""

    joints: tuple[str, ...]
    place: Callable[..., cq.Location]

    def __post_init__(self) -> None:
        if isinstance(self.joints, str):
            object.__setattr__(self, "joints", (self.joints,))
        if not (isinstance(self.joints, Sequence) and all(isinstance(name, str) for name in self.joints)):
            raise InputError("a motion takes its joints by their names, such as 'angle' or joint.name")

    def at(self, pose: Pose) -> cq.Location:
        return self.place(*(pose[name] for name in self.joints))


def slide(joint: str, direction: Vector, ratio: float = 1.0) -> Motion:
    """Moves `ratio` mm for each unit of the joint."""
    _require_direction(direction, "the direction of a slide")
    return Motion((joint,), lambda value: along(direction, ratio * value))


@dataclass(frozen=True, eq=False)
class Turn(Motion):
    """A motion about the unit vector `axis`. `angle` gives its degrees for the value of its one joint."""

    axis: Vector
    angle: Callable[[float], float]


def turn(
    joint: str,
    axis: Vector = Z,
    ratio: float = 1.0,
    about: Vector = ORIGIN,
    *,
    angle: Callable[[float], float] = float,
) -> Turn:
    """Turns `ratio` degrees for each unit of the joint, or for each that the function `angle` makes of its value."""
    _require_direction(axis, "the axis of a turn")
    x, y, z = (share / math.hypot(*axis) for share in axis)

    def degrees(value: float) -> float:
        return ratio * angle(value)

    return Turn((joint,), lambda value: turned(axis, degrees(value), about), (x, y, z), degrees)


def _require_direction(given: Vector, what: str) -> None:
    with suppress(TypeError, ValueError):
        x, y, z = given
        if 0 < math.hypot(x, y, z) < math.inf:
            return
    raise InputError(f"{what} is X, Y, Z or three numbers that are not all zero, not {given!r}")


@dataclass(frozen=True, eq=False)
class Flexure:
    """How a spring takes its shape for the pose.

    `state` takes the values of `joints` and returns what fixes the shape (a length, an angle); `build` makes the
    solid for that state. Poses with equal states share one solid, and so do parts that share one flexure.
    """

    joints: tuple[str, ...]
    state: Callable[..., Hashable]
    build: Callable[..., cq.Solid]
    _built: Callable[[Hashable], cq.Solid] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        cache = cached(capacity=CACHED_STATES, key=lambda state: state, shared=True)
        object.__setattr__(self, "_built", cache(self.build))

    def at(self, pose: Pose) -> cq.Solid:
        return self._built(self.state(*(pose[name] for name in self.joints)))
