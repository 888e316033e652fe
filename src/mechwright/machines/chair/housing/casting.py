"""The housing's casting, an open tub that everything is lowered into, and its cover. In the mechanism frame."""

import math

import cadquery as cq
from OCP.BRepOffsetAPI import BRepOffsetAPI_DraftAngle
from OCP.gp import gp_Dir

import mechwright as mw
from mechwright.machines.chair import mounts
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.housing.dimensions import HousingSize, Plan
from mechwright.machines.chair.housing.limiter import BLACK
from mechwright.machines.chair.layout import HOUSING_HALF_WIDTH
from mechwright.machines.chair.tension import dimensions as tension
from mechwright.measure.topology import PARALLEL

GRAPHITE = "#4a4e55"
BILGE_RADIUS, COVER_EDGE_RADIUS = 14.0, 5.0
PILLAR_DIAMETER, WELL_DIAMETER = 13.0, 14.0
LUG_RADIUS, KNOB_BOSS = 9.0, (26.0, 26.0)  # the boss's diameter and length
CROWN, DECK = 31.0, 11.0  # the cover's hood above A, and the rest of it above the rim
HOOD_X, HOOD_HALF_WIDTH = (-62.0, 98.0), 92.0
ACROSS: mw.Span = mw.centred(2 * HOUSING_HALF_WIDTH)
SIDES = (-1, 1)


@mw.cached
def casting(size: HousingSize) -> mw.Part:
    tub = _ribbed_tub(size.plan, size.parameters.wall, [*_ribs(size), *_pillars(size), *_tension_seats(size)])
    body = mw.joined(tub, _knob_boss(size), *(_side_boss(size, side) for side in SIDES))
    fits = (mw.Fit("bush seats", dim.BUSH_DIAMETER, "H7"), mw.Fit("rod bores", dim.ROD_DIAMETER, "H9"))
    solid = mw.cut(body, *_bores(size), *_tension_bores(size))
    return mw.Part("housing", solid, mw.material("AlSi9Mg"), mw.Process.CAST, GRAPHITE, fits)


@mw.cached
def cover(size: HousingSize) -> mw.Part:
    """Notched over the shaft's bosses, with a well for each screw."""
    top, seat, crown = dim.RIM + DECK, dim.RIM + dim.COVER_SEAT, size.layout.a[1] + CROWN
    wells = [mw.rod(WELL_DIAMETER, top - dim.RIM, (x, y, dim.RIM)) for x, y in size.cover_screws]
    hollow = mw.cut(_lid(size.plan, crown, dim.COVER_WALL), *wells)
    head, hole = mw.cap_screw_size(dim.COVER_SCREW).head_diameter + 1, mw.metric_thread(dim.COVER_SCREW).clearance_hole
    counterbore = mw.revolved([(0, 0), (hole / 2, 0), (hole / 2, seat), (head / 2, seat), (head / 2, top), (0, top)])
    holes = [counterbore.moved(mw.at(x, y)) for x, y in size.cover_screws]
    notches = [_side_boss(size, side, margin=0.5) for side in SIDES]
    solid = mw.cut(_lid(size.plan, crown, 0), hollow, *holes, *notches)
    return mw.Part("housing-cover", solid, mw.material("ABS"), mw.Process.MOULDED, BLACK)


def _rim(plan: Plan, inset: float) -> cq.Wire:
    rim = mw.loop([*plan, *((x, -y, radius) for x, y, radius in reversed(plan))])
    return rim.offset2D(-inset)[0] if inset else rim


@mw.cached
def _ribbed_tub(plan: Plan, wall: float, ribs: list[cq.Solid]) -> cq.Shape:
    """The ribs may reach through the wall: only what they take from the hollow counts."""
    hollow = _tub(plan, wall, dim.FLOOR).cut(*ribs)
    return _tub(plan, 0, dim.FLOOR - wall).cut(hollow)


def _tub(plan: Plan, inset: float, bottom: float) -> cq.Solid:
    """Drafted wall by wall, since the kernel's tapered extrusion comes out differently from run to run."""
    upright = mw.prism(_rim(plan, inset), (bottom, dim.RIM))
    draft, parting = BRepOffsetAPI_DraftAngle(upright.wrapped), cq.Plane((0, 0, dim.RIM)).toPln()
    for wall in upright.Faces():
        if abs(wall.normalAt().z) < PARALLEL:
            draft.Add(wall.wrapped, gp_Dir(0, 0, -1), math.radians(dim.DRAFT), parting)
    tub = mw.one_solid(cq.Shape.cast(draft.Shape()))
    return tub.fillet(BILGE_RADIUS - inset, tub.faces("<Z").Edges())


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
    return mw.joined(tray.fillet(radius, tray.faces(">Z").Edges()), hood)


def _side_boss(size: HousingSize, side: int, margin: float = 0.0) -> cq.Solid:
    """One pad that holds the shaft's bush and the secondary lever's pivot."""
    (a_x, a_z), (d_x, d_z) = size.layout.a, size.layout.d
    big, small = dim.SHAFT_BOSS_RADIUS + margin, dim.PIVOT_BOSS_RADIUS + margin
    crown = ((a_x, a_z + big), (a_x - big, a_z))
    below: list[mw.Corner] = [(a_x - big, a_z), (a_x - big, a_z - big, big), (d_x - small / 2, d_z - small, small)]
    below += [(d_x + small, d_z - small, small), (d_x + small, d_z + small, small)]
    depth = max(size.parameters.bush_length, dim.TAPPED_DEPTH + 2) + margin
    outline = [*[*below, (a_x + big, a_z)], crown]
    return mw.side_prism(outline, (side * (HOUSING_HALF_WIDTH - depth), side * HOUSING_HALF_WIDTH))


