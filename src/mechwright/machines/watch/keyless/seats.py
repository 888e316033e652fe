"""What the plate and the barrel bridge need for the keyless work."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.frame.parts import Machining, drilled
from mechwright.machines.watch.hardware_sizes import M1
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import PLATE, Level
from mechwright.machines.watch.winding.dimensions import STEM_HEIGHT

ROOM = 0.1  # round what moves in a slot or a pocket
SLIDER_POCKET = 3.24
BEARING_WIDTH = 2.8
BEARING_WALL = 0.55
BEARING_SETBACK = 0.35
# The cock that spans the first setting wheel's pocket from −Y, and carries its post and the stem's pilot.
COCK_WIDTH = 2.4
COCK_REACH = (-3.3, 0.9)


def machining(layout: Layout) -> dict[str, Machining]:
    plan = size.KeylessPlan.of(layout)
    first, second = plan.wheels
    wall = size.PINION_BACK - size.END_GAP
    cock_face = size.CONTRATE_TIP + size.SLIDER_TRAVEL + ROOM
    bosses = [
        mw.block((plan.rim + BEARING_SETBACK, wall), mw.centred(BEARING_WIDTH), _up_to(size.STEM)),
        mw.block((cock_face, cock_face + COCK_WIDTH), COCK_REACH, _up_to(size.PILOT)),
    ]
    pocket = _bored(SLIDER_POCKET, 0, cock_face)
    blind = Level(PLATE.low, PLATE.low + size.POST_DEPTH)
    cuts = [
        pocket,
        _bored(size.STEM + size.PLAY, plan.rim, wall),
        _bored(size.PILOT + size.PLAY, cock_face, cock_face + COCK_WIDTH),
        _slot(size.STEM_GROOVE_AT - size.STEM_TRAVEL, size.STEM_TRAVEL, size.STUD, sway=abs(size.LEVER_STUD.imag)),
        _slot(size.YOKE_GROOVE_AT, size.SLIDER_TRAVEL, size.FINGER),
        drilled(first, 2 * (size.SETTING_WHEEL.tip_radius + ROOM), PLATE),
        drilled(first, size.POST, Level(PLATE.high, PLATE.high + size.POST_DEPTH)),
        *(drilled(place, size.POST, blind) for place in (second, size.YOKE_PIVOT, size.SPRING_PIN)),
        drilled(size.LEVER_PIVOT, M1.tap_drill, PLATE),
    ]
    home = mw.at(plan.face)
    plate = Machining([tool.moved(home) for tool in cuts], [boss.moved(home) for boss in bosses])
    return {"main-plate": plate, "barrel-bridge": Machining([pocket.moved(home)])}


def _up_to(bore: float) -> Level:
    return Level(PLATE.high, STEM_HEIGHT + bore / 2 + BEARING_WALL)


def _bored(diameter: float, start: float, end: float) -> cq.Solid:
    return mw.rod(diameter, end - start, (start, 0, STEM_HEIGHT), mw.X)


def _slot(start: float, travel: float, pin: float, sway: float = 0.0) -> cq.Solid:
    """From the dial side up to the stem, for a pin that moves along it."""
    room = pin / 2 + ROOM
    return mw.block((start - room, start + travel + room), mw.centred(2 * (room + sway)), (PLATE.low, STEM_HEIGHT))
