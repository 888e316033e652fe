"""Motor, coupling, reducer and coupling, on a bed of their own that is screwed to the housing's nose."""

from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.elements import drives
from mechwright.elements.couplings import SHAFT_GAP, Coupling, ShaftEnd, add_clamp_coupling
from mechwright.elements.drives import DriveUnit, motor_unit, reducer_unit
from mechwright.machines.vise.body import PAINT, SEATED, Body, add_bolts, spindle_motion
from mechwright.machines.vise.layout import SIDES, BodyLayout
from mechwright.machines.vise.selection import DriveChoice
from mechwright.machines.vise.spindle import drive_stub

BED_THICKNESS = 12.0
PAD_MARGIN = 3.0
BOLT_LEDGE = 36.0  # beside the widest pad, for the bench bolts
FLANGE_THICKNESS = 12.0
FLANGE_SCREW_LENGTH = 25
CORNER_RADIUS = 16.0
CHAMFER = 2.0
TAPPED_DEPTH = 2.0  # bolt diameters: the least height of a pad
KEY_NUDGE = 2.0  # degrees


@dataclass(frozen=True)
class MotorDrive:
    choice: DriveChoice
    motor: mw.Instance
    reducer: mw.Instance
    bed: mw.Instance
    shafts: tuple[mw.Instance, ...]
    input_coupling: Coupling
    output_coupling: Coupling
    clearances: tuple[mw.Clearance, ...]
    engagements: tuple[mw.Engagement, ...]


def least_axis_height(choice: DriveChoice) -> float:
    """The lowest spindle that leaves both machines a pad thick enough to tap."""
    motor, reducer = choice.motor, choice.reducer
    return max(
        reducer.output_height + TAPPED_DEPTH * mw.metric_thread(reducer.bolt).diameter,
        motor.shaft_height + TAPPED_DEPTH * mw.metric_thread(motor.bolt).diameter - reducer.centre_distance,
    )


def add_motor_drive(root: mw.Group, body: Body, choice: DriveChoice) -> MotorDrive:
    layout, gears = body.layout, choice.reducer
    motor, reducer = motor_unit(choice.motor), reducer_unit(gears, choice.ratio)
    motor_end = ShaftEnd(choice.motor.shaft_diameter, choice.motor.shaft_length)
    input_end = ShaftEnd(gears.input_diameter, gears.input_length)
    output_end = ShaftEnd(gears.output_diameter, gears.output_length)

    output_x = layout.spindle_end_x - SHAFT_GAP / 2
    reducer_x = output_x - SHAFT_GAP / 2 - output_end.length
    input_x = reducer_x - gears.length - input_end.length - SHAFT_GAP / 2
    motor_x = input_x - SHAFT_GAP / 2 - motor_end.length
    input_z = layout.axis_z + gears.centre_distance
    mounts = [_Mount(motor, motor_x, input_z), _Mount(reducer, reducer_x, layout.axis_z)]

    group = root.group("drive")
    bed_solid, bench_bolts = _bed(layout, mounts)
    bed = group.add(mw.Part("drive-bed", bed_solid, mw.material("St 60"), mw.Process.CAST, PAINT))
    add_bolts(group, *layout.frame.bench_bolt, bench_bolts, BED_THICKNESS)
    for y, z in layout.nose_screws:
        place = mw.pointing((layout.nose_x - FLANGE_THICKNESS, y, z), (-1, 0, 0))
        group.add(mw.cap_screw(layout.frame.end_screw.size, FLANGE_SCREW_LENGTH), place)
    casings = [mount.add_to(group) for mount in mounts]

    slow = group.group("output", mw.pointing((output_x, 0, layout.axis_z), mw.X, mw.Z), motion=spindle_motion(layout))
    output_shaft = slow.add(reducer.shafts[0], mw.at(z=reducer_x - output_x))
    output = add_clamp_coupling(slow, "output-coupling", mw.at(), output_end, drive_stub(layout.spindle))
    # Gears on parallel shafts turn opposite ways.
    fast = group.group(
        "input", mw.pointing((input_x, 0, input_z), mw.X, mw.Z), motion=spindle_motion(layout, -choice.ratio)
    )
    motor_shaft = fast.add(motor.shafts[0], mw.at(z=motor_x - input_x))
    input_shaft = fast.add(reducer.shafts[1], mw.at(z=reducer_x - gears.length - input_x) * mw.turned(mw.X, 180))
    input_ = add_clamp_coupling(fast, "input-coupling", mw.at(), motor_end, input_end)

    twists = (mw.turned(mw.Z, KEY_NUDGE), mw.turned(mw.Z, -KEY_NUDGE))
    engagements = [
        mw.Engagement(f"key of the {shaft.name} in the {side.name}", side, key, SEATED, twists)
        for coupling, ends in ((input_, (motor_shaft, input_shaft)), (output, (output_shaft, body.spindle)))
        for shaft, key in zip(ends, coupling.keys, strict=True)
        for side in (shaft, coupling.hub)
    ]
    couplings = mw.Clearance("couplings", [input_.group, output.group], [*casings, bed, body.housing], 1.0)
    shafts = (motor_shaft, input_shaft, output_shaft)
    return MotorDrive(choice, casings[0], casings[1], bed, shafts, input_, output, (couplings,), tuple(engagements))


