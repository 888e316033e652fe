"""What the winding parts need of the barrel bridge and the plate."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.frame.parts import Machining, drilled
from mechwright.machines.watch.hardware_sizes import M1
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import BRIDGES, PLATE, Level
from mechwright.machines.watch.plan import polar, xy
from mechwright.machines.watch.winding import click
from mechwright.machines.watch.winding import dimensions as dim

SLOT_PLAY = 0.1  # round the winding pinion
UNDER_SCREW = 0.08  # left free below a screw's point and between a clamped core's pipe and its screw's head
BLADE_RELIEF = 0.05  # under the blade
POCKET_LENGTH = click.BLADE_REACH + 0.45  # of the blade's pocket, in the blade's frame
POCKET_ROOT = (-0.25, 0.25)  # how far it reaches to each side there
POCKET_END = (-0.95, 0.35)


def click_frame(barrel: complex) -> cq.Location:
    return mw.at(*xy(barrel)) * mw.turned(mw.Z, click.DIRECTION)


def blade_frame(barrel: complex) -> cq.Location:
    return click_frame(barrel) * mw.at(*xy(click.BLADE_ROOT)) * mw.turned(mw.Z, click.BLADE_HEADING)


def machining(layout: Layout) -> dict[str, Machining]:
    barrel = layout.places["barrel"]
    core = dim.crown_wheel_place(barrel)
    pivot = barrel + click.PIVOT * polar(1, click.DIRECTION)
    pipe = _post(core, dim.CORE_FLANGE, dim.CORE_BORE, dim.CORE_SCREW.high - UNDER_SCREW)
    post = _post(pivot, click.SEAT_DIAMETER, click.POST_DIAMETER, dim.CLICK_SCREW.high)
    tapped = drilled(pivot, M1.tap_drill, Level(dim.CLICK_SCREW.low - UNDER_SCREW, dim.CLICK_SCREW.high))
    # The slot goes right through, and is as wide as the pinion, so that it can be dropped in.
    along = mw.centred(dim.PINION_WIDTH + 2 * SLOT_PLAY, dim.pinion_face(barrel) - dim.PINION_WIDTH / 2)
    slot = mw.block(along, mw.centred(2 * (dim.PINION_TIP_RADIUS + SLOT_PLAY)), (PLATE.low, BRIDGES.high))
    # One pocket grips the spring's foot. The blade and the click's stud swing in a deeper one.
    start, end = -click.FOOT_WIDTH / 4, POCKET_LENGTH
    swing = [(start, POCKET_ROOT[0]), (end, POCKET_END[0]), (end, POCKET_END[1]), (start, POCKET_ROOT[1])]
    floors = (click.foot_outline(), click.SPRING.low), (swing, click.SPRING.low - BLADE_RELIEF)
    pockets = [mw.prism(outline, (floor, BRIDGES.high)).moved(blade_frame(barrel)) for outline, floor in floors]
    return {"barrel-bridge": Machining([tapped, slot, *pockets], [pipe, post]), "main-plate": Machining([slot])}


def _post(place: complex, seat: float, diameter: float, top: float) -> cq.Solid:
    return mw.joined(drilled(place, seat, dim.SEAT), drilled(place, diameter, Level(dim.SEAT.high, top)))
