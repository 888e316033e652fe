"""The screw, whose thread starts at z = 0, and the housing of its upper bearing."""

import mechwright as mw
from mechwright.elements.couplings import ShaftEnd
from mechwright.machines.wrapper.layout import THREAD_START, TUBE_DEPTH
from mechwright.machines.wrapper.lift.sizing import NECK, SCREW_STEEL
from mechwright.machines.wrapper.mast import dimensions as mast
from mechwright.standards.gear_motors import GearMotor

MOTOR_FACE = mast.BRACKET_TOP - mast.BRACKET_WALL - THREAD_START
KEYED_LENGTH = 100.0
COLLAR_DIAMETER, CHAMFER = 42.0, 1.0
GREATEST_SHOULDER = 30.0  # bears on the inner ring alone
FLANGE_WIDTH, FLANGE_THICKNESS, FLANGE_CORNER = 110.0, 8.0, 8.0
LIP, RELIEF = 2.5, 4.0  # the housing bears on the outer ring alone


def drive_end(motor: GearMotor) -> tuple[ShaftEnd, float]:
    """The keyed part of the lower journal, and the height of its middle."""
    return ShaftEnd(motor.shaft_diameter, KEYED_LENGTH), MOTOR_FACE - motor.shaft_length / 2


@mw.cached
def screw(thread: mw.TrapezoidalThread, length: float, motor: GearMotor) -> mw.Part:
    """Keyed journal, collar, thread, neck and upper journal. The nut goes on from the top."""
    keyed, key_middle = drive_end(motor)
    journal, collar, end = keyed.diameter / 2, COLLAR_DIAMETER / 2, MOTOR_FACE - motor.shaft_length
    point = [(0, end), (journal - CHAMFER, end), (journal, end + CHAMFER)]
    shank = mw.revolved([*point, (journal, -mast.COLLAR), (collar, -mast.COLLAR), (collar, 0), (0, 0)])

    upper = mw.bearing(mast.TOP_BEARING)
    neck, pilot = min(thread.core_diameter - CHAMFER, GREATEST_SHOULDER) / 2, upper.bore / 2
    seat, tip = length + NECK, length + NECK + upper.width + CHAMFER
    steps = [(0, length), (neck, length), (neck, seat), (pilot, seat), (pilot, tip - CHAMFER)]
    tail = mw.revolved([*steps, (pilot - CHAMFER, tip), (0, tip)])
    return mw.Part(
        "lift-screw",
        mw.lead_screw(thread, length, below=mw.cut(shank, keyed.keyway(key_middle)), above=tail),
        mw.material(SCREW_STEEL),
        mw.Process.TURNED,
        fits=(mw.Fit("lower journal, case-hardened", keyed.diameter, "h6"), mw.Fit("upper journal", upper.bore, "j6")),
        forms=(thread,),
    )


def top_housing(drop: float) -> mw.Part:
    """Its flange lies on the mast's cap at z = 0. It reaches `drop` down the slot and takes the screw's upward push."""
    upper = mw.bearing(mast.TOP_BEARING)
    holes = [mw.circle(mw.metric_thread(mast.CAP_BOLT).clearance_hole, point) for point in mast.CAP_HOLES]
    plan = mw.rectangle(mw.centred(TUBE_DEPTH), mw.centred(FLANGE_WIDTH), FLANGE_CORNER)
    solid = mw.cut(
        mw.joined(mw.prism(plan, (0, FLANGE_THICKNESS), holes), mw.rod(mast.CAP_HOLE, drop, (0, 0, -drop))),
        mw.rod(upper.outer_diameter, upper.width, (0, 0, -drop)),
        mw.rod(upper.outer_diameter - 2 * LIP, upper.width + RELIEF, (0, 0, -drop)),
    )
    fits = (mw.Fit("bearing seat", upper.outer_diameter, "H7"), mw.Fit("spigot", mast.CAP_HOLE, "h8"))
    return mw.Part("lift-top-housing", solid, mw.material("S235"), mw.Process.TURNED, fits=fits)
