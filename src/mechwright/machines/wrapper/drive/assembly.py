"""Stands the gear motor on the base's pad, and lays the chain from it to the table's shaft."""

from functools import partial

import numpy as np

import mechwright as mw
from mechwright.elements.couplings import ShaftEnd
from mechwright.elements.gear_motors import END_SCREW, FLANGE_THICKNESS, gear_motor_unit
from mechwright.machines.wrapper.drive import dimensions as dim
from mechwright.machines.wrapper.drive import parts
from mechwright.machines.wrapper.drive.strength import check_drive, choose_gear_motor
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.machines.wrapper.turntable import dimensions as table

STEPS_PER_PITCH = 5
CHAIN_GAP = 2.0


def add_drive(root: mw.Group, turntable: mw.Group, given: WrapperParameters) -> None:
    loop, base = dim.chain_loop(given.drive), root.find("base")
    size = choose_gear_motor(given, turntable, loop.ratio)
    unit, group = gear_motor_unit(size, "table-gear-motor"), root.group("table-drive")
    group.chose("drive.gear_motor", size.name)
    station = group.group("station", mw.at(-loop.centre_distance))
    # Half a turn puts the terminal box outward, and a gap of the small sprocket under the chain's far roller.
    flange = mw.at(z=dim.FLANGE_FACE) * mw.turned(mw.Z, 180)
    bracket, casing = station.add(parts.bracket()), station.add(unit.casing, flange)
    station.connect(mw.LocatingFit(casing, bracket, size.spigot, "H8/j6"))
    heads = [(*hole, dim.FLANGE_FACE + FLANGE_THICKNESS) for hole in unit.holes]
    station.connect(mw.Bolted(size.bolt, casing, bracket, at=heads))
    _hold_down(station, bracket, base)
    guard = station.add(parts.guard(table.TROUGH_END + loop.centre_distance))
    station.connect(
        mw.Bolted(dim.BOLT, guard, base, at=dim.GUARD_BOLTS, head="hex", length=16, depth=table.TAPPED_DEPTH)
    )

    output = station.group("output", flange, motion=mw.turn("table", ratio=loop.ratio))
    key = _add_pinion(output, output.add(unit.shaft), ShaftEnd(size.shaft_diameter, size.shaft_length))
    # Two pitches take an inner and an outer link onto each sprocket.
    sweep = group.sweep("chain", mw.through("table", np.linspace(0, 720 / dim.WHEEL.teeth, 2 * STEPS_PER_PITCH + 1)))
    mesh = group.connect(mw.ChainMesh(turntable.find("table-sprocket"), key.hub, over=sweep))
    around = [bracket, guard, casing, base, root.find("base-cover"), *root.find_all("table-roller-bracket")]
    group.clearance("chain in its trough and guard", mesh.chain, around, CHAIN_GAP, over=sweep)
    group.calculation(check_drive, given, size, mesh, key)


def _hold_down(station: mw.Group, bracket: mw.Instance, base: mw.Instance) -> None:
    """Shims and bolts under and over the feet, and the draw bolt that pulls the bracket back against the chain."""
    bolted, shim = partial(mw.Bolted, dim.BOLT, head="hex", washers=True), parts.shim()
    for y in (dim.SLOT_Y, -dim.SLOT_Y):
        clamped = [bracket, station.add(shim, mw.at(y=y - dim.SLOT_Y))]
        heads = [(x, y, dim.SOLE + dim.PLATE) for x in dim.SLOT_X]
        station.connect(bolted(clamped, base, at=heads, length=35, depth=table.TAPPED_DEPTH))
    anchor, outward = station.add(parts.anchor()), (-1, 0, 0)
    station.connect(bolted(anchor, base, at=dim.ANCHOR_BOLTS, length=35, depth=table.TAPPED_DEPTH))
    head = (dim.ANCHOR_FACE - dim.ANCHOR_THICKNESS, 0, dim.DRAW_HEIGHT)
    station.connect(bolted(anchor, bracket, at=head, axis=outward, gap=dim.DRAW_GAP, length=80))
    station.add(mw.hex_nut(dim.BOLT), mw.pointing((dim.BACK, 0, dim.DRAW_HEIGHT), outward))


def _add_pinion(output: mw.Group, shaft: mw.Instance, end: ShaftEnd) -> mw.Keyed:
    """The small sprocket, which an end plate holds up against the shaft's shoulder."""
    hub = (dim.FLANGE_FACE - end.length, dim.FLANGE_FACE)
    part = parts.sprocket("drive-sprocket", dim.PINION, end.diameter, dim.PINION_HUB, hub)
    pinion = output.add(part, mw.at(z=table.CHAIN_PLANE - dim.FLANGE_FACE))
    key = output.connect(mw.Keyed(shaft, pinion, end.diameter, length=end.key_length, middle=-end.length / 2))
    under = -end.length - dim.END_PLATE
    plate = output.add(parts.end_plate(end.diameter), mw.at(z=under))
    output.connect(mw.Bolted(END_SCREW, plate, shaft, at=(0, 0, under), axis=(0, 0, -1), head="hex", length=20))
    return key
