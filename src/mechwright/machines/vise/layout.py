"""Every dimension that two parts of the body share. Importing this needs no CAD kernel.

X runs along the spindle from the drive to the tail, with x = 0 at the fixed jaw's ridges. The bench is z = 0.
"""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.vise.frames import HEAVY, Frame
from mechwright.machines.vise.jaw.layout import JawLayout
from mechwright.machines.vise.selection import COLLAR_WIDTH, ScrewChoice

SIDES = (1, -1)

GUIDE_PLAY = 0.1  # under each rail, and on each side of it
SHOULDER_HEIGHT = 2.5
PIN_DIAMETER = 3.0
END_FLOAT = 0.3  # between the ring and the thrust wall
JOURNAL_PLAY = 0.2  # on the diameter: the middle of H11/c9
TAIL_RELIEF = 2.5  # of an underslung carrier's slab, over the nut's flange and the tail plate
CRANK_SCREW, CRANK_SCREW_ENGAGEMENT = "M5", 8.0


@dataclass(frozen=True)
class SpindleLayout:
    """The diameters and lengths of the spindle and of what sits on it."""

    screw: ScrewChoice
    frame: Frame = HEAVY
    profile: mw.Profile = mw.CNC

    @property
    def slip(self) -> float:
        """By how much a printed shaft is thinner than the hole that it is pushed into but does not run in."""
        return self.profile.clearance

    @property
    def shank_diameter(self) -> float:
        return self.screw.journal - self.slip

    @property
    def skirt_length(self) -> float:
        """Of a plain collar, over the shoulder."""
        return min(10.0, self.frame.shoulder_length)

    @property
    def square(self) -> float:
        """Across the flats of the stub that takes a crank."""
        return math.floor(self.shank_diameter / math.sqrt(2))

    def running_bore(self, shaft: float) -> float:
        return self.profile.hole(shaft + 2 * self.profile.gap(JOURNAL_PLAY / 2))

    @property
    def shoulder_diameter(self) -> float:
        return self.screw.journal + 2 * SHOULDER_HEIGHT

    @property
    def collar_diameter(self) -> float:
        """A plain collar rubs on all of its face. Before a bearing it only has to back the shaft washer."""
        bearing = self.screw.bearing
        return bearing.outer_diameter - COLLAR_WIDTH if bearing else self.screw.journal + 2 * COLLAR_WIDTH

    @property
    def seat_diameter(self) -> float:
        """Of the recess in the thrust wall. The journal alone centres the spindle."""
        return (
            (self.screw.bearing.outer_diameter if self.screw.bearing else self.collar_diameter)
            + max(1, 2 * self.profile.clearance)
            + self.profile.hole_allowance
        )

    @property
    def bearing_width(self) -> float:
        return self.screw.bearing.width if self.screw.bearing else 0.0

    @property
    def stub_length(self) -> float:
        return max(self.frame.stub_length, self.frame.stub_ratio * self.screw.journal)

    @property
    def pilot_diameter(self) -> float:
        """Of the spindle's tail, which the nut passes over."""
        return math.floor(self.screw.thread.core_diameter - 1)

    @property
    def nut_diameter(self) -> float:
        return 2 * math.ceil(self.screw.thread.diameter / 2 + self.frame.nut_wall)

    @property
    def flange_diameter(self) -> float:
        return self.nut_diameter + 4 * self.frame.nut_screw_margin

    @property
    def nut_screws(self) -> list[tuple[float, float]]:
        offset = (self.nut_diameter / 2 + self.frame.nut_screw_margin) / math.sqrt(2)
        return [(across * offset, up * offset) for across in SIDES for up in SIDES]


def swing_room(jaw: JawLayout) -> int:
    """How far ahead of its ridges at rest a jaw reaches with all its joints swung one way, in whole mm."""
    ways = ["r" * depth for depth in range(len(jaw.levels))]
    foremost = max(x for x, _ in jaw.ridges(dict.fromkeys(ways, jaw.swing)))
    corner = jaw.pitch / 2  # of the smallest segment, beyond its ridge's centre
    return math.ceil(foremost + corner - jaw.reach)


