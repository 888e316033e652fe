"""The winding parts. Each has its axis on Z and, but for the screws, stands at its height in the movement."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.barrel.dimensions import SQUARE_WIDTH
from mechwright.machines.watch.frame.parts import drilled
from mechwright.machines.watch.levels import Level
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.winding import click as plan
from mechwright.machines.watch.winding import dimensions as dim

STEEL = "20AP hardened"
POLISHED, TEMPERED = "#e4e7eb", "#3d5aa8"
RECESS_PLAY = 0.1  # round a sunk flange or head
STUD_OFF_FLOOR = 0.05


@mw.cached
def ratchet_wheel() -> mw.Part:
    solid = mw.cycloidal_gear(dim.RATCHET, dim.WHEELS, SQUARE_WIDTH, square=True)
    return mw.Part(
        "ratchet-wheel",
        solid,
        mw.material(STEEL),
        mw.Process.MILLED,
        fits=(mw.Fit("square", SQUARE_WIDTH, "H7"),),
        forms=(dim.RATCHET,),
    )


@mw.cached
def crown_wheel() -> mw.Part:
    bore = dim.CORE_DIAMETER + dim.SIDE_PLAY
    recess = drilled(0j, dim.CORE_FLANGE + RECESS_PLAY, Level(dim.FLANGE.low - dim.WHEEL_SHAKE, dim.FLANGE.high))
    solid = mw.cut(mw.cycloidal_gear(dim.CROWN_WHEEL, dim.WHEELS, bore), recess)
    return mw.Part(
        "crown-wheel",
        solid,
        mw.material(STEEL),
        mw.Process.MILLED,
        fits=(mw.Fit("bore", dim.CORE_DIAMETER, "F7"),),
        forms=(dim.CROWN_WHEEL,),
    )


@mw.cached
def crown_wheel_core() -> mw.Part:
    """The screw clamps it on the bridge's seat. It is the wheel's bearing, and its flange holds the wheel down."""
    bore, body, flange = dim.CORE_BORE / 2, dim.CORE_DIAMETER / 2, dim.CORE_FLANGE / 2
    head = (dim.CORE_SCREW_HEAD + RECESS_PLAY) / 2
    outside = [
        (bore, dim.SEAT.high),
        (body, dim.SEAT.high),
        (body, dim.FLANGE.low),
        (flange, dim.FLANGE.low),
        (flange, dim.FLANGE.high),
    ]
    solid = mw.revolved([*outside, (head, dim.FLANGE.high), (head, dim.CORE_SCREW.high), (bore, dim.CORE_SCREW.high)])
    fits = (mw.Fit("journal", dim.CORE_DIAMETER, "f7"), mw.Fit("bore", dim.CORE_BORE, "H7"))
    return mw.Part("crown-wheel-core", solid, mw.material(STEEL), mw.Process.TURNED, POLISHED, fits)


@mw.cached
def click() -> mw.Part:
    """A stud reaches down to the spring."""
    body = mw.prism(plan.click_outline(), dim.WHEELS, [mw.circle(plan.POST_DIAMETER + dim.SIDE_PLAY)])
    foot = plan.SPRING.low + STUD_OFF_FLOOR
    stud = mw.rod(plan.STUD_DIAMETER, dim.WHEELS.low - foot, (*xy(plan.STUD - plan.PIVOT), foot))
    fits = (mw.Fit("bore", plan.POST_DIAMETER, "E8"),)
    return mw.Part("click", mw.joined(body, stud), mw.material(STEEL), mw.Process.MILLED, POLISHED, fits)


@mw.cached
def bent_spring(deflection: float) -> cq.Solid:
    return mw.prism(plan.spring_outline(deflection), plan.SPRING)


def click_spring() -> mw.Part:
    """As it lies under the seated click. It is cut straight."""
    return mw.Part("click-spring", bent_spring(plan.deflection(0)), mw.material(STEEL), mw.Process.CUT, TEMPERED)
