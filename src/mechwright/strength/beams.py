"""Bars, beams, shafts and struts. Stresses are nominal, and combined after von Mises."""

from collections.abc import Iterable

import cadquery as cq

from mechwright.errors import InputError
from mechwright.measure.section import Section, section
from mechwright.model.part import Part
from mechwright.model.results import Input, Limit, Quantity, Result, Worksheet, catalogue, evaluate, measured
from mechwright.strength.limits import SAFETY, Parts, Safety, listed_parts, safety_factor
from mechwright.strength.recording import STRONGER, area_of, judged, magnitude, positive, shared, worst_of
from mechwright.strength.sections import Axis, bending_modulus, second_moment, torsion_modulus

BUCKLING_SAFETY = 3.0


def youngs_modulus(part: Part) -> Quantity:
    """E of the part's present material, as an input to a formula."""
    stock = listed_parts(part)[0].material
    return catalogue(stock.youngs_modulus, "MPa", stock.name)


def tension(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    force: Input,
    cut: Section | Input,
    *,
    notch: Input | None = None,
    safety: Safety = SAFETY,
    remedy: str = STRONGER,
) -> Result:
    """F / A, in tension or in compression, on a section or an area. `notch` is a stress concentration factor."""
    formula, factor = ("k F / A", {"k": positive(notch)}) if notch else ("F / A", {})
    inputs = {**factor, "F": magnitude(force), "A": area_of(cut)}
    return judged(sheet, id, title, parts, formula, inputs, safety, remedy, cut=cut)


def shear(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    force: Input,
    cut: Section | Input,
    *,
    planes: int = 1,
    peak: bool = False,
    safety: Safety = SAFETY,
    remedy: str = STRONGER,
) -> Result:
    """F / (n A) on `planes` equal sections, against the limit in shear. `peak` is 4/3 of it, as in a round bar."""
    divisor, count = shared(planes, "A")
    formula = f"{'4/3 ' if peak else ''}F / {divisor}"
    inputs = {"F": magnitude(force), **count, "A": area_of(cut)}
    return judged(sheet, id, title, parts, formula, inputs, safety, remedy, cut=cut, shear=True)


def bending(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    load: Input,
    cut: Section | Input,
    *,
    lever: Input | None = None,
    axial: Input | None = None,
    transverse: Input | None = None,
    about: Axis = "x",
    safety: Safety = SAFETY,
    remedy: str = STRONGER,
) -> Result:
    """M / W. `load` is the moment, or a force at `lever`. `cut` is the section, or its modulus W.

    An `axial` force adds N / A, and a `transverse` force the mean shear Q / A. Both need a section.
    """
    formula, inputs = _direct_stress(load, lever, axial, cut, about)
    if transverse:
        formula = f"√(({formula})² + 3 (Q / A)²)"
        inputs |= {"Q": magnitude(transverse), "A": _section_area(cut)}
    return judged(sheet, id, title, parts, formula, inputs, safety, remedy, cut=cut)


def cantilever(
    sheet: Worksheet,
    id: str,
    title: str,
    part: Part,
    force: Input,
    stations: Iterable[tuple[Section | cq.Plane, float]],
    *,
    with_shear: bool = False,
    about: Axis = "x",
    safety: Safety = SAFETY,
    remedy: str = STRONGER,
) -> Result:
    """Bending at the worst of several stations. Each is a section and the force's lever on it, in mm.

    A plane in place of a section cuts the part in its own frame. `with_shear` adds the force's mean shear.
    """
    for trial, (where, lever) in worst_of(sheet, stations):
        bending(
            trial,
            id,
            title,
            part,
            force,
            where if isinstance(where, Section) else section(part.solid, where),
            lever=measured(lever, "mm"),
            transverse=force if with_shear else None,
            about=about,
            safety=safety,
            remedy=remedy,
        )
    return sheet.results[id]


def torsion(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    torque: Input,
    cut: Section | Input,
    *,
    modulus: Input | None = None,
    safety: Safety = SAFETY,
    remedy: str = STRONGER,
) -> Result:
    """√3 T / Wt, the equivalent stress. Wt is `modulus`, or `cut` if that is a quantity, or its `torsion_modulus`."""
    resistance = modulus or (torsion_modulus(cut) if isinstance(cut, Section) else cut)
    inputs = {"T": magnitude(torque), "Wt": positive(resistance)}
    return judged(sheet, id, title, parts, "√3 T / Wt", inputs, safety, remedy, cut=cut)


