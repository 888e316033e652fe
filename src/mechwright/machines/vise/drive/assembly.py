"""Motor, coupling, reducer and coupling, on a bed of their own that is screwed to the housing's nose."""

import mechwright as mw
from mechwright.elements.couplings import ShaftEnd, add_clamp_coupling
from mechwright.machines.vise.body.assembly import add_bench_bolts
from mechwright.machines.vise.body.dimensions import OPENING, SIDES, THREAD_RUN_IN, TO_NOSE, BodyLayout
from mechwright.machines.vise.drive import parts, strength
from mechwright.machines.vise.drive.dimensions import BED_THICKNESS, FLANGE_THICKNESS, DriveLayout
from mechwright.machines.vise.jaw.assembly import DOWN
from mechwright.machines.vise.selection import DriveChoice

COUPLING_ROOM = 1.0


def add_drive(root: mw.Group, layout: BodyLayout, choice: DriveChoice, force: mw.Quantity, speed: mw.Quantity) -> None:
    sizes, pose = DriveLayout(layout, choice), layout.assembly_pose
    housing, spindle = root.find("housing"), root.find("spindle")
    group = root.group("drive")
    bed = group.add(parts.bed(layout, sizes))
    bolts = add_bench_bolts(group, layout, sizes.bench_bolts, BED_THICKNESS)
    seats = [(layout.nose_x - FLANGE_THICKNESS, side * layout.rail_y, layout.nose_screw_z) for side in SIDES]
    screws = group.connect(layout.frame.end_screw.bolted(bed, housing, seats, TO_NOSE))
    motor, motor_bolts = sizes.motor.bolt_down(group, sizes.motor_place, bed)
    reducer, reducer_bolts = sizes.reducer.bolt_down(group, sizes.reducer_place, bed)
    bolts += motor_bolts.hardware + reducer_bolts.hardware

    slow = group.group("output", mw.pointing((sizes.output_x, 0, layout.axis_z), mw.X, mw.Z), motion=_geared(layout, 1))
    output_shaft = slow.add(sizes.reducer.shafts[0], mw.at(z=sizes.reducer_x - sizes.output_x))
    stub = ShaftEnd(layout.screw.journal, layout.spindle.stub_length)
    output = add_clamp_coupling(slow, "output-coupling", (output_shaft, sizes.reducer.ends[0]), (spindle, stub))

    opposite = _geared(layout, -choice.ratio)  # gears on parallel shafts turn opposite ways
    fast = group.group("input", mw.pointing((sizes.input_x, 0, sizes.input_z), mw.X, mw.Z), motion=opposite)
    motor_shaft = fast.add(sizes.motor.shafts[0], mw.at(z=sizes.motor_x - sizes.input_x))
    shoulder = mw.at(z=sizes.reducer_x - choice.reducer.length - sizes.input_x)
    input_shaft = fast.add(sizes.reducer.shafts[1], shoulder * mw.turned(mw.X, 180))
    ends = (motor_shaft, sizes.motor.ends[0]), (input_shaft, sizes.reducer.ends[1])
    input_ = add_clamp_coupling(fast, "input-coupling", *ends)
    group.clearance("couplings", [input_.group, output.group], [motor, reducer, bed, housing], COUPLING_ROOM)

    group.step("Slide the drive's bed against the housing's nose.", bed, mw.X, pose)
    group.step("Screw it to the housing.", screws.hardware, mw.X, pose)
    units = [reducer, motor, motor_shaft, input_shaft, output_shaft]
    group.step("Set reducer and motor on their pads, shimmed into line.", units, DOWN, pose)
    group.step("Bolt them to the bed, and the bed to the bench.", bolts, DOWN, pose)
    output.state_steps("output", pose)
    input_.state_steps("input", pose)
    group.calculation(strength.speed_and_power, choice, force, speed)
    group.calculation(strength.keys, output, [output_shaft, spindle])


def _geared(layout: BodyLayout, ratio: float) -> mw.Motion:
    """Turns about Z in step with the spindle, `ratio` times as fast."""
    thread = layout.screw.thread
    return mw.turn(OPENING, angle=lambda opening: ratio * mw.thread_phase(thread, THREAD_RUN_IN + opening) % 360)
