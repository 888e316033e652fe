"""The strength of the carriage's hanger, and of the axles that the film pulls on."""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.wrapper.carriage.hanger import Hanger
from mechwright.machines.wrapper.carriage.spindles import Spindle
from mechwright.machines.wrapper.members import stretches

YIELD_SHARE = 0.5
GREATEST_TILT = 0.25  # degrees: a leaning roll makes the film wander on the rollers
LIGHTER, SLACKER = "Lower film.roll_diameter or film.width.", "Lower film.tension."


@dataclass(frozen=True)
class Members:
    """The parts that the calculations measure. `group` holds the whole carriage."""

    group: mw.Group
    hanger: Hanger
    mandrel: Spindle
    roll: mw.Instance
    rollers: tuple[Spindle, ...]


def check_carriage(members: Members, tension: float, design: mw.Design, sheet: mw.Worksheet) -> None:
    _hanger(members, design, sheet)
    _mandrel(members, tension, design, sheet)
    _roller(members.rollers[0], tension, design, sheet)


def _hanger(members: Members, design: mw.Design, sheet: mw.Worksheet) -> None:
    """The weakest section takes the moment at the stub's root, all along, with no help from the sheets."""
    hanger, body = members.hanger, mw.mass_of(design, members.group)
    root = mw.bounds(design.placed(hanger.stub)).high[1]
    weight, lever = mw.measured(mw.GRAVITY * body.mass, "N"), mw.measured(root - body.centre[1], "mm")
    parts = [design.part(one.part.name) for one in (hanger.stub, hanger.post, hanger.arm)]
    lengths, steel = [one for part in parts for one in stretches(part.solid)], parts[0].material
    weakest = min((one.section for one in lengths), key=lambda cut: cut.modulus_x)
    resistance, moment = weakest.modulus_x, weight.value * lever.value
    stress = sheet.result(
        "carriage.hanger_stress", "Bending stress in the carriage's hanger", moment / resistance, "MPa", "G a / W",
        G=weight, a=lever, W=mw.measured(resistance, "mm³"),
    )  # fmt: skip
    mw.draw_section(sheet, stress, weakest)
    sheet.at_most(stress, YIELD_SHARE * steel.yield_strength, LIGHTER)
    give = sum((one.end - one.start) / one.section.moment_x for one in lengths)
    tilt = sheet.result(
        "carriage.hanger_tilt", "Tilt of the film roll as the hanger bends",
        math.degrees(moment * give / steel.youngs_modulus), "deg", "G a S / E, with S = Σ l/I",
        G=weight, a=lever, S=mw.measured(give, "1/mm³"), E=mw.catalogue(steel.youngs_modulus, "MPa"),
    )  # fmt: skip
    sheet.at_most(tilt, GREATEST_TILT, LIGHTER)


def _mandrel(members: Members, tension: float, design: mw.Design, sheet: mw.Worksheet) -> None:
    """The axle is a cantilever, and the film pulls at the middle of the roll."""
    axle = design.part(members.mandrel.axle.part.name)
    pull = mw.mass_of(design, members.roll).centre[2] - design.location(members.mandrel.axle).toTuple()[0][2]
    worst = max(stretches(axle.solid), key=lambda one: (pull - one.start) / one.section.modulus_x)
    lever, resistance = pull - worst.start, worst.section.modulus_x
    stress = sheet.result(
        "carriage.mandrel_stress", "Bending stress in the mandrel's axle", tension * lever / resistance, "MPa",
        "F a / W", F=mw.parameter(tension, "N"), a=mw.measured(lever, "mm"), W=mw.measured(resistance, "mm³"),
    )  # fmt: skip
    mw.draw_section(sheet, stress, worst.section)
    sheet.at_most(stress, YIELD_SHARE * axle.material.yield_strength, SLACKER)


def _roller(roller: Spindle, tension: float, design: mw.Design, sheet: mw.Worksheet) -> None:
    """Film that wraps half a turn pulls with twice its tension, which the roller's two bearings share."""
    axle, ends = design.part(roller.axle.part.name), mw.bounds(design.placed(roller.axle))
    lower, upper = (mw.mass_of(design, one).centre[2] for one in roller.bearings)
    lever = max(lower - ends.low[2], ends.high[2] - upper)
    weakest = min((one.section for one in stretches(axle.solid)), key=lambda cut: cut.modulus_x)
    resistance = weakest.modulus_x
    stress = sheet.result(
        "carriage.roller_stress", "Bending stress in a film roller's axle", tension * lever / resistance, "MPa",
        "F a / W", F=mw.parameter(tension, "N"), a=mw.measured(lever, "mm"), W=mw.measured(resistance, "mm³"),
    )  # fmt: skip
    mw.draw_section(sheet, stress, weakest)
    sheet.at_most(stress, YIELD_SHARE * axle.material.yield_strength, SLACKER)
