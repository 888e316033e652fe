"""The winding parts. Each has its axis on Z, and stands at its height in the movement."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.barrel.dimensions import SQUARE_WIDTH
from mechwright.machines.watch.frame.parts import drilled
from mechwright.machines.watch.hardware import STEEL
from mechwright.machines.watch.levels import Level
from mechwright.machines.watch.winding import click as plan
from mechwright.machines.watch.winding import dimensions as dim

POLISHED = "#e4e7eb"
TEMPERED = "#3d5aa8"
RECESS_PLAY = 0.1  # round a sunk flange or head
STUD_OFF_FLOOR = 0.05


@mw.cached
def ratchet_wheel() -> mw.Part:
    solid = mw.cycloidal_gear(dim.RATCHET, dim.WHEELS, SQUARE_WIDTH, square=True)
    return mw.Part("ratchet-wheel", solid, STEEL, fits=(mw.Fit("square", SQUARE_WIDTH, "H7"),), forms=(dim.RATCHET,))


@mw.cached
def crown_wheel() -> mw.Part:
    blank = mw.cycloidal_gear(dim.CROWN_WHEEL, dim.WHEELS, dim.CORE_DIAMETER + dim.SIDE_PLAY)
    recess = drilled(0j, dim.CORE_FLANGE + RECESS_PLAY, Level(dim.FLANGE.low - dim.WHEEL_SHAKE, dim.FLANGE.high))
    return mw.Part("crown-wheel", mw.cut(blank, recess), STEEL, forms=(dim.CROWN_WHEEL,))


@mw.cached
def crown_wheel_core() -> mw.Part:
    """The screw clamps it on the bridge's seat. It is the wheel's bearing, and its flange holds the wheel down."""
    bore = dim.CORE_BORE / 2
    body = dim.CORE_DIAMETER / 2
    flange = dim.CORE_FLANGE / 2
    head, foot, (step, top) = (dim.CORE_SCREW_HEAD.diameter + RECESS_PLAY) / 2, dim.SEAT.high, dim.FLANGE
    recess = [(head, top), (head, dim.CORE_SCREW.high), (bore, dim.CORE_SCREW.high)]
    solid = mw.revolved([(bore, foot), (body, foot), (body, step), (flange, step), (flange, top), *recess])
    return mw.Part("crown-wheel-core", solid, STEEL, mw.Process.TURNED, POLISHED, (mw.Fit("bore", 2 * bore, "H7"),))


@mw.cached
def click() -> mw.Part:
    """A stud reaches down to the spring."""
    body = mw.prism(plan.click_outline(), dim.WHEELS, [mw.circle(plan.POST_DIAMETER + dim.SIDE_PLAY)])
    stud = drilled(plan.STUD - plan.PIVOT, plan.STUD_DIAMETER, Level(plan.SPRING.low + STUD_OFF_FLOOR, dim.WHEELS.low))
    fits = (mw.Fit("bore", plan.POST_DIAMETER, "E8"),)
    return mw.Part("click", mw.joined(body, stud), STEEL, mw.Process.MILLED, POLISHED, fits)


@mw.cached
def bent_spring(deflection: float) -> cq.Solid:
    return mw.prism(plan.spring_outline(deflection), plan.SPRING)


def click_spring() -> mw.Part:
    """As it lies under the seated click. It is cut straight."""
    return mw.Part("click-spring", bent_spring(plan.deflection(0)), STEEL, mw.Process.CUT, TEMPERED)
