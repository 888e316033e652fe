"""Puts the workpiece in the vise, and says what must touch it."""

from dataclasses import dataclass
from pathlib import Path

import mechwright as mw
from mechwright.machines.vise.body import OPENING, SEATED, Body
from mechwright.machines.vise.jaw.rig import Rocker
from mechwright.machines.vise.jaw.steps import DOWN
from mechwright.machines.vise.workpiece.grip import Grip, Segment
from mechwright.machines.vise.workpiece.parameters import WorkpieceParameters
from mechwright.machines.vise.workpiece.plan import JAWS
from mechwright.mechanics.flat_bodies import Shape

NAME, LIFT = "workpiece", "workpiece_lift"
HEADROOM = 20.0  # mm between the jaws and a piece that is lifted out
LIFT_STEPS = 2  # the piece and the segments are upright prisms, so no height differs from the next
COLOUR = "#c4573a"


@dataclass(frozen=True)
class Workpiece:
    """It rests lifted clear of the vise, so that the sweeps of the empty vise keep their whole range."""

    parameters: WorkpieceParameters
    shape: Shape
    grip: Grip
    body: Body
    instance: mw.Instance
    joint: mw.Joint

    def rocker(self, segment: Segment) -> Rocker:
        return self.body.jaws[JAWS.index(segment[0])].rockers[segment[1]]

    @property
    def pose(self) -> dict[str, float]:
        """The jaws closed on the piece."""
        swings = {self.rocker(segment).joint.name: swing for segment, swing in self.grip.swings.items()}
        return {OPENING: min(self.grip.opening, self.body.layout.max_opening), **swings, LIFT: self.joint.min}

    @property
    def sweep(self) -> mw.Sweep:
        closed = {name: value for name, value in self.pose.items() if name != LIFT}
        return mw.Sweep("lifting the workpiece out", ((closed,), self.joint.samples()))

    @property
    def engagements(self) -> list[mw.Engagement]:
        """The solids touch wherever the flat solution has a force on the piece."""
        gripping = mw.Sweep("gripping the workpiece", ((self.pose,),))
        pressing = dict.fromkeys(self.rocker(contact.segment).segment for contact in self.grip.contacts)
        return [mw.Engagement("grip", self.instance, segment, SEATED, over=gripping) for segment in pressing]

    @property
    def step(self) -> mw.Step:
        return mw.Step("Hold the workpiece between the jaws, and close them on it.", self.instance, DOWN, self.pose)


def add_workpiece(root: mw.Group, body: Body, piece: WorkpieceParameters, shape: Shape, grip: Grip) -> Workpiece:
    """A piece lower than the jaws is held at their middle. A taller one stands up from their lower edge."""
    jaw = body.layout.jaw
    height = jaw.jaw_height if piece.height == "auto" else piece.height
    raised = max(0.0, (jaw.jaw_height - height) / 2)
    if shape.discs:
        solid = mw.rod(2 * shape.discs[0][1], height)
    else:
        solid = mw.prism([(corner.real, corner.imag) for corner in shape.corners], (0, height))
    source = Path(piece.file).name if piece.kind == "file" else piece.kind
    part = mw.Part(
        NAME, solid, mw.material(piece.material), mw.Process.BOUGHT, COLOUR, designation=f"Your workpiece ({source})"
    )
    clear = jaw.jaw_height - raised + HEADROOM
    place = mw.at(grip.position.real, grip.position.imag, body.layout.jaw_z + jaw.lift + raised) * mw.turned(
        mw.Z, grip.angle
    )
    instance = root.add(part, place, motion=mw.slide(LIFT, mw.Z))
    return Workpiece(piece, shape, grip, body, instance, mw.Joint(LIFT, 0, clear, clear, "mm", clear / LIFT_STEPS))
