"""The floor, the cover and the hood, each as a flat blank and its bends."""

from collections.abc import Iterable, Sequence

import mechwright as mw
from mechwright.machines.wrapper.carriage import dimensions as dim

PAINT = "#d9a521"
UP, DOWN = 90.0, -90.0
CORNER, WINDOW_CORNER = 6.0, 25.0
COVER_WINDOW = ((-115.0, 195.0), (400.0, 570.0))  # for threading the film
HOOD_TOE, HOOD_SHOULDER = 60.0, dim.HEIGHT - 40.0  # the heights between which its front edge slopes
TO_BEND = dim.DEDUCTION / 2  # from a folded outside face back to the middle of its bend

COVER_PLACE = mw.pointing((0, 0, 0), (0, -1, 0), mw.X)
HOOD_PLACE = mw.pointing((dim.RIGHT + dim.SHEET, 0, 0), (-1, 0, 0), (0, -1, 0))


@mw.cached
def floor() -> mw.Part:
    """Drawn in the housing's frame. Its lip at the back turns up, to clear the arm; the other three turn down."""
    left, right, front, back = dim.LEFT, dim.RIGHT, dim.FRONT, dim.BACK
    x0, x1, y0, y1 = left + dim.RELIEF, right - dim.RELIEF, front + dim.RELIEF, back - dim.RELIEF
    lip = dim.LIP - dim.DEDUCTION
    outline: list[mw.Corner] = [
        (x0, y0), (x0, front - lip, CORNER), (x1, front - lip, CORNER),
        (x1, y0), (right + lip, y0, CORNER), (right + lip, y1, CORNER),
        (x1, y1), (x1, back + lip, CORNER), (x0, back + lip, CORNER),
        (x0, y1), (left - lip, y1, CORNER), (left - lip, y0, CORNER),
    ]  # fmt: skip
    bends = (
        _bend((x1, front + TO_BEND), (x0, front + TO_BEND), DOWN),
        _bend((right - TO_BEND, y1), (right - TO_BEND, y0), DOWN),
        _bend((x0, back - TO_BEND), (x1, back - TO_BEND), UP),
        _bend((left + TO_BEND, y0), (left + TO_BEND, y1), DOWN),
    )
    holes = [
        *dim.FLOOR_TO_ARM,
        *dim.MANDREL_TO_ARM,
        *dim.ROLLERS,
        *((x, _on_flange(back, z)) for x, z in dim.COVER_TO_FLOOR),
        *((_on_flange(right, dim.SHEET - z), y) for y, z in dim.HOOD_TO_FLOOR),
    ]
    return _part("carriage-floor", outline, bends, holes)


@mw.cached
def cover() -> mw.Part:
    """The back wall, drawn as (x, z). Its flanges carry the hood's wall and roof."""
    edge, top = dim.LEFT + dim.COVER_BLANK[0], dim.COVER_BLANK[1]
    x1, z0, z1 = dim.RIGHT - dim.RELIEF, dim.RELIEF, dim.HEIGHT - dim.RELIEF
    outline: list[mw.Corner] = [
        (dim.LEFT, 0, CORNER), (x1, 0), (x1, z0), (edge, z0, CORNER), (edge, z1, CORNER),
        (x1, z1), (x1, top, CORNER), (dim.LEFT, top, CORNER),
    ]  # fmt: skip
    bends = (
        _bend((dim.RIGHT - TO_BEND, z1), (dim.RIGHT - TO_BEND, z0), UP),
        _bend((dim.LEFT, dim.HEIGHT - TO_BEND), (x1, dim.HEIGHT - TO_BEND), UP),
    )
    holes = [
        *dim.COVER_TO_POST,
        *dim.COVER_TO_FLOOR,
        *((_on_flange(dim.RIGHT, -y), z) for y, z in dim.HOOD_TO_COVER),
        *((x, _on_flange(dim.HEIGHT, -y)) for x, y in dim.ROOF_TO_COVER),
    ]
    return _part("carriage-cover", outline, bends, holes, tuple(mw.rectangle(*COVER_WINDOW, WINDOW_CORNER)))


@mw.cached
def hood() -> mw.Part:
    """The outer wall, drawn as (−y, z), and the roof over the rollers. It leaves the roll free to lift off."""
    near, far, roof = -dim.BACK, dim.HOOD_BLANK[0] - dim.BACK, -dim.ROOF_FRONT
    bottom, ridge = dim.SHEET - dim.LIP, dim.HEIGHT + dim.SHEET
    top = bottom + dim.HOOD_BLANK[1]
    outline: list[mw.Corner] = [
        (near, bottom, CORNER), (far, bottom, CORNER), (far, HOOD_TOE, WINDOW_CORNER),
        (roof, HOOD_SHOULDER, WINDOW_CORNER), (roof, top, WINDOW_CORNER), (near, top, CORNER),
    ]  # fmt: skip
    holes = [
        *((-y, z) for y, z in (*dim.HOOD_TO_COVER, *dim.HOOD_TO_FLOOR)),
        *((-y, _on_flange(ridge, dim.RIGHT + dim.SHEET - x)) for x, y in (*dim.ROOF_TO_COVER, *dim.ROLLERS)),
    ]
    return _part("carriage-hood", outline, (_bend((near, ridge - TO_BEND), (roof, ridge - TO_BEND), UP),), holes)


def _on_flange(face: float, distance: float) -> float:
    """Where a point lies in the blank, if it is `distance` along a flange whose outside stands at `face`."""
    return face + distance - dim.DEDUCTION


def _bend(start: mw.Point, end: mw.Point, angle: float) -> mw.Bend:
    return mw.Bend(start, end, angle, dim.BEND_RADIUS, dim.K_FACTOR)


def _part(
    name: str, outline: Sequence[mw.Corner], bends: tuple[mw.Bend, ...], bolts: Iterable[mw.Point], *cutouts: mw.Outline
) -> mw.Part:
    holes = tuple(mw.Hole(point, mw.metric_thread(dim.BOLT).clearance_hole) for point in bolts)
    return mw.sheet_part(name, mw.Sheet(outline, dim.SHEET, bends, holes, cutouts), mw.material("S235"), PAINT)
