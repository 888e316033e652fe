"""The back's frame, mesh and lumbar pad, in the mount frame."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.back import dimensions as size
from mechwright.machines.chair.back.parameters import BackParameters
from mechwright.machines.chair.mounts import BACK_HOLES, MOUNT_FACE, MOUNT_THREAD
from mechwright.machines.chair.panel import REACH, Panel


def panel(back: BackParameters) -> Panel:
    def outline(inset: float) -> list[mw.Corner]:
        return [
            (size.HALF_WIDTH - inset, size.BOTTOM + inset, size.BOTTOM_CORNER - inset),
            (size.HALF_WIDTH - inset, size.SHOULDER, size.SHOULDER_RADIUS - inset),
            (size.TOP_HALF_WIDTH - inset, size.FOOT_BOTTOM + back.height - inset, size.TOP_CORNER - inset),
        ]

    return Panel(size.PROFILE, size.DISH_RADIUS, outline(0), outline(size.RIM))


def rail_span(back: BackParameters) -> mw.Span:
    """From the bottom of the lower lug's blind hole to the top of the upper lug."""
    low, high = _between_lugs(back)
    return low - size.LUG_HEIGHT * 2 / 3, high + size.LUG_HEIGHT


@mw.cached
def frame(back: BackParameters) -> cq.Solid:
    low, high = _between_lugs(back)
    start, end = rail_span(back)
    hole = mw.rod(size.RAIL_DIAMETER, end - start, (size.RAIL_X, size.RAIL_Y, start))
    half = [_foot(), *(mw.cut(_lug(z), hole) for z in ((low - size.LUG_HEIGHT, low), (high, end)))]
    return mw.joined(panel(back).frame(back.frame_depth), *half, *(piece.mirror("XZ") for piece in half))


@mw.cached
def lumbar_pad(back: BackParameters) -> cq.Solid:
    """At mid-travel: a crowned bow close behind the mesh, with a sleeve at each end. The right one is tapped."""
    shape = panel(back)
    crest = size.CREST + size.LUMBAR_GAP
    bottom, top = mw.centred(size.PAD_HEIGHT + 2, size.LUMBAR_Z)
    edge, rear = crest + size.PAD_CROWN, crest + size.PAD_THICKNESS
    face: list[mw.Corner] = [
        (edge, top),
        (crest - size.PAD_CROWN, size.LUMBAR_Z, size.PAD_CROWN_RADIUS),
        (edge, bottom),
    ]
    bow = shape.dished([*face, (rear, bottom), (rear, top)])
    (low, high), (end_low, end_high) = (mw.centred(h, size.LUMBAR_Z) for h in (size.PAD_HEIGHT, size.PAD_END_HEIGHT))
    waist = size.RAIL_Y / 2
    outline = mw.symmetric([(waist, low, 150), (size.RAIL_Y, end_low), (size.RAIL_Y, end_high), (waist, high, 150)])
    foot = size.LUMBAR_Z - size.SLEEVE_LENGTH / 2
    axes = [(size.RAIL_X, y, foot) for y in (-size.RAIL_Y, size.RAIL_Y)]
    blank = mw.joined(
        mw.common(bow, mw.end_prism(outline, (0, REACH))),
        *(mw.rod(size.SLEEVE_DIAMETER, size.SLEEVE_LENGTH, at) for at in axes),
    )
    bores = [mw.rod(size.RAIL_DIAMETER + 2 * size.RAIL_PLAY, size.SLEEVE_LENGTH, at) for at in axes]
    drill = mw.metric_thread(size.CLAMP_THREAD).tap_drill
    return mw.cut(blank, *bores, mw.rod(drill, size.SLEEVE_DIAMETER, (size.RAIL_X, size.RAIL_Y, size.LUMBAR_Z), mw.X))


def _between_lugs(back: BackParameters) -> mw.Span:
    return mw.centred(back.lumbar_travel + size.SLEEVE_LENGTH + 2 * size.END_GAP, size.LUMBAR_Z)


def _lug(z: mw.Span) -> cq.Solid:
    """Reaches in from the upright to hold a rail's end."""
    front, rear = mw.centred(size.LUG_WIDTH, size.RAIL_X)
    tip, root, radius = size.RAIL_Y - size.LUG_WIDTH / 2, size.HALF_WIDTH - size.RIM / 2, size.LUG_WIDTH / 2 - 1
    sweep = size.LUG_WIDTH  # forward, following the dish
    corners: list[mw.Corner] = [(front, tip, radius), (rear, tip, radius), (rear, size.RAIL_Y + radius, radius)]
    return mw.prism([*corners, (rear - sweep, root), (front - sweep / 2, root)], z)


def _foot() -> cq.Solid:
    """Bolts to the main lever, and sweeps up into the back of the upright."""
    (first, _), (last, _) = BACK_HOLES
    sole = [(x, size.FOOT_BOTTOM, size.FOOT_CORNER) for x in (first - size.FOOT_SPREAD, last + size.FOOT_SPREAD)]
    outline = [*size.BLADE_FRONT, *sole, *size.BLADE_REAR]
    blade = mw.side_prism(outline, (MOUNT_FACE, MOUNT_FACE + size.FOOT_THICKNESS))
    hole, head = mw.metric_thread(MOUNT_THREAD).clearance_hole, mw.cap_screw_size(MOUNT_THREAD).head_diameter + 1
    drills = [
        mw.rod(diameter, size.FOOT_THICKNESS, (x, MOUNT_FACE + depth, z), mw.Y)
        for x, z in BACK_HOLES
        for diameter, depth in ((hole, 0), (head, size.FOOT_GRIP))
    ]
    return mw.cut(blade, *drills)
