"""Closed contours of lines and arcs, as a cutter follows them. Points are x + iy; material lies to the left."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

__all__ = ["Segment"]

STRAIGHT = 1e-7  # mm: an arc that stands off its chord by less is a line
SAME = 1e-6  # mm
FIT = 2e-4  # mm between a curve and the arcs that stand for it
FIT_SAMPLES = 16


class Segment(NamedTuple):
    """A line, or an arc that turns left by `sweep` radians, less than a whole turn."""

    start: complex
    end: complex
    sweep: float = 0.0

    @classmethod
    def through(cls, start: complex, via: complex, end: complex) -> "Segment":
        sweep = 2 * cmath.phase((end - via) / (via - start))
        return cls(start, end, sweep if abs(math.tan(sweep / 4) * (end - start)) / 2 > STRAIGHT else 0.0)

    @property
    def radius(self) -> float:
        return abs((self.end - self.start) / (2 * math.sin(self.sweep / 2))) if self.sweep else math.inf

    @property
    def centre(self) -> complex:
        return (self.start + self.end) / 2 + 0.5j * (self.end - self.start) / math.tan(self.sweep / 2)

    @property
    def length(self) -> float:
        return self.radius * abs(self.sweep) if self.sweep else abs(self.end - self.start)

    def point(self, share: float) -> complex:
        chord, half = self.end - self.start, self.sweep / 2
        if not half:
            return self.start + share * chord
        return self.start + chord * cmath.rect(math.sin(share * half) / math.sin(half), (share - 1) * half)

    def heading(self, share: float) -> complex:
        return cmath.rect(1, cmath.phase(self.end - self.start) + (share - 0.5) * self.sweep)

    def share(self, point: complex) -> float:
        """How far along it the foot of a point lies: from 0 to 1 between its ends."""
        if not self.sweep:
            return ((point - self.start) / (self.end - self.start)).real
        return 0.5 + cmath.phase((point - self.centre) * (self.point(0.5) - self.centre).conjugate()) / self.sweep

    def distance(self, point: complex) -> float:
        return abs(point - self.point(min(1.0, max(0.0, self.share(point)))))

    def between(self, first: float, last: float) -> "Segment":
        return Segment(self.point(first), self.point(last), (last - first) * self.sweep)


Contour = tuple[Segment, ...]


def area(contour: Contour) -> float:
    """Positive for an outline, negative for a hole."""
    chords = sum((each.start.conjugate() * each.end).imag for each in contour)
    return (chords + sum(each.radius**2 * (each.sweep - math.sin(each.sweep)) for each in contour if each.sweep)) / 2


def oriented(contour: Contour, *, hole: bool) -> Contour:
    if (area(contour) < 0) == hole:
        return contour
    return tuple(Segment(each.end, each.start, -each.sweep) for each in reversed(contour))


def shifted(contour: Contour, by: complex) -> Contour:
    return tuple(Segment(each.start + by, each.end + by, each.sweep) for each in contour)


def turn(before: Segment, after: Segment) -> float:
    """At the corner between two segments, in radians. An inside corner is negative."""
    return cmath.phase(after.heading(0) / before.heading(1))


def corners(contour: Contour) -> Iterator[tuple[Segment, Segment]]:
    """Each segment, after the one that leads to it."""
    return zip((contour[-1], *contour[:-1]), contour, strict=True)


def is_circle(contour: Contour) -> bool:
    return all(each.sweep and abs(each.centre - contour[0].centre) < SAME for each in contour)


def points(contour: Sequence[Segment], deflection: float) -> np.ndarray:
    """The corners of a polygon that keeps within `deflection` of the contour."""
    counts = (max(1, math.ceil(math.sqrt(each.length * abs(each.sweep) / (8 * deflection)))) for each in contour)
    return np.array([each.point(step / n) for each, n in zip(contour, counts, strict=True) for step in range(n)])


def closed(segments: Sequence[Segment]) -> Contour:
    """Each segment starts exactly where the last one ends, and pieces of one line or one arc are joined."""
    joined: list[Segment] = []
    for each in segments:
        if joined and _continues(joined[-1], each):
            joined[-1] = Segment(joined[-1].start, each.end, joined[-1].sweep + each.sweep)
        elif abs(each.end - each.start) > SAME:
            joined.append(each)
    if len(joined) > 2 and _continues(joined[-1], joined[0]):
        last = joined.pop()
        joined[0] = Segment(last.start, joined[0].end, last.sweep + joined[0].sweep)
    return tuple(Segment(before.end, each.end, each.sweep) for before, each in corners(tuple(joined)))


def _continues(before: Segment, after: Segment) -> bool:
    if before.sweep and after.sweep:
        return abs(before.centre - after.centre) < SAME and abs(before.sweep + after.sweep) <= math.pi + SAME
    return not before.sweep and not after.sweep and Segment(before.start, after.end).distance(before.end) < STRAIGHT


def fitted(curve: Callable[[float], complex], first: float, last: float) -> list[Segment]:
    """Arcs within `FIT` of any curve, between two values of its parameter."""
    samples = [curve(value) for value in np.linspace(first, last, FIT_SAMPLES + 1).tolist()]
    start, via, end = samples[0], samples[FIT_SAMPLES // 2], samples[-1]
    if max(abs(sample - start) for sample in samples) < FIT:
        return [Segment(start, end)]
    if min(abs(end - start), abs(via - start), abs(end - via)) > SAME:
        arc = Segment.through(start, via, end)
        if abs(arc.sweep) <= math.pi and max(map(arc.distance, samples)) < FIT:
            return [arc]
    middle = (first + last) / 2
    return fitted(curve, first, middle) + fitted(curve, middle, last)


def place(point: complex) -> str:
    return f"({round(point.real, 3) + 0:g}, {round(point.imag, 3) + 0:g})"
