"""The housing and its tail plate, both in the vise's frame."""

import cadquery as cq

from mechwright.elements.profiles import (
    Corner,
    chamfered_top,
    end_prism,
    flipped,
    rounded,
    rounded_rectangle,
    side_prism,
    symmetric,
)
from mechwright.elements.shapes import centred, circle, cut, joined, prism, rod
from mechwright.machines.vise.layout import (
    SIDES,
    BodyLayout,
)
from mechwright.model.placement import X, at
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import cap_screw_size, metric_thread

FOOT_CORNER_RADIUS = 22.0
GREASE_HOLE = 4.0


@cached
def housing(layout: BodyLayout, holder: cq.Solid, *, motor: bool) -> cq.Solid:
    """Two walls on a foot. Their tops are the T-guides, and at the drive's end they carry the fixed jaw's seat."""
    seat = holder.moved(at(-layout.jaw.reach, 0, layout.jaw_z))
    thrust_wall = end_prism(
        symmetric([(layout.rail_y, layout.frame.foot), (layout.rail_y, layout.rail_top)]), layout.thrust_wall_x
    )
    walls = [piece for side in SIDES for piece in (_guide(layout, side), _cheek(layout, side), *_ribs(layout, side))]
    bosses = [
        prism(circle(layout.boss_diameter, bolt), (layout.frame.foot, layout.boss_top), [_bolt_hole(layout, bolt)])
        for bolt in layout.bench_bolts
    ]
    casting = joined(_foot(layout), _table(layout), thrust_wall, *walls, *bosses, seat)

    wall_face = (layout.thrust_wall_x[0], 0, layout.axis_z)
    tap_drill = layout.profile.hole(metric_thread(layout.frame.end_screw.size).tap_drill)
    back, front = layout.thrust_wall_x
    grease_x = sum(layout.seat_x) / 2  # between the two tall ribs
    return cut(
        casting,
        rod(layout.spindle.running_bore(layout.spindle.shank_diameter), front - back, wall_face, X),
        rod(layout.spindle.seat_diameter, layout.frame.bearing_recess, wall_face, X),
        rod(GREASE_HOLE, layout.wall_y[1], (grease_x, 0, layout.axis_z), (0, -1, 0)),
        *(
            rod(tap_drill, layout.frame.end_screw_depth, (layout.nose_x, y, z), X)
            for y, z in layout.nose_screws
            if motor
        ),
        *(
            rod(tap_drill, layout.frame.end_screw_depth, (layout.tail_x, y, z), (-1, 0, 0))
            for y, z in layout.tail_screws
        ),
    )


@cached
def tail_plate(layout: BodyLayout) -> cq.Solid:
    """Closes the guides and carries the spindle's tail. It lies flat: x is the vise's y, and y the vise's z."""
    half_width, bottom = layout.rail_y + layout.frame.rail_width / 2, 2.0
    outline = rounded_rectangle(centred(2 * half_width), (bottom, layout.rail_top), 2 * layout.fillet)
    holes = [
        circle(layout.profile.hole(metric_thread(layout.frame.end_screw.size).clearance_hole), screw)
        for screw in layout.tail_screws
    ]
    holes.append(circle(layout.spindle.running_bore(layout.spindle.pilot_diameter), (0, layout.axis_z)))
    plate = prism(outline, (0, layout.frame.tail_plate), holes)
    plate = chamfered_top(plate, 2 * layout.chamfer)
    counterbore = cap_screw_size(layout.frame.end_screw.size).head_diameter + 2
    return cut(
        plate,
        *(rod(counterbore, layout.frame.tail_plate, (*screw, layout.tail_screw_seat)) for screw in layout.tail_screws),
    )


def _bolt_hole(layout: BodyLayout, centre: tuple[float, float]) -> cq.Wire:
    return circle(layout.profile.hole(metric_thread(layout.frame.bench_bolt.size).clearance_hole), centre)


