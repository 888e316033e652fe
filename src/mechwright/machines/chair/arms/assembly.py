"""Bolts both arms to the main levers."""

import cadquery as cq

import mechwright as mw
from mechwright.elements.clamps import star_knob
from mechwright.machines.chair.arms import dimensions as dim
from mechwright.machines.chair.arms import parts
from mechwright.machines.chair.arms.parameters import ArmParameters
from mechwright.machines.chair.arms.strength import check_arm
from mechwright.machines.chair.common import BLACK, GRAPHITE, POLISHED, SIDES, check_small_spring, small_spring
from mechwright.machines.chair.layout import ARM_HOLES
from mechwright.machines.chair.linkage.assembly import bolt_to_lever

NUDGE = 3 * dim.PLAY
DETENT_NUDGE = 1.0  # degrees


def add_arms(mount: mw.Group, levers: dict[str, mw.Instance], arms: ArmParameters, user_mass: float) -> list[mw.Joint]:
    """`mount` stands in the mount frame. Returns the joints, which both arms follow; a positive swivel is inward."""
    both, right = mount.group("arms"), parts.bracket(arms)
    height = both.joint("arm_height", 0, arms.travel, 0, "mm", step=arms.travel / 2)
    swivel = both.joint("arm_swivel", -arms.swivel, arms.swivel, 0, "deg", stops=(-arms.swivel, 0, arms.swivel))
    for name, side in SIDES.items():
        group = both.group(name)
        socket = parts.socket_frame(side)
        flank = side * arms.post_thickness / 2
        handed = right if side > 0 else mw.one_solid(right.mirror("XZ"))
        bracket = group.add(mw.Part(f"arm-bracket-{name}", handed, mw.material("AlSi9Mg"), mw.Process.CAST, GRAPHITE))
        bolt_to_lever(group, bracket, levers[name], ARM_HOLES, side, dim.FOOT_THICKNESS)
        on_post = mw.pointing((0, flank, dim.CLAMP_Z), (0, side, 0), mw.X)
        knob = group.add(star_knob(dim.CLAMP_THREAD, dim.CLAMP_STUD), socket * on_post)

        riser = group.group("riser", socket, motion=mw.slide(height.name, mw.Z))
        post = riser.add(mw.Part("arm-post", parts.post(arms), mw.material("AlSi9Mg"), mw.Process.CAST, POLISHED))
        under_socket = mw.pointing((0, -flank, parts.stop_height(arms)), (0, -side, 0), mw.X)
        stop = riser.add(mw.cap_screw(dim.STOP_THREAD, dim.STOP_LENGTH), under_socket, name="stop-screw")
        group.connect(mw.SlidingFit(post, bracket, mw.Z, play=2 * dim.PLAY))
        group.clearance(f"{name} arm's post", post, bracket, dim.PLAY / 2)
        group.connect(mw.Seat(knob, post))
        group.connect(mw.Stop(stop, bracket, (0, side, 0), at={height.name: height.max}, play=dim.PLAY))
        _add_pad(riser, post, arms, name)
    both.calculation(check_arm, group, user_mass)
    both.calculation(check_small_spring, "detent_spring", group.find("detent-spring"), dim.BALL / 2 - dim.BALL_SINK)
    return [height, swivel]


def _add_pad(riser: mw.Group, post: mw.Instance, arms: ArmParameters, side: str) -> None:
    """A washer under the head holds it down, and a sprung ball holds its angle."""
    detent = parts.HEAD * mw.at(x=-dim.DETENT_RADIUS)
    length = dim.BALL_HOLE_DEPTH - dim.BALL_SINK - dim.BALL_NEST
    spring, fitted = small_spring("detent-spring", dim.DETENT_SPRING, length)
    riser.add(spring, detent * mw.at(z=-dim.BALL_HOLE_DEPTH), flexure=fitted)
    sphere = mw.one_solid(cq.Solid.makeSphere(dim.BALL / 2, angleDegrees1=-90))
    bought = mw.Part(
        "detent-ball", sphere, mw.material("100Cr6 hardened"), mw.Process.BOUGHT, designation=f"ball Ø{dim.BALL:g}"
    )
    ball = riser.add(bought, detent * mw.at(z=-dim.BALL_SINK))

    rest = riser.group("rest", parts.HEAD, motion=mw.turn("arm_swivel", mw.Z, SIDES[side]))
    end = dim.HEAD_DEPTH + dim.PLAY
    pad = rest.add(mw.Part("arm-pad", parts.pad(arms), mw.material("ABS"), mw.Process.MOULDED, BLACK))
    washer = rest.add(mw.washer(dim.PIVOT_THREAD), mw.at(z=-end) * mw.turned(mw.X, 180))
    seat = (0, 0, -end - mw.washer_size(dim.PIVOT_THREAD).thickness)
    length = dim.PIVOT_SCREW_LENGTH
    rest.connect(mw.Bolted(dim.PIVOT_THREAD, washer, pad, at=seat, axis=(0, 0, -1), length=length, depth=length))
    riser.connect(mw.Seat(washer, post, play=dim.PLAY))
    riser.engagement(f"{side} arm: pivot", pad, post, 2 * dim.PLAY, (mw.at(x=NUDGE), mw.at(x=-NUDGE)))
    riser.engagement(f"{side} arm: detent", pad, ball, dim.PLAY, mw.twists(DETENT_NUDGE))
