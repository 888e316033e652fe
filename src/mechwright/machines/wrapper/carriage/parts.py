"""The carriage's made parts: the hanger, three sheets as flat blanks with their bends, and what turns on Z."""

import mechwright as mw
from mechwright.machines.wrapper.carriage import dimensions as dim
from mechwright.machines.wrapper.lift.dimensions import BRACKET_PLATE, SLIDE_WIDTH
from mechwright.machines.wrapper.lift.parts import bracket_plate
from mechwright.machines.wrapper.materials import ALUMINIUM, BLUE, C45, POM, S235, YELLOW

UP = 90.0  # degrees
DOWN = -UP
TO_BEND = dim.DEDUCTION / 2  # from a folded outside face back to the middle of its bend


@mw.cached
def bracket() -> mw.Part:
    """A ribbed angle on the slide's face, which is at x = 0. The stub butts on its leg."""
    edge = -SLIDE_WIDTH / 2
    leg = mw.block((0, dim.LEG_REACH), (edge - dim.LEG_THICKNESS, edge), mw.centred(dim.LEG_HEIGHT))
    rib = [(BRACKET_PLATE, edge), (dim.LEG_REACH, edge), (BRACKET_PLATE, dim.RIB_END)]
    solid = mw.joined(bracket_plate(), leg, *(mw.prism(rib, z) for z in dim.RIBS))
    return mw.Part("carriage-bracket", solid, S235, mw.Process.CUT, BLUE, stock="welded from plate")


def i_beam(name: str, length: float) -> mw.Part:
    """It runs along its own Z, with its web along Y."""
    tip, web, outer = dim.FLANGE_WIDTH / 2, dim.WEB / 2, dim.DEPTH / 2
    inner, root = outer - dim.FLANGE, dim.ROOT_RADIUS
    half = [(tip, -outer), (tip, -inner), (web, -inner, root), (web, inner, root), (tip, inner), (tip, outer)]
    return mw.Part(name, mw.prism(mw.symmetric(half), length), S235, mw.Process.CUT, BLUE, stock=f"IPE 80 × {length:g}")


@mw.cached
def floor() -> mw.Part:
    """Drawn in the housing's frame. Its lip at the back turns up, to clear the arm; the other three turn down."""
    left = dim.LEFT
    right = dim.RIGHT
    front = dim.FRONT
    back = dim.BACK
    x0 = left + dim.RELIEF
    x1 = right - dim.RELIEF
    y0 = front + dim.RELIEF
    y1 = back - dim.RELIEF
    lip = dim.LIP - dim.DEDUCTION
    outline: mw.Outline = [
        *((x0, y0), (x0, front - lip, dim.CORNER), (x1, front - lip, dim.CORNER)),
        *((x1, y0), (right + lip, y0, dim.CORNER), (right + lip, y1, dim.CORNER)),
        *((x1, y1), (x1, back + lip, dim.CORNER), (x0, back + lip, dim.CORNER)),
        *((x0, y1), (left - lip, y1, dim.CORNER), (left - lip, y0, dim.CORNER)),
    ]
    bends = (
        _bend((x1, front + TO_BEND), (x0, front + TO_BEND), DOWN),
        _bend((right - TO_BEND, y1), (right - TO_BEND, y0), DOWN),
        _bend((x0, back - TO_BEND), (x1, back - TO_BEND), UP),
        _bend((left + TO_BEND, y0), (left + TO_BEND, y1), DOWN),
    )
    return mw.sheet_part("carriage-floor", mw.Sheet(outline, dim.SHEET, bends), S235, YELLOW)


@mw.cached
def cover() -> mw.Part:
    """The back wall, drawn as (x, z). Its flanges carry the hood's wall and roof."""
    edge, top = dim.LEFT + dim.COVER_BLANK[0], dim.COVER_BLANK[1]
    x1 = dim.RIGHT - dim.RELIEF
    z0 = dim.RELIEF
    z1 = dim.HEIGHT - dim.RELIEF
    side: mw.Outline = [(x1, z0), (edge, z0, dim.CORNER), (edge, z1, dim.CORNER), (x1, z1)]
    outline = [(dim.LEFT, 0, dim.CORNER), (x1, 0), *side, (x1, top, dim.CORNER), (dim.LEFT, top, dim.CORNER)]
    bends = (
        _bend((dim.RIGHT - TO_BEND, z1), (dim.RIGHT - TO_BEND, z0), UP),
        _bend((dim.LEFT, dim.HEIGHT - TO_BEND), (x1, dim.HEIGHT - TO_BEND), UP),
    )
    return mw.sheet_part(
        "carriage-cover", mw.Sheet(outline, dim.SHEET, bends, cutouts=(dim.COVER_WINDOW,)), S235, YELLOW
    )


