"""The table and what stands on its axis. Each part but the table is drawn at its height in the machine."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.wrapper.holder import dimensions as holder
from mechwright.machines.wrapper.turntable import dimensions as dim
from mechwright.machines.wrapper.turntable.base import CAP_HOLES

CHAMFER, RIM_CHAMFER = 1.0, 2.0
CAP_WALL, SPIGOT_WALL, SPIGOT_LENGTH = 14.0, 7.0, 8.0
COUNTERBORE_PLAY = 2.0
FLANGE_HOLES = tuple(mw.polar(dim.FLANGE_BOLT_RADIUS, angle) for angle in dim.FLANGE_BOLT_ANGLES)
FLANGE_COUNTERBORE = mw.cap_screw_size(dim.FLANGE_BOLT).head_height + dim.HEAD_SINK


def key_place(seat: mw.Span) -> cq.Location:
    """In the middle of a hub's seat, on +X."""
    floor = dim.SHAFT_DIAMETER / 2 - mw.key_size(dim.SHAFT_DIAMETER).shaft_depth
    return mw.pointing((floor, 0, sum(seat) / 2), mw.X, mw.Z)


def shaft() -> mw.Part:
    """Its collar stands on the thrust bearing and its upper end carries the table."""
    radius, collar, shoulder = dim.SHAFT_DIAMETER / 2, dim.COLLAR_DIAMETER / 2, dim.SHOULDER_DIAMETER / 2
    bottom, top = dim.SHAFT_END, dim.TABLE_UNDERSIDE + dim.TABLE_RECESS
    profile = [
        *((0, bottom), (radius - CHAMFER, bottom), (radius, bottom + CHAMFER)),
        *((radius, dim.COLLAR[0]), (collar, dim.COLLAR[0]), (collar, dim.COLLAR[1]), (shoulder, dim.COLLAR[1])),
        *((shoulder, dim.GUIDE_SEAT[0]), (radius, dim.GUIDE_SEAT[0])),
        *((radius, top - CHAMFER), (radius - CHAMFER, top), (0, top)),
    ]
    key = mw.parallel_key(dim.SHAFT_DIAMETER, dim.KEY_LENGTH).solid
    solid = mw.cut(mw.revolved(profile), *(key.moved(key_place(seat)) for seat in (dim.SPROCKET_SEAT, dim.TABLE_HUB)))
    fits = (mw.Fit("seats", dim.SHAFT_DIAMETER, "k6"), mw.Fit("keyways", mw.key_size(dim.SHAFT_DIAMETER).width, "N9"))
    return mw.Part("table-shaft", solid, mw.material("C45"), mw.Process.TURNED, fits=fits)


def bearing_cap() -> mw.Part:
    """Closes the hub and holds the guide bearing, whose outer ring is free to find its height."""
    guide = mw.bearing(dim.GUIDE_BEARING).outer_diameter
    bore, register, rim = guide / 2, dim.CAP_REGISTER / 2, dim.HUB_DIAMETER / 2 - RIM_CHAMFER
    face, low = dim.HUB_TOP, dim.HUB_TOP - SPIGOT_LENGTH
    flange, top = face + dim.CAP_FLANGE, dim.GUIDE_SEAT[1]
    profile = [
        *((register - SPIGOT_WALL, face), (register - SPIGOT_WALL, low), (register, low), (register, face)),
        *((rim, face), (rim, flange), (bore + CAP_WALL, flange), (bore + CAP_WALL, top), (bore, top), (bore, face)),
    ]
    hole = mw.metric_thread(dim.CAP_BOLT).clearance_hole
    solid = mw.cut(mw.revolved(profile), *(mw.rod(hole, dim.CAP_FLANGE, (*point, face)) for point in CAP_HOLES))
    fits = (mw.Fit("bearing seat", guide, "H7"), mw.Fit("spigot", dim.CAP_REGISTER, "h6"))
    return mw.Part("table-bearing-cap", solid, mw.material("S235"), mw.Process.TURNED, fits=fits)


def spacer() -> mw.Part:
    """Between the guide bearing's inner ring and the sprocket, from z = 0 up."""
    solid = mw.tube(dim.SHOULDER_DIAMETER, dim.SHAFT_DIAMETER, dim.SPROCKET_SEAT[0] - dim.GUIDE_SEAT[1])
    return mw.Part("table-shaft-spacer", solid, mw.material("C45"), mw.Process.TURNED)


def table_hub() -> mw.Part:
    """Takes the torque from the upper key to the table's screws."""
    bore, boss, rim = dim.SHAFT_DIAMETER / 2, dim.TABLE_HUB_DIAMETER / 2, dim.FLANGE_DIAMETER / 2
    (low, top), key = dim.TABLE_HUB, mw.key_size(dim.SHAFT_DIAMETER)
    under = top - dim.FLANGE_THICKNESS
    tap = mw.metric_thread(dim.FLANGE_BOLT).tap_drill
    solid = mw.cut(
        mw.revolved([(bore, low), (boss, low), (boss, under), (rim, under), (rim, top), (bore, top)]),
        mw.block((0, bore + key.hub_depth), mw.centred(key.width), dim.TABLE_HUB),
        *(mw.rod(tap, dim.FLANGE_THICKNESS, (*point, under)) for point in FLANGE_HOLES),
    )
    return mw.Part(
        "table-hub", solid, mw.material("C45"), mw.Process.TURNED, fits=(mw.Fit("bore", dim.SHAFT_DIAMETER, "H7"),)
    )


@mw.cached
def table(diameter: float, thickness: float) -> mw.Part:
    """From its underside at z = 0 up. No screw stands above its top."""
    rim, recess = diameter / 2, dim.SHAFT_DIAMETER / 2
    profile = [
        *((0, dim.TABLE_RECESS), (recess, dim.TABLE_RECESS), (recess, 0), (rim, 0)),
        *((rim, thickness - RIM_CHAMFER), (rim - RIM_CHAMFER, thickness), (0, thickness)),
    ]
    hole, tap = mw.metric_thread(dim.FLANGE_BOLT).clearance_hole, mw.metric_thread(holder.RAIL_BOLT).tap_drill
    head = mw.cap_screw_size(dim.FLANGE_BOLT).head_diameter + COUNTERBORE_PLAY
    solid = mw.cut(
        mw.revolved(profile),
        *(mw.rod(hole, thickness, (*point, 0)) for point in FLANGE_HOLES),
        *(mw.rod(head, FLANGE_COUNTERBORE, (*point, thickness - FLANGE_COUNTERBORE)) for point in FLANGE_HOLES),
        *(mw.rod(tap, thickness, (*point, 0)) for point in holder.rail_holes(diameter)),
    )
    fits = (mw.Fit("recess", dim.SHAFT_DIAMETER, "H7"),)
    return mw.Part("table", solid, mw.material("S235"), mw.Process.TURNED, "#9aa3ad", fits)
