"""The teeth of a wheel, a pinion or an escape wheel whose axis is Z."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve

from mechwright.errors import MeasureError
from mechwright.measure.topology import RESOLUTION, Curve, edges_of
from mechwright.measure.trace import trace
from mechwright.runtime.cache import cached

__all__ = ["Teeth"]

LEAST_TEETH = 3
LEAST_HEIGHT = 1e-3  # of a tooth, in tip radii
GAUGES = np.concatenate([[1e-4], np.linspace(0.02, 0.5, 25)])  # heights above the root, in heights of a tooth


@dataclass(frozen=True)
class Teeth:
    """In mm. `root_thickness` is the least chord through the lower half of any tooth.

    `span` is the range of z that all the teeth fill.
    """

    count: int
    tip_diameter: float
    root_diameter: float
    root_thickness: float
    span: tuple[float, float]

    @property
    def face_width(self) -> float:
        return self.span[1] - self.span[0]

    @property
    def height(self) -> float:
        return (self.tip_diameter - self.root_diameter) / 2


def measure_teeth(solid: cq.Shape, z: float | None = None) -> Teeth:
    """Straight outer teeth in the solid's own frame, at the height `z`, or else where it has the most corners."""
    return _teeth(solid, z)  # one cache key, whether or not `z` is spelled out


@cached
def _teeth(solid: cq.Shape, z: float | None) -> Teeth:
    corners = _upright_edges(solid)
    if not len(corners):
        raise MeasureError("the solid has no straight teeth about Z")
    radii, lows, highs = corners.T
    if z is None:
        levels = np.unique(corners[:, 1:].round(6))
        middles = (levels[1:] + levels[:-1])[:, None] / 2
        z = float(middles[((lows < middles) & (middles < highs)).sum(axis=1).argmax(), 0])

    loops = trace(solid, z)
    outline = max(loops, key=lambda loop: np.abs(loop).max())
    tip, root = float(np.abs(outline).max()), float(np.abs(outline).min())
    count = len(_crossings(outline, (tip + root) / 2)[0]) // 2
    on_teeth = (lows <= z) & (z <= highs) & (radii > (tip + root) / 2)
    encloses = abs(np.angle(np.roll(outline, -1) * outline.conj()).sum()) > np.pi
    if not encloses or count < LEAST_TEETH or tip - root < LEAST_HEIGHT * tip or not on_teeth.any():
        raise MeasureError(f"the solid has no straight teeth about Z at z = {z:g}")

    walls = [loop if (loop is outline) == _anticlockwise(loop) else loop[::-1] for loop in loops]
    walls = [wall for wall in walls if np.abs(wall).max() > root]
    thickness = min(_least_chord(walls, root + gauge * (tip - root)) for gauge in GAUGES)
    return Teeth(count, 2 * tip, 2 * root, thickness, (float(lows[on_teeth].max()), float(highs[on_teeth].min())))


def _upright_edges(solid: cq.Shape) -> np.ndarray:
    """The radius, the foot and the head of each straight edge along Z."""
    rows = []
    for edge in edges_of(solid.wrapped):
        curve = BRepAdaptor_Curve(edge)
        if curve.GetType() == Curve.GeomAbs_Line:
            rows.append((curve.Value(curve.FirstParameter()).Coord(), curve.Value(curve.LastParameter()).Coord()))
    ends = np.array(rows).reshape(-1, 2, 3)
    ends = ends[np.abs(ends[:, 0, :2] - ends[:, 1, :2]).max(axis=1) < RESOLUTION]
    return np.column_stack([np.hypot(*ends[:, 0, :2].T), np.sort(ends[:, :, 2])])


def _anticlockwise(loop: np.ndarray) -> bool:
    return bool((loop.conj() * np.roll(loop, -1)).imag.sum() > 0)


def _crossings(loop: np.ndarray, radius: float) -> tuple[np.ndarray, np.ndarray]:
    """Where the loop crosses a circle about the axis, and whether it is then on its way out."""
    height = np.abs(loop) - radius
    before = np.flatnonzero((height > 0) != np.roll(height > 0, -1))
    after = (before + 1) % len(loop)
    share = height[before] / (height[before] - height[after])
    return loop[before] + share * (loop[after] - loop[before]), height[after] > 0


def _least_chord(walls: list[np.ndarray], radius: float) -> float:
    """Through material, on a circle. Each wall has the material on its left, so a chord starts where one runs out."""
    points, outward = map(np.concatenate, zip(*(_crossings(wall, radius) for wall in walls), strict=True))
    order = np.argsort(np.angle(points))
    return float(np.abs(np.roll(points[order], -1) - points[order])[outward[order]].min())
