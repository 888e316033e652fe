"""The press spring at the end of its stroke, and the beam under that push or under its own load."""

import mechwright as mw
from mechwright.machines.wrapper.top.dimensions import STROKE
from mechwright.machines.wrapper.turntable.strength import GRAVITY

SPRING_SAFETY = mw.strength.of_tensile(0.56)
BEAM_SAFETY = 3.0
GREATEST_SAG = mw.assumed(1 / 400, "", "of the reach, so that the spindle stays upright")
SHORTER = "Lower table.diameter, which shortens the beam."


def check_top(
    design: mw.Design,
    sheet: mw.Worksheet,
    spring: mw.Instance,
    beam: mw.Instance,
    bush: mw.Instance,
    hung: list[mw.Node],
) -> None:
    """The beam is a cantilever from the bracket's plate. Weight and push oppose each other, so the greater counts."""
    push = mw.strength.spring(
        sheet,
        "spring",
        "the press spring",
        spring.part,
        mw.measured(mw.bounds(spring.solid(design.pose)).size[2] - STROKE, "mm"),
        cap=mw.strength.allowed_stress(spring.part, SPRING_SAFETY),
        table="the press spring's ",
        relief="shorten its stroke",
    )
    title = "Force at the end of the top beam"
    mass = mw.measured(mw.mass_of(design, [beam, bush, *hung]).mass, "kg")
    force = sheet.formula("beam.force", title, "N", "max(F, m g)", F=push, m=mass, g=GRAVITY)
    overhang = mw.bounds(design.placed(beam)).low[0] - mw.mass_of(design, bush).centre[0]
    stretches = mw.strength.stretches(beam.part.solid)
    title = "Bending stress in the top beam"
    stations = [(one.section, overhang + one.end) for one in stretches]
    mw.strength.cantilever(sheet, "beam.stress", title, beam.part, force, stations, safety=BEAM_SAFETY, remedy=SHORTER)

    # The second moment of a plain beam that would bend as far.
    reach = mw.measured(overhang + stretches[-1].end, "mm")
    give = sum(((overhang + one.end) ** 3 - (overhang + one.start) ** 3) / one.section.moment_x for one in stretches)
    moment = mw.measured(reach.value**3 / give, "mm⁴")
    limit = mw.evaluate("mm", "k L", k=GREATEST_SAG, L=reach)
    title = "Deflection of the top beam"
    mw.strength.deflection(
        sheet, "beam.deflection", title, beam.part, force, moment, reach, limit=limit, remedy=SHORTER
    )
