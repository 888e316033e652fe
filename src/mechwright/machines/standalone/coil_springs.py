"""A compression spring as a design of one part, which the joint `compression` shortens."""

from functools import partial

import mechwright as mw
from mechwright.elements.coil_parameters import CompressionSpringParameters

USUAL_TRAVEL = 0.8  # of the greatest


def build_compression_spring(parameters: CompressionSpringParameters) -> mw.Design:
    spring = parameters.coil()
    travel = USUAL_TRAVEL * spring.greatest_travel if parameters.travel == "auto" else parameters.travel
    to_solid = spring.free_length - spring.solid_length
    flexure = mw.Flexure(("compression",), lambda by: spring.free_length - by, partial(mw.compression_spring, spring))
    part = mw.Part(
        "compression-spring", flexure.at({"compression": 0}), mw.material(parameters.material), mw.Process.COILED
    )
    root = mw.Group("compression-spring")
    root.add(part, flexure=flexure)

    def calculation(design: mw.Design, sheet: mw.Worksheet) -> None:
        shortest = mw.derived(spring.free_length - travel, "mm")
        seating = mw.parameter(parameters.seating, "", "seating")
        mw.strength.spring(
            sheet, "spring", "the spring", design.part(part.name), shortest, seating=seating, relief="reduce travel"
        )

    return mw.Design(
        "compression-spring",
        root,
        parameters,
        joints=[mw.Joint("compression", 0, to_solid, 0, "mm", step=to_solid)],
        calculations=[calculation],
        chosen={"travel": round(travel, 2)} if parameters.travel == "auto" else {},
    )
