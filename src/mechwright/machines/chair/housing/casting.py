"""The housing's casting, an open tub that everything is lowered into, and its cover. In the mechanism frame."""

import cadquery as cq

import mechwright as mw
from mechwright.elements.gas_cylinders import RAM_TOP_DIAMETER, TAPER
from mechwright.elements.moulded import drafted_prism, rounded_at
from mechwright.machines.chair.common import GRAPHITE, JET
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.housing.dimensions import HousingSize, Plan
from mechwright.machines.chair.layout import HOUSING_HALF_WIDTH
from mechwright.machines.chair.tension import dimensions as tension

DRAFT = 2.0  # degrees
BILGE_RADIUS = 14.0
PILLAR_DIAMETER = 13.0
LUG_RADIUS = 9.0
KNOB_BOSS = (26.0, 26.0)  # diameter and length
SHAFT_BOSS_RADIUS = 26.0
PIVOT_BOSS_RADIUS = 15.0
PIVOT_BOSS_DEPTH = 22.0
ROD_BOSS = (72.0, HOUSING_HALF_WIDTH)  # the widths of the boss that carries a control's rod
ROD_BOSS_WIDTH = 18.0
ROD_BOSS_TOP = -14.0
COVER_WALL = 2.5
COVER_EDGE_RADIUS = 5.0
WELL_DIAMETER = 14.0
DECK = 11.0  # the cover's height above the rim
CROWN = 31.0  # its hood's above A
HOOD_X = (-62.0, 98.0)
HOOD_HALF_WIDTH = 92.0
ACROSS: mw.Span = mw.centred(2 * HOUSING_HALF_WIDTH)
SIDES = (-1, 1)


@mw.cached
def casting(size: HousingSize) -> mw.Part:
    tub = _ribbed_tub(size.plan, size.parameters.wall, [*_ribs(size), *_tension_seats(size)])
    knob_boss = mw.rod(*KNOB_BOSS, (size.tension.apex, size.tension.half_width + 2, size.tension.axis), mw.Y)
    body = mw.joined(tub, knob_boss, *(_side_boss(size, side) for side in SIDES))
    return mw.Part("housing", mw.cut(body, *_bores(size)), mw.material("AlSi9Mg"), mw.Process.CAST, GRAPHITE)


@mw.cached
def cover(size: HousingSize) -> mw.Part:
    """Notched over the shaft's bosses, with a well for each screw."""
    crown = size.layout.a[1] + CROWN
    wells = [mw.rod(WELL_DIAMETER, DECK, (x, y, dim.RIM)) for x, y in size.cover_screws]
    hollow = mw.cut(_lid(size.plan, crown, COVER_WALL), *wells)
    notches = [_side_boss(size, side, margin=0.5) for side in SIDES]
    return mw.Part(
        "housing-cover",
        mw.cut(_lid(size.plan, crown, 0), hollow, *notches),
        mw.material("ABS"),
        mw.Process.MOULDED,
        JET,
    )


def _rim(plan: Plan, inset: float) -> cq.Wire:
    rim = mw.loop([*plan, *((x, -y, radius) for x, y, radius in reversed(plan))])
    return rim.offset2D(-inset)[0] if inset else rim


@mw.cached
def _ribbed_tub(plan: Plan, wall: float, ribs: list[cq.Solid]) -> cq.Shape:
    """The ribs may reach through the wall: only what they take from the hollow counts."""
    hollow = _tub(plan, wall, dim.FLOOR).cut(*ribs)
    return _tub(plan, 0, dim.FLOOR - wall).cut(hollow)


def _tub(plan: Plan, inset: float, bottom: float) -> cq.Solid:
    return rounded_at(drafted_prism(_rim(plan, inset), (bottom, dim.RIM), DRAFT), BILGE_RADIUS - inset, bottom)


@mw.cached
def _lid(plan: Plan, crown: float, inset: float) -> cq.Solid:
    """A low tray with a hood over the shaft and its crank."""
    radius, deck = COVER_EDGE_RADIUS - inset, dim.RIM + DECK
    tray = mw.prism(_rim(plan, inset), (dim.RIM, deck - inset))
    (front, rear), base = HOOD_X, dim.RIM - DECK
    corners: list[mw.Corner] = [(front, base), (rear, base), (rear - 6, crown - 4, 20.0), (front + 32, crown, 40.0)]
    profile = mw.loop(corners)
    hood = mw.side_prism(profile.offset2D(-inset)[0] if inset else profile, mw.centred(2 * (HOOD_HALF_WIDTH - inset)))
    ends = [edge for edge in hood.faces("|Y").Edges() if edge.Center().z > dim.RIM]
    hood = mw.common(hood.fillet(radius, ends), mw.block(HOOD_X, ACROSS, (dim.RIM, crown)))
    return mw.joined(rounded_at(tray, radius, deck - inset), hood)


