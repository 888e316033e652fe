"""An arm's bracket, post and pad."""

import math

import cadquery as cq

from mechwright.elements.profiles import Corner, end_prism, rounded, rounded_rectangle, side_prism
from mechwright.elements.shapes import Outline, centred, circle, cut, joined, prism, revolved, rod
from mechwright.machines.chair.arms import dimensions as size
from mechwright.machines.chair.arms.parameters import ArmParameters
from mechwright.machines.chair.mounts import ARM_HOLES, MOUNT_FACE, MOUNT_THREAD
from mechwright.model.placement import ORIGIN, Y, Z, at, turned
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import cap_screw_size, metric_thread

HEAD = at(z=size.POST_TOP) * turned(Y, size.RAKE) * at(x=-size.POST_BEHIND_PIVOT)
"""The head's frame, in the post's."""


def socket_frame(side: int) -> cq.Location:
    x, y, z = size.SOCKET_CENTRE
    return at(x, side * y, z) * turned(Y, -size.RAKE)


def stop_height(arms: ArmParameters) -> float:
    """Of the screw in the post whose head meets the socket at full height."""
    return -size.SOCKET_LENGTH / 2 - arms.travel - cap_screw_size(size.STOP_THREAD).head_diameter / 2 - size.PLAY


@cached
def bracket(arms: ArmParameters) -> cq.Solid:
    """The right one, in the mount frame: a foot on the lever, a neck under the seat's edge, and the post's socket."""
    (first, level), (last, _) = ARM_HOLES
    x, y, _ = size.SOCKET_CENTRE
    margin, face = size.FOOT_MARGIN, MOUNT_FACE + size.FOOT_THICKNESS
    holes = [circle(metric_thread(MOUNT_THREAD).clearance_hole, hole) for hole in ARM_HOLES]
    plate = rounded_rectangle((first - margin, last + margin), centred(2 * margin, level), margin - 1)
    foot = side_prism(plate, (MOUNT_FACE, face), holes)
    low, high = centred(2 * margin - 2, level)
    swan: list[Corner] = [
        (face - 1, low),
        (y, low),
        (y, high + margin),
        ((face + y) / 2 + 12, high, 30),
        (face - 1, high),
    ]
    neck = end_prism(rounded(swan), centred(size.NECK_WIDTH, x))
    place, outside = socket_frame(1), arms.post_thickness / 2 + size.SOCKET_WALL
    socket = prism(_post_section(arms, size.SOCKET_WALL), centred(size.SOCKET_LENGTH))
    boss = rod(size.CLAMP_BOSS, outside + size.CLAMP_BOSS_HEIGHT, (0, 0, size.CLAMP_Z), Y)
    bore = prism(_post_section(arms, size.PLAY), centred(2 * size.SOCKET_LENGTH))
    tapped = rod(metric_thread(size.CLAMP_THREAD).tap_drill, 2 * outside, (0, 0, size.CLAMP_Z), Y)
    return cut(joined(foot, neck, socket.moved(place), boss.moved(place)), bore.moved(place), tapped.moved(place))


@cached
def post(arms: ArmParameters) -> cq.Solid:
    """With the head that carries the pad, bored for the pivot and the detent."""
    stop, depth = stop_height(arms), size.HEAD_DEPTH
    stem = prism(_post_section(arms), (stop - size.STOP_MARGIN, size.POST_TOP - depth / 2))
    head = prism(rounded_rectangle(size.HEAD_X, centred(size.HEAD_WIDTH), size.HEAD_WIDTH / 2 - 1), (-depth, 0))
    head = head.fillet(depth / 4, head.faces("<Z").Edges())
    pivot = rod(size.SPIGOT + 2 * size.PLAY, depth, (0, 0, -depth))
    detent = rod(size.BALL + size.PLAY, size.BALL_HOLE_DEPTH, (-size.DETENT_RADIUS, 0, -size.BALL_HOLE_DEPTH))
    tapped = rod(metric_thread(size.STOP_THREAD).tap_drill, size.POST_WIDTH, (0, -size.POST_WIDTH / 2, stop), Y)
    return cut(joined(stem, cut(head, pivot, detent).moved(HEAD)), tapped)


@cached
def pad(arms: ArmParameters) -> cq.Solid:
    """In the head's frame. Its spigot is longer than the head is deep, so that the screw does not pinch it."""
    (front, rear), wide, narrow = size.PAD_X, size.PAD_FRONT_WIDTH / 2, size.PAD_REAR_WIDTH / 2
    nose, tail = 0.85 * wide, 0.9 * narrow
    plan = rounded([(front, -wide, nose), (rear, -narrow, tail), (rear, narrow, tail), (front, wide, nose)])
    slab = prism(plan, (0, size.PAD_THICKNESS))
    slab = slab.fillet(size.PAD_EDGE, slab.faces(">Z").Edges())
    length = size.HEAD_DEPTH + size.PLAY
    spigot = rod(size.SPIGOT, length, (0, 0, -length))
    tapped = rod(metric_thread(size.PIVOT_THREAD).tap_drill, size.PIVOT_SCREW_LENGTH, (0, 0, -length))
    # A 90° cone touches the ball when its apex is √2 radii above the ball's centre.
    mouth = size.BALL / math.sqrt(2) - size.BALL_SINK + size.PLAY / 3
    dimple = revolved([(0, 0), (mouth, 0), (0, mouth)]).moved(at(x=-size.DETENT_RADIUS))
    dimples = [dimple.rotate(ORIGIN, Z, angle) for angle in (-arms.swivel, 0, arms.swivel)]
    return cut(joined(slab, spigot), tapped, *dimples)


def _post_section(arms: ArmParameters, grown: float = 0.0) -> Outline:
    width, thickness = centred(size.POST_WIDTH + 2 * grown), centred(arms.post_thickness + 2 * grown)
    return rounded_rectangle(width, thickness, 0.4 * arms.post_thickness + grown)
