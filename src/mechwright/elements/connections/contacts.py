"""Parts that only push on each other: seats, stops and springs."""

from collections.abc import Mapping

import cadquery as cq
import numpy as np

from mechwright import strength
from mechwright.elements.connections.site import not_negative, positive
from mechwright.errors import InputError
from mechwright.measure.bounds import bounds
from mechwright.model.connection import Connection, Load, Way, as_direction, travel
from mechwright.model.design import Design
from mechwright.model.motion import Pose, Sweep
from mechwright.model.node import Instance
from mechwright.model.placement import Vector, Z, along, pointing
from mechwright.model.results import Worksheet, measured

SEATED = 2e-4  # of the smaller part's diagonal: the greatest gap between faces that bear
SEATED_RANGE = (0.002, 0.02)  # mm
NUDGE = 15  # times that gap, beyond the play


class Seat(Connection):
    """`a` bears on `b` when it is pushed in `direction`, in its own frame, with no more than `play` mm to go.

    It holds at every pose, or at those of `over`. It is rated for pressure: give `sliding` if the faces rub under load.
    `gap` is the most at which faces still count as bearing; by default it follows from the size of the parts.
    """

    kind = "seat"
    passes = frozenset({Way.AXIAL})
    rigid = False

    def __init__(
        self,
        a: Instance,
        b: Instance,
        direction: Vector = (0, 0, -1),
        *,
        play: float = 0.0,
        gap: float | None = None,
        over: Sweep | None = None,
        sliding: bool = False,
        remedy: str = "",
    ) -> None:
        self.a = a
        self.b = b
        self.direction = as_direction(direction, f"the direction of a {self.kind}")
        self.play = not_negative(play, f"the play of a {self.kind}")
        self.gap = None if gap is None else positive(gap, f"the gap of a {self.kind}")
        self.over, self.sliding, self.remedy = over, sliding, remedy

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self.a, self.b

    def make(self) -> None:
        gap = self.gap or seated_gap(*self.parts)
        nudge = along(self.direction, 1.5 * self.play + NUDGE * gap)
        self.group.engagement(self.title, self.a, self.b, self.play + gap, nudge, self.remedy, self.over)

    def takes_push(self, design: Design, side: int) -> bool:
        return side > 0

    def _solids(self, design: Design, pose: Pose) -> tuple[cq.Shape, cq.Shape]:
        a, b = design.instance(self.a), design.instance(self.b)
        return a.solid(pose), b.solid(pose).moved(b.seen_from(a, pose))

    def frame(self, design: Design) -> cq.Location:
        return pointing(tuple(bounds(design.part(self.a).solid).centre), self.direction)

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        fault = f"no face of {self.a.path} lies on {self.b.path}; a point or a line needs strength.hertz_pressure"
        areas = [
            strength.bearing_area(design, *self._solids(design, pose), self.play, self.direction, fault=fault)
            for pose in travel(design, self.a, self.b, self.over)
        ]
        strength.pressure(
            sheet,
            f"{id}.pressure",
            f"Pressure of {self.a.name} on {self.b.name}",
            map(design.part, self.parts),
            load["axial"],
            min(areas, key=lambda area: area.value),
            safety=strength.GREASED_SLIDING if self.sliding else strength.limits.SAFETY,
            remedy=remedy or "Enlarge the faces that bear, or lower the load.",
        )


class Stop(Seat):
    """A `Seat` that bears only `at` one pose, such as `{"angle": 30}`, and ends the travel there."""

    kind = "stop"

    def __init__(
        self,
        a: Instance,
        b: Instance,
        direction: Vector,
        *,
        at: Mapping[str, float],
        play: float = 0.0,
        remedy: str = "",
    ) -> None:
        if not isinstance(at, Mapping):
            raise InputError(f"a stop is `at` a pose, such as {{'angle': 30}}, not {at!r}")
        over = Sweep("against a stop", ((dict(at),),))
        super().__init__(a, b, direction, play=play, over=over, remedy=remedy)


class Spring(Connection):
    """A placed compression spring, on its own Z, that bears on `lower` and `upper` at every pose or at those of `over`.

    Its `Part` is drawn free, and its `Flexure` gives its length for the pose. Rate it with no load, as
    `group.rate(spring, "spring")`: that checks it to EN 13906-1 at its shortest, and the pressure on its seats.
    """

    kind = "spring"
    passes = frozenset()
    rigid = False

    def __init__(self, spring: Instance, lower: Instance, upper: Instance, *, over: Sweep | None = None) -> None:
        self.spring = spring
        self.lower = lower
        self.upper = upper
        self.over = over

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self.spring, self.lower, self.upper

    def make(self) -> None:
        for seat, way in ((self.lower, -1), (self.upper, 1)):
            gap, name = SEATED_RANGE[1], f"{self.spring.path} on {seat.path}"
            self.group.engagement(name, self.spring, seat, gap, along(Z, way * NUDGE * gap), over=self.over)

    def shortest(self, design: Design) -> tuple[float, Pose]:
        """Its least length over the travel, and the pose."""
        spring = design.instance(self.spring)
        poses = travel(design, self.lower, self.upper, self.over)
        return min(((float(bounds(spring.solid(pose)).size[2]), pose) for pose in poses), key=lambda both: both[0])

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        (length, pose), spring = self.shortest(design), design.instance(self.spring)
        force = strength.spring(sheet, id, spring.name, spring.part, measured(length, "mm"))
        for end, seat in (("lower", design.instance(self.lower)), ("upper", design.instance(self.upper))):
            solids = (spring.solid(pose), seat.solid(pose).moved(seat.seen_from(spring, pose)))
            fault = f"{spring.path} does not lie flat on {seat.path}"
            area = strength.bearing_area(design, *solids, fault=fault)
            title = f"Pressure of {spring.name} on {seat.name}"
            remedy = remedy or "Put a steel washer under the spring."
            strength.pressure(
                sheet, f"{id}.{end}_pressure", title, [spring.part, seat.part], force, area, remedy=remedy
            )


def seated_gap(*parts: Instance) -> float:
    """The greatest gap at which parts of this size still count as bearing on each other."""
    return float(np.clip(SEATED * min(bounds(each.part.solid).diagonal for each in parts), *SEATED_RANGE))
