"""The housing and its tail plate, both in the vise's frame."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.layout import (
    SIDES,
    BodyLayout,
)

FOOT_CORNER_RADIUS = 22.0
GREASE_HOLE = 4.0


@mw.cached
def housing(layout: BodyLayout, holder: cq.Solid, *, motor: bool) -> cq.Solid:
    """Two walls on a foot. Their tops are the T-guides, and at the drive's end they carry the fixed jaw's seat."""
    seat = holder.moved(mw.at(-layout.jaw.reach, 0, layout.jaw_z))
    thrust_wall = mw.end_prism(
        mw.symmetric([(layout.rail_y, layout.frame.foot), (layout.rail_y, layout.rail_top)]), layout.thrust_wall_x
    )
    walls = [piece for side in SIDES for piece in (_guide(layout, side), _cheek(layout, side), *_ribs(layout, side))]
    bosses = [
        mw.prism(
            mw.circle(layout.boss_diameter, bolt), (layout.frame.foot, layout.boss_top), [_bolt_hole(layout, bolt)]
        )
        for bolt in layout.bench_bolts
    ]
    casting = mw.joined(_foot(layout), _table(layout), thrust_wall, *walls, *bosses, seat)

    wall_face = (layout.thrust_wall_x[0], 0, layout.axis_z)
    tap_drill = layout.profile.hole(mw.metric_thread(layout.frame.end_screw.size).tap_drill)
    back, front = layout.thrust_wall_x
    grease_x = sum(layout.seat_x) / 2  # between the two tall ribs
    return mw.cut(
        casting,
        mw.rod(layout.spindle.running_bore(layout.spindle.shank_diameter), front - back, wall_face, mw.X),
        mw.rod(layout.spindle.seat_diameter, layout.frame.bearing_recess, wall_face, mw.X),
        mw.rod(GREASE_HOLE, layout.wall_y[1], (grease_x, 0, layout.axis_z), (0, -1, 0)),
        *(
            mw.rod(tap_drill, layout.frame.end_screw_depth, (layout.nose_x, y, z), mw.X)
            for y, z in layout.nose_screws
            if motor
        ),
        *(
            mw.rod(tap_drill, layout.frame.end_screw_depth, (layout.tail_x, y, z), (-1, 0, 0))
            for y, z in layout.tail_screws
        ),
    )


@mw.cached
def tail_plate(layout: BodyLayout) -> cq.Solid:
    """Closes the guides and carries the spindle's tail. It lies flat: x is the vise's y, and y the vise's z."""
    half_width, bottom = layout.rail_y + layout.frame.rail_width / 2, 2.0
    outline = mw.rectangle(mw.centred(2 * half_width), (bottom, layout.rail_top), 2 * layout.fillet)
    holes = [
        mw.circle(layout.profile.hole(mw.metric_thread(layout.frame.end_screw.size).clearance_hole), screw)
        for screw in layout.tail_screws
    ]
    holes.append(mw.circle(layout.spindle.running_bore(layout.spindle.pilot_diameter), (0, layout.axis_z)))
    plate = mw.prism(outline, (0, layout.frame.tail_plate), holes)
    plate = mw.chamfered_top(plate, 2 * layout.chamfer)
    counterbore = mw.cap_screw_size(layout.frame.end_screw.size).head_diameter + 2
    return mw.cut(
        plate,
        *(
            mw.rod(counterbore, layout.frame.tail_plate, (*screw, layout.tail_screw_seat))
            for screw in layout.tail_screws
        ),
    )


def _bolt_hole(layout: BodyLayout, centre: tuple[float, float]) -> cq.Wire:
    return mw.circle(layout.profile.hole(mw.metric_thread(layout.frame.bench_bolt.size).clearance_hole), centre)


def _foot(layout: BodyLayout) -> cq.Solid:
    """The windows let chips fall through, and the ring's pin be driven out."""
    tie, width = 32 * layout.frame.detail, mw.centred(2 * (layout.wall_y[0] - 2 * layout.fillet))
    spans = [mw.centred(layout.bay_length - tie, middle) for middle in layout.bays_x]
    spans[0] = (layout.thrust_wall_x[1] + layout.fillet / 2, spans[0][1])
    windows = [mw.rectangle(span, width, 2 * layout.fillet) for span in spans]
    outline = mw.rectangle(
        (layout.nose_x, layout.tail_x), mw.centred(2 * layout.foot_half_width), FOOT_CORNER_RADIUS * layout.frame.detail
    )
    foot = mw.prism(
        outline, (0, layout.frame.foot), [*windows, *(_bolt_hole(layout, bolt) for bolt in layout.bench_bolts)]
    )
    return mw.chamfered_top(foot, 2 * layout.chamfer)


def _guide(layout: BodyLayout, side: int) -> cq.Solid:
    """A wall and its rail, from the fixed seat to the tail."""
    web, head = (layout.wall_y[1] - layout.rail_y), layout.frame.rail_width / 2
    top, under = layout.rail_top, layout.rail_top - layout.frame.rail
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
    land = 14 * layout.frame.detail
    outline: list[mw.Corner] = [
        (layout.nose_x, 0),
        (front, 0),
        (front, layout.jaw_z),
        (back, layout.jaw_z),
        (back, layout.buttress_top),
        (back - land, layout.buttress_top, 2 * layout.fillet),
        (layout.nose_x, layout.nose_top, 4 * layout.fillet),
    ]
    return mw.side_prism(outline, (side * layout.wall_y[0], side * layout.wall_y[1]))


def _table(layout: BodyLayout) -> cq.Solid:
    """The slab that the fixed seat stands on."""
    edge, under = layout.table_half_width, layout.rail_top - layout.frame.rail
    return mw.end_prism(
        mw.symmetric([(edge, under, layout.fillet), (edge, layout.jaw_z, layout.chamfer)]), layout.seat_x
    )


def _ribs(layout: BodyLayout, side: int) -> list[cq.Solid]:
    """Low ribs brace the guides below the carrier's path, and tall ones prop the table."""
    wall, toe, heel = layout.wall_y[1], layout.foot_half_width - layout.fillet, layout.frame.foot + layout.fillet
    root: list[mw.Corner] = [(wall, layout.frame.foot), (toe, layout.frame.foot), (toe, heel, layout.fillet)]
    low_top, under_table = layout.lip_bottom - layout.fillet, layout.rail_top - layout.frame.rail
    low: list[mw.Corner] = [*root, (wall + 2 * layout.fillet, low_top, 2 * layout.fillet), (wall, low_top)]
    tall: list[mw.Corner] = [*root, (layout.table_half_width - 2 * layout.fillet, under_table), (wall, under_table)]
    back, front = layout.seat_x
    tall_x = [back + layout.rib / 2, front - layout.rib / 2]
    low_x = [middle + layout.bay_length / 2 for middle in layout.bays_x[:-1]]
    return [
        mw.end_prism(mw.flipped(corners, side), mw.centred(layout.rib, x))
        for corners, places in ((tall, tall_x), (low, low_x))
        for x in places
    ]
