"""A hand crank with a revolving grip, on the spindle's square."""

import mechwright as mw
from mechwright.machines.vise.body.assembly import Body
from mechwright.machines.vise.body.dimensions import NUDGE, RUNNING_ROOM, SEATED
from mechwright.machines.vise.crank import parts, strength
from mechwright.machines.vise.crank.dimensions import GRIP_ROOM, GRIP_SCREW, GRIP_SCREW_LENGTH, CrankLayout
from mechwright.machines.vise.screw.dimensions import END_SCREW, END_SCREW_ENGAGEMENT

OUTWARD: mw.Vector = (0, 0, -1)
TWIST = 8.0  # degrees: more than the square's play


def add_crank(rotor: mw.Group, body: Body, radius: float, force: mw.Quantity) -> None:
    layout = CrankLayout(body.layout, radius)
    spindle = rotor.find("spindle")
    pose = body.layout.assembly_pose
    group = rotor.group("crank", mw.at(z=layout.face_x))
    arm = group.add(parts.arm(layout))
    length = mw.standard_length(mw.washer_size(END_SCREW).thickness + layout.floor + END_SCREW_ENGAGEMENT)
    held = group.connect(mw.Bolted(END_SCREW, arm, spindle, at=mw.ORIGIN, axis=OUTWARD, length=length, washers=True))
    group.engagement("crank's square", arm, spindle, SEATED, mw.twists(TWIST))
    group.clearance("crank at the housing", group, body.housing, RUNNING_ROOM)

    play = layout.grip_play
    grip = group.add(parts.grip(layout), mw.pointing((radius, 0, -play), OUTWARD))
    screw = group.add(mw.cap_screw(GRIP_SCREW, GRIP_SCREW_LENGTH), mw.pointing((radius, 0, -GRIP_ROOM), OUTWARD))
    group.clearance("grip", grip, [arm, screw], play / 2)
    group.engagement("grip", grip, screw, NUDGE * play, [mw.at(x=NUDGE * layout.grip_bore / 4), mw.at(z=NUDGE * play)])

    group.step("Push the crank onto the spindle's square.", arm, mw.Z, pose)
    group.step("Hold it with its screw and washer.", held.hardware, mw.Z, pose)
    group.step("Put the grip on its screw, and tighten that to the bottom of its hole.", [grip, screw], mw.Z, pose)
    group.calculation(strength.hand, spindle, grip, force)
    group.calculation(strength.arm, arm.part, grip.part, layout)
    group.calculation(strength.square, spindle, layout.spindle.square)