@dataclass(frozen=True)
class _Mount:
    """A bought unit with its origin at (x, 0, z)."""

    unit: DriveUnit
    x: float
    z: float

    @property
    def pad_top(self) -> float:
        return self.z + self.unit.foot_z

    @property
    def holes(self) -> list[mw.Point]:
        return [(self.x + x, y) for x, y in self.unit.holes]

    def pads(self) -> list[cq.Solid]:
        """A machined strip under each row of bolts."""
        (back, front), (_, edge) = self.unit.footprint
        x = (self.x + back - PAD_MARGIN, self.x + front + PAD_MARGIN)
        width = 3 * drives.FOOT_MARGIN + PAD_MARGIN
        strips = [mw.centred(width, side * (edge + PAD_MARGIN - width / 2)) for side in SIDES]
        return [mw.prism(mw.rectangle(x, y, CORNER_RADIUS / 2), (BED_THICKNESS, self.pad_top)) for y in strips]

    def add_to(self, group: mw.Group) -> mw.Instance:
        size = self.unit.bolt
        length = mw.standard_length(drives.FOOT_THICKNESS + 1.3 * mw.metric_thread(size).diameter)
        add_bolts(group, size, length, self.holes, self.pad_top + drives.FOOT_THICKNESS)
        return group.add(self.unit.casing, mw.at(self.x, 0, self.z))


def _bed(layout: BodyLayout, mounts: list[_Mount]) -> tuple[cq.Solid, list[mw.Point]]:
    """A plate with four pads and a flange against the housing, and where its bench bolts go."""
    motor, reducer = mounts
    back = motor.x + motor.unit.footprint[0][0] - CORNER_RADIUS
    edge = max(mount.unit.footprint[1][1] for mount in mounts) + PAD_MARGIN + BOLT_LEDGE
    flange_edge, flange_x = layout.wall_y[1], (layout.nose_x - FLANGE_THICKNESS, layout.nose_x)
    edge = max(edge, flange_edge + 2 * CORNER_RADIUS)
    bolts_x = (back + BOLT_LEDGE / 2 + CHAMFER, reducer.x - BOLT_LEDGE)
    bench_bolts = [(x, side * (edge - BOLT_LEDGE / 2)) for x in bolts_x for side in SIDES]

    outline = mw.rectangle((back, layout.nose_x), mw.centred(2 * edge), CORNER_RADIUS)
    plate = mw.prism(
        outline,
        (0, BED_THICKNESS),
        [
            mw.circle(layout.profile.hole(mw.metric_thread(layout.frame.bench_bolt.size).clearance_hole), b)
            for b in bench_bolts
        ],
    )
    plate = mw.chamfered_top(plate, CHAMFER)
    ear_top, sill = layout.nose_screws[0][1] + FLANGE_THICKNESS, BED_THICKNESS + 2 * PAD_MARGIN
    ear = [(layout.wall_y[0] - CORNER_RADIUS, sill, 8.0), (layout.wall_y[0], ear_top, 6.0), (flange_edge, ear_top, 6.0)]
    screw_holes = [
        mw.circle(layout.profile.hole(mw.metric_thread(layout.frame.end_screw.size).clearance_hole), screw)
        for screw in layout.nose_screws
    ]
    flange = mw.end_prism(mw.symmetric([*ear, (flange_edge, 0)]), flange_x, screw_holes)

    tapped = [
        mw.rod(layout.profile.hole(mw.metric_thread(mount.unit.bolt).tap_drill), mount.pad_top, (*hole, 0))
        for mount in mounts
        for hole in mount.holes
    ]
    return mw.cut(mw.joined(plate, flange, *motor.pads(), *reducer.pads()), *tapped), bench_bolts
