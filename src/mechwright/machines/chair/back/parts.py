"""The back's frame, mesh and lumbar pad, in the mount frame."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.back import dimensions as dim
from mechwright.machines.chair.back.parameters import BackParameters
from mechwright.machines.chair.layout import BACK_HOLES, MAIN_LEVER
from mechwright.machines.chair.panel import REACH, Panel


def panel(back: BackParameters) -> Panel:
    def outline(inset: float) -> list[mw.Corner]:
        return [
            (dim.HALF_WIDTH - inset, dim.BOTTOM + inset, dim.BOTTOM_CORNER - inset),
            (dim.HALF_WIDTH - inset, dim.SHOULDER, dim.SHOULDER_RADIUS - inset),
            (dim.TOP_HALF_WIDTH - inset, dim.FOOT_BOTTOM + back.height - inset, dim.TOP_CORNER - inset),
        ]

    return Panel(dim.PROFILE, dim.DISH_RADIUS, outline(0), outline(dim.RIM))


def rail_span(back: BackParameters) -> mw.Span:
    """From the bottom of the lower lug's blind hole to the top of the upper lug."""
    low, high = _between_lugs(back)
    return low - dim.LUG_HEIGHT * 2 / 3, high + dim.LUG_HEIGHT


@mw.cached
def frame(back: BackParameters) -> cq.Solid:
    low, high = _between_lugs(back)
    start, end = rail_span(back)
    hole = mw.rod(dim.RAIL_DIAMETER, end - start, (dim.RAIL_X, dim.RAIL_Y, start))
    half = [_foot(), *(mw.cut(_lug(z), hole) for z in ((low - dim.LUG_HEIGHT, low), (high, end)))]
    return mw.joined(panel(back).frame(back.frame_depth), *half, *(piece.mirror("XZ") for piece in half))


@mw.cached
def lumbar_pad(back: BackParameters) -> cq.Solid:
    """At mid-travel: a crowned bow close behind the mesh, with a sleeve at each end. The right one is tapped."""
    crest = dim.CREST + dim.LUMBAR_GAP
    bottom, top = mw.centred(dim.PAD_HEIGHT + 2, dim.LUMBAR_Z)
    edge, rear = crest + dim.PAD_CROWN, crest + dim.PAD_THICKNESS
    face: mw.Outline = [(edge, top), (crest - dim.PAD_CROWN, dim.LUMBAR_Z, dim.PAD_CROWN_RADIUS), (edge, bottom)]
    bow = panel(back).dished([*face, (rear, bottom), (rear, top)])
    (low, high), (end_low, end_high) = (mw.centred(h, dim.LUMBAR_Z) for h in (dim.PAD_HEIGHT, dim.PAD_END_HEIGHT))
    waist, blend = dim.RAIL_Y / 2, dim.PAD_WAIST_RADIUS
    outline = mw.symmetric([(waist, low, blend), (dim.RAIL_Y, end_low), (dim.RAIL_Y, end_high), (waist, high, blend)])
    foot = dim.LUMBAR_Z - dim.SLEEVE_LENGTH / 2
    axes = [(dim.RAIL_X, y, foot) for y in (-dim.RAIL_Y, dim.RAIL_Y)]
    sleeves = [mw.rod(dim.SLEEVE_DIAMETER, dim.SLEEVE_LENGTH, at) for at in axes]
    blank = mw.joined(mw.common(bow, mw.end_prism(outline, (0, REACH))), *sleeves)
    bores = [mw.rod(dim.RAIL_DIAMETER + 2 * dim.RAIL_PLAY, dim.SLEEVE_LENGTH, at) for at in axes]
    drill = mw.metric_thread(dim.CLAMP_THREAD).tap_drill
    return mw.cut(blank, *bores, mw.rod(drill, dim.SLEEVE_DIAMETER, (dim.RAIL_X, dim.RAIL_Y, dim.LUMBAR_Z), mw.X))


def _between_lugs(back: BackParameters) -> mw.Span:
    return mw.centred(back.lumbar_travel + dim.SLEEVE_LENGTH + 2 * dim.END_GAP, dim.LUMBAR_Z)


def _lug(z: mw.Span) -> cq.Solid:
    """Reaches in from the upright to hold a rail's end."""
    front, rear = mw.centred(dim.LUG_WIDTH, dim.RAIL_X)
    tip = dim.RAIL_Y - dim.LUG_WIDTH / 2
    root = dim.HALF_WIDTH - dim.RIM / 2
    radius = dim.LUG_WIDTH / 2 - 1
    sweep = dim.LUG_WIDTH  # forward, following the dish
    corners: list[mw.Corner] = [(front, tip, radius), (rear, tip, radius), (rear, dim.RAIL_Y + radius, radius)]
    return mw.prism([*corners, (rear - sweep, root), (front - sweep / 2, root)], z)


def _foot() -> cq.Solid:
    """Bolts to the main lever, and sweeps up into the back of the upright."""
    (first, _), (last, _) = BACK_HOLES
    sole = [(x, dim.FOOT_BOTTOM, dim.FOOT_CORNER) for x in (first - dim.FOOT_SPREAD, last + dim.FOOT_SPREAD)]
    outline = [*dim.BLADE_FRONT, *sole, *dim.BLADE_REAR]
    return mw.side_prism(outline, (MAIN_LEVER[1], MAIN_LEVER[1] + dim.FOOT_THICKNESS))
