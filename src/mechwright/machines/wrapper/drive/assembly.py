"""Stands the gear motor on the base's pad, and lays the chain from it to the table's shaft."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

import mechwright as mw
from mechwright.elements.chain import add_chain
from mechwright.elements.couplings import ShaftEnd
from mechwright.elements.gear_motors import END_SCREW, FLANGE_THICKNESS, gear_motor_unit
from mechwright.machines.wrapper.drive import dimensions as dim
from mechwright.machines.wrapper.drive import parts
from mechwright.machines.wrapper.drive.parameters import DriveParameters
from mechwright.machines.wrapper.drive.strength import EFFICIENCY, SPEED_SHARE, Duty, Members, check_drive
from mechwright.machines.wrapper.turntable import dimensions as table
from mechwright.machines.wrapper.turntable.assembly import NUDGE, SEATED_GAP, TurntableRig
from mechwright.machines.wrapper.turntable.strength import MM_PER_M
from mechwright.mechanics.sprocket import Sprocket
from mechwright.standards.gear_motors import GearMotor, gear_motor, smallest_gear_motor

JOINT = "table"
STEPS_PER_PITCH = 5
CHAIN_GAP, SEAT_GAP, TOOTH_NUDGE = 2.0, 0.2, 1.0
FOOT_BOLT_LENGTH, GUARD_BOLT_LENGTH, SCREW_LENGTH = 35.0, 16.0, 20.0


@dataclass(frozen=True)
class DriveRig(Members):
    """`sweep` takes an inner and an outer link onto each sprocket. `calculation` follows the turntable's inertia."""

    group: mw.Group
    bracket: mw.Instance
    sweep: mw.Sweep
    clearances: tuple[mw.Clearance, ...]
    engagements: tuple[mw.Engagement, ...]
    calculation: mw.Calculation


def add_drive(parent: mw.Group, turntable: TurntableRig, parameters: DriveParameters, duty: Duty) -> DriveRig:
    """The turntable must stand in `parent`, and have been given `dimensions.mount(parameters)`."""
    loop = dim.chain_loop(parameters)
    seat = (table.SPROCKET_SEAT[0] - table.CHAIN_PLANE, table.SPROCKET_SEAT[1] - table.CHAIN_PLANE)
    wheel = parts.sprocket("table-sprocket", dim.WHEEL, table.SHAFT_DIAMETER, dim.WHEEL_HUB, seat)
    sprocket = turntable.turning.add(wheel, mw.at(z=table.CHAIN_PLANE))
    name = parameters.gear_motor
    size = _smallest(turntable, duty, loop.ratio) if name == "auto" else gear_motor("solid", name)

    group = parent.group("table-drive")
    station = group.group("station", mw.at(-loop.centre_distance))
    unit = gear_motor_unit(size, "table-gear-motor")
    bracket = station.add(parts.bracket(size, unit.holes))
    # Half a turn puts the terminal box outward, and a gap of the small sprocket under the chain's far roller.
    flange = mw.at(z=dim.FLANGE_FACE) * mw.turned(mw.Z, 180)
    casing = station.add(unit.casing, flange)
    for x, y in unit.holes:
        station.add(mw.cap_screw(size.bolt, SCREW_LENGTH), mw.at(x, y, dim.FLANGE_FACE + FLANGE_THICKNESS))
    _hold_down(station)
    guard = station.add(parts.guard(table.TROUGH_END + loop.centre_distance))
    for hole in dim.GUARD_HOLES:
        station.add(mw.hex_bolt(dim.BOLT, GUARD_BOLT_LENGTH), mw.at(*hole, table.DRIVE_FACE + dim.GUARD_SHEET))

    output = station.group("output", flange, motion=mw.turn(JOINT, ratio=loop.ratio))
    shaft = output.add(unit.shaft)
    pinion, key = _add_pinion(output, ShaftEnd(size.shaft_diameter, size.shaft_length))
    chain = add_chain(group, loop, JOINT, mw.at(z=table.CHAIN_PLANE))

    sweep = mw.Sweep("chain", (mw.through(JOINT, np.linspace(0, 720 / dim.WHEEL.teeth, 2 * STEPS_PER_PITCH + 1)),))
    sideways = (mw.at(y=NUDGE), mw.at(y=-NUDGE))
    engagements = (
        _meshing("chain on the table's sprocket", sprocket, dim.WHEEL, chain, sweep),
        _meshing("chain on the gear motor's sprocket", pinion, dim.PINION, chain, sweep),
        mw.Engagement("key in the table's sprocket", turntable.sprocket_key, sprocket, SEATED_GAP, sideways),
        mw.Engagement("key in the gear motor's sprocket", key, pinion, SEATED_GAP, sideways),
        mw.Engagement("gear motor in its bracket", casing, bracket, SEATED_GAP, sideways),
    )
    around = [bracket, guard, casing, turntable.base, turntable.cover, *(one.bracket for one in turntable.rollers)]
    clearances = (mw.Clearance("chain in its trough and guard", chain, around, CHAIN_GAP, over=sweep),)
    members = Members(size, sprocket, pinion, chain, shaft, key, turntable.rollers[0].wheel)
    return DriveRig(
        **vars(members),
        group=group,
        bracket=bracket,
        sweep=sweep,
        clearances=clearances,
        engagements=engagements,
        calculation=partial(check_drive, members, duty, parameters.centre_distance),
    )


