"""The panel holder: a rail on the table, and two sliders whose rods stand either side of a stack of panels."""

from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.wrapper.holder import dimensions as dim

BOLT, CLAMP_LENGTH, BLOCK_BOLT_LENGTH = "M8", 25.0, 50.0
HEAD_SINK, COUNTERBORE_PLAY = 0.5, 2.0
JAW_WIDTH, JAW_DEPTH, JAW_PLAY, CLAMP_OFFSET = 18.0, 18.0, 0.5, 30.0
CORNER_RADIUS, CHAMFER = 8.0, 1.0
SLOT = (70.0, 160.0)  # from the rail's middle: where a block's screw may stand
BLOCK_WIDTH, BLOCK_LENGTH, ROD_OFFSET, BLOCK_STATION = 24.0, 48.0, 24.0, 130.0
SEATED_GAP, NUDGE = 0.02, 1.0
PAINT = "#d9a521"


@dataclass(frozen=True)
class HolderRig:
    group: mw.Group
    rail: mw.Instance
    sliders: tuple[mw.Instance, ...]
    rods: tuple[mw.Instance, ...]
    engagements: tuple[mw.Engagement, ...]


def add_holder(parent: mw.Group, table_diameter: float, table_top: float) -> HolderRig:
    """`parent` turns with the table, whose tapped holes are those of `rail_holes`."""
    group = parent.group("panel-holder", mw.at(z=table_top))
    counterbore = mw.cap_screw_size(dim.RAIL_BOLT).head_height + HEAD_SINK
    rail = group.add(_rail(table_diameter, counterbore))
    for point in dim.rail_holes(table_diameter):
        group.add(mw.cap_screw(dim.RAIL_BOLT, dim.RAIL_BOLT_LENGTH), mw.at(*point, dim.RAIL_HEIGHT - counterbore))

    slider, holder, upright = _slider(), _block(), _rod()
    station = dim.SLIDER_SHARE * dim.rail_length(table_diameter) / 2
    sliders, rods = [], []
    for number, angle in enumerate((0, 180), start=1):
        unit = group.group(f"slider-{number}", mw.turned(mw.Z, angle) * mw.at(station))
        sliders.append(unit.add(slider))
        for x in (-CLAMP_OFFSET, CLAMP_OFFSET):
            head = (x, dim.RAIL_WIDTH / 2 + CLAMP_LENGTH, dim.RAIL_HEIGHT - JAW_DEPTH / 2)
            unit.add(mw.cap_screw(BOLT, CLAMP_LENGTH), mw.pointing(head, mw.Y, mw.X))
        for side in (0, 180):
            place = mw.turned(mw.Z, side) * mw.at(0, BLOCK_STATION, dim.PLATE_TOP)
            under = place * mw.at(z=-dim.PLATE_THICKNESS) * mw.turned(mw.X, 180)
            unit.add(holder, place)
            rods.append(unit.add(upright, place * mw.at(0, -ROD_OFFSET, dim.BLOCK_HEIGHT - dim.ROD_SEAT)))
            unit.add(mw.cap_screw(BOLT, BLOCK_BOLT_LENGTH), place * mw.at(z=dim.BLOCK_HEIGHT))
            unit.add(mw.washer(BOLT), under)
            unit.add(mw.hex_nut(BOLT), under * mw.at(z=mw.washer_size(BOLT).thickness))
    nudges = (mw.at(y=NUDGE), mw.at(y=-NUDGE), mw.at(z=-NUDGE))
    engagements = tuple(mw.Engagement("panel slider on its rail", one, rail, SEATED_GAP, nudges) for one in sliders)
    return HolderRig(group, rail, tuple(sliders), tuple(rods), engagements)


def _rail(table_diameter: float, counterbore: float) -> mw.Part:
    """Its screws lie below its top, so that sliders and panels pass over them."""
    points = dim.rail_holes(table_diameter)
    head = mw.cap_screw_size(dim.RAIL_BOLT).head_diameter + COUNTERBORE_PLAY
    solid = mw.cut(
        mw.block(mw.centred(dim.rail_length(table_diameter)), mw.centred(dim.RAIL_WIDTH), (0, dim.RAIL_HEIGHT)),
        *(mw.rod(mw.metric_thread(dim.RAIL_BOLT).clearance_hole, dim.RAIL_HEIGHT, (*point, 0)) for point in points),
        *(mw.rod(head, counterbore, (*point, dim.RAIL_HEIGHT - counterbore)) for point in points),
    )
    return mw.Part("holder-rail", solid, mw.material("S235"), mw.Process.MILLED)


def _slider() -> mw.Part:
    """A slotted plate with two jaws. The screws in the jaw on +Y draw the other jaw against the rail."""
    thread = mw.metric_thread(BOLT)
    radius, (near, far) = thread.clearance_hole / 2, SLOT
    slots: list[mw.Outline] = [
        [
            (radius, side * near),
            (radius, side * far),
            ((0, side * (far + radius)), (-radius, side * far)),
            (-radius, side * near),
            ((0, side * (near - radius)), (radius, side * near)),
        ]
        for side in (-1, 1)
    ]
    across = mw.centred(dim.PLATE_WIDTH)
    outline = mw.rectangle(across, mw.centred(dim.PLATE_LENGTH), CORNER_RADIUS)
    edge, depth = dim.RAIL_WIDTH / 2, (dim.RAIL_HEIGHT - JAW_DEPTH, dim.RAIL_HEIGHT)
    blank = mw.joined(
        mw.prism(outline, (dim.RAIL_HEIGHT, dim.PLATE_TOP), slots),
        mw.block(across, (-edge - JAW_WIDTH, -edge), depth),
        mw.block(across, (edge + JAW_PLAY, edge + JAW_PLAY + JAW_WIDTH), depth),
    )
    taps = [
        mw.rod(thread.tap_drill, CLAMP_LENGTH, (x, edge, sum(depth) / 2), mw.Y) for x in (-CLAMP_OFFSET, CLAMP_OFFSET)
    ]
    return mw.Part("holder-slider", mw.cut(blank, *taps), mw.material("S235"), mw.Process.MILLED, PAINT)


def _block() -> mw.Part:
    """Its screw is on Z and its rod is pressed in on −Y."""
    outline = mw.rectangle(mw.centred(BLOCK_WIDTH), mw.centred(BLOCK_LENGTH, -ROD_OFFSET / 2), CORNER_RADIUS)
    blank = mw.prism(outline, (0, dim.BLOCK_HEIGHT), [mw.circle(mw.metric_thread(BOLT).clearance_hole)])
    solid = mw.cut(blank, mw.rod(dim.ROD_DIAMETER, dim.ROD_SEAT, (0, -ROD_OFFSET, dim.BLOCK_HEIGHT - dim.ROD_SEAT)))
    fits = (mw.Fit("rod seat", dim.ROD_DIAMETER, "H7"),)
    return mw.Part("holder-rod-block", solid, mw.material("S235"), mw.Process.MILLED, fits=fits)


def _rod() -> mw.Part:
    radius, top = dim.ROD_DIAMETER / 2, dim.ROD_LENGTH
    solid = mw.revolved([(0, 0), (radius, 0), (radius, top - CHAMFER), (radius - CHAMFER, top), (0, top)])
    return mw.Part(
        "holder-rod", solid, mw.material("C45"), mw.Process.TURNED, fits=(mw.Fit("foot", dim.ROD_DIAMETER, "p6"),)
    )