def _foot(layout: BodyLayout) -> cq.Solid:
    """The windows let chips fall through, and the ring's pin be driven out."""
    tie, width = 32 * layout.frame.detail, centred(2 * (layout.wall_y[0] - 2 * layout.fillet))
    spans = [centred(layout.bay_length - tie, middle) for middle in layout.bays_x]
    spans[0] = (layout.thrust_wall_x[1] + layout.fillet / 2, spans[0][1])
    windows = [rounded_rectangle(span, width, 2 * layout.fillet) for span in spans]
    outline = rounded_rectangle(
        (layout.nose_x, layout.tail_x), centred(2 * layout.foot_half_width), FOOT_CORNER_RADIUS * layout.frame.detail
    )
    foot = prism(
        outline, (0, layout.frame.foot), [*windows, *(_bolt_hole(layout, bolt) for bolt in layout.bench_bolts)]
    )
    return chamfered_top(foot, 2 * layout.chamfer)


def _guide(layout: BodyLayout, side: int) -> cq.Solid:
    """A wall and its rail, from the fixed seat to the tail."""
    web, head = (layout.wall_y[1] - layout.rail_y), layout.frame.rail_width / 2
    top, under = layout.rail_top, layout.rail_top - layout.frame.rail
    half: list[Corner] = [
        (web + 2 * layout.fillet, 0),
        (web + 2 * layout.fillet, layout.frame.foot),
        (web, layout.frame.foot, layout.fillet),
        (web, under),
        (head - layout.chamfer, under),
        (head, under + layout.chamfer),
        (head, top - layout.chamfer),
        (head - layout.chamfer, top),
    ]
    return end_prism(symmetric(half), (layout.seat_x[1], layout.tail_x)).translate((0, side * layout.rail_y, 0))


def _cheek(layout: BodyLayout, side: int) -> cq.Solid:
    """The wall under the fixed seat. Behind the seat it rises as a buttress."""
    back, front = layout.seat_x
    land = 14 * layout.frame.detail
    outline: list[Corner] = [
        (layout.nose_x, 0),
        (front, 0),
        (front, layout.jaw_z),
        (back, layout.jaw_z),
        (back, layout.buttress_top),
        (back - land, layout.buttress_top, 2 * layout.fillet),
        (layout.nose_x, layout.nose_top, 4 * layout.fillet),
    ]
    return side_prism(rounded(outline), (side * layout.wall_y[0], side * layout.wall_y[1]))


def _table(layout: BodyLayout) -> cq.Solid:
    """The slab that the fixed seat stands on."""
    edge, under = layout.table_half_width, layout.rail_top - layout.frame.rail
    return end_prism(symmetric([(edge, under, layout.fillet), (edge, layout.jaw_z, layout.chamfer)]), layout.seat_x)


def _ribs(layout: BodyLayout, side: int) -> list[cq.Solid]:
    """Low ribs brace the guides below the carrier's path, and tall ones prop the table."""
    wall, toe, heel = layout.wall_y[1], layout.foot_half_width - layout.fillet, layout.frame.foot + layout.fillet
    root: list[Corner] = [(wall, layout.frame.foot), (toe, layout.frame.foot), (toe, heel, layout.fillet)]
    low_top, under_table = layout.lip_bottom - layout.fillet, layout.rail_top - layout.frame.rail
    low: list[Corner] = [*root, (wall + 2 * layout.fillet, low_top, 2 * layout.fillet), (wall, low_top)]
    tall: list[Corner] = [*root, (layout.table_half_width - 2 * layout.fillet, under_table), (wall, under_table)]
    back, front = layout.seat_x
    tall_x = [back + layout.rib / 2, front - layout.rib / 2]
    low_x = [middle + layout.bay_length / 2 for middle in layout.bays_x[:-1]]
    return [
        end_prism(rounded(flipped(corners, side)), centred(layout.rib, x))
        for corners, places in ((tall, tall_x), (low, low_x))
        for x in places
    ]
