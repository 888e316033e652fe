"""The slide that carries the moving jaw. Its frame is the vise's when the jaws are shut."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.layout import (
    SIDES,
    TAIL_RELIEF,
    BodyLayout,
)

WEB_GAP = 1.0  # between a lip and the wall: only the rail's head guides
EDGE_RADIUS = 4.0
BUTTRESS_THICKNESS = 16.0


def moving_jaw_location(layout: BodyLayout) -> cq.Location:
    return mw.at(layout.jaw.reach, 0, layout.jaw_z) * mw.turned(mw.Z, 180)


@mw.cached
def carrier(layout: BodyLayout, holder: cq.Solid) -> cq.Solid:
    """A saddle with two T-slots, the jaw's seat on top, and a lug at the rear that the nut pulls on."""
    rear = layout.carrier_x[1]
    saddle = mw.end_prism(_saddle(layout), layout.carrier_x)
    props = [_shelf(layout)] if layout.frame.underslung else _props(layout)
    lug = mw.end_prism(_lug(layout), (rear - layout.lug_length, rear))
    blank = mw.joined(saddle, lug, *props, holder.moved(moving_jaw_location(layout)))

    forward, tap_drill = (-1, 0, 0), layout.profile.hole(mw.metric_thread(layout.frame.nut_screw.size).tap_drill)
    return mw.cut(
        blank,
        mw.rod(layout.profile.hole(layout.spindle.nut_diameter), layout.lug_length, (rear, 0, layout.axis_z), forward),
        *(
            mw.rod(tap_drill, layout.frame.nut_screw_depth, (rear, y, layout.axis_z + z), forward)
            for y, z in layout.spindle.nut_screws
        ),
    )


def _props(layout: BodyLayout) -> list[cq.Solid]:
    """Wings under a seat that stands on the saddle, and buttresses behind it."""
    span, buttress_y = (
        (layout.carrier_x[0], -layout.seat_x[0]),
        min(layout.rail_y, layout.jaw.holder_half_width - BUTTRESS_THICKNESS),
    )
    wings = [mw.end_prism(_wings(layout), span)] if layout.table_half_width > layout.guide_half_width else []
    return [
        *wings,
        *(mw.side_prism(_buttress(layout), mw.centred(BUTTRESS_THICKNESS, y)) for y in (-buttress_y, 0, buttress_y)),
    ]


def _shelf(layout: BodyLayout) -> cq.Solid:
    """The slab run on behind the saddle, to a seat that passes over the tail plate."""
    edge, under = layout.table_half_width, layout.rail_top + TAIL_RELIEF
    outline = mw.symmetric([(edge, under, layout.fillet), (edge, layout.jaw_z, layout.chamfer)])
    return mw.end_prism(outline, (layout.carrier_x[0], max(layout.carrier_x[1], -layout.seat_x[0])))


def _saddle(layout: BodyLayout) -> mw.Outline:
    """The end view, from the tunnel over the spindle outward. The saddle rests on the rails' tops."""
    slot, neck = layout.frame.rail_width / 2 + layout.guide_play, layout.frame.wall / 2 + layout.profile.gap(WEB_GAP)
    top, lip, bottom = (
        layout.rail_top + layout.guide_lift,
        layout.rail_top - layout.frame.rail - layout.guide_play,
        layout.lip_bottom,
    )
    tunnel, edge = layout.rail_y - layout.frame.rail_width / 2 - layout.frame.cheek, layout.guide_half_width
    radius = EDGE_RADIUS * layout.frame.detail
    slot_half = [(neck, bottom), (neck, lip), (slot, lip), (slot, top)]
    inner, outer = ([(layout.rail_y + side * y, z) for y, z in slot_half] for side in SIDES[::-1])
    half: list[mw.Corner] = [(tunnel, top, 2 * radius), (tunnel, bottom), *inner, *outer[::-1]]
    return mw.symmetric([*half, (edge, bottom, radius), (edge, layout.jaw_z, radius)])


def _wings(layout: BodyLayout) -> mw.Outline:
    """The slab widened to carry a seat that is wider than the guides."""
    edge, thinnest = layout.table_half_width, 12.0
    root: mw.Corner = (layout.guide_half_width, layout.rail_top + layout.guide_lift)
    return mw.symmetric([root, (edge, layout.jaw_z - thinnest), (edge, layout.jaw_z)])


def _lug(layout: BodyLayout) -> mw.Outline:
    radius, axis, top = layout.lug_radius, layout.axis_z, layout.rail_top + layout.guide_lift
    # The lug's cheeks run into the saddle's inner lips, wherever the rails stand.
    reach = max(radius, layout.rail_y - layout.frame.rail_width / 2 - layout.frame.cheek)
    return mw.symmetric([(reach, top), (reach, axis - radius, 0.7 * radius)])


def _buttress(layout: BodyLayout) -> mw.Outline:
    back, toe, land = -layout.seat_x[0], layout.carrier_x[1] - EDGE_RADIUS, 10.0
    top, deck = layout.buttress_top, layout.jaw_z
    return [
        (back, deck),
        (toe, deck),
        (toe, deck + land, 2 * EDGE_RADIUS),
        (back + land, top, 2 * EDGE_RADIUS),
        (back, top),
    ]