def shaft(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    torque: Input,
    cut: Section,
    *,
    load: Input | None = None,
    lever: Input | None = None,
    axial: Input | None = None,
    modulus: Input | None = None,
    about: Axis = "weaker",
    safety: Safety = SAFETY,
    remedy: str = STRONGER,
) -> Result:
    """√((M / W + N / A)² + 3 (T / Wt)²). `load` is the bending moment, or a force at `lever`.

    Wt is 2 W, as for a round shaft, unless `modulus` gives it.
    """
    direct, inputs = _direct_stress(load, lever, axial, cut, about)
    inputs["T"] = magnitude(torque)
    inputs |= {"Wt": positive(modulus)} if modulus else {"W": bending_modulus(cut, about)}
    twist = "T / Wt" if modulus else "T / (2 W)"
    formula = f"√(({direct})² + 3 ({twist})²)" if direct else f"√3 {twist}"
    return judged(sheet, id, title, parts, formula, inputs, safety, remedy, cut=cut)


def leaf_spring(
    sheet: Worksheet,
    id: str,
    title: str,
    part: Part,
    travel: Input,
    cut: Section,
    length: Input,
    *,
    about: Axis = "x",
    safety: Safety = SAFETY,
    remedy: str = "Thin the blade, or lengthen it.",
) -> Result:
    """3 E I δ / (L² W), at the root of a straight blade whose tip is pushed aside by `travel`."""
    inputs = {
        "E": youngs_modulus(part),
        "I": second_moment(cut, about),
        "δ": magnitude(travel),
        "L": positive(length),
        "W": bending_modulus(cut, about),
    }
    return judged(sheet, id, title, part, "3 E I δ / (L² W)", inputs, safety, remedy, cut=cut)


def deflection(
    sheet: Worksheet,
    id: str,
    title: str,
    part: Part,
    force: Input,
    cut: Section | Input,
    length: Input,
    *,
    limit: Limit,
    about: Axis = "x",
    remedy: str = "Deepen it, shorten it, or lower the load.",
) -> Result:
    """F L³ / (3 E I), at the tip of a cantilever. `cut` is its section, or the second moment I."""
    result = sheet.formula(
        id,
        title,
        "mm",
        "F L³ / (3 E I)",
        F=magnitude(force),
        L=positive(length),
        E=youngs_modulus(part),
        I=second_moment(cut, about) if isinstance(cut, Section) else positive(cut),
    )
    sheet.at_most(result, limit, remedy)
    return result


def buckling(
    sheet: Worksheet,
    id: str,
    title: str,
    part: Part,
    force: Input,
    cut: Section | Input,
    length: Input,
    *,
    safety: float = BUCKLING_SAFETY,
    remedy: str = "Thicken it, shorten it, or lower the load.",
) -> Result:
    """The safety of a strut: Euler's load over the force, or Johnson's where the strut is stocky.

    `cut` is its section, or the diameter of a round bar. `length` is that between pinned ends.
    """
    if isinstance(cut, Section):
        area, moment = area_of(cut), second_moment(cut, "any")
    else:
        area, moment = evaluate("mm²", "π d² / 4", d=positive(cut)), evaluate("mm⁴", "π d⁴ / 64", d=cut)
    formula = "π² E I / (L² F)"
    inputs = {"E": youngs_modulus(part), "I": moment, "L": positive(length)}
    euler = evaluate("MPa", "π² E I / (L² A)", A=area, **inputs)
    if euler.value > part.material.yield_strength / 2:
        formula = "Re A (1 − Re A L² / (4 π² E I)) / F"
        inputs |= {"Re": catalogue(part.material.yield_strength, "MPa", part.material.name), "A": area}
    result = sheet.formula(id, title, "", formula, F=magnitude(force), **inputs)
    sheet.at_least(result, safety_factor(safety, "buckling"), remedy)
    return result


def _direct_stress(
    load: Input | None, lever: Input | None, axial: Input | None, cut: Section | Input, about: Axis
) -> tuple[str, dict[str, Input]]:
    """The stress along a member, as text and inputs."""
    terms: list[str] = []
    inputs: dict[str, Input] = {}
    if load is not None:
        terms.append("F a / W" if lever else "M / W")
        inputs |= {"F": magnitude(load), "a": magnitude(lever)} if lever else {"M": magnitude(load)}
        inputs["W"] = bending_modulus(cut, about) if isinstance(cut, Section) else positive(cut)
    elif lever:
        raise InputError("a lever needs a load")
    if axial:
        terms.append("N / A")
        inputs |= {"N": magnitude(axial), "A": _section_area(cut)}
    return " + ".join(terms), inputs


def _section_area(cut: Section | Input) -> Input:
    if not isinstance(cut, Section):
        raise InputError("an axial or a transverse force needs the section, not only its modulus")
    return area_of(cut)
