"""The panel holder: a rail on the table, and two sliders whose rods stand either side of a stack of panels."""

import mechwright as mw
from mechwright.machines.wrapper.holder import dimensions as dim
from mechwright.machines.wrapper.holder import parts
from mechwright.machines.wrapper.layout import Layout

SEATED_GAP = 0.02
NUDGES = (mw.at(y=1), mw.at(y=-1), mw.at(z=-1))


def add_holder(turning: mw.Group, table: mw.Instance, layout: Layout) -> None:
    group = turning.group("panel-holder", table.at * mw.at(z=layout.table_thickness))
    half = layout.table_diameter / 2 - dim.RAIL_SETBACK
    rail = group.add(parts.rail(2 * half))
    heads = [(round(share * half), 0, dim.RAIL_HEIGHT - dim.HEAD_SINK) for share in dim.RAIL_SCREWS]
    group.connect(
        mw.Bolted(dim.SCREW, rail, table, at=heads, counterbore=dim.COUNTERBORE, depth=layout.table_thickness)
    )
    for number, angle in enumerate((0, 180), start=1):
        unit = group.group(f"slider-{number}", mw.turned(mw.Z, angle) * mw.at(dim.SLIDER_STATION * half))
        slider = unit.add(parts.slider())
        unit.engagement("panel slider on its rail", slider, rail, SEATED_GAP, NUDGES)
        for x in dim.CLAMP_X:
            head = (x, dim.RAIL_WIDTH / 2 + dim.CLAMP_LENGTH, dim.RAIL_HEIGHT - dim.JAW / 2)
            unit.add(mw.cap_screw(dim.SCREW, dim.CLAMP_LENGTH), mw.pointing(head, mw.Y, mw.X))
        for turn, y in ((0, dim.BLOCK_STATION), (180, -dim.BLOCK_STATION)):
            block = unit.add(parts.rod_block(), mw.at(0, y, dim.PLATE_TOP) * mw.turned(mw.Z, turn))
            rod = unit.add(parts.rod(), block.at * mw.at(0, -dim.ROD_OFFSET, dim.BLOCK_HEIGHT - dim.ROD_SEAT))
            unit.connect(mw.PressFit(rod, block, dim.ROD_DIAMETER, "H7/r6"))
            washer = unit.add(mw.washer(dim.SCREW), mw.pointing((0, y, dim.RAIL_HEIGHT), (0, 0, -1)))
            unit.connect(mw.Bolted(dim.SCREW, [block, slider, washer], at=(0, y, dim.PLATE_TOP + dim.BLOCK_HEIGHT)))
