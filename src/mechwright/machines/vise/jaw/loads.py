"""Loads on a jaw other than those that it is rated for. Points and forces in plan are complex numbers."""

from dataclasses import dataclass, field

import mechwright as mw


@dataclass(frozen=True)
class RidgeLoad:
    """A ridge of the segment at `path` presses with `force` on a face of this curvature, material and height."""

    path: str
    force: float
    curvature: float
    material: mw.Material
    height: float


@dataclass(frozen=True)
class SegmentLoad:
    """`arms` holds the points and the forces that each arm carries, in the segment's frame, by the sign of its y.

    `seat` and `stop` are the forces on its seat and its stop screw.
    """

    path: str
    level: int
    arms: dict[int, list[tuple[complex, complex]]]
    seat: float
    stop: float


@dataclass(frozen=True)
class JawLoads:
    ridges: list[RidgeLoad] = field(default_factory=list)
    segments: list[SegmentLoad] = field(default_factory=list)