def _smallest(turntable: TurntableRig, duty: Duty, ratio: float) -> GearMotor:
    """Weighs the turntable as it stands, with its sprocket."""
    sheet, alone = mw.Worksheet(), mw.Design("turntable", turntable.turning, joints=[mw.Joint(JOINT, 0, 360, 0, "deg")])
    turntable.inertia(duty.load_mass, duty.load_diameter)(alone, sheet)
    inertia, mass = (sheet.results[name].value for name in ("table.inertia", "table.turning_mass"))
    torque = sum(duty.torques(inertia, mass, table.ROLLER_CIRCLE_RADIUS))
    output = MM_PER_M * torque / (ratio * EFFICIENCY)
    return smallest_gear_motor("solid", SPEED_SHARE * duty.speed * ratio, duty.power(torque), output)


def _hold_down(station: mw.Group) -> None:
    """Shims and bolts under and over the feet, and the draw bolt that pulls the bracket back against the chain."""
    shim, ring = parts.shim(), mw.washer_size(dim.BOLT).thickness
    station.add(shim)
    station.add(shim, mw.at(y=-2 * dim.SLOT_LINE))
    station.add(parts.anchor())
    seats = [mw.at(*slot, dim.SOLE + dim.PLATE) for slot in dim.SLOTS]
    seats += [mw.at(*hole, table.DRIVE_FACE + dim.PLATE) for hole in dim.ANCHOR_HOLES]
    outward = (-1, 0, 0)
    draw = mw.pointing((dim.ANCHOR_FACE - dim.ANCHOR_THICKNESS, 0, dim.DRAW_HEIGHT), outward)
    for seat, length in (*((seat, FOOT_BOLT_LENGTH) for seat in seats), (draw, dim.DRAW_LENGTH)):
        station.add(mw.washer(dim.BOLT), seat)
        station.add(mw.hex_bolt(dim.BOLT, length), seat * mw.at(z=ring))
    station.add(mw.hex_nut(dim.BOLT), mw.pointing((dim.BACK, 0, dim.DRAW_HEIGHT), outward))


def _add_pinion(output: mw.Group, end: ShaftEnd) -> tuple[mw.Instance, mw.Instance]:
    """The small sprocket and its key. An end plate holds its hub up against the shaft's shoulder."""
    drop = dim.FLANGE_FACE - table.CHAIN_PLANE
    part = parts.sprocket("drive-sprocket", dim.PINION, end.diameter, dim.PINION_HUB, (drop - end.length, drop))
    pinion = output.add(part, mw.at(z=-drop))
    key = output.add(
        mw.parallel_key(end.diameter, end.key_length), mw.pointing((end.key_floor, 0, -end.length / 2), mw.X, mw.Z)
    )
    under = -end.length - parts.END_PLATE
    output.add(parts.end_plate(end.diameter), mw.at(z=under))
    output.add(mw.hex_bolt(END_SCREW, SCREW_LENGTH), mw.at(z=under) * mw.turned(mw.X, 180))
    return pinion, key


def _meshing(name: str, sprocket: mw.Instance, form: Sprocket, chain: mw.Group, sweep: mw.Sweep) -> mw.Engagement:
    slip = math.degrees(2 * TOOTH_NUDGE / form.pitch_diameter)
    return mw.Engagement(name, sprocket, chain, SEAT_GAP, (mw.turned(mw.Z, slip), mw.turned(mw.Z, -slip)), over=sweep)
