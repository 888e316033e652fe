"""Puts the vise together up to the spindle's stub. The drive that turns the stub is added separately."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

import mechwright as mw
from mechwright.elements.lead_screw import axial_play
from mechwright.machines.vise import spindle as turned_parts
from mechwright.machines.vise.carrier import carrier, moving_jaw_location
from mechwright.machines.vise.housing import housing, tail_plate
from mechwright.machines.vise.jaw.assembly import JawRig, add_jaw, holder_blank
from mechwright.machines.vise.layout import (
    JOURNAL_PLAY,
    PIN_DIAMETER,
    BodyLayout,
)

OPENING = "opening"
SHOWN_OPENING = 0.4  # of the greatest
TRAVEL_STEP = 5.0  # mm: less than the thinnest thing that the carrier passes
STEPS_IN_A_TURN = 12
SEATED = 0.01  # mm: the greatest gap between faces that bear on each other
NUDGE = 1.5  # times the play
BAR_LENGTH_STEP = 50
PAINT, CARRIER_PAINT, BRIGHT_STEEL = "#3f6f9c", "#5b88b3", "#c3c8ce"


@dataclass(frozen=True)
class Body:
    """The placed parts that rules, calculations and a drive refer to. `thrust` is the bearing, or the plain collar."""

    layout: BodyLayout
    housing: mw.Instance
    tail_plate: mw.Instance
    bench_bolts: tuple[mw.Instance, ...]
    slide: mw.Group
    carrier: mw.Instance
    nut: mw.Instance
    rotor: mw.Group
    spindle: mw.Instance
    collar: mw.Instance
    thrust: mw.Instance
    ring: mw.Instance
    pin: mw.Instance
    collar_pin: mw.Instance | None
    jaws: tuple[JawRig, JawRig]
    helical: bool

    @property
    def joints(self) -> list[mw.Joint]:
        greatest = self.layout.max_opening
        opening = mw.Joint(OPENING, 0, greatest, round(SHOWN_OPENING * greatest), "mm", TRAVEL_STEP)
        return [opening, *(joint for jaw in self.jaws for joint in jaw.joints)]

    @property
    def sweeps(self) -> list[mw.Sweep]:
        opening, lead = self.joints[0], self.layout.screw.thread.lead
        one_turn = opening.min + lead * np.arange(STEPS_IN_A_TURN) / STEPS_IN_A_TURN
        wide_open = mw.through(OPENING, [opening.max])
        return [
            mw.Sweep("travel", (opening.samples(),)),
            mw.Sweep("one turn of the screw", (mw.through(OPENING, one_turn),)),
            # One at a time: two jaws that both swing forward may meet, as they would meet a workpiece.
            *(mw.Sweep(f"swings of the {jaw.group.name} jaw", (wide_open, *jaw.sweep_axes)) for jaw in self.jaws),
        ]

    @property
    def clearances(self) -> list[mw.Clearance]:
        return [
            mw.Clearance("spindle in the carrier", self.spindle, self.carrier, 2.0),
            mw.Clearance("nut in the housing", self.nut, [self.housing, self.tail_plate], 2.0),
            mw.Clearance("carrier at the tail plate", self.carrier, self.tail_plate, 2.0),
            mw.Clearance("end float at the ring", [self.ring, self.pin], self.housing, self.layout.end_float / 2),
            mw.Clearance("journals", self.spindle, [self.housing, self.tail_plate], JOURNAL_PLAY / 4),
            *(clearance for jaw in self.jaws for clearance in jaw.clearances),
        ]

    @property
    def engagements(self) -> list[mw.Engagement]:
        layout = self.layout
        seat, guide, end_float = NUDGE * layout.guide_play, NUDGE * layout.guide_play, NUDGE * layout.end_float
        play, loose = axial_play(layout.screw.thread, layout.profile.clearance), layout.profile.hole_allowance / 2
        # Plain cylinders have no flanks to push on, so they are only shown to run on each other.
        thread_nudges = [mw.along(mw.Z if self.helical else mw.X, sign * NUDGE * play) for sign in (1, -1)]
        guide_nudges = [mw.along(direction, sign * guide) for direction in (mw.Y, mw.Z) for sign in (1, -1)]
        thrust_path = dict.fromkeys([self.spindle, self.collar, self.thrust, self.housing])
        return [
            mw.Engagement("thread", self.nut, self.spindle, play, tuple(thread_nudges)),
            mw.Engagement("nut's flange", self.nut, self.carrier, SEATED, (mw.at(z=-seat),)),
            mw.Engagement("T-guides", self.carrier, self.housing, SEATED + layout.guide_lift, tuple(guide_nudges)),
            *(
                mw.Engagement(f"thrust seat: {a.name} on {b.name}", a, b, SEATED, (mw.at(z=seat),))
                for a, b in pairwise(thrust_path)
            ),
            mw.Engagement("ring", self.ring, self.housing, end_float, (mw.at(z=-end_float),)),
            mw.Engagement("ring's pin", self.pin, self.spindle, SEATED + loose, (mw.at(x=seat + loose),)),
            *(engagement for jaw in self.jaws for engagement in jaw.engagements),
        ]


def spindle_motion(layout: BodyLayout, ratio: float = 1.0) -> mw.Motion:
    """Turns about Z in step with the spindle, `ratio` times as fast."""
    thread, nut_at = layout.screw.thread, layout.nut_x - layout.thread_x[0]
    return mw.Motion(
        (OPENING,), lambda opening: mw.turned(mw.Z, ratio * mw.thread_phase(thread, nut_at + opening) % 360)
    )


def add_body(root: mw.Group, layout: BodyLayout, *, helical: bool, motor: bool) -> Body:
    steel, holder, sizes = mw.material("St 60"), holder_blank(layout.jaw), layout.spindle
    journal_bore, tail_bore = (
        mw.Fit("journal", layout.screw.journal, "H11"),
        mw.Fit("tail", sizes.pilot_diameter, "H11"),
    )

    frame = root.group("body")
    casting = frame.add(
        mw.Part("housing", housing(layout, holder, motor=motor), steel, mw.Process.CAST, PAINT, (journal_bore,))
    )
    plate_part = mw.Part("tail-plate", tail_plate(layout), steel, mw.Process.MILLED, PAINT, (tail_bore,))
    plate = frame.add(plate_part, mw.pointing((layout.tail_x, 0, 0), mw.X, mw.Y))
    for y, z in layout.tail_screws:
        frame.add(
            mw.cap_screw(*layout.frame.end_screw), mw.pointing((layout.tail_x + layout.tail_screw_seat, y, z), mw.X)
        )
    bolts = add_bolts(frame, *layout.frame.bench_bolt, layout.bench_bolts, layout.boss_top)
    fixed_jaw = add_jaw(root, "fixed", mw.at(-layout.jaw.reach, 0, layout.jaw_z), layout.jaw, casting)

    moving = root.group("slide", motion=mw.slide(OPENING, mw.X))
    nut_bore = mw.Fit("nut's seat", sizes.nut_diameter, "H7")
    saddle = moving.add(
        mw.Part("carrier", carrier(layout, holder), steel, mw.Process.MILLED, CARRIER_PAINT, (nut_bore,))
    )
    nut_part = mw.Part(
        "nut",
        turned_parts.nut(sizes, helical=helical),
        mw.material("CuSn12"),
        mw.Process.TURNED,
        fits=(mw.Fit("spigot", sizes.nut_diameter, "h6"),),
        designation=layout.screw.thread.designation,
        forms=(layout.screw.thread,),
    )
    on_nut = mw.pointing((layout.nut_x, 0, layout.axis_z), mw.X, mw.Z)
    nut = moving.add(nut_part, on_nut)
    for screw in sizes.nut_screws:
        moving.add(mw.cap_screw(*layout.frame.nut_screw), on_nut * mw.at(*screw, layout.screw.nut_length))
    moving_jaw = add_jaw(moving, "moving", moving_jaw_location(layout), layout.jaw, saddle)

    rotor = root.group("screw", mw.pointing((0, 0, layout.axis_z), mw.X, mw.Z), motion=spindle_motion(layout))
    spindle = rotor.add(_spindle(layout, helical, motor), mw.at(z=layout.thread_x[0]))
    collar_part = mw.Part("thrust-collar", turned_parts.thrust_collar(sizes), mw.material("C45"), mw.Process.TURNED)
    thrust = collar = rotor.add(collar_part, mw.at(z=layout.shoulder_x))
    collar_pin = None
    if bearing := layout.screw.bearing:
        thrust = rotor.add(mw.bearing_part(bearing.designation), mw.at(z=layout.shoulder_x + layout.frame.collar))
    else:
        collar_pin = _add_pin(rotor, sizes.collar_diameter, layout.shoulder_x - sizes.skirt_length / 2)
    ring_fits = (mw.Fit("bore", layout.screw.journal, "H11"), mw.Fit("pin hole", PIN_DIAMETER, "P7"))
    ring = rotor.add(
        mw.Part("ring", turned_parts.ring(sizes), steel, mw.Process.TURNED, fits=ring_fits), mw.at(z=layout.ring_x)
    )
    pin = _add_pin(rotor, sizes.shoulder_diameter, layout.ring_x + layout.frame.ring_length / 2)

    turning = (rotor, spindle, collar, thrust, ring, pin, collar_pin)
    return Body(layout, casting, plate, bolts, moving, saddle, nut, *turning, (fixed_jaw, moving_jaw), helical)


def add_bolts(
    group: mw.Group, size: str, length: float, places: Iterable[mw.Point], seat_z: float
) -> tuple[mw.Instance, ...]:
    """Upright hexagon bolts, each on a washer that lies at `seat_z`."""
    thickness, bolts = mw.bounds(mw.washer(size).solid).size[2], []
    for x, y in places:
        group.add(mw.washer(size), mw.at(x, y, seat_z))
        bolts.append(group.add(mw.hex_bolt(size, length), mw.at(x, y, seat_z + thickness)))
    return tuple(bolts)


def _spindle(layout: BodyLayout, helical: bool, motor: bool) -> mw.Part:
    sizes = layout.spindle
    length = layout.tail_x + layout.frame.tail_plate - layout.spindle_end_x
    return mw.Part(
        "spindle",
        turned_parts.spindle(layout, helical=helical, motor=motor),
        mw.material("St 60"),
        mw.Process.TURNED,
        BRIGHT_STEEL,
        fits=(
            mw.Fit("journal", layout.screw.journal, "c9", z=(layout.shoulder_x - layout.thread_x[0]) / 2),
            mw.Fit("tail", sizes.pilot_diameter, "c9"),
            mw.Fit("drive stub", layout.screw.journal, "h6") if motor else mw.Fit("square", sizes.square, "d9"),
            mw.Fit("pin hole", PIN_DIAMETER, "P7"),
        ),
        designation=layout.screw.thread.designation,
        stock=f"Ø{sizes.shoulder_diameter:g} × {BAR_LENGTH_STEP * math.ceil(length / BAR_LENGTH_STEP)}",
        forms=(layout.screw.thread,),
    )


def _add_pin(rotor: mw.Group, across: float, z: float) -> mw.Instance:
    """The longest even-length pin that stays inside a part of diameter `across`."""
    length = 2 * math.ceil(across / 2 - 1)
    return rotor.add(mw.dowel_pin(PIN_DIAMETER, length), mw.pointing((0, -length / 2, z), mw.Y, mw.Z))
