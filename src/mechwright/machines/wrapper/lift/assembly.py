"""Stands both screws in the mast, each with its gear motor below and its slide on it."""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.elements.gear_motors import FLANGE_THICKNESS as MOTOR_FLANGE
from mechwright.elements.gear_motors import GearMotorUnit, gear_motor_unit
from mechwright.elements.lead_screw import axial_play, flank_gap
from mechwright.machines.wrapper.layout import THREAD_START, Layout
from mechwright.machines.wrapper.lift import screw as screws
from mechwright.machines.wrapper.lift.sizing import NECK
from mechwright.machines.wrapper.lift.slide import GUIDE_GAP, SCREW_GAP, Slide, SlideParts, add_slide, slide_parts
from mechwright.machines.wrapper.mast import dimensions as dim
from mechwright.machines.wrapper.mast.assembly import MastRig, add_mast
from mechwright.machines.wrapper.mast.parts import bracket
from mechwright.standards.gear_motors import GearMotor

DOWN = (0.0, 0.0, -1.0)
MOTOR_BOLT_LENGTH, HOUSING_BOLT_LENGTH = 16.0, 16.0
SEATED_GAP, NUDGE = 0.02, 0.5
LEAST_SHARE = 0.8  # of a running gap as drawn
END_GAP = 5.0
OIL_FILM = 0.01  # the least between the flanks


@dataclass(frozen=True)
class ScrewDrive:
    """`moving` slides with `joint`. It has the slide frame of the layout, and takes what the slide carries."""

    joint: str
    moving: mw.Group
    slide: Slide
    screw: mw.Instance
    key: mw.Instance
    sleeve: mw.Instance
    thrust_bearing: mw.Instance
    top_bearing: mw.Instance
    housing: mw.Instance


@dataclass(frozen=True)
class LiftRig:
    mast: MastRig
    press: ScrewDrive
    carriage: ScrewDrive
    motor: GearMotor
    clearances: tuple[mw.Clearance, ...]
    engagements: tuple[mw.Engagement, ...]

    @property
    def drives(self) -> tuple[ScrewDrive, ScrewDrive]:
        return self.press, self.carriage


@dataclass(frozen=True)
class _Kit:
    """What the two drives have in common."""

    thread: mw.TrapezoidalThread
    length: float
    cap: float
    motor: GearMotor
    unit: GearMotorUnit
    screw: mw.Part
    housing: mw.Part
    slide: SlideParts


def add_lift(parent: mw.Group, layout: Layout, thread: mw.TrapezoidalThread, motor: GearMotor) -> LiftRig:
    """The mast and its drives, for a design with the joints `press` and `carriage`."""
    unit, length = gear_motor_unit(motor, "lift-gear-motor"), layout.thread_length
    mast = add_mast(parent, layout, bracket(motor, unit.holes))
    cap = mast.top - THREAD_START
    housing = screws.top_housing(cap - length - NECK)
    kit = _Kit(thread, length, cap, motor, unit, screws.screw(thread, length, motor), housing, slide_parts(thread))
    press = _add_drive(parent, kit, "press", layout.press_screw_x, layout.press_datum, facing=180)
    carriage = _add_drive(parent, kit, "carriage", layout.carriage_screw_x, layout.carriage_datum, facing=0)

    clearances: list[mw.Clearance] = []
    engagements: list[mw.Engagement] = []
    for drive, tubes, seat in zip((press, carriage), mast.guides, mast.seats, strict=True):
        clearances += _clearances(drive, tubes, seat)
        engagements += _engagements(drive, tubes, seat, thread)
    return LiftRig(mast, press, carriage, motor, tuple(clearances), tuple(engagements))


