"""An arm's bracket, post and pad."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.arms import dimensions as size
from mechwright.machines.chair.arms.parameters import ArmParameters
from mechwright.machines.chair.mounts import ARM_HOLES, MOUNT_FACE, MOUNT_THREAD

HEAD = mw.at(z=size.POST_TOP) * mw.turned(mw.Y, size.RAKE) * mw.at(x=-size.POST_BEHIND_PIVOT)
"""The head's frame, in the post's."""


def socket_frame(side: int) -> cq.Location:
    x, y, z = size.SOCKET_CENTRE
    return mw.at(x, side * y, z) * mw.turned(mw.Y, -size.RAKE)


def stop_height(arms: ArmParameters) -> float:
    """Of the screw in the post whose head meets the socket at full height."""
    return -size.SOCKET_LENGTH / 2 - arms.travel - mw.cap_screw_size(size.STOP_THREAD).head_diameter / 2 - size.PLAY


@mw.cached
def bracket(arms: ArmParameters) -> cq.Solid:
    """The right one, in the mount frame: a foot on the lever, a neck under the seat's edge, and the post's socket."""
    (first, level), (last, _) = ARM_HOLES
    x, y, _ = size.SOCKET_CENTRE
    margin, face = size.FOOT_MARGIN, MOUNT_FACE + size.FOOT_THICKNESS
    holes = [mw.circle(mw.metric_thread(MOUNT_THREAD).clearance_hole, hole) for hole in ARM_HOLES]
    plate = mw.rectangle((first - margin, last + margin), mw.centred(2 * margin, level), margin - 1)
    foot = mw.side_prism(plate, (MOUNT_FACE, face), holes)
    low, high = mw.centred(2 * margin - 2, level)
    swan: list[mw.Corner] = [
        (face - 1, low),
        (y, low),
        (y, high + margin),
        ((face + y) / 2 + 12, high, 30),
        (face - 1, high),
    ]
    neck = mw.end_prism(swan, mw.centred(size.NECK_WIDTH, x))
    place, outside = socket_frame(1), arms.post_thickness / 2 + size.SOCKET_WALL
    socket = mw.prism(_post_section(arms, size.SOCKET_WALL), mw.centred(size.SOCKET_LENGTH))
    boss = mw.rod(size.CLAMP_BOSS, outside + size.CLAMP_BOSS_HEIGHT, (0, 0, size.CLAMP_Z), mw.Y)
    bore = mw.prism(_post_section(arms, size.PLAY), mw.centred(2 * size.SOCKET_LENGTH))
    tapped = mw.rod(mw.metric_thread(size.CLAMP_THREAD).tap_drill, 2 * outside, (0, 0, size.CLAMP_Z), mw.Y)
    return mw.cut(mw.joined(foot, neck, socket.moved(place), boss.moved(place)), bore.moved(place), tapped.moved(place))


@mw.cached
def post(arms: ArmParameters) -> cq.Solid:
    """With the head that carries the pad, bored for the pivot and the detent."""
    stop, depth = stop_height(arms), size.HEAD_DEPTH
    stem = mw.prism(_post_section(arms), (stop - size.STOP_MARGIN, size.POST_TOP - depth / 2))
    head = mw.prism(mw.rectangle(size.HEAD_X, mw.centred(size.HEAD_WIDTH), size.HEAD_WIDTH / 2 - 1), (-depth, 0))
    head = head.fillet(depth / 4, head.faces("<Z").Edges())
    pivot = mw.rod(size.SPIGOT + 2 * size.PLAY, depth, (0, 0, -depth))
    detent = mw.rod(size.BALL + size.PLAY, size.BALL_HOLE_DEPTH, (-size.DETENT_RADIUS, 0, -size.BALL_HOLE_DEPTH))
    tapped = mw.rod(
        mw.metric_thread(size.STOP_THREAD).tap_drill, size.POST_WIDTH, (0, -size.POST_WIDTH / 2, stop), mw.Y
    )
    return mw.cut(mw.joined(stem, mw.cut(head, pivot, detent).moved(HEAD)), tapped)


@mw.cached
def pad(arms: ArmParameters) -> cq.Solid:
    """In the head's frame. Its spigot is longer than the head is deep, so that the screw does not pinch it."""
    (front, rear), wide, narrow = size.PAD_X, size.PAD_FRONT_WIDTH / 2, size.PAD_REAR_WIDTH / 2
    nose, tail = 0.85 * wide, 0.9 * narrow
    plan = [(front, -wide, nose), (rear, -narrow, tail), (rear, narrow, tail), (front, wide, nose)]
    slab = mw.prism(plan, (0, size.PAD_THICKNESS))
    slab = slab.fillet(size.PAD_EDGE, slab.faces(">Z").Edges())
    length = size.HEAD_DEPTH + size.PLAY
    spigot = mw.rod(size.SPIGOT, length, (0, 0, -length))
    tapped = mw.rod(mw.metric_thread(size.PIVOT_THREAD).tap_drill, size.PIVOT_SCREW_LENGTH, (0, 0, -length))
    # A 90° cone touches the ball when its apex is √2 radii above the ball's centre.
    mouth = size.BALL / math.sqrt(2) - size.BALL_SINK + size.PLAY / 3
    dimple = mw.revolved([(0, 0), (mouth, 0), (0, mouth)]).moved(mw.at(x=-size.DETENT_RADIUS))
    dimples = [dimple.rotate(mw.ORIGIN, mw.Z, angle) for angle in (-arms.swivel, 0, arms.swivel)]
    return mw.cut(mw.joined(slab, spigot), tapped, *dimples)


def _post_section(arms: ArmParameters, grown: float = 0.0) -> mw.Outline:
    width, thickness = mw.centred(size.POST_WIDTH + 2 * grown), mw.centred(arms.post_thickness + 2 * grown)
    return mw.rectangle(width, thickness, 0.4 * arms.post_thickness + grown)
