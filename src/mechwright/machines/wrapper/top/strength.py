"""The press spring at the end of its stroke, and the beam under that push or under its own load."""

from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.wrapper.members import stretches
from mechwright.machines.wrapper.top import dimensions as dim
from mechwright.machines.wrapper.top.carrier import Carrier

YIELD_SHARE, SAG_PER_REACH = 1 / 3, 1 / 400
SHORTER = "Lower table.diameter, which shortens the beam."


@dataclass(frozen=True)
class Members:
    """The parts that the calculations measure."""

    carrier: Carrier
    turning: mw.Group
    spring: mw.Instance


def check_top(members: Members, design: mw.Design, sheet: mw.Worksheet) -> None:
    """The beam is a cantilever from the bracket's plate. Weight and push oppose each other, so the greater counts."""
    carrier, fitted = members.carrier, mw.bounds(members.spring.solid(design.pose)).size[2]
    shortest, spring = mw.measured(fitted - dim.STROKE, "mm"), design.part(members.spring.part.name)
    cap = mw.strength.allowed_stress(spring, mw.strength.of_tensile(0.56))
    push = mw.strength.spring(
        sheet,
        "spring",
        "the press spring",
        spring,
        shortest,
        cap=cap,
        table="the press spring's ",
        relief="shorten its stroke",
    )

    beam = design.part(carrier.beam.part.name)
    hung = mw.mass_of(design, [carrier.beam, carrier.head, carrier.bush, members.turning]).mass
    force = sheet.result(
        "beam.force", "Force at the end of the top beam", max(push.value, mw.GRAVITY * hung), "N", "max(F, m g)",
        F=push.quantity, m=mw.measured(hung, "kg"), g=mw.catalogue(mw.GRAVITY, "m/s²"),
    ).quantity  # fmt: skip
    overhang = mw.bounds(design.placed(carrier.beam)).low[0] - mw.mass_of(design, carrier.bush).centre[0]
    lengths = stretches(beam.solid)
    worst = max(lengths, key=lambda one: (overhang + one.end) / one.section.modulus_x)
    lever, resistance = overhang + worst.end, worst.section.modulus_x
    stress = sheet.result(
        "beam.stress", "Bending stress in the top beam", force.value * lever / resistance, "MPa", "F a / W",
        F=force, a=mw.measured(lever, "mm"), W=mw.measured(resistance, "mm³"),
    )  # fmt: skip
    mw.draw_section(sheet, stress, worst.section)
    sheet.at_most(stress, YIELD_SHARE * beam.material.yield_strength, SHORTER)

    reach, modulus = overhang + lengths[-1].end, beam.material.youngs_modulus
    give = sum(((overhang + one.end) ** 3 - (overhang + one.start) ** 3) / one.section.moment_x for one in lengths)
    deflection = sheet.result(
        "beam.deflection", "Deflection of the top beam", force.value * give / (3 * modulus), "mm", "F L³ / (3 E I)",
        F=force, L=mw.measured(reach, "mm"), E=mw.catalogue(modulus, "MPa"), I=mw.measured(reach**3 / give, "mm⁴"),
    )  # fmt: skip
    sheet.at_most(deflection, SAG_PER_REACH * reach, SHORTER)
