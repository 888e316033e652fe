"""The sizes of a flat coiled strip about Z."""

from dataclasses import dataclass, field

import cadquery as cq
import numpy as np
import shapely

from mechwright.errors import MeasureError
from mechwright.measure.bounds import bounds
from mechwright.measure.section import Section, section
from mechwright.measure.trace import trace
from mechwright.runtime.cache import cached

__all__ = ["coil_gaps", "measure_strip"]

SECTION_HEIGHT = 0.2  # of the strip's, which passes under an eye
RAYS = 7
RAY_STEP = 2.0  # degrees between the lines on which a gap between coils is sought


@dataclass(frozen=True)
class Strip:
    """`thickness` is that of most of the strip, so a bridle does not count. The diameters are those it lies between."""

    thickness: float
    height: float
    length: float
    inner_diameter: float
    outer_diameter: float
    section: Section = field(compare=False, repr=False)


@cached
def measure_strip(solid: cq.Solid) -> Strip:
    """The sizes of a strip that is coiled about Z. Raises MeasureError if it is broken or pierced."""
    box = bounds(solid)
    height = float(box.size[2])
    cut = section(solid, cq.Plane((0, 0, float(box.low[2]) + SECTION_HEIGHT * height), (1, 0, 0)))
    loops = cut.loops
    if len(loops) != 1:
        raise MeasureError(f"the section of a coiled strip has one outline, not {len(loops)}; is it broken or pierced?")
    points = loops[0] @ np.array([1, 1j])
    rays = np.exp(2j * np.pi * (np.arange(RAYS) + 0.37) / RAYS)  # off the round angles at which strips end
    widths = np.concatenate([_widths(points / ray) for ray in rays])
    if not len(widths):
        raise MeasureError("the solid is not a strip coiled about Z")
    thickness = float(np.median(widths))
    perimeter, radii = float(np.abs(np.roll(points, -1) - points).sum()), np.abs(points)
    return Strip(thickness, height, perimeter / 2 - thickness, 2 * float(radii.min()), 2 * float(radii.max()), cut)


def _widths(points: np.ndarray) -> np.ndarray:
    """Of each coil that crosses +X, square to its faces."""
    steps = np.roll(points, -1) - points
    crossing = (points.imag > 0) != (np.roll(points, -1).imag > 0)
    points, steps = points[crossing], steps[crossing]
    radii = points.real - points.imag * steps.real / steps.imag
    order = [index for index in np.argsort(radii) if radii[index] > 0]
    if len(order) % 2:
        return np.empty(0)
    return np.diff(radii[order])[::2] * np.abs(steps.imag / np.abs(steps))[order][::2]


def coil_gaps(solid: cq.Solid) -> np.ndarray:
    """The gaps on a line out from the axis that meets more than one coil; none if no coil lies round another."""
    box = bounds(solid)
    outline = max(trace(solid, float(box.low[2] + box.high[2]) / 2), key=len)
    ring = shapely.LinearRing(np.column_stack([outline.real, outline.imag]))
    for end in complex(*box.size[:2]) * np.exp(1j * np.radians(np.arange(0, 360, RAY_STEP))):
        crossings = ring.intersection(shapely.LineString([(0, 0), (end.real, end.imag)]))
        radii = np.sort(np.hypot(*shapely.get_coordinates(crossings).T))
        if (gaps := np.diff(radii)[1::2]).size:
            break
    return gaps
