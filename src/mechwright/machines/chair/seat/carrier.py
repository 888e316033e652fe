"""The casting that the linkage carries, in the seat frame."""

import math
from itertools import pairwise

import cadquery as cq
import shapely

import mechwright as mw
from mechwright.machines.chair.mounts import CHEEK, LUG_RADIUS, PIVOT_THREAD
from mechwright.machines.chair.seat import dimensions as size
from mechwright.mechanics.escapement_contact import flattened

FRONT = size.GUIDE_STATIONS[0] - size.GUIDE_LENGTH / 2
REAR = size.GUIDE_STATIONS[1] + size.GUIDE_LENGTH / 2
WEB_RADIUS, WINDOW_RADIUS, WINDOW_MARGIN = 45.0, 14.0, 16.0
LEG_LEAN = 42.0  # degrees from upright, of the leg's front edge
WEB_SHARE, LEAST_WEB_RADIUS = 0.99, 1.0  # a short leg's web takes up this share of that edge
LEAST_WALL = 2.0  # round a pivot's thread


@mw.cached
def carrier(c: mw.Point, beam_depth: float) -> cq.Solid:
    """Two beams that end in the cheeks, a ribbed deck between them, and outriggers for the guides and latches."""
    require_cheek(c, beam_depth)
    half = [mw.side_prism(_cheek(c, beam_depth), CHEEK), _latch_boss()]
    body = mw.joined(_deck(), *_ribs(), *map(_outrigger, size.GUIDE_STATIONS), *half, *(s.mirror("XZ") for s in half))
    pivot_drill, across = mw.metric_thread(PIVOT_THREAD).tap_drill, CHEEK[1] - CHEEK[0]
    holes = (
        [mw.rod(pivot_drill, across, (x, CHEEK[0], z), mw.Y) for x, z in ((0, 0), c)] + _latch_bore() + _guide_holes()
    )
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
    top = lug = LUG_RADIUS
    bottom = top - beam_depth

    def round_lug(degrees: float) -> mw.Point:
        return c[0] + lug * math.cos(math.radians(degrees)), c[1] + lug * math.sin(math.radians(degrees))

    # The leg down to C leaves the lug on tangents, and widens toward the beam.
    behind, ahead = round_lug(20), round_lug(215)
    rise, lean = bottom - ahead[1], math.radians(LEG_LEAN)
    fitting_radius = WEB_SHARE * rise / math.cos(lean) / math.tan((math.pi / 2 - lean) / 2)
    knee: mw.Corner = (ahead[0] - rise * math.tan(lean), bottom, min(WEB_RADIUS, max(fitting_radius, LEAST_WEB_RADIUS)))
    nose = top - size.NOSE_DEPTH
    corners: list[mw.Corner] = [ahead, knee, (size.LATCH_X / 2 - 20, bottom, 100), (FRONT, nose, 10), (FRONT, top)]
    return [*[*corners, (REAR + 2, top, 8), behind], (round_lug(-60), ahead)]


def _bays() -> list[tuple[float, float]]:
    ribs = (FRONT + size.GUIDE_LENGTH, size.LATCH_X, -50.0, REAR - size.GUIDE_LENGTH)
    return list(pairwise(ribs))


def _deck() -> cq.Solid:
    inner, outer = WINDOW_MARGIN, CHEEK[0] - WINDOW_MARGIN
    windows = [
        mw.rectangle((start + WINDOW_MARGIN / 2, end - WINDOW_MARGIN / 2), y, WINDOW_RADIUS)
        for start, end in _bays()
        for y in ((inner, outer), (-outer, -inner))
    ]
    front, rear = _bays()[0][0], _bays()[-1][1]
    return mw.prism(mw.rectangle((front - 8, rear + 8), (-CHEEK[0] - 5, CHEEK[0] + 5), 1), size.DECK_Z, windows)


def _ribs() -> list[cq.Solid]:
    """Drafted, so that they leave the die."""
    top, root, tip = size.DECK_Z[0], size.RIB / 2 + 0.5, size.RIB / 2 - 0.5

    def taper(middle: float, bottom: float) -> mw.Outline:
        return [(middle - root, top), (middle - tip, bottom), (middle + tip, bottom), (middle + root, top)]

    across = [mw.side_prism(taper(x, size.RIB_BOTTOM), (-CHEEK[0], CHEEK[0])) for x, _ in _bays()[1:]]
    return [*across, mw.end_prism(taper(0, size.RIB_BOTTOM), (_bays()[0][0] - 1, _bays()[-1][1] + 1))]


def _outrigger(x: float) -> cq.Solid:
    """A cross beam that dips under the mesh and rises to a guide's seat at each end."""
    tip, seat, deck = size.CARRIER_HALF_WIDTH, size.GUIDE_Z[0], size.DECK_Z[1]
    under: list[mw.Corner] = [(CHEEK[0] - 45, size.RIB_BOTTOM, 40), (CHEEK[0] + 4, 0)]
    under += [(CHEEK[0] + 4, size.OUTRIGGER_BOTTOM), (tip, size.OUTRIGGER_BOTTOM, 6)]
    over: list[mw.Corner] = [(tip, seat), (CHEEK[0] + 5, seat, 20), (CHEEK[0] - 50, deck + 1, 60)]
    return mw.end_prism(mw.symmetric([*under, *over]), mw.centred(size.GUIDE_LENGTH, x))


def _latch_boss() -> cq.Solid:
    outline = mw.rectangle(mw.centred(size.LATCH_BOSS, size.LATCH_X), mw.centred(size.LATCH_BOSS, size.LATCH_Z), 6)
    return mw.side_prism(outline, (CHEEK[0] - 2, size.CARRIER_HALF_WIDTH))


def _latch_bore() -> list[cq.Solid]:
    """The outer end of the slot stops the grip, and so keeps the plunger in."""
    length = size.CARRIER_HALF_WIDTH - size.LATCH_BORE_BOTTOM
    bore = mw.rod(size.LATCH_BORE, length, (size.LATCH_X, size.LATCH_BORE_BOTTOM, size.LATCH_Z), mw.Y)
    travel = (size.GRIP_Y - size.GRIP_STEM / 2 - size.LATCH_STROKE, size.GRIP_Y + size.GRIP_STEM / 2)
    width = mw.centred(size.GRIP_STEM + 2 * size.PLAY, size.LATCH_X)
    return [bore, mw.block(width, travel, (size.LATCH_Z - size.LATCH_BOSS, size.LATCH_Z))]


def _guide_holes() -> list[cq.Solid]:
    drill, depth = mw.metric_thread(size.GUIDE_THREAD).tap_drill, size.GUIDE_SCREW_LENGTH - 3
    return [
        mw.rod(drill, depth, (x, size.GUIDE_SCREW_Y, size.GUIDE_Z[0] - depth))
        for station in size.GUIDE_STATIONS
        for x in mw.centred(size.GUIDE_SCREW_SPACING, station)
    ]
