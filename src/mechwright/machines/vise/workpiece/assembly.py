"""Puts the workpiece in the vise, and says what must touch it."""

from dataclasses import dataclass
from pathlib import Path

import mechwright as mw
from mechwright.machines.vise.body.dimensions import OPENING, SEATED, BodyLayout
from mechwright.machines.vise.jaw.assembly import DOWN
from mechwright.machines.vise.jaw.rocker import Jaw, Rocker
from mechwright.machines.vise.workpiece.grip import Grip, Segment
from mechwright.machines.vise.workpiece.parameters import WorkpieceParameters

HEADROOM = 20.0  # mm between the jaws and a piece that is lifted out
LIFT_STEPS = 2  # the piece and the segments are upright prisms, so no height differs from the next
COLOUR = "#c4573a"


@dataclass(frozen=True)
class Workpiece:
    """It rests lifted clear, so that the sweeps of the empty vise keep their whole range. At `pose` it is gripped."""

    instance: mw.Instance
    grip: Grip
    friction: float
    rockers: dict[Segment, Rocker]
    lift: mw.Joint
    pose: dict[str, float]


def add_workpiece(
    root: mw.Group, layout: BodyLayout, jaws: dict[str, Jaw], wanted: WorkpieceParameters, grip: Grip
) -> Workpiece:
    """A piece lower than the jaws is held at their middle. A taller one stands up from their lower edge."""
    jaw, shape = layout.jaw, grip.shape
    height = jaw.jaw_height if wanted.height == "auto" else wanted.height
    solid = mw.rod(2 * shape.discs[0][1], height) if shape.discs else mw.prism(shape.corners, height)
    designation = f"Your workpiece ({Path(wanted.file).name if wanted.kind == 'file' else wanted.kind})"
    part = mw.Part("workpiece", solid, mw.material(wanted.material), mw.Process.BOUGHT, COLOUR, designation=designation)

    raised = max(0.0, (jaw.jaw_height - height) / 2)
    clear = jaw.jaw_height - raised + HEADROOM
    lift = root.joint("workpiece_lift", 0, clear, clear, "mm", clear / LIFT_STEPS)
    place = mw.at(grip.position.real, grip.position.imag, layout.jaw_z + jaw.lift + raised)
    piece = root.add(part, place * mw.turned(mw.Z, grip.angle), motion=mw.slide(lift.name, mw.Z))

    rockers = {(name, way): rocker for name, each in jaws.items() for way, rocker in each.items()}
    swings = {rockers[segment].joint.name: swing for segment, swing in grip.swings.items()}
    closed = {OPENING: min(grip.opening, layout.max_opening), **swings}
    pose = {**closed, lift.name: lift.min}
    root.sweep("lifting the workpiece out", (closed,), lift.samples())
    gripping = mw.Sweep("gripping the workpiece", ((pose,),))
    for segment in dict.fromkeys(contact.segment for contact in grip.contacts):  # wherever the flat solution presses
        root.engagement("grip", piece, rockers[segment].segment, SEATED, over=gripping)
    root.step("Hold the workpiece between the jaws, and close them on it.", piece, DOWN, pose)
    return Workpiece(piece, grip, wanted.friction, rockers, lift, pose)