@mw.cached
def hood() -> mw.Part:
    """The outer wall, drawn as (−y, z), and the roof over the rollers. It leaves the roll free to lift off."""
    near = -dim.BACK
    far = dim.HOOD_BLANK[0] - dim.BACK
    roof = -dim.ROOF_FRONT
    bottom, ridge = dim.SHEET - dim.LIP, dim.HEIGHT + dim.SHEET - TO_BEND
    (toe, shoulder), top = dim.HOOD_SLOPE, bottom + dim.HOOD_BLANK[1]
    front = [(far, toe, dim.WIDE_CORNER), (roof, shoulder, dim.WIDE_CORNER), (roof, top, dim.WIDE_CORNER)]
    outline = [(near, bottom, dim.CORNER), (far, bottom, dim.CORNER), *front, (near, top, dim.CORNER)]
    bend = _bend((near, ridge), (roof, ridge), UP)
    return mw.sheet_part("carriage-hood", mw.Sheet(outline, dim.SHEET, (bend,)), S235, YELLOW)


def _bend(start: mw.Point, end: mw.Point, angle: float) -> mw.Bend:
    return mw.Bend(start, end, angle, dim.BEND_RADIUS, dim.K_FACTOR)


def mandrel_axle() -> mw.Part:
    """A pin welded to a round foot, which is bolted through the floor to the arm."""
    rim = dim.FOOT_DIAMETER / 2
    shoulder = dim.AXLE_SHOULDER / 2
    pin = dim.MANDREL_BEARING.bore / 2
    seat, top = dim.MANDREL_SEATS[0], dim.MANDREL_TOP - dim.BRAKE_GAP
    foot = [(0, dim.SHEET), (rim, dim.SHEET), (rim, dim.FOOT_TOP), (shoulder, dim.FOOT_TOP), (shoulder, seat)]
    return mw.Part("mandrel-axle", mw.revolved([*foot, (pin, seat), (pin, top), (0, top)]), C45, mw.Process.TURNED)


def mandrel() -> mw.Part:
    """The roll stands on its flange."""
    outer, flange = dim.MANDREL_DIAMETER / 2, dim.MANDREL_FLANGE / 2
    seat, bore = dim.MANDREL_BEARING.outer_diameter / 2, dim.MANDREL_BORE / 2
    lower = dim.MANDREL_SEATS[0] + dim.MANDREL_BEARING.width
    upper = dim.MANDREL_SEATS[1]
    top = dim.MANDREL_TOP
    foot = [(seat, dim.MANDREL_START), (flange, dim.MANDREL_START), (flange, dim.FILM_EDGE), (outer, dim.FILM_EDGE)]
    inside = [(seat, top), (seat, upper), (bore, upper), (bore, lower), (seat, lower)]
    solid = mw.revolved([*foot, (outer, top - dim.LEAD_IN), (outer - dim.LEAD_IN, top), *inside])
    return mw.Part("mandrel", solid, mw.material("PVC"), mw.Process.TURNED)


def brake_disc(name: str, material: mw.Material) -> mw.Part:
    return mw.Part(name, mw.rod(dim.BRAKE_DIAMETER, dim.BRAKE_DISC), material, mw.Process.TURNED)


def film_roll(diameter: float, width: float) -> mw.Part:
    solid = mw.tube(diameter, dim.MANDREL_DIAMETER + dim.CORE_PLAY, width)
    designation = f"stretch film Ø{diameter:g} × {width:g} on a Ø{dim.MANDREL_DIAMETER:g} core"
    return mw.Part("film-roll", solid, mw.material("LLDPE film"), mw.Process.BOUGHT, designation=designation)


@mw.cached
def roller() -> mw.Part:
    solid = mw.tube(dim.ROLLER_DIAMETER, dim.ROLLER_BORE, dim.ROLLER_SPAN[1] - dim.ROLLER_SPAN[0])
    return mw.Part("film-roller", solid, ALUMINIUM, mw.Process.TURNED)


@mw.cached
def roller_axle() -> mw.Part:
    journal = dim.ROLLER_BEARING.bore / 2
    body = dim.ROLLER_AXLE / 2
    width = dim.ROLLER_BEARING.width
    lower, upper = dim.ROLLER_SPAN[0] + width, dim.ROLLER_SPAN[1] - width
    middle = [(journal, lower), (body, lower), (body, upper), (journal, upper)]
    solid = mw.revolved([(0, dim.SHEET), (journal, dim.SHEET), *middle, (journal, dim.HEIGHT), (0, dim.HEIGHT)])
    return mw.Part("film-roller-axle", solid, C45, mw.Process.TURNED)


@mw.cached
def plug() -> mw.Part:
    """Pressed into a roller's end, which is at z = 0."""
    seat = dim.ROLLER_BEARING.outer_diameter / 2
    bore = dim.PLUG_BORE / 2
    outer = dim.ROLLER_BORE / 2
    width, length = dim.ROLLER_BEARING.width, dim.PLUG_LENGTH
    solid = mw.revolved([(seat, 0), (outer, 0), (outer, length), (bore, length), (bore, width), (seat, width)])
    return mw.Part("film-roller-plug", solid, POM, mw.Process.TURNED)
