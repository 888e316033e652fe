"""A compression spring as a design of one part, which the joint `compression` shortens."""

from functools import partial

import mechwright as mw
from mechwright.elements.coil_parameters import CompressionSpringParameters

USUAL_TRAVEL = 0.8  # of the greatest


def build_compression_spring(parameters: CompressionSpringParameters) -> mw.Design:
    root, spring = mw.Group("compression-spring"), parameters.coil()
    travel = USUAL_TRAVEL * spring.greatest_travel if parameters.travel == "auto" else parameters.travel
    if parameters.travel == "auto":
        root.chose("travel", round(travel, 2))
    to_solid = spring.free_length - spring.solid_length
    root.joint("compression", 0, to_solid, 0, "mm", step=to_solid)
    flexure = mw.Flexure(("compression",), lambda by: spring.free_length - by, partial(mw.compression_spring, spring))
    part = mw.Part(root.name, flexure.at({"compression": 0}), mw.material(parameters.material), mw.Process.COILED)
    root.add(part, flexure=flexure)
    root.calculation(_check, part, mw.derived(spring.free_length - travel, "mm"), parameters.seating)
    return mw.Design(root.name, root, parameters)


def _check(design: mw.Design, sheet: mw.Worksheet, part: mw.Part, shortest: mw.Quantity, seating: float) -> None:
    ends = mw.parameter(seating, "", "seating")
    mw.strength.spring(sheet, "spring", "the spring", part, shortest, seating=ends, relief="reduce travel")
