"""An arm's bracket, post and pad."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.elements.moulded import rounded_at
from mechwright.machines.chair.arms import dimensions as dim
from mechwright.machines.chair.arms.parameters import ArmParameters
from mechwright.machines.chair.layout import ARM_HOLES, MAIN_LEVER

HEAD = mw.at(z=dim.POST_TOP) * mw.turned(mw.Y, dim.RAKE) * mw.at(x=-dim.POST_BEHIND_PIVOT)
"""The head's frame, in the post's."""


def socket_frame(side: int) -> cq.Location:
    x, y, z = dim.SOCKET_CENTRE
    return mw.at(x, side * y, z) * mw.turned(mw.Y, -dim.RAKE)


def stop_height(arms: ArmParameters) -> float:
    """Of the screw in the post whose head meets the socket at full height."""
    return -dim.SOCKET_LENGTH / 2 - arms.travel - mw.cap_screw_size(dim.STOP_THREAD).head_diameter / 2 - dim.PLAY


@mw.cached
def bracket(arms: ArmParameters) -> cq.Solid:
    """The right one, in the mount frame: a foot on the lever, a neck under the seat's edge, and the post's socket."""
    (first, level), (last, _) = ARM_HOLES
    x, y, _ = dim.SOCKET_CENTRE
    margin, face = dim.FOOT_MARGIN, MAIN_LEVER[1] + dim.FOOT_THICKNESS
    plate = mw.rectangle((first - margin, last + margin), mw.centred(2 * margin, level), margin - 1)
    foot = mw.side_prism(plate, (MAIN_LEVER[1], face))
    low, high = mw.centred(2 * margin - 2, level)
    throat = ((face + y) / 2 + dim.THROAT_OFFSET, high, dim.THROAT_RADIUS)
    swan: mw.Outline = [(face - 1, low), (y, low), (y, high + margin), throat, (face - 1, high)]
    neck = mw.end_prism(swan, mw.centred(dim.NECK_WIDTH, x))
    place, outside = socket_frame(1), arms.post_thickness / 2 + dim.SOCKET_WALL
    socket = mw.prism(_post_section(arms, dim.SOCKET_WALL), mw.centred(dim.SOCKET_LENGTH))
    boss = mw.rod(dim.CLAMP_BOSS, outside + dim.CLAMP_BOSS_HEIGHT, (0, 0, dim.CLAMP_Z), mw.Y)
    bore = mw.prism(_post_section(arms, dim.PLAY), mw.centred(2 * dim.SOCKET_LENGTH))
    tapped = mw.rod(mw.metric_thread(dim.CLAMP_THREAD).tap_drill, 2 * outside, (0, 0, dim.CLAMP_Z), mw.Y)
    return mw.cut(mw.joined(foot, neck, socket.moved(place), boss.moved(place)), bore.moved(place), tapped.moved(place))


@mw.cached
def post(arms: ArmParameters) -> cq.Solid:
    """With the head that carries the pad, bored for the pivot and the detent."""
    stop, depth = stop_height(arms), dim.HEAD_DEPTH
    stem = mw.prism(_post_section(arms), (stop - dim.STOP_MARGIN, dim.POST_TOP - depth / 2))
    head = mw.prism(mw.rectangle(dim.HEAD_X, mw.centred(dim.HEAD_WIDTH), dim.HEAD_WIDTH / 2 - 1), (-depth, 0))
    head = rounded_at(head, depth / 4, -depth)
    pivot = mw.rod(dim.SPIGOT + 2 * dim.PLAY, depth, (0, 0, -depth))
    detent = mw.rod(dim.BALL + dim.PLAY, dim.BALL_HOLE_DEPTH, (-dim.DETENT_RADIUS, 0, -dim.BALL_HOLE_DEPTH))
    drill = mw.metric_thread(dim.STOP_THREAD).tap_drill
    tapped = mw.rod(drill, dim.POST_WIDTH, (0, -dim.POST_WIDTH / 2, stop), mw.Y)
    return mw.cut(mw.joined(stem, mw.cut(head, pivot, detent).moved(HEAD)), tapped)


@mw.cached
def pad(arms: ArmParameters) -> cq.Solid:
    """In the head's frame. Its spigot is longer than the head is deep, so that the screw does not pinch it."""
    (front, rear), wide, narrow = dim.PAD_X, dim.PAD_FRONT_WIDTH / 2, dim.PAD_REAR_WIDTH / 2
    nose, tail = 0.85 * wide, 0.9 * narrow
    plan = [(front, -wide, nose), (rear, -narrow, tail), (rear, narrow, tail), (front, wide, nose)]
    slab = rounded_at(mw.prism(plan, (0, dim.PAD_THICKNESS)), dim.PAD_EDGE, dim.PAD_THICKNESS)
    length = dim.HEAD_DEPTH + dim.PLAY
    spigot = mw.rod(dim.SPIGOT, length, (0, 0, -length))
    # A 90° cone touches the ball when its apex is √2 radii above the ball's centre.
    mouth = dim.BALL / math.sqrt(2) - dim.BALL_SINK + dim.PLAY / 3
    dimple = mw.revolved([(0, 0), (mouth, 0), (0, mouth)]).moved(mw.at(x=-dim.DETENT_RADIUS))
    dimples = [dimple.rotate(mw.ORIGIN, mw.Z, angle) for angle in (-arms.swivel, 0, arms.swivel)]
    return mw.cut(mw.joined(slab, spigot), *dimples)


def _post_section(arms: ArmParameters, grown: float = 0.0) -> mw.Outline:
    width = mw.centred(dim.POST_WIDTH + 2 * grown)
    thickness = mw.centred(arms.post_thickness + 2 * grown)
    return mw.rectangle(width, thickness, 0.4 * arms.post_thickness + grown)