def _ribs(size: HousingSize) -> list[cq.Solid]:
    """The limiter's guides, and the cross that ties the socket to the walls and carries the valve lever."""
    x, top = size.layout.column_top
    floor, stop_top = size.underside, size.heel_z + dim.HEEL_HEIGHT / 2
    front, cheek = size.front_guide, dim.FINGER_WIDTH / 2 + dim.SIDE_PLAY
    guide = (-dim.ROD_BOSS_START, -HOUSING_HALF_WIDTH)
    return [
        mw.block(front, mw.centred(2 * size.tension.rod_y), (floor, stop_top)),
        mw.block((front[1] - dim.GUIDE_THICKNESS, front[1]), ACROSS, (floor, size.guide_top)),
        mw.block(size.rear_guide, ACROSS, (floor, size.guide_top)),
        mw.block((front[1], size.rear_guide[0]), guide, (floor, dim.ROD_BOSS_TOP)),
        mw.rod(size.parameters.socket_diameter, top - floor, (x, 0, floor)),
        mw.block(mw.centred(dim.RIB, x), ACROSS, (floor, top)),
        mw.block((x, size.plan[-1][0]), mw.centred(dim.RIB), (floor, top)),
        *(mw.block((size.rear_guide[1], x), (side * cheek, side * (cheek + dim.RIB)), (floor, top)) for side in SIDES),
        mw.block(mw.centred(dim.ROD_BOSS_WIDTH, size.finger_x), (-guide[0], -guide[1]), (floor, dim.ROD_Z + 9)),
    ]


def _pillars(size: HousingSize) -> list[cq.Solid]:
    return [mw.rod(PILLAR_DIAMETER, dim.RIM - size.underside, (x, y, size.underside)) for x, y in size.cover_screws]


def _tension_seats(size: HousingSize) -> list[cq.Solid]:
    """The front wall, which takes the springs' thrust, and the guide rods' lugs, tied back to the upright stop."""
    unit, floor = size.tension, size.underside
    seats = [mw.block((size.plan[0][0], unit.wall), ACROSS, (floor, unit.axis + tension.CUP_DIAMETER / 2 + 4))]
    for side in SIDES:
        y, top = side * unit.rod_y, unit.rod_z + LUG_RADIUS
        left, right, crown = y - LUG_RADIUS, y + LUG_RADIUS, (y, top)
        seats += [
            mw.end_prism([(left, floor), (right, floor), (right, unit.rod_z), (crown, (left, unit.rod_z))], unit.lug),
            mw.block((unit.lug[1], size.front_guide[1]), mw.centred(dim.RIB, y), (floor, size.guide_top)),
        ]
    return seats


def _knob_boss(size: HousingSize) -> cq.Solid:
    return mw.rod(*KNOB_BOSS, (size.tension.apex, size.tension.half_width + 2, size.tension.axis), mw.Y)


def _tension_bores(size: HousingSize) -> list[cq.Solid]:
    unit, nose = size.tension, size.plan[0][0]
    return [
        mw.rod(tension.CUP_DIAMETER, tension.CUP_DEPTH, (unit.wall, 0, unit.axis), (-1, 0, 0)),
        mw.rod(tension.SLEEVE_DIAMETER, HOUSING_HALF_WIDTH, (unit.apex, 0, unit.axis), mw.Y),
        *(
            mw.rod(tension.ROD_DIAMETER, unit.lug[1] - nose, (nose, side * unit.rod_y, unit.rod_z), mw.X)
            for side in SIDES
        ),
    ]


def _bores(size: HousingSize) -> list[cq.Solid]:
    (a_x, a_z), (d_x, d_z), (x, top) = size.layout.a, size.layout.d, size.layout.column_top
    face, small = HOUSING_HALF_WIDTH, dim.TAPER_DIAMETER / 2
    large = small + (top - size.underside) * math.tan(math.radians(dim.TAPER_ANGLE))
    pivot, plunger, screw = (
        mw.metric_thread(thread).tap_drill for thread in (mounts.PIVOT_THREAD, dim.PLUNGER_THREAD, dim.COVER_SCREW)
    )
    down = (0, 0, -1)
    return [
        mw.rod(dim.BUSH_DIAMETER, 2 * face, (a_x, -face, a_z), mw.Y),
        *(mw.rod(pivot, dim.TAPPED_DEPTH, (d_x, side * face, d_z), (0, -side, 0)) for side in SIDES),
        mw.revolved([(0, top), (small, top), (large, size.underside), (0, size.underside)]).moved(mw.at(x)),
        mw.rod(dim.ROD_DIAMETER, face, (size.limit_rod_x, -face, dim.ROD_Z), mw.Y),
        mw.rod(plunger, dim.ROD_BOSS_TOP - dim.ROD_Z, (size.limit_rod_x, -dim.PLUNGER_Y, dim.ROD_Z)),
        mw.rod(dim.ROD_DIAMETER, face + 20, (size.finger_x, face, dim.ROD_Z), (0, -1, 0)),
        mw.rod(*dim.BUFFER_PEG, (size.front_guide[0], 0, size.heel_z), (1, 0, 0)),
        *(mw.rod(screw, dim.COVER_SCREW_LENGTH, (x, y, dim.RIM), down) for x, y in size.cover_screws),
    ]
