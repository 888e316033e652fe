"""The housing, the tail plate and the carrier. The carrier's frame is the vise's when the jaws are shut."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.body.dimensions import PAINT, SIDES, BodyLayout
from mechwright.machines.vise.jaw.parts import holder_blank

CARRIER_PAINT = "#5b88b3"
GREASE_HOLE = 4.0
OFF_THE_BENCH = 2.0  # under the tail plate
WEB_GAP = 1.0  # between a lip and the wall: only the rail's head guides
TAIL_RELIEF = 2.5  # of an underslung carrier's slab, over the nut's flange and the tail plate
EDGE_RADIUS = 4.0
WING_TIP = 12.0  # its thickness
BUTTRESS_THICKNESS = 16.0
BUTTRESS_LAND = 10.0  # at its toe and its top

# These are scaled by the frame's `detail`.
FOOT_CORNER_RADIUS = 22.0
BOSS_DIAMETER = 32.0
TIE_WIDTH = 32.0  # between two windows in the foot
RIB_THICKNESS = 12.0
CHEEK_LAND = 14.0


def jaw_places(layout: BodyLayout) -> tuple[cq.Location, cq.Location]:
    """Of the fixed jaw on the housing, and of the moving one on the carrier."""
    reach, z = layout.jaw.reach, layout.jaw_z
    return mw.at(-reach, 0, z), mw.at(reach, 0, z) * mw.turned(mw.Z, 180)


@mw.cached
def housing(layout: BodyLayout) -> mw.Part:
    """Two walls on a foot. Their tops are the T-guides, and at the drive's end they carry the fixed jaw's seat."""
    frame, spindle, (back, front) = layout.frame, layout.spindle, layout.thrust_wall_x
    seat = holder_blank(layout.jaw).moved(jaw_places(layout)[0])
    table = _slab(layout, layout.rail_bottom, layout.seat_x)
    thrust_wall = mw.block((back, front), mw.centred(2 * layout.rail_y), (frame.foot, layout.rail_top))
    walls = [piece for side in SIDES for piece in (_guide(layout, side), _cheek(layout, side), *_ribs(layout, side))]
    holes = [mw.clearance_hole(frame.bench_bolt.size, bolt, layout.profile) for bolt in layout.bench_bolts]
    bosses = [
        mw.prism(mw.circle(BOSS_DIAMETER * frame.detail, bolt), (frame.foot, layout.boss_top), [hole])
        for bolt, hole in zip(layout.bench_bolts, holes, strict=True)
    ]
    casting = mw.joined(_foot(layout, holes), table, thrust_wall, *walls, *bosses, seat)

    journal = mw.rod(spindle.running_bore(spindle.shank_diameter), front - back, (back, 0, layout.axis_z), mw.X)
    recess = mw.rod(spindle.seat_diameter, frame.bearing_recess, (back, 0, layout.axis_z), mw.X)
    between_ribs = (sum(layout.seat_x) / 2, 0, layout.axis_z)
    grease_hole = mw.rod(GREASE_HOLE, layout.wall_y[1], between_ribs, (0, -1, 0))
    solid = mw.cut(casting, journal, recess, grease_hole)
    return mw.Part("housing", solid, mw.material("St 60"), mw.Process.CAST, PAINT)


@mw.cached
def tail_plate(layout: BodyLayout) -> mw.Part:
    """Closes the guides and carries the spindle's tail. It lies flat: x is the vise's y, and y the vise's z."""
    width = 2 * layout.rail_y + layout.frame.rail_width
    outline = mw.rectangle(mw.centred(width), (OFF_THE_BENCH, layout.rail_top), 2 * layout.fillet)
    bore = mw.circle(layout.spindle.running_bore(layout.spindle.pilot_diameter), (0, layout.axis_z))
    plate = mw.chamfered_top(mw.prism(outline, layout.frame.tail_plate, [bore]), 2 * layout.chamfer)
    return mw.Part("tail-plate", plate, mw.material("St 60"), colour=PAINT)


@mw.cached
def carrier(layout: BodyLayout) -> mw.Part:
    """A saddle with two T-slots, the jaw's seat on top, and a lug at the rear that the nut pulls on."""
    front, rear = layout.carrier_x
    if layout.frame.underslung:  # the slab runs on behind the saddle, to a seat that passes over the tail plate
        props = [_slab(layout, layout.rail_top + TAIL_RELIEF, (front, max(rear, -layout.seat_x[0])))]
    else:
        props = _props(layout)
    # The lug's cheeks run into the saddle's inner lips, wherever the rails stand.
    radius, reach = layout.lug_radius, max(layout.lug_radius, layout.tunnel_half_width)
    outline = mw.symmetric([(reach, layout.slot_top), (reach, layout.axis_z - radius, 0.7 * radius)])
    bore = mw.circle(layout.profile.hole(layout.spindle.nut_diameter), (0, layout.axis_z))
    lug = mw.end_prism(outline, (rear - layout.lug_length, rear), [bore])
    solid = mw.joined(_saddle(layout), lug, *props, holder_blank(layout.jaw).moved(jaw_places(layout)[1]))
    return mw.Part("carrier", solid, mw.material("St 60"), colour=CARRIER_PAINT)


def _slab(layout: BodyLayout, under: float, x: mw.Span) -> cq.Solid:
    """What a jaw's seat stands on."""
    edge = layout.table_half_width
    return mw.end_prism(mw.symmetric([(edge, under, layout.fillet), (edge, layout.jaw_z, layout.chamfer)]), x)


