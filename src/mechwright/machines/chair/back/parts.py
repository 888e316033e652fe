"""The back's frame, mesh and lumbar pad, in the mount frame."""

import cadquery as cq

from mechwright.elements.profiles import Corner, end_prism, rounded, side_prism, symmetric
from mechwright.elements.shapes import Span, centred, common, cut, joined, prism, rod
from mechwright.machines.chair.back import dimensions as size
from mechwright.machines.chair.back.parameters import BackParameters
from mechwright.machines.chair.mounts import BACK_HOLES, MOUNT_FACE, MOUNT_THREAD
from mechwright.machines.chair.panel import REACH, Panel
from mechwright.model.placement import X, Y
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import cap_screw_size, metric_thread


def panel(back: BackParameters) -> Panel:
    def outline(inset: float) -> list[Corner]:
        return [
            (size.HALF_WIDTH - inset, size.BOTTOM + inset, size.BOTTOM_CORNER - inset),
            (size.HALF_WIDTH - inset, size.SHOULDER, size.SHOULDER_RADIUS - inset),
            (size.TOP_HALF_WIDTH - inset, size.FOOT_BOTTOM + back.height - inset, size.TOP_CORNER - inset),
        ]

    return Panel(size.PROFILE, size.DISH_RADIUS, outline(0), outline(size.RIM))


def rail_span(back: BackParameters) -> Span:
    """From the bottom of the lower lug's blind hole to the top of the upper lug."""
    low, high = _between_lugs(back)
    return low - size.LUG_HEIGHT * 2 / 3, high + size.LUG_HEIGHT


@cached
def frame(back: BackParameters) -> cq.Solid:
    low, high = _between_lugs(back)
    start, end = rail_span(back)
    hole = rod(size.RAIL_DIAMETER, end - start, (size.RAIL_X, size.RAIL_Y, start))
    half = [_foot(), *(cut(_lug(z), hole) for z in ((low - size.LUG_HEIGHT, low), (high, end)))]
    return joined(panel(back).frame(back.frame_depth), *half, *(piece.mirror("XZ") for piece in half))


@cached
def lumbar_pad(back: BackParameters) -> cq.Solid:
    """At mid-travel: a crowned bow close behind the mesh, with a sleeve at each end. The right one is tapped."""
    shape = panel(back)
    crest = size.CREST + size.LUMBAR_GAP
    bottom, top = centred(size.PAD_HEIGHT + 2, size.LUMBAR_Z)
    edge, rear = crest + size.PAD_CROWN, crest + size.PAD_THICKNESS
    face: list[Corner] = [(edge, top), (crest - size.PAD_CROWN, size.LUMBAR_Z, size.PAD_CROWN_RADIUS), (edge, bottom)]
    bow = shape.dished([*face, (rear, bottom), (rear, top)])
    (low, high), (end_low, end_high) = (centred(h, size.LUMBAR_Z) for h in (size.PAD_HEIGHT, size.PAD_END_HEIGHT))
    waist = size.RAIL_Y / 2
    outline = symmetric([(waist, low, 150), (size.RAIL_Y, end_low), (size.RAIL_Y, end_high), (waist, high, 150)])
    foot = size.LUMBAR_Z - size.SLEEVE_LENGTH / 2
    axes = [(size.RAIL_X, y, foot) for y in (-size.RAIL_Y, size.RAIL_Y)]
    blank = joined(
        common(bow, end_prism(outline, (0, REACH))), *(rod(size.SLEEVE_DIAMETER, size.SLEEVE_LENGTH, at) for at in axes)
    )
    bores = [rod(size.RAIL_DIAMETER + 2 * size.RAIL_PLAY, size.SLEEVE_LENGTH, at) for at in axes]
    drill = metric_thread(size.CLAMP_THREAD).tap_drill
    return cut(blank, *bores, rod(drill, size.SLEEVE_DIAMETER, (size.RAIL_X, size.RAIL_Y, size.LUMBAR_Z), X))


def _between_lugs(back: BackParameters) -> Span:
    return centred(back.lumbar_travel + size.SLEEVE_LENGTH + 2 * size.END_GAP, size.LUMBAR_Z)


def _lug(z: Span) -> cq.Solid:
    """Reaches in from the upright to hold a rail's end."""
    front, rear = centred(size.LUG_WIDTH, size.RAIL_X)
    tip, root, radius = size.RAIL_Y - size.LUG_WIDTH / 2, size.HALF_WIDTH - size.RIM / 2, size.LUG_WIDTH / 2 - 1
    sweep = size.LUG_WIDTH  # forward, following the dish
    corners: list[Corner] = [(front, tip, radius), (rear, tip, radius), (rear, size.RAIL_Y + radius, radius)]
    return prism(rounded([*corners, (rear - sweep, root), (front - sweep / 2, root)]), z)


def _foot() -> cq.Solid:
    """Bolts to the main lever, and sweeps up into the back of the upright."""
    (first, _), (last, _) = BACK_HOLES
    sole = [(x, size.FOOT_BOTTOM, size.FOOT_CORNER) for x in (first - size.FOOT_SPREAD, last + size.FOOT_SPREAD)]
    outline = rounded([*size.BLADE_FRONT, *sole, *size.BLADE_REAR])
    blade = side_prism(outline, (MOUNT_FACE, MOUNT_FACE + size.FOOT_THICKNESS))
    hole, head = metric_thread(MOUNT_THREAD).clearance_hole, cap_screw_size(MOUNT_THREAD).head_diameter + 1
    drills = [
        rod(diameter, size.FOOT_THICKNESS, (x, MOUNT_FACE + depth, z), Y)
        for x, z in BACK_HOLES
        for diameter, depth in ((hole, 0), (head, size.FOOT_GRIP))
    ]
    return cut(blade, *drills)
