"""What the winding parts need of the barrel bridge and the plate."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.frame.parts import Machining, drilled
from mechwright.machines.watch.hardware_sizes import SCREW_TAP_DRILL
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import BRIDGES, PLATE, Level
from mechwright.machines.watch.plan import polar, xy
from mechwright.machines.watch.winding import click
from mechwright.machines.watch.winding import dimensions as dim

SLOT_PLAY = 0.1  # round the winding pinion
UNDER_SCREW = 0.08  # left free below a screw's point and between a clamped core's pipe and its screw's head
BLADE_RELIEF = 0.05  # under the blade
# The blade's pocket in the blade's frame: its length, then how far it reaches to each side at the root and at the end.
POCKET_LENGTH, POCKET_ROOT, POCKET_END = click.BLADE_REACH + 0.45, (-0.25, 0.25), (-0.95, 0.35)


def click_frame(barrel: complex) -> cq.Location:
    return mw.at(*xy(barrel)) * mw.turned(mw.Z, click.DIRECTION)


def blade_frame(barrel: complex) -> cq.Location:
    return click_frame(barrel) * mw.at(*xy(click.BLADE_ROOT)) * mw.turned(mw.Z, click.BLADE_HEADING)


def machining(layout: Layout) -> dict[str, Machining]:
    barrel = layout.places["barrel"]
    core, pivot = dim.crown_wheel_place(barrel), barrel + click.PIVOT * polar(1, click.DIRECTION)
    bosses = [
        _post(core, dim.CORE_FLANGE, dim.CORE_BORE, dim.CORE_SCREW.high - UNDER_SCREW),
        _post(pivot, click.SEAT_DIAMETER, click.POST_DIAMETER, dim.CLICK_SCREW.high),
    ]
    tapped = [
        drilled(place, SCREW_TAP_DRILL, Level(screw.low - UNDER_SCREW, screw.high))
        for place, screw in ((core, dim.CORE_SCREW), (pivot, dim.CLICK_SCREW))
    ]
    slot = _pinion_slot(barrel)
    pockets = [pocket.moved(blade_frame(barrel)) for pocket in _spring_pockets()]
    return {"barrel-bridge": Machining([*tapped, slot, *pockets], bosses), "main-plate": Machining([slot])}


def _post(place: complex, seat: float, diameter: float, top: float) -> cq.Solid:
    return mw.joined(drilled(place, seat, dim.SEAT), drilled(place, diameter, Level(dim.SEAT.high, top)))


def _pinion_slot(barrel: complex) -> cq.Solid:
    """Right through, and as wide as the pinion, so that it can be dropped in."""
    face = dim.pinion_face(barrel)
    along = (face - dim.PINION_WIDTH - SLOT_PLAY, face + SLOT_PLAY)
    return mw.block(along, mw.centred(2 * (dim.PINION_TIP_RADIUS + SLOT_PLAY)), (PLATE.low, BRIDGES.high))


def _spring_pockets() -> list[cq.Solid]:
    """One that grips the foot, and a deeper one in which the blade and the click's stud swing."""
    start = -click.FOOT_WIDTH / 4
    corners = [(start, POCKET_ROOT[0]), (POCKET_LENGTH, POCKET_END[0])]
    corners += [(POCKET_LENGTH, POCKET_END[1]), (start, POCKET_ROOT[1])]
    return [
        mw.prism(click.foot_outline(), (click.SPRING.low, BRIDGES.high)),
        mw.prism(corners, (click.SPRING.low - BLADE_RELIEF, BRIDGES.high)),
    ]
