"""A design that builds and checks in a moment: two pegs that slide in a plate."""

from typing import Literal

import cadquery as cq

from mechwright.elements.shapes import block, cut, rod
from mechwright.measure.section import section
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Joint, slide
from mechwright.model.parameters import Parameters, choice, number
from mechwright.model.part import Fit, Part, Process
from mechwright.model.placement import Z, at
from mechwright.model.results import measured, parameter
from mechwright.model.tree import Group
from mechwright.standards.materials import material

PEG_SPACING = 20


class PegParameters(Parameters):
    diameter: float = number(6, "mm", "Diameter of a peg", 2, 15)
    length: float | Literal["auto"] = number("auto", "mm", "Length of a peg", 10, 50)
    name: str = choice("peg", "What a peg is called")


class PegboardParameters(Parameters):
    force: float = number(1000, "N", "Shear force on a peg", 1, 1e6)
    corner_radius: float = number(0, "mm", "Radius of the plate's corners", 0, 100)
    peg: PegParameters = PegParameters()


def build_pegboard(size):
    steel = material("S235")
    blank = block(centred(40), centred(20), (0, 5))
    if size.corner_radius:
        blank = blank.fillet(size.corner_radius, blank.edges("|Z").Edges())
    places = centred(PEG_SPACING)
    plate = cut(blank, *(rod(size.peg.diameter, 5, (x, 0, 0)) for x in places))
    length = 20 if size.peg.length == "auto" else size.peg.length
    fits = (Fit("shank", size.peg.diameter, "h6"),)
    peg = Part(size.peg.name, rod(size.peg.diameter, length), steel, Process.TURNED, "#cc3311", fits)

    root = Group("pegboard")
    root.add(Part("plate", plate, steel, Process.MILLED, "#2266aa"))
    pegs = root.group("pegs", motion=slide("lift", Z))
    for side, x in zip(("left", "right"), places, strict=True):
        pegs.add(peg, at(x), name=side)

    def strength(design, sheet):
        area = section(design.part(size.peg.name).solid, cq.Plane((0, 0, 5))).area
        inputs = {"F": parameter(size.force, "N"), "A": measured(area, "mm²")}
        shear = sheet.result("peg.shear", "Shear in a peg [τ]", size.force / area, "MPa", "F / A", **inputs)
        sheet.at_most(shear, 100, "Raise peg.diameter.")
        sheet.at_most(shear, 50, "It will wear.", id="peg.wear", warn=True)

    lift = Joint("lift", 0, 4, 0, "mm", step=2)
    return Design("pegboard", root, size, joints=[lift], calculations=[strength], chosen={"peg.length": length})
