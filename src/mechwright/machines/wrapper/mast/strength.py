"""How far the mast leans, and its stress, with both slides at the top.

It is a cantilever of four tubes. Toward the table each bends about its own axis, with no help from the ties. Sideways
the web joins them, which counts for the deflection but not for the stress.
"""

from typing import Any

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.wrapper.parameters import WrapperParameters

GREATEST_LEAN = mw.assumed(1 / 150, "", "of the length, as is usual for a cantilever")
JOINED_SHARE = 0.5  # of what a continuous joint would add; an estimate, since the web is welded only at the ties
SAFETY = 2.0
STATIONS = (0.02, 0.25, 0.5, 0.75)  # of a tube's length
REMEDY = "Lower film.tension or load.height."


def check_mast(design: mw.Design, sheet: mw.Worksheet, given: WrapperParameters, slides: list[mw.Group]) -> None:
    """Each moment is the greater with the press raised or pushing, and the film pulls in the worst direction."""
    push, tube = sheet.results["spring.force"].value, design.part("mast-tube")
    length = mw.measured(mw.bounds(tube.solid).size[2], "mm")
    cuts = (mw.section(tube.solid, cq.Plane((0, 0, share * length.value), mw.X, mw.Z)) for share in STATIONS)
    cut = min(cuts, key=lambda each: each.principal_moments[0])
    places = np.array([design.location(each).toTuple()[0] for each in design.root.find_all("mast-tube")])
    middle, count = places.mean(axis=0), len(places)
    bodies = (mw.mass_of(design, slide) for slide in slides)
    raised = np.sum([mw.GRAVITY * body.mass * (body.centre - middle) for body in bodies], axis=0)
    pushing = raised - push * (design.location(design.root.find("press-spindle")).toTuple()[0] - middle)
    about_y, about_x, _ = (mw.measured(moment, "N·mm") for moment in np.maximum(abs(raised), abs(pushing)))
    loads: dict[str, Any] = {"Mx": about_x, "My": about_y, "F": mw.parameter(given.film.tension, "N"), "L": length}

    joined = JOINED_SHARE * cut.area * ((places - middle)[:, 1] ** 2).sum()
    inputs = {"Ix": mw.measured(count * cut.moment_x + joined, "mm⁴"), "Iy": mw.measured(count * cut.moment_y, "mm⁴")}
    inputs |= {"E": mw.strength.youngs_modulus(tube), **loads}
    formula = "hypot(Mx/Ix, My/Iy) L² / (2 E) + F L³ / (3 E min(Ix, Iy))"
    deflection = sheet.formula("mast.deflection", "Deflection of the mast's top", "mm", formula, **inputs)
    sheet.at_most(deflection, mw.evaluate("mm", "k L", k=GREATEST_LEAN, L=length), REMEDY)

    loads |= {"Wx": mw.measured(count * cut.modulus_x, "mm³"), "Wy": mw.measured(count * cut.modulus_y, "mm³")}
    title = "Bending stress in the mast's tubes"
    formula = "Mx/Wx + My/Wy + F L hypot(1/Wx, 1/Wy)"
    mw.strength.stress(sheet, "mast.stress", title, tube, formula, cut=cut, safety=SAFETY, remedy=REMEDY, **loads)