def _foot(layout: BodyLayout, bolt_holes: list[cq.Wire]) -> cq.Solid:
    """The windows let chips fall through, and the ring's pin be driven out."""
    detail, width = layout.frame.detail, mw.centred(2 * (layout.wall_y[0] - 2 * layout.fillet))
    spans = [mw.centred(layout.bay_length - TIE_WIDTH * detail, middle) for middle in layout.bays_x]
    spans[0] = (layout.thrust_wall_x[1] + layout.fillet / 2, spans[0][1])
    windows = [mw.rectangle(span, width, 2 * layout.fillet) for span in spans]
    length = (layout.nose_x, layout.tail_x)
    outline = mw.rectangle(length, mw.centred(2 * layout.foot_half_width), FOOT_CORNER_RADIUS * detail)
    return mw.chamfered_top(mw.prism(outline, layout.frame.foot, [*windows, *bolt_holes]), 2 * layout.chamfer)


def _guide(layout: BodyLayout, side: int) -> cq.Solid:
    """A wall and its rail, from the fixed seat to the tail."""
    web, head = layout.frame.wall / 2, layout.frame.rail_width / 2
    top, under = layout.rail_top, layout.rail_bottom
    half: list[mw.Corner] = [
        (web + 2 * layout.fillet, 0),
        (web + 2 * layout.fillet, layout.frame.foot),
        (web, layout.frame.foot, layout.fillet),
        (web, under),
        (head - layout.chamfer, under),
        (head, under + layout.chamfer),
        (head, top - layout.chamfer),
        (head - layout.chamfer, top),
    ]
    return mw.end_prism(mw.symmetric(half), (layout.seat_x[1], layout.tail_x)).translate((0, side * layout.rail_y, 0))


def _cheek(layout: BodyLayout, side: int) -> cq.Solid:
    """The wall under the fixed seat. Behind the seat it rises as a buttress."""
    back, front = layout.seat_x
    outline: list[mw.Corner] = [
        (layout.nose_x, 0),
        (front, 0),
        (front, layout.jaw_z),
        (back, layout.jaw_z),
        (back, layout.buttress_top),
        (back - CHEEK_LAND * layout.frame.detail, layout.buttress_top, 2 * layout.fillet),
        (layout.nose_x, layout.axis_z, 4 * layout.fillet),
    ]
    return mw.side_prism(outline, (side * layout.wall_y[0], side * layout.wall_y[1]))


def _ribs(layout: BodyLayout, side: int) -> list[cq.Solid]:
    """Low ribs brace the guides below the carrier's path, and tall ones prop the table."""
    wall = layout.wall_y[1]
    toe = layout.foot_half_width - layout.fillet
    heel = layout.frame.foot + layout.fillet
    root: list[mw.Corner] = [(wall, layout.frame.foot), (toe, layout.frame.foot), (toe, heel, layout.fillet)]
    low_top, under_table = layout.lip_bottom - layout.fillet, layout.rail_bottom
    low: list[mw.Corner] = [*root, (wall + 2 * layout.fillet, low_top, 2 * layout.fillet), (wall, low_top)]
    tall: list[mw.Corner] = [*root, (layout.table_half_width - 2 * layout.fillet, under_table), (wall, under_table)]
    thickness = RIB_THICKNESS * layout.frame.detail
    ribs = [(tall, layout.seat_x[0] + thickness / 2), (tall, layout.seat_x[1] - thickness / 2)]
    ribs += [(low, middle + layout.bay_length / 2) for middle in layout.bays_x[:-1]]
    return [mw.end_prism(mw.flipped(corners, side), mw.centred(thickness, x)) for corners, x in ribs]


def _saddle(layout: BodyLayout) -> cq.Solid:
    """Its end view is drawn from the tunnel over the spindle outward. The saddle rests on the rails' tops."""
    slot = layout.frame.rail_width / 2 + layout.guide_play
    neck = layout.frame.wall / 2 + layout.profile.gap(WEB_GAP)
    top = layout.slot_top
    lip = layout.rail_bottom - layout.guide_play
    bottom = layout.lip_bottom
    tunnel, edge = layout.tunnel_half_width, layout.guide_half_width
    radius = EDGE_RADIUS * layout.frame.detail
    slot_half = [(neck, bottom), (neck, lip), (slot, lip), (slot, top)]
    outer, inner = ([(layout.rail_y + side * y, z) for y, z in slot_half] for side in SIDES)
    half: list[mw.Corner] = [(tunnel, top, 2 * radius), (tunnel, bottom), *inner, *outer[::-1]]
    return mw.end_prism(mw.symmetric([*half, (edge, bottom, radius), (edge, layout.jaw_z, radius)]), layout.carrier_x)


def _props(layout: BodyLayout) -> list[cq.Solid]:
    """Buttresses behind a seat that stands on the saddle, and wings under one that is wider than the guides."""
    back, toe = -layout.seat_x[0], layout.carrier_x[1] - EDGE_RADIUS
    top = layout.buttress_top
    deck = layout.jaw_z
    edge = layout.table_half_width
    buttress: list[mw.Corner] = [
        (back, deck),
        (toe, deck),
        (toe, deck + BUTTRESS_LAND, 2 * EDGE_RADIUS),
        (back + BUTTRESS_LAND, top, 2 * EDGE_RADIUS),
        (back, top),
    ]
    outer = min(layout.rail_y, layout.jaw.holder_half_width - BUTTRESS_THICKNESS)
    props = [mw.side_prism(buttress, mw.centred(BUTTRESS_THICKNESS, y)) for y in (-outer, 0, outer)]
    if edge > layout.guide_half_width:
        wings = mw.symmetric([(layout.guide_half_width, layout.slot_top), (edge, deck - WING_TIP), (edge, deck)])
        props.insert(0, mw.end_prism(wings, (layout.carrier_x[0], back)))
    return props
