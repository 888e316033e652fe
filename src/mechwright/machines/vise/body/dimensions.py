"""Every dimension that two parts of the vise share.

X runs along the spindle from the drive to the tail, with x = 0 at the fixed jaw's ridges. The bench is z = 0.
"""

import math

import mechwright as mw
from mechwright.machines.vise.body.frames import FRAMES, Frame
from mechwright.machines.vise.jaw.dimensions import JawLayout, jaw_layout
from mechwright.machines.vise.parameters import ViseParameters
from mechwright.machines.vise.screw.dimensions import SpindleLayout
from mechwright.machines.vise.selection import DriveChoice, ScrewChoice, choose_drive, choose_screw

OPENING = "opening"
SIDES = (1, -1)
TO_NOSE: mw.Vector = (-1, 0, 0)
PAINT = "#3f6f9c"
BRIGHT_STEEL = "#c3c8ce"

SEATED = 0.01  # mm: the greatest gap between faces that bear on each other
NUDGE = 1.5  # times the play
RUNNING_ROOM = 2.0  # between parts that pass each other and guide nothing
GUIDE_PLAY = 0.1  # under each rail, and on each side of it
END_FLOAT = 0.3  # between the ring and the thrust wall
THREAD_RUN_IN = 8.0  # ahead of the nut, with the jaws shut
LEAST_BUTTRESS = 50.0  # behind the moving jaw's seat
BAY_LENGTH = 120.0  # aimed at, from rib to rib


class BodyLayout:
    """`drive` is None for a hand crank."""

    def __init__(
        self, jaw: JawLayout, screw: ScrewChoice, drive: DriveChoice | None, max_opening: float, frame: Frame
    ) -> None:
        if max_opening < jaw.swing_room:
            raise mw.InputError(
                f"max_opening: a jaw {jaw.jaw_width:g} mm wide needs {jaw.swing_room} mm to swing in, "
                f"not {max_opening:g}: raise max_opening, or lower jaw_width"
            )
        self.jaw = jaw
        self.screw = screw
        self.drive = drive
        self.max_opening = max_opening
        self.frame = frame
        self.profile = profile = jaw.profile
        self.spindle = spindle = SpindleLayout(screw, frame, profile)
        self.guide_play, self.end_float = profile.gap(GUIDE_PLAY), profile.gap(END_FLOAT)
        self.guide_lift = profile.clearance  # a machined carrier is drawn lying on its rails

        # Across the vise.
        self.lug_radius = spindle.flange_diameter / 2 + RUNNING_ROOM
        least_rail_y = self.lug_radius + frame.rail_width / 2 + frame.cheek / 2
        self.rail_y = math.ceil(max(least_rail_y, jaw.holder_half_width / 2))
        self.wall_y = mw.centred(frame.wall, self.rail_y)
        self.tunnel_half_width = self.rail_y - frame.rail_width / 2 - frame.cheek
        self.guide_half_width = self.rail_y + frame.rail_width / 2 + frame.cheek
        self.table_half_width = max(jaw.holder_half_width + 4, self.guide_half_width)
        self.foot_half_width = math.ceil(max(self.table_half_width + 8, self.guide_half_width + frame.overhang))

        # Heights.
        self.axis_z = max(frame.foot + self.lug_radius + frame.under_lug, drive.least_height if drive else 0)
        over_ring = spindle.shoulder_diameter / 2 + 3 + frame.rail
        self.rail_top = self.axis_z + max(spindle.flange_diameter / 2, over_ring)
        self.rail_bottom = self.rail_top - frame.rail
        self.slot_top = self.rail_top + self.guide_lift
        self.lip_bottom = self.rail_bottom - frame.lip
        self.jaw_z = self.rail_top + frame.slab
        self.buttress_top = self.jaw_z + jaw.holder_height - 6

        # Along the housing. The carrier's own x is measured from its ridges, so it mirrors the fixed seat.
        self.seat_x = (jaw.holder_back - jaw.reach, jaw.holder_front - jaw.reach)
        # The wall runs the seat's whole length, which leaves the ring's pin open to a punch from above.
        self.thrust_wall_x = (self.seat_x[0], max(self.seat_x[1], self.seat_x[0] + frame.thrust_wall))
        self.thrust_x = self.thrust_wall_x[0] + frame.bearing_recess
        self.shoulder_x = self.thrust_x - (screw.bearing.width if screw.bearing else 0) - frame.collar
        self.collar_pin_x = self.shoulder_x - spindle.skirt_length / 2
        self.spindle_end_x = self.shoulder_x - frame.shoulder_length - spindle.stub_length
        self.nose_x = self.spindle_end_x - 4
        self.ring_x = self.thrust_wall_x[1] + self.end_float
        self.ring_pin_x = self.ring_x + frame.ring_length / 2
        self.lug_length = max(frame.lug_length, screw.nut_length - frame.nut_flange)
        if frame.underslung:
            front = self.ring_x + RUNNING_ROOM
            rear = front + max(frame.guide_length, frame.ring_length + THREAD_RUN_IN + self.lug_length)
        else:
            front = -self.seat_x[1]
            rear = max(front + frame.guide_length, LEAST_BUTTRESS - self.seat_x[0])
        self.carrier_x = (front, math.ceil(rear))
        self.nut_x = self.carrier_x[1] + frame.nut_flange - screw.nut_length
        self.tail_x = self.carrier_x[1] + max_opening + frame.nut_flange + frame.end_clearance
        self.thread_x = (self.nut_x - THREAD_RUN_IN, self.tail_x - RUNNING_ROOM)
        self.nose_screw_z = (frame.foot + self.axis_z) / 2

        # The housing's details.
        self.fillet = 6 * frame.detail
        self.chamfer = 1.5 * frame.detail
        self.boss_top = frame.foot + 4 * frame.detail

        # Ribs divide the guides into bays. The bench bolts stand in the open, beside the nose and in two of the bays.
        bays = max(2, round((self.tail_x - self.seat_x[1]) / BAY_LENGTH))
        self.bay_length = (self.tail_x - self.seat_x[1]) / bays
        self.bays_x = [self.seat_x[1] + (bay + 0.5) * self.bay_length for bay in range(bays)]
        bolts_x = ((self.nose_x + self.seat_x[0]) / 2, self.bays_x[(bays - 1) // 3], self.bays_x[-1])
        self.bench_bolts = [(x, side * (self.foot_half_width - frame.overhang / 2)) for x in bolts_x for side in SIDES]

        # The vise is put together nearly wide open, where the spindle's pin holes stand upright.
        past_upright = (THREAD_RUN_IN + max_opening - screw.thread.lead / 4) % (screw.thread.lead / 2)
        self.assembly_pose = {OPENING: round(max_opening - past_upright, 6)}

    @classmethod
    def of(cls, parameters: ViseParameters, profile: mw.Profile = mw.CNC) -> "BodyLayout":
        screw = choose_screw(parameters, profile)
        drive = choose_drive(parameters, screw) if parameters.drive.kind == "motor" else None
        return cls(jaw_layout(parameters, profile), screw, drive, parameters.max_opening, FRAMES[parameters.frame])
