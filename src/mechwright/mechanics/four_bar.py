"""Positions and forces of a plane four-bar linkage.

The driver turns about A and ends at B, the follower turns about D and ends at C, and the coupler joins B to C.
Angles are in degrees, anticlockwise from +x.
"""

import math
from dataclasses import dataclass

from mechwright.errors import InputError
from mechwright.mechanics.plane import Point, polar

__all__ = ["Forces", "FourBar", "Position", "bearing", "moment_about"]


def bearing(start: Point, end: Point) -> float:
    """The direction from one point to another."""
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def moment_about(pivot: Point, point: Point, force: Point) -> float:
    """Anticlockwise moment of a force that acts at `point`."""
    return (point[0] - pivot[0]) * force[1] - (point[1] - pivot[1]) * force[0]


@dataclass(frozen=True)
class Forces:
    """What holds a loaded coupler still, without friction or the links' own weight."""

    follower: float
    """Along CD; negative is tension."""
    at_a: Point
    """Of the frame on the driver at A, which is also that of the driver on the coupler at B."""
    moment: float
    """Anticlockwise on the driver, in N·mm."""


@dataclass(frozen=True)
class Position:
    """The four pivots at one angle of the driver."""

    a: Point
    b: Point
    c: Point
    d: Point

    @property
    def coupler_angle(self) -> float:
        return bearing(self.b, self.c)

    @property
    def follower_angle(self) -> float:
        return bearing(self.d, self.c)

    @property
    def transmission_angle(self) -> float:
        """The acute angle between coupler and follower: 90° is best, and 0° is a dead point."""
        between = (self.follower_angle - self.coupler_angle) % 180
        return min(between, 180 - between)

    def forces(self, load: Point, at: Point) -> Forces:
        """For a force `load` on the coupler. The follower is pinned at both ends, so it pushes only along itself."""
        along = polar(1, self.follower_angle)
        thrust = -moment_about(self.b, at, load) / moment_about(self.b, self.c, along)
        at_a = (-load[0] - thrust * along[0], -load[1] - thrust * along[1])
        return Forces(thrust, at_a, moment_about(self.a, self.b, at_a))


@dataclass(frozen=True)
class FourBar:
    """Two fixed pivots and three lengths. It closes with C on the right of the line from D to B, or on the left."""

    a: Point
    d: Point
    driver: float
    coupler: float
    follower: float
    c_on_right: bool = True

    def __post_init__(self) -> None:
        if not all(length > 0 for length in (self.driver, self.coupler, self.follower, math.dist(self.a, self.d))):
            raise InputError("every link of a four-bar, the frame included, must be longer than zero")

    def position(self, angle: float) -> Position:
        """Refuses an angle at which the links cannot close, or stand at a dead point."""
        b = polar(self.driver, angle, self.a)
        span = math.dist(b, self.d)
        shortest, longest = self._spans
        if min(span - shortest, longest - span) <= 1e-9 * longest:
            if shortest <= span <= longest:
                raise _dead_point(angle)
            raise InputError(
                f"the links cannot close at {angle:.1f}°: B is {span:.1f} mm from D, "
                f"and coupler and follower span {shortest:.1f} to {longest:.1f} mm"
            )
        opening = _angle_between(span, self.follower, self.coupler)
        c = polar(self.follower, bearing(self.d, b) + (-opening if self.c_on_right else opening), self.d)
        return Position(self.a, b, c, self.d)

    def dead_points(self) -> list[float]:
        """The driver's angles, from 0° to 360°, at which coupler and follower lie in line."""
        frame, towards_d = math.dist(self.a, self.d), bearing(self.a, self.d)
        reached = [span for span in self._spans if abs(frame - self.driver) <= span <= frame + self.driver]
        openings = [_angle_between(frame, self.driver, span) for span in reached]
        return sorted({(towards_d + side * opening) % 360 for opening in openings for side in (1, -1)})

    def require_travel(self, start: float, end: float) -> None:
        """Refuses links that the driver cannot take from `start` to `end`, naming the first angle at fault."""
        self.position(start)
        sense = math.copysign(1, end - start)
        ahead = min(((sense * (angle - start)) % 360 for angle in self.dead_points()), default=math.inf)
        if ahead <= abs(end - start):
            raise _dead_point(start + sense * ahead)

    @property
    def _spans(self) -> tuple[float, float]:
        return abs(self.coupler - self.follower), self.coupler + self.follower


def _angle_between(first: float, second: float, opposite: float) -> float:
    """The angle between two sides of a triangle."""
    cosine = (first**2 + second**2 - opposite**2) / (2 * first * second)
    return math.degrees(math.acos(max(-1.0, min(1.0, cosine))))


def _dead_point(angle: float) -> InputError:
    return InputError(f"the links reach a dead point at {angle:.1f}°, where coupler and follower lie in line")
