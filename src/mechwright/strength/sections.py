"""What the checks read from sections: their moduli, and the sections along a member."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import cadquery as cq
import numpy as np
import shapely
from shapely.ops import polylabel

from mechwright.errors import MeasureError, unknown
from mechwright.measure.bounds import bounds
from mechwright.measure.section import Section, section
from mechwright.model.placement import X, Z
from mechwright.model.results import Quantity, measured
from mechwright.runtime.cache import cached

SHORTEST_STRETCH = 0.5  # mm
ROUNDNESS = 1e-3  # of the radius: how far the outline of a round section may stray from a circle
SAINT_VENANT = 40  # J ≈ A⁴ / (40 Ip) for a compact section

Axis = Literal["x", "y", "weaker", "any"]
"""What a section bends about: an axis of its plane, the weaker of those two, or the worst that it could be."""


@dataclass(frozen=True)
class Stretch:
    """A length of a member between two changes of shape, with its section at the middle."""

    start: float
    end: float
    section: Section


@cached
def stretches(solid: cq.Solid, span: tuple[float, float] = (-np.inf, np.inf)) -> list[Stretch]:
    """Along the solid's own Z, within `span`. They part where a face starts or ends, so no hole or notch is missed.

    Those under 0.5 mm long are left out.
    """
    boxes = [bounds(face) for face in solid.Faces()]
    levels = np.unique(np.clip([z for box in boxes for z in (box.low[2], box.high[2])], *span).round(3))
    found = [
        Stretch(float(low), float(high), section(solid, cq.Plane((0, 0, (low + high) / 2), X, Z)))
        for low, high in pairwise(levels)
        if high - low > SHORTEST_STRETCH
    ]
    if not found:
        raise MeasureError("the member has no length between its supports")
    return found


def weakest_section(*solids: cq.Solid, about: Axis = "x") -> Section:
    """The section of least bending modulus along the Z of any of these solids."""
    cuts = (stretch.section for solid in solids for stretch in stretches(solid))
    return min(cuts, key=lambda cut: bending_modulus(cut, about).value)


def bending_modulus(cut: Section, about: Axis = "x") -> Quantity:
    """W in mm³. About "any" axis it is the least second moment over the distance to the furthest corner."""
    if about == "any":
        return measured(cut.principal_moments[0] / float(_radii(cut).max()), "mm³")
    moduli = {"x": cut.modulus_x, "y": cut.modulus_y, "weaker": min(cut.modulus_x, cut.modulus_y)}
    if about not in moduli:
        raise unknown("axis", about, [*moduli, "any"])
    return measured(moduli[about], "mm³")


def second_moment(cut: Section, about: Axis = "x") -> Quantity:
    """I in mm⁴."""
    least = cut.principal_moments[0]
    moments = {"x": cut.moment_x, "y": cut.moment_y, "weaker": min(cut.moment_x, cut.moment_y), "any": least}
    if about not in moments:
        raise unknown("axis", about, moments)
    return measured(moments[about], "mm⁴")


def torsion_modulus(cut: Section) -> Quantity:
    """Wt in mm³. It is exact for a round bar or tube.

    For any other shape it is Saint-Venant's J ≈ A⁴ / (40 Ip) over the greatest thickness. That is near the truth for a
    flat bar, and up to half of it for a compact one. It is far too low for a closed, thin-walled section.
    """
    if all(_is_circle(loop - cut.centroid) for loop in cut.loops):
        return measured(cut.polar_moment / float(_radii(cut).max()), "mm³")
    outlines = [shapely.Polygon(loop) for loop in cut.loops]
    tolerance = min(0.1, float(_radii(cut).max()) / 100)
    thickness = max(2 * outline.exterior.distance(polylabel(outline, tolerance)) for outline in outlines)
    return measured(cut.area**4 / (SAINT_VENANT * cut.polar_moment) / thickness, "mm³")


def _radii(cut: Section) -> np.ndarray:
    return np.asarray(np.linalg.norm(np.concatenate(cut.loops) - cut.centroid, axis=1))


def _is_circle(points: np.ndarray) -> bool:
    """The corners of a regular polygon lie on a circle too, so the middles of the sides must lie near it."""
    radii = np.linalg.norm(points, axis=1)
    middles = np.linalg.norm(points + np.roll(points, 1, axis=0), axis=1) / 2
    return bool(np.ptp(radii) <= ROUNDNESS * radii.max() and middles.min() > 0.97 * radii.max())
