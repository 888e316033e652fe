"""Places both arms on the main levers."""

import math
from dataclasses import dataclass
from functools import partial

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair import upholstery
from mechwright.machines.chair.arms import dimensions as size
from mechwright.machines.chair.arms import parts
from mechwright.machines.chair.arms.parameters import ArmParameters
from mechwright.machines.chair.arms.strength import arm_strength
from mechwright.machines.chair.mounts import ARM_HOLES

NUDGE = 3 * size.PLAY
DETENT_NUDGE = 1.0  # degrees
# The ball nests in the spring's end.
BALL_NEST = math.sqrt(size.BALL**2 - size.DETENT_SPRING.inner_diameter**2) / 2
SPRING_LENGTH = size.BALL_HOLE_DEPTH - size.BALL_SINK - BALL_NEST


@dataclass(frozen=True)
class _Kit:
    """The parts that both arms share."""

    post: mw.Part
    pad: mw.Part
    ball: mw.Part
    spring: mw.Part


@dataclass(frozen=True)
class _Arm:
    name: str
    bracket: mw.Instance
    knob: mw.Instance
    post: mw.Instance
    stop: mw.Instance
    pad: mw.Instance
    ball: mw.Instance
    keeper: mw.Instance


def add_arms(mount: mw.Group, arms: ArmParameters, user_mass: float) -> upholstery.MountedRig:
    """`mount` stands in the mount frame. Both arms follow the same joints; a positive swivel turns the pads in."""
    height = mw.Joint("arm_height", 0, arms.travel, 0, "mm", step=arms.travel / 2)
    swivel = mw.Joint("arm_swivel", -arms.swivel, arms.swivel, 0, "deg", stops=(-arms.swivel, 0, arms.swivel))
    alloy, ball = mw.material("AlSi9Mg"), mw.one_solid(cq.Solid.makeSphere(size.BALL / 2, angleDegrees1=-90))
    kit = _Kit(
        post=mw.Part("arm-post", parts.post(arms), alloy, mw.Process.CAST, upholstery.POLISHED),
        pad=mw.Part("arm-pad", parts.pad(arms), mw.material("ABS"), mw.Process.MOULDED, upholstery.BLACK),
        ball=mw.Part(
            "detent-ball", ball, mw.material("100Cr6 hardened"), mw.Process.BOUGHT, designation=f"ball Ø{size.BALL:g}"
        ),
        spring=upholstery.small_spring("detent-spring", size.DETENT_SPRING, SPRING_LENGTH),
    )
    group, right = mount.group("arms"), parts.bracket(arms)
    placed, screws = [], []
    for name, side in upholstery.SIDES.items():
        own = group.group(name)
        handed = right if side > 0 else mw.one_solid(right.mirror("XZ"))
        bracket = mw.Part(f"arm-bracket-{name}", handed, alloy, mw.Process.CAST, upholstery.GRAPHITE)
        placed.append(_add_arm(own, side, arms, bracket, kit))
        screws += upholstery.add_mount_screws(own, ARM_HOLES, side, size.FOOT_THICKNESS)

    raised = mw.Sweep("arms raised", (mw.through(height.name, [height.max]),))
    engagements = [rule for arm in placed for rule in _engagements(arm, raised)]
    clearances = [mw.Clearance(f"{arm.name} arm's post", arm.post, arm.bracket, size.PLAY / 2) for arm in placed]
    calculation = partial(
        arm_strength, post=placed[1].post, pad=placed[1].pad, knob=placed[1].knob, user_mass=user_mass
    )
    return upholstery.MountedRig(group, [height, swivel], clearances, engagements, calculation, screws)


def _add_arm(group: mw.Group, side: int, arms: ArmParameters, bracket: mw.Part, kit: _Kit) -> _Arm:
    socket, flank = parts.socket_frame(side), side * arms.post_thickness / 2
    casting = group.add(bracket)
    on_post = mw.pointing((0, flank, size.CLAMP_Z), (0, side, 0), mw.X)
    knob = group.add(upholstery.clamp_knob(size.CLAMP_THREAD, size.CLAMP_STUD), socket * on_post)

    riser = group.group("riser", socket, motion=mw.slide("arm_height", mw.Z))
    post = riser.add(kit.post)
    under_socket = mw.pointing((0, -flank, parts.stop_height(arms)), (0, -side, 0), mw.X)
    stop = riser.add(mw.cap_screw(size.STOP_THREAD, size.STOP_LENGTH), under_socket, name="stop-screw")
    riser.add(kit.spring, parts.HEAD * mw.at(-size.DETENT_RADIUS, 0, -size.BALL_HOLE_DEPTH))
    ball = riser.add(kit.ball, parts.HEAD * mw.at(-size.DETENT_RADIUS, 0, -size.BALL_SINK))

    rest = riser.group("rest", parts.HEAD, motion=mw.turn("arm_swivel", mw.Z, side))
    pad, spigot_end = rest.add(kit.pad), mw.at(z=-size.HEAD_DEPTH - size.PLAY) * mw.turned(mw.X, 180)
    keeper = rest.add(mw.washer(size.PIVOT_THREAD), spigot_end)
    screw = mw.cap_screw(size.PIVOT_THREAD, size.PIVOT_SCREW_LENGTH)
    rest.add(screw, spigot_end * mw.at(z=mw.washer_size(size.PIVOT_THREAD).thickness))
    return _Arm(group.name, casting, knob, post, stop, pad, ball, keeper)


def _engagements(arm: _Arm, raised: mw.Sweep) -> list[mw.Engagement]:
    sideways = (mw.at(x=NUDGE), mw.at(x=-NUDGE), mw.at(y=NUDGE), mw.at(y=-NUDGE))
    twists, gap, name = (
        (mw.turned(mw.Z, DETENT_NUDGE), mw.turned(mw.Z, -DETENT_NUDGE)),
        2 * size.PLAY,
        f"{arm.name} arm",
    )
    return [
        mw.Engagement(f"{name}: post in its socket", arm.post, arm.bracket, gap, sideways),
        mw.Engagement(f"{name}: clamp", arm.knob, arm.post, size.PLAY, (mw.at(z=-NUDGE),)),
        mw.Engagement(f"{name}: top stop", arm.stop, arm.bracket, gap, (_lift(arm.stop),), over=raised),
        mw.Engagement(f"{name}: pivot", arm.pad, arm.post, gap, sideways[:2]),
        mw.Engagement(f"{name}: pad held down", arm.keeper, arm.post, gap, (mw.at(z=-NUDGE),)),
        mw.Engagement(f"{name}: detent", arm.pad, arm.ball, size.PLAY, twists),
    ]


def _lift(node: mw.Instance) -> cq.Location:
    """A nudge up the post, in the node's own frame."""
    return node.at.inverse * mw.at(z=NUDGE) * node.at
