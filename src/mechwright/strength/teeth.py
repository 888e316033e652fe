"""The root of a gear's tooth, as a cantilever that takes the whole load at its tip."""

from dataclasses import replace

import cadquery as cq

from mechwright.measure.bevel import measure_bevel
from mechwright.measure.teeth import measure_teeth
from mechwright.model.part import Part
from mechwright.model.results import Input, Result, Worksheet, measured
from mechwright.strength.limits import Safety, allowed_stress
from mechwright.strength.recording import magnitude

TOOTH_SAFETY = 2.0
LARGER_TEETH = "Raise the module or the face width, or lower the load."


def tooth_root_stress(
    sheet: Worksheet, id: str, title: str, solid: cq.Shape, force: Input, *, z: float | None = None
) -> Result:
    """Records the bending stress of the weakest tooth, which takes the whole tangential `force`, in N, at its tip.

    The solid's axis is Z. `z` chooses among several rows of teeth. The caller sets the limit.
    """
    teeth = measure_teeth(solid, z)
    return sheet.formula(
        id,
        title,
        "MPa",
        "6 F h / (b s²)",
        F=_with_unit(force, "N"),
        h=measured(teeth.height, "mm"),
        b=measured(teeth.face_width, "mm"),
        s=measured(teeth.root_thickness, "mm"),
    )


def bevel_root_stress(sheet: Worksheet, id: str, title: str, solid: cq.Shape, torque: Input) -> Result:
    """Records the stress of a bevel tooth, from its sizes at the middle of the face. The caller sets the limit."""
    teeth = measure_bevel(solid)
    return sheet.formula(
        id,
        title,
        "MPa",
        "6 T h / (r b s²)",
        T=_with_unit(torque, "N·mm"),
        h=measured(teeth.height, "mm"),
        r=measured(teeth.tip_radius, "mm"),
        b=measured(teeth.face_width, "mm"),
        s=measured(teeth.root_thickness, "mm"),
    )


def tooth(
    sheet: Worksheet,
    id: str,
    title: str,
    part: Part,
    force: Input,
    *,
    z: float | None = None,
    safety: Safety = TOOTH_SAFETY,
    remedy: str = LARGER_TEETH,
) -> Result:
    """6 F h / (b s²) on the measured teeth of a wheel about Z. `z` chooses among several rows of teeth."""
    limit = allowed_stress(part, safety)
    result = tooth_root_stress(sheet, id, title, part.solid, force, z=z)
    sheet.at_most(result, limit, remedy)
    return result


def bevel_tooth(
    sheet: Worksheet,
    id: str,
    title: str,
    part: Part,
    torque: Input,
    *,
    safety: Safety = TOOTH_SAFETY,
    remedy: str = LARGER_TEETH,
) -> Result:
    """6 T h / (r b s²) on the measured teeth of a straight bevel gear."""
    limit = allowed_stress(part, safety)
    result = bevel_root_stress(sheet, id, title, part.solid, torque)
    sheet.at_most(result, limit, remedy)
    return result


def _with_unit(load: Input, unit: str) -> Input:
    """A load that states no unit is in the usual one."""
    load = magnitude(load)
    return load if load.unit else replace(load, unit=unit)
