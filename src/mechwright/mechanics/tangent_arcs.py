"""Smooth outlines of arcs that are tangent to each other. Points are x + iy."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from mechwright.errors import InputError
from mechwright.mechanics.outline import Arc, Vertex

__all__ = ["Contour", "Round", "apex"]

CHORD_ANGLE = math.radians(3)


def apex(a: complex, from_a: float, b: complex, from_b: float, what: str) -> complex:
    """The point at these distances from `a` and `b`, to the left of the way from `a` to `b`.

    If there is none, it raises an InputError that starts with `what`.
    """
    base = abs(b - a)
    if not abs(from_a - from_b) < base < from_a + from_b:
        raise InputError(f"{what}: no point lies {from_a:.3g} and {from_b:.3g} mm from two that are {base:.3g} apart")
    along = (base**2 + from_a**2 - from_b**2) / (2 * base)
    return a + complex(along, math.sqrt(from_a**2 - along**2)) * (b - a) / base


class Round(NamedTuple):
    """A circle that an anticlockwise outline follows. The radius is negative where the outline is hollow."""

    centre: complex
    radius: float


def blend(first: Round, second: Round, sweep: float, what: str) -> Round:
    """The arc tangent to both. Its radius is `sweep` times the distance of their centres, and negative if hollow."""
    radius = sweep * abs(second.centre - first.centre)
    a, b = (first, second) if radius > 0 else (second, first)
    return Round(apex(a.centre, abs(radius - a.radius), b.centre, abs(radius - b.radius), what), radius)


@dataclass(frozen=True)
class Contour:
    """A smooth closed outline of arcs. Each round is tangent to the next."""

    rounds: Sequence[Round]

    @classmethod
    def blended(cls, what: str, *steps: Round | float) -> "Contour":
        """From rounds, where a number between two stands for the arc that joins them, as `blend` takes it."""
        rounds = []
        for index, step in enumerate(steps):
            before, after = steps[index - 1], steps[(index + 1) % len(steps)]
            if isinstance(step, Round):
                rounds.append(step)
            elif isinstance(before, Round) and isinstance(after, Round):
                rounds.append(blend(before, after, step, what))
            else:
                raise InputError(f"{what}: a blend must lie between two rounds")
        return cls(rounds)

    def outline(self) -> list[Vertex]:
        return [
            Arc(centre + start * cmath.rect(1, turn / 2), centre + start * cmath.rect(1, turn))
            for centre, start, turn in self._arcs()
        ]

    def polygon(self) -> shapely.Polygon:
        arcs = [
            centre + start * np.exp(1j * np.linspace(0, turn, math.ceil(abs(turn) / CHORD_ANGLE), endpoint=False))
            for centre, start, turn in self._arcs()
        ]
        return shapely.Polygon([(point.real, point.imag) for point in np.concatenate(arcs)])

    def _arcs(self) -> list[tuple[complex, complex, float]]:
        """Each arc's centre, its start from there, and the radians that it turns through."""
        pairs = zip(self.rounds, [*self.rounds[1:], self.rounds[0]], strict=True)
        ends = [a.centre + (b.centre - a.centre) * a.radius / (a.radius - b.radius) for a, b in pairs]
        arcs = []
        for index, (centre, radius) in enumerate(self.rounds):
            start, end = ends[index - 1] - centre, ends[index] - centre
            arcs.append((centre, start, cmath.phase(end / start) % math.copysign(math.tau, radius)))
        return arcs
