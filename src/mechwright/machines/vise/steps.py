"""The order in which the vise is put together."""

from functools import reduce
from operator import matmul

import mechwright as mw
from mechwright.machines.vise.body import OPENING, Body
from mechwright.machines.vise.crank import Crank
from mechwright.machines.vise.jaw.steps import DOWN, jaw_steps
from mechwright.machines.vise.motor_drive import MotorDrive

TO_NOSE: mw.Vector = (-1, 0, 0)


def assembly_steps(body: Body, drive: MotorDrive | Crank) -> list[mw.Step]:
    """All of it is done nearly wide open, where the spindle's pin holes stand upright."""
    layout, thread = body.layout, body.layout.screw.thread
    nut_at = layout.nut_x - layout.thread_x[0] + layout.max_opening
    pose = {OPENING: round(layout.max_opening - (nut_at - thread.lead / 4) % (thread.lead / 2), 6)}
    frame = body.housing.parent
    assert frame is not None
    edge = ", with its nose at the edge so that the crank swings clear" if isinstance(drive, Crank) else ""

    steps = [
        mw.Step(f"Stand the housing on the bench{edge}.", body.housing, DOWN, pose),
        mw.Step("Bolt it down, with a washer under each head.", _named(frame, "washer", "hex-bolt"), DOWN, pose),
        mw.Step("Grease the guides, and slide the carrier onto them from the tail.", body.carrier, TO_NOSE, pose),
        mw.Step("Push the nut into the carrier's lug.", body.nut, TO_NOSE, pose),
        mw.Step("Screw the nut's flange to the lug.", _named(body.slide, "cap-screw"), TO_NOSE, pose),
    ]
    if body.thrust is not body.collar:
        steps.append(mw.Step("Lay the thrust bearing in its recess, its wider bore first.", body.thrust, mw.X, pose))
    steps += [
        mw.Step("Hold the thrust collar in line with the bore.", body.collar, mw.X, pose),
        mw.Step("Hold the ring behind the thrust wall.", body.ring, DOWN, pose),
        mw.Step(
            "Grease the spindle. Pass it through collar, wall and ring, and screw it into the nut until its pin hole "
            "is upright.",
            body.spindle,
            mw.X,
            pose,
            lead=thread.hand.sign * thread.lead,
        ),
        mw.Step("Pin the ring to the spindle.", body.pin, DOWN, pose),
    ]
    if body.collar_pin:
        steps.append(mw.Step("Pin the collar to the shoulder.", body.collar_pin, DOWN, pose))
    steps += [
        mw.Step("Slide the tail plate over the spindle's tail.", body.tail_plate, TO_NOSE, pose),
        mw.Step("Screw it to the housing.", _named(frame, "cap-screw"), TO_NOSE, pose),
        *(step for jaw in body.jaws for step in jaw_steps(jaw, f" of the {jaw.group.name} jaw", pose)),
    ]
    if isinstance(drive, Crank):
        return [
            *steps,
            mw.Step("Push the crank onto the spindle's square.", drive.arm, mw.X, pose),
            mw.Step("Hold it with its screw and washer.", [drive.washer, drive.screw], mw.X, pose),
            mw.Step(
                "Put the grip on its screw, and tighten that to the bottom of its hole.",
                [drive.grip, drive.grip_screw],
                mw.X,
                pose,
            ),
        ]
    return [*steps, *_motor_steps(drive, pose)]


def _motor_steps(drive: MotorDrive, pose: dict[str, float]) -> list[mw.Step]:
    group = drive.bed.parent
    assert group is not None
    steps = [
        mw.Step("Slide the drive's bed against the housing's nose.", drive.bed, mw.X, pose),
        mw.Step("Screw it to the housing.", _named(group, "cap-screw"), mw.X, pose),
        mw.Step(
            "Set reducer and motor on their pads, shimmed into line.",
            [drive.reducer, drive.motor, *drive.shafts],
            DOWN,
            pose,
        ),
        mw.Step("Bolt them to the bed, and the bed to the bench.", _named(group, "washer", "hex-bolt"), DOWN, pose),
    ]
    for name, coupling in (("output", drive.output_coupling), ("input", drive.input_coupling)):
        # A coupling's keys and hub lie on its own +X side.
        x, y, z = reduce(matmul, (mw.matrix_of(node.local(pose)) for node in coupling.group.lineage))[:3, 0].tolist()
        cap = [piece for piece in coupling.group.instances() if piece.name.endswith("-cap")]
        steps += [
            mw.Step(f"Lay in the keys of the {name} coupling.", coupling.keys, (-x, -y, -z), pose),
            mw.Step("Put its hub over them.", coupling.hub, (-x, -y, -z), pose),
            mw.Step("Close it with its cap and screws.", [*cap, *_named(coupling.group, "cap-screw")], (x, y, z), pose),
        ]
    return steps


def _named(group: mw.Group, *kinds: str) -> list[mw.Instance]:
    """The group's own fasteners of these kinds."""
    return [node for node in group.children.values() if isinstance(node, mw.Instance) and node.name.startswith(kinds)]
