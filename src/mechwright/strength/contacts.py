"""Pressure between parts. The limit is that of the weakest of them."""

import cadquery as cq

from mechwright.errors import InputError, MeasureError
from mechwright.measure.contact import contact_area
from mechwright.mechanics.contact import contact_modulus
from mechwright.model.design import Design
from mechwright.model.placement import Vector
from mechwright.model.results import Input, Quantity, Result, Worksheet, catalogue, measured
from mechwright.standards.materials import Material
from mechwright.strength.limits import GREASED_SLIDING, SAFETY, Parts, Safety, listed_parts
from mechwright.strength.recording import STRONGER, judged, magnitude, positive, shared

OPENINGS = (0.0, 1.25, 2.5)  # printer's clearances by which a gap has grown: neither face skimmed, one, or both
HERTZ_SAFETY = 1.0  # metal under a line contact first yields at about 1.8 Re, which is the margin


def bearing_area(
    design: Design, a: cq.Shape, b: cq.Shape, play: float = 0.0, direction: Vector | None = None, *, fault: str
) -> Quantity:
    """The area of `a` that bears on `b` across `play`, also where the gap has been opened for a print.

    With `direction`, it is projected on that. `fault` is the message of the MeasureError if nothing bears.
    """
    for gap in sorted({play + opening * design.profile.clearance for opening in OPENINGS}):
        if area := contact_area(a, b, gap or None, direction):
            return measured(area, "mm²")
    raise MeasureError(fault)


def pressure(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    force: Input | None,
    area: Input,
    *,
    faces: int = 1,
    moment: Input | None = None,
    length: Input | None = None,
    safety: Safety = SAFETY,
    remedy: str = STRONGER,
) -> Result:
    """F / A on a seat, a stop or a guide, which `faces` equal areas may share.

    A `moment` that tips a guide of this `length` adds 6 M / (A L) at its edge. Where the faces slide, give a
    `Handbook` figure as the `safety`.
    """
    if (moment is None) != (length is None) or not (force or moment):
        raise InputError(f"{id}: a pressure needs a force, or a moment with the length that it tips")
    divisor, inputs = shared(faces, "A")
    terms = []
    if force is not None:
        terms.append(f"F / {divisor}")
        inputs["F"] = magnitude(force)
    if moment and length:
        terms.append(f"6 M / {shared(faces, 'A L')[0]}")
        inputs |= {"M": magnitude(moment), "L": positive(length)}
    inputs["A"] = positive(area)
    return judged(sheet, id, title, parts, " + ".join(terms), inputs, safety, remedy)


def plain_bearing(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    force: Input,
    diameter: Input,
    length: Input,
    *,
    safety: Safety = GREASED_SLIDING,
    remedy: str = "Lengthen or widen the bearing, or lower the load.",
) -> Result:
    """F / (d l), the mean pressure of a journal that turns slowly. Heat and wear are not calculated."""
    inputs = {"F": magnitude(force), "d": positive(diameter), "l": positive(length)}
    return judged(sheet, id, title, parts, "F / (d l)", inputs, safety, remedy)


def hertz_pressure(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    force: Input,
    radius: Input,
    length: Input,
    *,
    curvature: Input | None = None,
    against: Material | None = None,
    safety: Safety = HERTZ_SAFETY,
    remedy: str = STRONGER,
    warn: bool = False,
) -> Result:
    """The peak pressure along the line where a cylinder of `radius` meets a flat, or a face of `curvature` in 1/mm.

    `parts` are the two bodies. To judge one alone, give that one, and the other's material as `against`.
    """
    bodies = listed_parts(parts)
    stocks = [part.material for part in bodies] + ([against] if against else [])
    if len(stocks) != 2:
        raise InputError(f"{id}: a Hertz contact is between two parts, or one part and the material `against`")
    inputs = {
        "F": magnitude(force),
        "E": catalogue(contact_modulus(*stocks), "MPa", " on ".join(stock.name for stock in stocks)),
        "L": positive(length),
        "R": positive(radius),
    }
    formula = "√(F E / (π L R))"
    if curvature:
        formula, inputs["κ"] = "√(F E (1 / R + κ) / (π L))", curvature
    return judged(sheet, id, title, bodies, formula, inputs, safety, remedy, warn=warn)
