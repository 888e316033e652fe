"""The screw with the housing of its upper bearing, and the parts of a slide."""

import cadquery as cq

import mechwright as mw
from mechwright.elements.couplings import ShaftEnd
from mechwright.machines.wrapper.lift import dimensions as dim
from mechwright.machines.wrapper.mast.dimensions import COLLAR, SLOT
from mechwright.machines.wrapper.materials import POM, S235
from mechwright.standards.gear_motors import GearMotor

PLATE_PLACE = mw.pointing((dim.SLIDE_FACE, 0, 0), (-1, 0, 0), mw.Y)  # it is milled face down


@mw.cached
def screw(thread: mw.TrapezoidalThread, length: float, motor: GearMotor) -> mw.Part:
    """Keyed journal, collar, thread, neck and upper journal. The nut goes on from the top.

    The keyway is cut before the thread is sewn on, where a boolean is quick.
    """
    journal = motor.shaft_diameter / 2
    collar = dim.COLLAR_DIAMETER / 2
    end = dim.MOTOR_FACE - motor.shaft_length
    point = [(0, end), (journal - dim.CHAMFER, end), (journal, end + dim.CHAMFER)]
    shank = mw.revolved([*point, (journal, -COLLAR), (collar, -COLLAR), (collar, 0), (0, 0)])
    keyway = ShaftEnd(2 * journal, motor.shaft_length).keyway((dim.MOTOR_FACE + end) / 2, dim.KEY_LENGTH)

    neck = min(max(thread.core_diameter - dim.CHAMFER, dim.LEAST_CORE), dim.GREATEST_SHOULDER) / 2
    pilot, seat = dim.TOP_BEARING.bore / 2, length + dim.NECK
    tip = seat + dim.TOP_BEARING.width + dim.CHAMFER
    steps = [(0, length), (neck, length), (neck, seat), (pilot, seat), (pilot, tip - dim.CHAMFER)]
    tail = mw.revolved([*steps, (pilot - dim.CHAMFER, tip), (0, tip)])
    solid = mw.lead_screw(thread, length, below=mw.cut(shank, keyway), above=tail)
    fits = (mw.Fit("lower journal, case-hardened", 2 * journal, "h6"),)
    return mw.Part("lift-screw", solid, dim.SCREW_STEEL, mw.Process.TURNED, fits=fits, forms=(thread,))


@mw.cached
def top_housing() -> mw.Part:
    """Its flange lies on the mast's cap at z = 0. It reaches down the slot and takes the screw's upward push."""
    size, bottom = dim.TOP_BEARING, (0, 0, -dim.HOUSING_DROP)
    solid = mw.cut(
        mw.joined(
            mw.prism(dim.FLANGE_PLAN, dim.FLANGE_THICKNESS), mw.rod(dim.HOUSING_DIAMETER, dim.HOUSING_DROP, bottom)
        ),
        mw.rod(size.outer_diameter, size.width, bottom),
        mw.rod(size.outer_diameter - 2 * dim.HOUSING_LIP, size.width + dim.HOUSING_RELIEF, bottom),
    )
    return mw.Part("lift-top-housing", solid, S235, mw.Process.TURNED)


@mw.cached
def nut(thread: mw.TrapezoidalThread) -> mw.Part:
    """It is tapped for its screws before it is threaded, where a boolean is quick."""
    drill, face = mw.metric_thread("M6").tap_drill, dim.NUT_WIDTH / 2
    taps = (mw.rod(drill, dim.NUT_TAPPED, (face, y, z), (-1, 0, 0)) for y, z in dim.NUT_SCREWS)
    blank = mw.cut(mw.block((-face, face), (-face, face), mw.centred(dim.NUT_LENGTH)), *taps)
    return mw.Part("lift-nut", mw.lead_nut(thread, blank), mw.material("CuSn12"), forms=(thread,))


@mw.cached
def plate() -> mw.Part:
    """From its face at z = 0 up. A boss on its back reaches into the slot to the nut."""
    back, boss = dim.SLIDE_FACE - dim.SLIDE_BACK, dim.SLIDE_FACE - dim.NUT_WIDTH / 2
    solid = mw.joined(
        mw.block(mw.centred(dim.SLIDE_WIDTH), mw.centred(dim.SLIDE_LENGTH), (0, back)),
        mw.block(mw.centred(dim.NUT_WIDTH), mw.centred(dim.NUT_LENGTH), (back, boss)),
    )
    return mw.Part("slide-plate", solid, S235, colour="#d08a2c")


@mw.cached
def shoe(thread: mw.TrapezoidalThread) -> mw.Part:
    """A tee: its stem fills the slot and its arms bear on the outer faces of the tubes."""
    stem, arm = SLOT / 2 - dim.GUIDE_GAP, dim.SHOE_WIDTH / 2
    half = [(-dim.SHOE_LIP, stem), (dim.SHOE_LIP, stem), (dim.SHOE_LIP, arm), (dim.SLIDE_BACK, arm)]
    outline = [*half, *((x, -y) for x, y in reversed(half))]
    bore = mw.circle(thread.diameter + 2 * dim.SCREW_GAP)
    return mw.Part("slide-shoe", mw.prism(outline, mw.centred(dim.SHOE_HEIGHT), [bore]), POM)


@mw.cached
def keeper() -> mw.Part:
    """Closes a shoe behind the tubes."""
    solid = mw.block((-dim.SLIDE_BACK, -dim.SHOE_LIP), mw.centred(dim.SHOE_WIDTH), mw.centred(dim.SHOE_HEIGHT))
    return mw.Part("slide-keeper", solid, POM)


def bracket_plate(top: float = dim.SLIDE_LENGTH / 2) -> cq.Solid:
    """The piece of a bracket that lies on a slide's face, from x = 0 on."""
    outline = mw.rectangle(mw.centred(dim.SLIDE_WIDTH), (-dim.SLIDE_LENGTH / 2, top), dim.BRACKET_CORNER)
    return mw.end_prism(outline, (0, dim.BRACKET_PLATE))
