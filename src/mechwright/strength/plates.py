"""A round plate on a ring of supports, by the theory of thin plates."""

from functools import reduce

import cadquery as cq
import numpy as np
import shapely

from mechwright.errors import MeasureError
from mechwright.measure.section import draw_section, section
from mechwright.mechanics.round_plate import Supports, bend_plate
from mechwright.model.part import Part
from mechwright.model.results import Input, Limit, Result, Worksheet, measured
from mechwright.strength.limits import SAFETY, Safety, allowed_stress
from mechwright.strength.recording import magnitude, positive

METHOD = "a thin plate D × t on supports at r, under G and F spread over d"


def round_plate(
    sheet: Worksheet,
    id: str,
    name: str,
    part: Part,
    supports: Supports,
    *,
    weight: Input,
    load: Input,
    over: Input,
    limit: Limit,
    safety: Safety = SAFETY,
    remedy: str = "Thicken the plate, or lower the load.",
) -> Result:
    """Checks `id.stress`, which it returns, and `id.deflection` against `limit`, for a plate about its own Z.

    `weight` is spread over all of it, and `load` over the diameter `over`. The thickness is measured along +Y.
    The worse of two cases counts: the supports carry it alone, or the prop holds its centre level with them.
    """
    cut = section(part.solid, cq.Plane.YZ())
    region = reduce(shapely.symmetric_difference, map(shapely.Polygon, cut.loops))
    (_, low), (radius, high) = cut.bounds.low, cut.bounds.high

    def thickness(radii: np.ndarray) -> np.ndarray:
        depths = shapely.length(
            shapely.intersection(shapely.linestrings([[(r, low), (r, high)] for r in radii]), region)
        )
        if not depths.min() > 0:
            raise MeasureError(f"{name} is cut through, so its bending cannot be worked out")
        return depths

    inputs = {
        "D": measured(2 * radius, "mm"),
        "t": measured(cut.area / (2 * radius), "mm"),
        "r": measured(supports.radius, "mm"),
        "G": magnitude(weight),
        "F": magnitude(load),
        "d": positive(over),
    }
    loads = [(inputs["G"].value, radius), (inputs["F"].value, over.value / 2)]
    cases = bend_plate(radius, thickness, part.material.youngs_modulus, part.material.poisson_ratio, supports, loads)
    worst, sag = max(case.stress for case in cases), max(case.sag for case in cases)
    stress = sheet.solved(f"{id}.stress", f"Bending stress in {name}", worst, "MPa", "plate", METHOD, **inputs)
    draw_section(sheet, stress, cut)
    sheet.at_most(stress, allowed_stress(part, safety), remedy)
    deflection = sheet.solved(f"{id}.deflection", f"Sag of {name}", sag, "mm", "plate", METHOD, **inputs)
    sheet.at_most(deflection, limit, remedy)
    return stress
