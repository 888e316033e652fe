"""The casting that the linkage carries, in the seat frame."""

import math
from itertools import pairwise

import cadquery as cq
import shapely

import mechwright as mw
from mechwright.machines.chair.layout import CHEEK, PIVOT_THREAD
from mechwright.machines.chair.seat import dimensions as dim
from mechwright.mechanics.escapement_contact import flattened

FRONT = dim.GUIDE_STATIONS[0] - dim.GUIDE_LENGTH / 2
REAR = dim.GUIDE_STATIONS[1] + dim.GUIDE_LENGTH / 2
BAYS = list(pairwise((FRONT + dim.GUIDE_LENGTH, dim.LATCH_X, -50.0, REAR - dim.GUIDE_LENGTH)))  # between the ribs
WINDOW_RADIUS = 14.0
WINDOW_MARGIN = 16.0
LUG_RADIUS = 19.0  # round B and C
LEG_LEAN = 42.0  # degrees from upright, of the leg's front edge
WEB_RADIUS = (1.0, 45.0)  # the least and the greatest, between that edge and the beam
WEB_SHARE = 0.99  # a short leg's web takes up this share of that edge
LEAST_WALL = 2.0  # round a pivot's thread


@mw.cached
def carrier(c: mw.Point, beam_depth: float) -> cq.Solid:
    """Two beams that end in the cheeks, a ribbed deck between them, and outriggers for the guides and latches."""
    require_cheek(c, beam_depth)
    half = [mw.side_prism(_cheek(c, beam_depth), CHEEK), _latch_boss()]
    body = mw.joined(_deck(), *_ribs(), *map(_outrigger, dim.GUIDE_STATIONS), *half, *(s.mirror("XZ") for s in half))
    pivot_drill, across = mw.metric_thread(PIVOT_THREAD).tap_drill, CHEEK[1] - CHEEK[0]
    holes = [*(mw.rod(pivot_drill, across, (x, CHEEK[0], z), mw.Y) for x, z in ((0, 0), c)), *_latch_bore()]
    return mw.cut(body, *holes, *(hole.mirror("XZ") for hole in holes))


def require_cheek(c: mw.Point, beam_depth: float) -> None:
    """Refuses a pivot C that the cheek's leg cannot reach without crossing itself or the beam."""
    try:
        cheek = flattened(_cheek(c, beam_depth))
    except mw.InputError:  # a corner's radius does not fit
        cheek = shapely.Polygon()
    boss = mw.metric_thread(PIVOT_THREAD).diameter / 2 + LEAST_WALL
    if not (cheek.is_valid and all(cheek.contains(shapely.Point(pivot).buffer(boss)) for pivot in ((0, 0), c))):
        raise mw.InputError(
            f"linkage: these lengths put the pivot C {abs(c[0]):.0f} mm {'behind' if c[0] > 0 else 'in front of'} B "
            f"and {abs(c[1]):.0f} mm {'above' if c[1] > 0 else 'below'} it, where the seat carrier's leg cannot reach. "
            "Bring linkage.coupler and linkage.secondary_lever nearer to their defaults"
        )


def _cheek(c: mw.Point, beam_depth: float) -> mw.Outline:
    top, bottom = LUG_RADIUS, LUG_RADIUS - beam_depth
    # The leg down to C leaves the lug on tangents, and widens toward the beam.
    behind, ahead = mw.polar(LUG_RADIUS, 20, c), mw.polar(LUG_RADIUS, 215, c)
    rise, lean = bottom - ahead[1], math.radians(LEG_LEAN)
    fitting_radius = WEB_SHARE * rise / math.cos(lean) / math.tan((math.pi / 2 - lean) / 2)
    knee: mw.Corner = (ahead[0] - rise * math.tan(lean), bottom, min(max(fitting_radius, WEB_RADIUS[0]), WEB_RADIUS[1]))
    nose = top - dim.NOSE_DEPTH
    corners: list[mw.Corner] = [ahead, knee, (dim.LATCH_X / 2 - 20, bottom, 100), (FRONT, nose, 10), (FRONT, top)]
    return [*corners, (REAR + 2, top, 8), behind, (mw.polar(LUG_RADIUS, -60, c), ahead)]


def _deck() -> cq.Solid:
    inner, outer = WINDOW_MARGIN, CHEEK[0] - WINDOW_MARGIN
    windows = [
        mw.rectangle((start + WINDOW_MARGIN / 2, end - WINDOW_MARGIN / 2), y, WINDOW_RADIUS)
        for start, end in BAYS
        for y in ((inner, outer), (-outer, -inner))
    ]
    front, rear = BAYS[0][0], BAYS[-1][1]
    return mw.prism(mw.rectangle((front - 8, rear + 8), (-CHEEK[0] - 5, CHEEK[0] + 5), 1), dim.DECK_Z, windows)


def _ribs() -> list[cq.Solid]:
    """Drafted, so that they leave the die."""
    top = dim.DECK_Z[0]
    root = dim.RIB / 2 + 0.5
    tip = dim.RIB / 2 - 0.5

    def taper(middle: float, bottom: float) -> mw.Outline:
        return [(middle - root, top), (middle - tip, bottom), (middle + tip, bottom), (middle + root, top)]

    across = [mw.side_prism(taper(x, dim.RIB_BOTTOM), (-CHEEK[0], CHEEK[0])) for x, _ in BAYS[1:]]
    return [*across, mw.end_prism(taper(0, dim.RIB_BOTTOM), (BAYS[0][0] - 1, BAYS[-1][1] + 1))]


def _outrigger(x: float) -> cq.Solid:
    """A cross beam that dips under the mesh and rises to a guide's seat at each end."""
    tip = dim.CARRIER_HALF_WIDTH
    seat = dim.GUIDE_Z[0]
    deck = dim.DECK_Z[1]
    under: list[mw.Corner] = [(CHEEK[0] - 45, dim.RIB_BOTTOM, 40), (CHEEK[0] + 4, 0)]
    under += [(CHEEK[0] + 4, dim.OUTRIGGER_BOTTOM), (tip, dim.OUTRIGGER_BOTTOM, 6)]
    over: list[mw.Corner] = [(tip, seat), (CHEEK[0] + 5, seat, 20), (CHEEK[0] - 50, deck + 1, 60)]
    return mw.end_prism(mw.symmetric([*under, *over]), mw.centred(dim.GUIDE_LENGTH, x))


def _latch_boss() -> cq.Solid:
    outline = mw.rectangle(mw.centred(dim.LATCH_BOSS, dim.LATCH_X), mw.centred(dim.LATCH_BOSS, dim.LATCH_Z), 6)
    return mw.side_prism(outline, (CHEEK[0] - 2, dim.CARRIER_HALF_WIDTH))


def _latch_bore() -> list[cq.Solid]:
    """The outer end of the slot stops the grip, and so keeps the plunger in."""
    length = dim.CARRIER_HALF_WIDTH - dim.LATCH_BORE_BOTTOM
    bore = mw.rod(dim.LATCH_BORE, length, (dim.LATCH_X, dim.LATCH_BORE_BOTTOM, dim.LATCH_Z), mw.Y)
    travel = (dim.GRIP_Y - dim.GRIP_STEM / 2 - dim.LATCH_STROKE, dim.GRIP_Y + dim.GRIP_STEM / 2)
    width = mw.centred(dim.GRIP_STEM + 2 * dim.PLAY, dim.LATCH_X)
    return [bore, mw.block(width, travel, (dim.LATCH_Z - dim.LATCH_BOSS, dim.LATCH_Z))]
