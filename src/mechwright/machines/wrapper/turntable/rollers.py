"""A support roller: a polymer wheel on two ball bearings, on an axle through a forked bracket."""

import math
from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.machines.wrapper.turntable import dimensions as dim

BEARING, AXLE_NUT = "6204", "M16"
FOOT, CHEEK, CHEEK_RADIUS, CHEEK_HALF_WIDTH = 10.0, 9.0, 20.0, 42.0
SIDE_GAP = dim.BRACKET_HALF_LENGTH - CHEEK - dim.ROLLER_WIDTH / 2
HEAD_DIAMETER, HEAD_HEIGHT, THREAD_LENGTH = 30.0, 6.0, 21.0
SPACER_DIAMETER, SHOULDER, CHAMFER = 26.0, 3.0, 2.0
BOLT_LENGTH = 30.0
AXIS_HEIGHT = dim.ROLLER_AXIS - dim.ROLLER_PAD_TOP


@dataclass(frozen=True)
class Roller:
    bracket: mw.Instance
    axle: mw.Instance
    wheel: mw.Instance
    bearings: tuple[mw.Instance, ...]


def add_rollers(parent: mw.Group) -> tuple[Roller, ...]:
    """Each stands on its pad with its axle pointing away from the table's axis, and rolls with the joint `table`."""
    size = mw.bearing(BEARING)
    bracket, axle, wheel = _bracket(), _axle(), _wheel()
    ring = mw.Part(
        "table-roller-spacer", mw.tube(SPACER_DIAMETER, size.bore, SIDE_GAP), mw.material("C45"), mw.Process.TURNED
    )
    rolling = mw.turn("table", mw.Z, -dim.ROLLER_CIRCLE_RADIUS / (dim.ROLLER_DIAMETER / 2))
    side, cheek = dim.ROLLER_WIDTH / 2, dim.BRACKET_HALF_LENGTH

    def on_axle(along: float) -> cq.Location:
        return mw.pointing((along, 0, AXIS_HEIGHT), mw.X, mw.Z)

    rollers = []
    for number, angle in enumerate(dim.ROLLER_ANGLES, start=1):
        unit = parent.group(
            f"roller-{number}", mw.turned(mw.Z, angle) * mw.at(dim.ROLLER_CIRCLE_RADIUS, 0, dim.ROLLER_PAD_TOP)
        )
        rollers.append(
            Roller(
                unit.add(bracket),
                unit.add(axle, on_axle(0)),
                unit.add(wheel, on_axle(0), motion=rolling),
                tuple(unit.add(mw.bearing_part(BEARING), on_axle(start)) for start in (-side, side - size.width)),
            )
        )
        for start in (-side - SIDE_GAP, side):
            unit.add(ring, on_axle(start))
        unit.add(mw.washer(AXLE_NUT), on_axle(cheek))
        unit.add(mw.hex_nut(AXLE_NUT), on_axle(cheek + mw.washer_size(AXLE_NUT).thickness))
        for point in dim.BRACKET_HOLES:
            unit.add(mw.cap_screw(dim.BRACKET_BOLT, BOLT_LENGTH), mw.at(*point, FOOT))
    return tuple(rollers)


def _bracket() -> mw.Part:
    """From the underside of its foot at z = 0 up, with the axle along X."""
    length, width = dim.BRACKET_HALF_LENGTH, dim.BRACKET_HALF_WIDTH
    holes = [mw.circle(mw.metric_thread(dim.BRACKET_BOLT).clearance_hole, point) for point in dim.BRACKET_HOLES]
    foot = mw.prism([(-length, -width), (length, -width), (length, width), (-length, width)], (0, FOOT), holes)
    rise = AXIS_HEIGHT - FOOT
    tangent = math.acos(CHEEK_RADIUS / math.hypot(CHEEK_HALF_WIDTH, rise)) - math.atan2(rise, CHEEK_HALF_WIDTH)
    y, z = CHEEK_RADIUS * math.cos(tangent), AXIS_HEIGHT + CHEEK_RADIUS * math.sin(tangent)
    outline: mw.Outline = [
        (-CHEEK_HALF_WIDTH, FOOT),
        (CHEEK_HALF_WIDTH, FOOT),
        (y, z),
        ((0, AXIS_HEIGHT + CHEEK_RADIUS), (-y, z)),
    ]
    bore = mw.bearing(BEARING).bore
    cheeks = [
        mw.end_prism(outline, mw.centred(CHEEK, side * (length - CHEEK / 2)), [mw.circle(bore, (0, AXIS_HEIGHT))])
        for side in (-1, 1)
    ]
    fits = (mw.Fit("axle bores", bore, "H7"),)
    return mw.Part(
        "table-roller-bracket", mw.joined(foot, *cheeks), mw.material("GE 200"), mw.Process.CAST, "#d9a521", fits
    )


def _axle() -> mw.Part:
    """Its shoulder ends flush with the cheek, so that the nut cannot pinch the bearings."""
    diameter, end = mw.bearing(BEARING).bore, dim.BRACKET_HALF_LENGTH
    radius, head, thread = diameter / 2, HEAD_DIAMETER / 2, mw.metric_thread(AXLE_NUT).tap_drill / 2
    profile = [
        *((0, -end - HEAD_HEIGHT), (head, -end - HEAD_HEIGHT), (head, -end), (radius, -end)),
        *((radius, end), (thread, end), (thread, end + THREAD_LENGTH), (0, end + THREAD_LENGTH)),
    ]
    fits = (mw.Fit("shank", diameter, "g6"),)
    return mw.Part("table-roller-axle", mw.revolved(profile), mw.material("C45"), mw.Process.TURNED, fits=fits)


def _wheel() -> mw.Part:
    size = mw.bearing(BEARING)
    seat, tread, side = size.outer_diameter / 2, dim.ROLLER_DIAMETER / 2, dim.ROLLER_WIDTH / 2
    floor = side - size.width
    half = [(seat - SHOULDER, floor), (seat, floor), (seat, side), (tread - CHAMFER, side), (tread, side - CHAMFER)]
    solid = mw.revolved([*((radius, -z) for radius, z in half), *reversed(half)])
    return mw.Part(
        "table-roller", solid, mw.material("POM"), mw.Process.TURNED, fits=(mw.Fit("seats", size.outer_diameter, "N7"),)
    )