class BodyLayout:
    """`least_axis_height` is what the drive needs under the spindle."""

    def __init__(
        self,
        jaw: JawLayout,
        screw: ScrewChoice,
        max_opening: float,
        least_axis_height: float = 0,
        frame: Frame = HEAVY,
        profile: mw.Profile = mw.CNC,
    ) -> None:
        if max_opening < (least := swing_room(jaw)):
            raise mw.InputError(
                f"max_opening: a jaw {jaw.jaw_width:g} mm wide needs {least} mm to swing in, not {max_opening:g}: "
                "raise max_opening, or lower jaw_width"
            )
        self.jaw, self.screw, self.max_opening = jaw, screw, max_opening
        self.spindle = spindle = SpindleLayout(screw, frame, profile)
        self.frame, self.profile = frame, profile
        self.guide_play, self.end_float = profile.gap(GUIDE_PLAY), profile.gap(END_FLOAT)
        self.guide_lift = profile.clearance  # a machined carrier is drawn lying on its rails
        least_buttress = 50.0

        # Across the vise.
        self.lug_radius = spindle.flange_diameter / 2 + 2
        least_rail_y = self.lug_radius + frame.rail_width / 2 + frame.cheek / 2
        self.rail_y = math.ceil(max(least_rail_y, jaw.holder_half_width / 2))
        self.wall_y = (self.rail_y - frame.wall / 2, self.rail_y + frame.wall / 2)
        self.guide_half_width = self.rail_y + frame.rail_width / 2 + frame.cheek
        self.table_half_width = max(jaw.holder_half_width + 4, self.guide_half_width)
        self.foot_half_width = math.ceil(max(self.table_half_width + 8, self.guide_half_width + frame.overhang))
        self.bolt_y = self.foot_half_width - frame.overhang / 2

        # Heights.
        self.axis_z = max(frame.foot + self.lug_radius + frame.under_lug, least_axis_height)
        over_ring = spindle.shoulder_diameter / 2 + 3 + frame.rail
        self.rail_top = self.axis_z + max(spindle.flange_diameter / 2, over_ring)
        self.lip_bottom = self.rail_top - frame.rail - frame.lip
        self.jaw_z = self.rail_top + frame.slab
        self.buttress_top = self.jaw_z + jaw.holder_height - 6

        # Along the housing. The carrier's own x is measured from its ridges, so it mirrors the fixed seat.
        self.seat_x = (jaw.holder_back - jaw.reach, jaw.holder_front - jaw.reach)
        # The wall runs the seat's whole length, which leaves the ring's pin open to a punch from above.
        self.thrust_wall_x = (self.seat_x[0], max(self.seat_x[1], self.seat_x[0] + frame.thrust_wall))
        self.thrust_x = self.thrust_wall_x[0] + frame.bearing_recess
        self.shoulder_x = self.thrust_x - spindle.bearing_width - frame.collar
        self.spindle_end_x = self.shoulder_x - frame.shoulder_length - spindle.stub_length
        self.nose_x = self.spindle_end_x - 4
        self.ring_x = self.thrust_wall_x[1] + self.end_float
        self.lug_length = max(frame.lug_length, screw.nut_length - frame.nut_flange)
        run_in = 8.0
        if frame.underslung:
            front = self.thrust_wall_x[1] + self.end_float + 2
            rear = front + max(frame.guide_length, frame.ring_length + run_in + self.lug_length)
        else:
            front = -self.seat_x[1]
            rear = max(front + frame.guide_length, least_buttress - self.seat_x[0])
        self.carrier_x = (front, math.ceil(rear))
        self.nut_x = self.carrier_x[1] + frame.nut_flange - screw.nut_length
        self.tail_x = self.carrier_x[1] + max_opening + frame.nut_flange + frame.end_clearance
        self.thread_x = (self.nut_x - run_in, self.tail_x - 2)

        # Holes in the two ends of the side walls, as (y, z).
        self.nose_top = self.axis_z
        self.nose_screws = [(side * self.rail_y, (frame.foot + self.nose_top) / 2) for side in SIDES]
        tail_heights = (frame.foot + 12 * frame.detail, self.rail_top - frame.rail - 4 * frame.detail)
        self.tail_screws = [(side * self.rail_y, z) for side in SIDES for z in tail_heights]

        # The housing's details.
        self.fillet, self.chamfer, self.rib = 6 * frame.detail, 1.5 * frame.detail, 12 * frame.detail
        self.boss_diameter, self.boss_top = 32 * frame.detail, frame.foot + 4 * frame.detail
        self.tail_screw_seat = frame.tail_plate / 2  # the plate left under a screw's head

        # Ribs divide the guides into bays. The bench bolts stand in the open, beside the nose and in two of the bays.
        bays = max(2, round((self.tail_x - self.seat_x[1]) / 120))
        self.bay_length = (self.tail_x - self.seat_x[1]) / bays
        self.bays_x = [self.seat_x[1] + (bay + 0.5) * self.bay_length for bay in range(bays)]
        bolts_x = ((self.nose_x + self.seat_x[0]) / 2, self.bays_x[(bays - 1) // 3], self.bays_x[-1])
        self.bench_bolts = [(x, side * self.bolt_y) for x in bolts_x for side in SIDES]