def _side_boss(size: HousingSize, side: int, margin: float = 0.0) -> cq.Solid:
    """One pad that holds the shaft's bush and the secondary lever's pivot."""
    (a_x, a_z), (d_x, d_z) = size.layout.a, size.layout.d
    big, small = SHAFT_BOSS_RADIUS + margin, PIVOT_BOSS_RADIUS + margin
    crown = ((a_x, a_z + big), (a_x - big, a_z))
    below: list[mw.Corner] = [(a_x - big, a_z), (a_x - big, a_z - big, big), (d_x - small / 2, d_z - small, small)]
    below += [(d_x + small, d_z - small, small), (d_x + small, d_z + small, small)]
    depth = max(size.parameters.bush_length, PIVOT_BOSS_DEPTH) + margin
    outline = [*below, (a_x + big, a_z), crown]
    return mw.side_prism(outline, (side * (HOUSING_HALF_WIDTH - depth), side * HOUSING_HALF_WIDTH))


def _ribs(size: HousingSize) -> list[cq.Solid]:
    """The limiter's guides, the cover's pillars, and the cross from socket to walls, which carries the valve lever."""
    x, top = size.layout.column_top
    floor, stop_top = size.underside, size.heel_z + dim.HEEL_HEIGHT / 2
    front, cheek = dim.FRONT_GUIDE, dim.FINGER_WIDTH / 2 + dim.SIDE_PLAY
    return [
        mw.block(front, mw.centred(2 * size.tension.rod_y), (floor, stop_top)),
        mw.block((front[1] - dim.GUIDE_THICKNESS, front[1]), ACROSS, (floor, size.guide_top)),
        mw.block(dim.REAR_GUIDE, ACROSS, (floor, size.guide_top)),
        mw.block((front[1], dim.REAR_GUIDE[0]), (-ROD_BOSS[0], -ROD_BOSS[1]), (floor, ROD_BOSS_TOP)),
        *(mw.rod(PILLAR_DIAMETER, dim.RIM - floor, (*screw, floor)) for screw in size.cover_screws),
        mw.rod(size.parameters.socket_diameter, top - floor, (x, 0, floor)),
        mw.block(mw.centred(dim.RIB, x), ACROSS, (floor, top)),
        mw.block((x, size.plan[-1][0]), mw.centred(dim.RIB), (floor, top)),
        *(mw.block((dim.REAR_GUIDE[1], x), (side * cheek, side * (cheek + dim.RIB)), (floor, top)) for side in SIDES),
        mw.block(mw.centred(ROD_BOSS_WIDTH, size.finger_x), ROD_BOSS, (floor, dim.ROD_Z + 9)),
    ]


def _tension_seats(size: HousingSize) -> list[cq.Solid]:
    """The front wall, which takes the springs' thrust, the plate's stop, and the guide rods' lugs with their ribs."""
    unit, floor = size.tension, size.underside
    seats = [mw.block((size.plan[0][0], unit.wall), ACROSS, (floor, unit.axis + tension.CUP_DIAMETER / 2 + 4))]
    seats.append(mw.block(unit.stop, mw.centred(tension.STOP_WIDTH), (floor, unit.axis - tension.STOP_DROP)))
    for side in SIDES:
        y, top = side * unit.rod_y, unit.rod_z + LUG_RADIUS
        left, right, crown = y - LUG_RADIUS, y + LUG_RADIUS, (y, top)
        seats += [
            mw.end_prism([(left, floor), (right, floor), (right, unit.rod_z), (crown, (left, unit.rod_z))], unit.lug),
            mw.block((unit.lug[1], dim.FRONT_GUIDE[1]), mw.centred(dim.RIB, y), (floor, size.guide_top)),
        ]
    return seats


def _bores(size: HousingSize) -> list[cq.Solid]:
    """Those that end short of a wall's far side, or that no connection makes."""
    (x, top), face, small = size.layout.column_top, HOUSING_HALF_WIDTH, RAM_TOP_DIAMETER / 2
    large = small + (top - size.underside) * TAPER
    plunger = mw.metric_thread(dim.PLUNGER_THREAD).tap_drill
    return [
        mw.revolved([(0, top), (small, top), (large, size.underside), (0, size.underside)]).moved(mw.at(x)),
        mw.rod(dim.ROD_DIAMETER, face, (dim.LIMIT_ROD_X, -face, dim.ROD_Z), mw.Y),
        mw.rod(plunger, ROD_BOSS_TOP - dim.ROD_Z, (dim.LIMIT_ROD_X, -dim.PLUNGER_Y, dim.ROD_Z)),
        mw.rod(dim.ROD_DIAMETER, face + 20, (size.finger_x, face, dim.ROD_Z), (0, -1, 0)),
        mw.rod(*dim.BUFFER_PEG, (dim.FRONT_GUIDE[0], 0, size.heel_z), mw.X),
        mw.rod(tension.CUP_DIAMETER, tension.CUP_DEPTH, (size.tension.wall, 0, size.tension.axis), (-1, 0, 0)),
    ]
