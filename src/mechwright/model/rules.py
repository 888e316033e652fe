"""What must run clear and what must stay engaged."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from numbers import Real

import cadquery as cq

from mechwright.errors import InputError
from mechwright.model.motion import Sweep
from mechwright.model.node import Node

Selection = Node | Sequence[Node]
"""A placed part, a group with all that is in it, or several of those."""


@dataclass(frozen=True, eq=False)
class Clearance:
    """No part of `a` comes nearer to a part of `b` than `least_gap` mm.

    It holds at every pose of the design, or at those of `over` if that is given.
    `remedy` tells the user which parameter to change when it does not.
    """

    name: str
    a: Selection
    b: Selection
    least_gap: float
    remedy: str = ""
    over: Sweep | None = None

    def __post_init__(self) -> None:
        _require_number(self.least_gap, f"the least gap of '{self.name}'")


@dataclass(frozen=True, eq=False)
class Engagement:
    """`a` and `b` drive or hold each other: they stay within `greatest_gap` mm, and each nudge makes them collide.

    A nudge is a movement of `a` in its own frame, a little larger than the play.
    `remedy` and `over` are as in `Clearance`. An `advisory` rule only warns.
    """

    name: str
    a: Node
    b: Selection
    greatest_gap: float
    nudges: tuple[cq.Location, ...] = ()
    remedy: str = ""
    over: Sweep | None = None
    advisory: bool = False

    def __post_init__(self) -> None:
        _require_number(self.greatest_gap, f"the greatest gap of '{self.name}'")
        object.__setattr__(self, "nudges", (self.nudges,) if isinstance(self.nudges, cq.Location) else (*self.nudges,))
        if not all(isinstance(nudge, cq.Location) for nudge in self.nudges):
            raise InputError(f"each nudge of '{self.name}' must be a location, such as at(x=0.1)")


@dataclass(frozen=True, eq=False)
class Interlock:
    """A travel limit that ties joints together. `allows` takes the values of `joints`; `rule` says it in words."""

    joints: tuple[str, ...]
    allows: Callable[..., bool]
    rule: str


def _require_number(gap: object, what: str) -> None:
    if not isinstance(gap, Real):
        raise InputError(f"{what} is a number of mm, not {gap!r}")
