"""The bridges in plan: outlines, feet, screws, steady pins and jewels, as plain numbers."""

import math
from typing import NamedTuple

import mechwright as mw
from mechwright.machines.watch import levels
from mechwright.machines.watch.escapement.dimensions import LEVER_PIVOT, LEVER_TO_BALANCE
from mechwright.machines.watch.hardware_sizes import PIN_GRIP, JewelSize, jewel_for
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import Level
from mechwright.machines.watch.plan import bearing, polar
from mechwright.mechanics.tangent_arcs import Contour, Round

RIM_SETBACK = 0.3  # from the plate's edge to the bridges'
FOOT_DEPTH = 3.4  # inward from the bridge's rim
CORNER = 1.3
PIN_SPACING = 2.0  # along the rim, from a screw to its steady pin
OVERRUN = 1.0  # a foot's sector reaches past the outline, which then bounds the foot
OVERRUN_ANGLE = 30.0  # degrees
CRESCENT_WIDTH = 2.7  # of the lever bridge


class Jewelling(NamedTuple):
    """The two jewels of one arbor. `faces` are the heights of their flat faces."""

    arbor: str
    place: complex
    size: JewelSize
    faces: Level


class BridgePlan(NamedTuple):
    """A slab at `level` that stands on the plate where its outline covers `feet`."""

    name: str
    level: Level
    outline: Contour
    feet: tuple[mw.Outline, ...]
    screws: tuple[complex, ...]
    steady_pins: tuple[complex, ...]
    jewels: tuple[Jewelling, ...]

    @property
    def pin_top(self) -> float:
        return min(PIN_GRIP, self.level.low)


class _Rim(NamedTuple):
    """The outer edge that the barrel and train bridges share. Places on it are in degrees from +X."""

    radius: float

    def edge(self, start: float, end: float) -> tuple[Round, Round, Round]:
        """A stretch of the rim, with the corners at its two ends."""
        first, last = (Round(polar(self.radius - CORNER, angle), CORNER) for angle in (start, end))
        return first, Round(0j, self.radius), last

    def foot(self, start: float, end: float) -> mw.Outline:
        return mw.sector(self.radius - FOOT_DEPTH, self.radius + OVERRUN, start, end)

    def on_foot(self, angle: float, along: float = 0.0) -> complex:
        middle = self.radius - FOOT_DEPTH / 2
        return polar(middle, angle + math.degrees(along / middle))


def bridge_plans(layout: Layout) -> tuple[BridgePlan, ...]:
    rim, places = _Rim(layout.radius - RIM_SETBACK), layout.places
    jewels = [Jewelling(each.name, places[each.name], each.jewel, levels.TRAIN_JEWELS) for each in layout.train.arbors]
    return _barrel_bridge(layout, rim, jewels[0]), _train_bridge(rim, *jewels[1:]), _lever_bridge(layout)


def _barrel_bridge(layout: Layout, rim: _Rim, centre: Jewelling) -> BridgePlan:
    """Over barrel and centre wheel. Two of its feet flank the stem, and the crown wheel has room above them."""
    start, end, first_screw, middle_screw, last_screw = 72, 203, 75, 161.5, 201  # degrees
    boss_radius = 2.3
    inside_tips = 0.6
    undrawn = "the barrel-bridge cannot be drawn round its jewels"
    shoulder = Round(layout.places["barrel"], layout.train.barrel.tip_radius - inside_tips)
    to_boss, to_shoulder, to_rim = -1.0, -0.35, -0.6  # hollow blends
    inner_edge = to_boss, Round(centre.place, boss_radius), to_shoulder, shoulder, to_rim
    outline = Contour.blended(undrawn, *rim.edge(start, end), *inner_edge)
    spans = (start - OVERRUN_ANGLE, 86), (154, 169), (191, end + OVERRUN_ANGLE)
    feet = tuple(rim.foot(*span) for span in spans)
    screws = rim.on_foot(first_screw), rim.on_foot(middle_screw), rim.on_foot(last_screw)
    pins = rim.on_foot(first_screw, PIN_SPACING), rim.on_foot(last_screw, -PIN_SPACING)
    return BridgePlan("barrel-bridge", levels.BRIDGES, outline, feet, screws, pins, (centre,))


def _train_bridge(rim: _Rim, third: Jewelling, fourth: Jewelling, escape: Jewelling) -> BridgePlan:
    """An arch from rim to rim over the third, fourth and escape arbors, which leaves their wheels in view."""
    left, right, left_screw, right_screw = (228, 239), (294, 305), 231, 302  # degrees
    third_boss, escape_boss = Round(third.place, radius=1.9), Round(escape.place, radius=1.4)
    arch, to_escape, to_third, to_rim = -0.48, -1.5, -1.0, -1.6  # hollow blends
    steps = *rim.edge(*left), arch, *rim.edge(*right), to_escape, escape_boss, to_third, third_boss, to_rim
    outline = Contour.blended("the train-bridge cannot be drawn round its jewels", *steps)
    feet = rim.foot(left[0] - OVERRUN_ANGLE, end=255), rim.foot(start=278, end=right[1] + OVERRUN_ANGLE)
    screws = rim.on_foot(left_screw), rim.on_foot(right_screw)
    pins = rim.on_foot(left_screw, PIN_SPACING), rim.on_foot(right_screw, -PIN_SPACING)
    return BridgePlan("train-bridge", levels.BRIDGES, outline, feet, screws, pins, (third, fourth, escape))


def _lever_bridge(layout: Layout) -> BridgePlan:
    """A crescent about the balance staff, low enough for the balance to swing over it and its sunk screws."""
    staff, lever = layout.places["balance"], layout.places["lever"]
    middle, (inner, outer) = bearing(lever - staff), mw.centred(CRESCENT_WIDTH, LEVER_TO_BALANCE)
    heel, screw, tip = 52.0, 68.0, 92.0  # degrees to each side of the lever

    def pair(degrees: float) -> tuple[complex, complex]:
        return staff + polar(LEVER_TO_BALANCE, middle - degrees), staff + polar(LEVER_TO_BALANCE, middle + degrees)

    first, last = (Round(end, CRESCENT_WIDTH / 2) for end in pair(tip))
    outline = Contour([first, Round(staff, outer), last, Round(staff, -inner)])
    spans = (middle - tip - OVERRUN_ANGLE, middle - heel), (middle + heel, middle + tip + OVERRUN_ANGLE)
    feet = tuple(mw.sector(inner - OVERRUN, outer + OVERRUN, *span, staff) for span in spans)
    jewel = Jewelling("lever", lever, jewel_for(LEVER_PIVOT), levels.LEVER_JEWELS)
    return BridgePlan("lever-bridge", levels.LEVER_BRIDGE, outline, feet, pair(screw), pair(tip), (jewel,))
