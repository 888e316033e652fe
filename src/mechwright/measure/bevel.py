"""The teeth of a straight bevel gear whose apex is the origin and whose axis is Z, read from their corners."""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from mechwright.errors import MeasureError
from mechwright.runtime.cache import cached

__all__ = ["measure_bevel"]

SAME_CONE = 1e-5  # radians
LEAST_TEETH = 6


@dataclass(frozen=True)
class BevelTeeth:
    """In mm, at the middle of the face. `root_thickness` is that of the thinnest tooth."""

    count: int
    face_width: float
    tip_radius: float
    height: float
    root_thickness: float


@cached
def measure_bevel(solid: cq.Shape) -> BevelTeeth:
    """The teeth of a bevel gear on Z, whose apex is at the origin. Raises MeasureError if it has none."""
    x, y, z = np.array([vertex.toTuple() for vertex in solid.Vertices()]).T
    cones, reaches, angles = np.arctan2(np.hypot(x, y), z), np.sqrt(x**2 + y**2 + z**2), np.arctan2(y, x)
    # A cone from the apex that runs along the flanks holds four corners of each tooth; the rim's holds fewer.
    company = (np.abs(cones[:, None] - cones) < SAME_CONE).sum(axis=1)
    crowded = cones[company > 0.75 * company.max()]
    if company.max() < 4 * LEAST_TEETH or np.ptp(crowded) < SAME_CONE:
        raise MeasureError("the solid has no bevel teeth about Z")
    tip, root = float(crowded.max()), float(crowded.min())
    on_tip = np.abs(cones - tip) < SAME_CONE
    toe, heel = float(reaches[on_tip].min()), float(reaches[on_tip].max())
    middle = (toe + heel) / 2
    tips = angles[on_tip & (reaches > middle)]
    roots = np.sort(angles[(np.abs(cones - root) < SAME_CONE) & (reaches > middle)])
    # A tooth stands on the two root corners that lie to each side of its tip.
    after = np.searchsorted(roots, tips) % len(roots)
    thickness = float(((roots[after] - roots[after - 1]) % math.tau).min())
    return BevelTeeth(
        count=len(set(after.tolist())),
        face_width=heel - toe,
        tip_radius=middle * math.sin(tip),
        height=middle * (tip - root),
        root_thickness=2 * middle * math.sin(root) * math.sin(thickness / 2),
    )
