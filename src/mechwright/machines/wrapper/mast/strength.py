"""How far the mast leans, and its stress, with both slides at the top.

It is a cantilever of four tubes. Toward the table each bends about its own axis, with no help from the ties. Sideways
the web joins them, which counts for the deflection but not for the stress.
"""

import math
from collections.abc import Sequence

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.wrapper.mast.assembly import MastRig

LENGTH_PER_DEFLECTION = 150.0  # the usual limit for a cantilever
JOINED_SHARE = 0.5  # of what a continuous joint would add; an estimate, since the web is welded only at the ties
SAFETY = 2.0
STATIONS = (0.02, 0.25, 0.5, 0.75)  # of a tube's length
REMEDY = "Lower film.tension or load.height."

Weights = Sequence[tuple[float, np.ndarray]]
"""Downward forces in N, each with the point that it acts at."""


def check_mast(rig: MastRig, design: mw.Design, sheet: mw.Worksheet, cases: Sequence[Weights], tension: float) -> None:
    """Each moment is the greatest of any case, and the film pulls in the worst direction."""
    tube = design.part(rig.tubes[0].part.name)
    length, count = float(mw.bounds(tube.solid).size[2]), len(rig.tubes)
    weakest = min(_sections(tube.solid, length), key=lambda cut: cut.principal_moments[0])
    places = np.array([design.location(each).toTuple()[0] for each in rig.tubes])
    middle = places.mean(axis=0)
    about_y, about_x = (
        max(abs(sum(force * (point - middle)[axis] for force, point in weights)) for weights in cases)
        for axis in (0, 1)
    )
    inputs = {
        "Mx": mw.measured(about_x, "N·mm"),
        "My": mw.measured(about_y, "N·mm"),
        "F": mw.parameter(tension, "N"),
        "L": mw.measured(length, "mm"),
    }

    stiffness, spread = tube.material.youngs_modulus, float(((places - middle)[:, 1] ** 2).sum())
    moment_x, moment_y = count * weakest.moment_x + JOINED_SHARE * weakest.area * spread, count * weakest.moment_y
    by_weight = math.hypot(about_x / moment_x, about_y / moment_y) * length**2 / (2 * stiffness)
    by_film = tension * length**3 / (3 * stiffness * min(moment_x, moment_y))
    deflection = sheet.result(
        "mast.deflection",
        "Deflection of the mast's top",
        by_weight + by_film,
        "mm",
        "hypot(Mx/Ix, My/Iy) L² / (2 E) + F L³ / (3 E min(Ix, Iy))",
        Ix=mw.measured(moment_x, "mm⁴"),
        Iy=mw.measured(moment_y, "mm⁴"),
        E=mw.catalogue(tube.material.youngs_modulus, "MPa"),
        **inputs,
    )
    sheet.at_most(deflection, length / LENGTH_PER_DEFLECTION, REMEDY)

    modulus_x, modulus_y = count * weakest.modulus_x, count * weakest.modulus_y
    stress = sheet.result(
        "mast.stress",
        "Bending stress in the mast's tubes",
        about_x / modulus_x + about_y / modulus_y + tension * length * math.hypot(1 / modulus_x, 1 / modulus_y),
        "MPa",
        "Mx/Wx + My/Wy + F L hypot(1/Wx, 1/Wy)",
        Wx=mw.measured(modulus_x, "mm³"),
        Wy=mw.measured(modulus_y, "mm³"),
        **inputs,
    )
    mw.draw_section(sheet, stress, weakest)
    sheet.at_most(stress, tube.material.yield_strength / SAFETY, REMEDY)


def _sections(tube: cq.Solid, length: float) -> list[mw.Section]:
    return [mw.section(tube, cq.Plane((0, 0, share * length), (1, 0, 0), (0, 0, 1))) for share in STATIONS]