def _add_drive(parent: mw.Group, kit: _Kit, joint: str, x: float, datum: float, facing: float) -> ScrewDrive:
    fixed = parent.group(f"{joint}-drive", mw.at(x, 0, THREAD_START))
    hanging = mw.pointing((0, 0, screws.MOTOR_FACE), DOWN, mw.Y)
    fixed.add(kit.unit.casing, hanging)
    for hole in kit.unit.holes:
        fixed.add(mw.cap_screw(kit.motor.bolt, MOTOR_BOLT_LENGTH), hanging * mw.at(*hole, MOTOR_FLANGE))
    thrust = fixed.add(mw.bearing_part(dim.THRUST_BEARING), mw.pointing((0, 0, -dim.COLLAR), DOWN, mw.X))
    upper = fixed.add(mw.bearing_part(dim.TOP_BEARING), mw.at(z=kit.length + NECK))
    housing = fixed.add(kit.housing, mw.at(z=kit.cap))
    for hole in dim.CAP_HOLES:
        fixed.add(mw.cap_screw(dim.CAP_BOLT, HOUSING_BOLT_LENGTH), mw.at(*hole, kit.cap + screws.FLANGE_THICKNESS))

    phase = mw.turned(mw.Z, facing + mw.thread_phase(kit.thread, datum - THREAD_START))
    turning = fixed.group("spindle", phase, motion=mw.turn(joint, ratio=mw.thread_phase(kit.thread, 1)))
    screw = turning.add(kit.screw)
    sleeve = turning.add(kit.unit.shaft, mw.pointing((0, 0, screws.MOTOR_FACE), DOWN, mw.X))
    keyed, middle = screws.drive_end(kit.motor)
    key = turning.add(
        mw.parallel_key(keyed.diameter, keyed.key_length), mw.pointing((keyed.key_floor, 0, middle), mw.X, mw.Z)
    )

    moving = parent.group(joint, mw.at(z=datum), motion=mw.slide(joint, mw.Z))
    on_the_screw = add_slide(moving, mw.at(x) * mw.turned(mw.Z, facing), kit.slide)
    return ScrewDrive(joint, moving, on_the_screw, screw, key, sleeve, thrust, upper, housing)


def _clearances(drive: ScrewDrive, tubes: tuple[mw.Instance, ...], seat: mw.Instance) -> list[mw.Clearance]:
    name, running = drive.joint, drive.slide
    return [
        mw.Clearance(f"{name} nut free on its screw", running.nut, drive.screw, OIL_FILM),
        mw.Clearance(f"{name} slide on its tubes", running.group, tubes, LEAST_SHARE * GUIDE_GAP),
        mw.Clearance(f"{name} shoes around their screw", running.shoes, drive.screw, LEAST_SHARE * SCREW_GAP),
        mw.Clearance(f"{name} slide short of its bearings", running.group, (seat, drive.housing), END_GAP),
    ]


def _engagements(
    drive: ScrewDrive, tubes: tuple[mw.Instance, ...], seat: mw.Instance, thread: mw.TrapezoidalThread
) -> list[mw.Engagement]:
    name, nut, past_the_play = drive.joint, drive.slide.nut, 4 * axial_play(thread)
    sideways, aside = (mw.at(y=NUDGE), mw.at(y=-NUDGE)), (mw.at(NUDGE), mw.at(-NUDGE))
    # A turn that moves the end of a shoe's arm by a nudge.
    twist = math.degrees(NUDGE / (dim.FLANK / 2))
    guided = (*sideways, *aside, mw.turned(mw.Z, twist), mw.turned(mw.Z, -twist))
    in_the_thread = (mw.at(z=past_the_play), mw.at(z=-past_the_play))
    return [
        mw.Engagement(f"{name} nut on its screw", nut, drive.screw, 3 * flank_gap(thread), in_the_thread),
        mw.Engagement(f"{name} slide between its tubes", drive.slide.group, tubes, 2 * GUIDE_GAP, guided),
        mw.Engagement(f"{name} thrust bearing in its seat", drive.thrust_bearing, seat, SEATED_GAP, aside),
        mw.Engagement(
            f"{name} screw on its thrust bearing", drive.thrust_bearing, drive.screw, SEATED_GAP, (mw.at(z=-NUDGE),)
        ),
        mw.Engagement(
            f"{name} screw in its upper bearing", drive.top_bearing, drive.screw, SEATED_GAP, (mw.at(z=-NUDGE),)
        ),
        mw.Engagement(f"{name} upper bearing in its housing", drive.top_bearing, drive.housing, SEATED_GAP, aside),
        mw.Engagement(f"{name} key in the gear motor", drive.key, drive.sleeve, SEATED_GAP, sideways),
    ]
