"""Stands the table on its shaft and rollers in the base, with the panel holder on top."""

import mechwright as mw
from mechwright.machines.wrapper.drive.dimensions import pad_end
from mechwright.machines.wrapper.drive.parts import table_sprocket
from mechwright.machines.wrapper.holder.assembly import add_holder
from mechwright.machines.wrapper.layout import Layout
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.machines.wrapper.turntable import dimensions as dim
from mechwright.machines.wrapper.turntable import parts, strength

TABLE_GAP = 10.0
WHEEL_GAP = 1.5


def add_turntable(root: mw.Group, layout: Layout, given: WrapperParameters) -> mw.Group:
    """Returns the group that turns with the joint `table`. The rest is in the group `base`."""
    fixed, turning = root.group("base"), root.group("turntable", motion=mw.turn("table"))
    base = fixed.add(parts.base(pad_end(given.drive), layout.mast_x))
    cover = fixed.add(parts.cover(), mw.at(z=dim.RIM_TOP))
    heads = [(*point, dim.RIM_TOP + dim.COVER_THICKNESS) for point in dim.COVER_SCREWS]
    fixed.connect(mw.Bolted("M8", cover, base, at=heads, length=16, depth=dim.TAPPED_DEPTH))

    shaft, hub = turning.add(parts.shaft()), turning.add(parts.table_hub())
    _add_bearings(fixed, base, shaft)
    gap = dim.SPROCKET_SEAT[0] - dim.GUIDE_SEAT[1]
    spacer = parts.spacer("table-shaft-spacer", dim.SHOULDER_DIAMETER, dim.SHAFT_DIAMETER, gap)
    turning.add(spacer, mw.at(z=dim.GUIDE_SEAT[1]))
    sprocket = turning.add(table_sprocket(), mw.at(z=dim.CHAIN_PLANE))
    keys = [turning.connect(mw.Keyed(shaft, one, dim.SHAFT_DIAMETER, length=dim.KEY_LENGTH)) for one in (sprocket, hub)]

    table = turning.add(parts.table(layout.table_diameter, layout.table_thickness), mw.at(z=dim.TABLE_UNDERSIDE))
    turning.connect(mw.LocatingFit(shaft, table, dim.SHAFT_DIAMETER, "H7/k6"))
    turning.connect(mw.Seat(table, shaft))
    grip = layout.table_thickness - dim.HEAD_SINK
    heads = [(*point, dim.TABLE_UNDERSIDE + grip) for point in dim.FLANGE_SCREWS]
    length = mw.standard_length(grip + dim.FLANGE_ENGAGEMENT)
    turning.connect(mw.Bolted("M10", table, hub, at=heads, length=length, counterbore=dim.COUNTERBORE))
    add_holder(turning, table, layout)

    for number, angle in enumerate(dim.ROLLER_ANGLES, start=1):
        pad = mw.turned(mw.Z, angle) * mw.at(dim.ROLLER_CIRCLE_RADIUS, 0, dim.ROLLER_PAD_TOP)
        _add_roller(fixed.group(f"roller-{number}", pad), base, table)
    wheels, brackets = fixed.find_all("table-roller"), fixed.find_all("table-roller-bracket")
    fixed.clearance("table over the cover", table, cover, TABLE_GAP)
    fixed.clearance("rollers in their brackets and windows", wheels, [cover, *brackets], WHEEL_GAP)
    turning.calculation(strength.weigh, given, turning)
    turning.calculation(strength.check_turntable, given, fixed, keys)
    return turning


def _add_bearings(fixed: mw.Group, base: mw.Instance, shaft: mw.Instance) -> None:
    collar, shoulder = (0, 0, dim.COLLAR[0]), (0, 0, dim.GUIDE_SEAT[0])
    thrust = fixed.connect(mw.RollingBearing(dim.THRUST_BEARING.designation, shaft, base, at=collar, axis=(0, 0, -1)))
    fixed.connect(mw.Seat(shaft, thrust.bearing))
    cap = fixed.add(parts.bearing_cap())
    fixed.connect(mw.LocatingFit(cap, base, dim.CAP_REGISTER))
    heads = [(*point, dim.HUB_TOP + dim.CAP_FLANGE) for point in dim.CAP_SCREWS]
    fixed.connect(mw.Bolted("M8", cap, base, at=heads, depth=dim.TAPPED_DEPTH))
    fixed.connect(mw.RollingBearing(dim.GUIDE_BEARING.designation, shaft, cap, at=shoulder, floating=True))


def _add_roller(unit: mw.Group, base: mw.Instance, table: mw.Instance) -> None:
    """A polymer wheel on two ball bearings, on an axle that points away from the table's axis."""
    size = dim.ROLLER_BEARING
    side = dim.ROLLER_WIDTH / 2
    middle = mw.pointing((0, 0, dim.AXLE_HEIGHT), mw.X, mw.Z)
    bracket, axle = unit.add(parts.roller_bracket()), unit.add(parts.roller_axle(), middle)
    unit.connect(mw.Bolted("M10", bracket, base, at=dim.BRACKET_SCREWS, length=30, depth=dim.TAPPED_DEPTH))
    unit.connect(mw.LocatingFit(axle, bracket, size.bore, "H7/g6"))
    rolling = mw.turn("table", mw.Z, -dim.ROLLER_CIRCLE_RADIUS / (dim.ROLLER_DIAMETER / 2))
    wheel = unit.add(parts.roller(), middle, motion=rolling)
    for x in (-side, side - size.width):
        seat = (x, 0, dim.AXLE_HEIGHT)
        unit.connect(mw.RollingBearing(size.designation, axle, wheel, at=seat, axis=mw.X, fits=("N7", "g6")))
    spacer = parts.spacer("table-roller-spacer", dim.SPACER_DIAMETER, size.bore, dim.SPACER_LENGTH)
    for start in (-side - dim.SPACER_LENGTH, side):
        unit.add(spacer, middle * mw.at(z=start))
    cheek = middle * mw.at(z=dim.BRACKET_LENGTH / 2)
    unit.add(mw.washer(dim.AXLE_THREAD), cheek)
    unit.add(mw.hex_nut(dim.AXLE_THREAD), cheek * mw.at(z=mw.washer_size(dim.AXLE_THREAD).thickness))
    unit.connect(mw.Seat(table, wheel))
