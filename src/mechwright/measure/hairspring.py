"""A hairspring's dimensions, read from the arcs that bound its solid."""

import cmath
import math
from dataclasses import dataclass
from itertools import groupby

import cadquery as cq
import numpy as np

from mechwright.errors import MeasureError
from mechwright.measure.bounds import bounds
from mechwright.runtime.cache import cached

__all__ = ["MeasuredHairspring", "measure_hairspring"]

CONCENTRIC = 1e-6  # mm by which an arc of the terminal curve may be off the axis


@dataclass(frozen=True, eq=False)
class MeasuredHairspring:
    """`lengths` and `radii` are those of the centre line's arcs, from the inner end outward.

    The terminal curve spans `terminal_angle` degrees anticlockwise, and ends in the direction `end_direction`.
    """

    thickness: float
    height: float
    pitch: float
    lengths: np.ndarray
    radii: np.ndarray
    terminal_radius: float
    terminal_angle: float
    end_direction: float

    def short_of_end(self, point: complex) -> float:
        """Degrees from a point beside the terminal curve on to the strip's end."""
        return (self.end_direction - math.degrees(cmath.phase(point))) % 360


@cached
def measure_hairspring(solid: cq.Solid) -> MeasuredHairspring:
    """The sizes of a spring about Z that grows anticlockwise and has a terminal curve."""
    edges = list(max(solid.Faces(), key=lambda face: len(face.Edges())).outerWire())
    first_line = next((index for index, edge in enumerate(edges) if edge.geomType() == "LINE"), 0)
    runs = groupby(edges[first_line:] + edges[:first_line], cq.Edge.geomType)
    sides = [_outward(list(run)) for kind, run in runs if kind == "CIRCLE"]
    if len(sides) != 2 or len(sides[0]) != len(sides[1]):
        raise MeasureError("the hairspring is not one strip between two faces of arcs")
    inner, outer = sorted(sides, key=lambda side: side[-1].radius())
    terminal = np.array([abs(_flat(edge.arcCenter())) < CONCENTRIC for edge in inner])
    if not terminal[-1]:
        raise MeasureError("the hairspring does not end in a concentric curve")

    pairs = list(zip(inner, outer, strict=True))
    lengths = np.array([(a.Length() + b.Length()) / 2 for a, b in pairs])
    middles = np.array([(_middle(a) + _middle(b)) / 2 for a, b in pairs])
    radii, turns = np.abs(middles), np.unwrap(np.angle(middles)) / math.tau
    radius, coils = float(radii[-1]), len(radii) // 2
    return MeasuredHairspring(
        thickness=outer[-1].radius() - inner[-1].radius(),
        height=float(bounds(solid).size[2]),
        pitch=float((radii[coils] - radii[0]) / (turns[coils] - turns[0])),
        lengths=lengths,
        radii=radii,
        terminal_radius=radius,
        terminal_angle=math.degrees(lengths[terminal].sum() / radius),
        end_direction=math.degrees(cmath.phase(middles[-1]) + lengths[-1] / radius / 2),
    )


def _outward(side: list[cq.Edge]) -> list[cq.Edge]:
    return side if abs(_middle(side[0])) < abs(_middle(side[-1])) else side[::-1]


def _middle(edge: cq.Edge) -> complex:
    return _flat(edge.positionAt(0.5))


def _flat(point: cq.Vector) -> complex:
    return complex(point.x, point.y)
