"""The star base: one casting, drawn from the mould downward, with its seat and sockets bored."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.elements.castors import SOCKET_DIAMETER
from mechwright.elements.gas_cylinders import TAPER, TUBE_DIAMETER
from mechwright.elements.moulded import tapered_bar
from mechwright.machines.chair.base import dimensions as dim
from mechwright.machines.chair.base.dimensions import DRAFT, StarSize

OVERRUN = 2.0  # by which a cutting tool stands out of the casting
LEAD_IN = 1.0


@mw.cached
def star_base(size: StarSize) -> mw.Part:
    solid = mw.cut(_repeated(_sector(size), size.angles), _seat(size))
    fits = (mw.Fit("cylinder seat", TUBE_DIAMETER, "H7"), mw.Fit("castor sockets", SOCKET_DIAMETER, "H7"))
    return mw.Part("star-base", solid, mw.material("AlSi9Mg"), mw.Process.CAST, fits=fits)


def _sector(size: StarSize) -> cq.Solid:
    """One leg along X with its share of the hub. The leg's buried end is trimmed to that share."""
    angle, reach = size.angles[1], 2 * size.socket
    hub = _drum(size.hub_radius, size.hub_bottom, dim.HUB_TOP, dim.HUB_SHOULDER, angle)
    share = mw.prism([(0, 0), mw.polar(reach, -angle / 2), mw.polar(reach, angle / 2)], (-reach, reach))
    return mw.cut(
        _blended(mw.joined(hub.rotate(mw.ORIGIN, mw.Z, -angle / 2), mw.common(_leg(size), share))), _core(size)
    )


@mw.cached
def _repeated(sector: cq.Solid, angles: list[float]) -> cq.Solid:
    """The sectors only meet face to face, so no curve is cut, and every leg keeps the faces of the first."""
    own = sector.copy()
    first, *others = (own.moved(mw.turned(mw.Z, angle)) for angle in angles)
    return mw.one_solid(first.fuse(*others, glue=True).clean(), "the star base")


def _leg(size: StarSize) -> cq.Solid:
    """Not yet hollow: from inside the hub to the boss, with its socket."""

    def outside(radius: float) -> list[mw.Point]:
        channel = size.channel(radius)
        foot = channel.width / 2
        return [(foot, channel.underside), (foot - DRAFT * (channel.top - channel.underside), channel.top)]

    buried = math.sqrt(size.hub_radius**2 - (size.parameters.root_width / 2 + dim.HUB_FILLET) ** 2) - OVERRUN
    bar = tapered_bar((buried, size.socket), outside(buried), outside(size.socket), (dim.EDGE_RADIUS, dim.BACK_RADIUS))
    boss_top = size.channel(size.socket - size.boss_radius).top + dim.BOSS_CROWN / 2
    boss = _drum(size.boss_radius, 0, max(boss_top, dim.SOCKET_DEPTH + dim.BOSS_CROWN), dim.BOSS_CROWN)
    socket = mw.rod(SOCKET_DIAMETER, dim.SOCKET_DEPTH, (size.socket, 0, 0))
    return mw.cut(mw.joined(bar, boss.moved(mw.at(size.socket))), socket)


@mw.cached
def _blended(sector: cq.Solid) -> cq.Solid:
    """With a fillet all round the leg where it leaves the hub."""
    sector = sector.copy()  # a fillet alters the edges that it is given, and the union is shared
    flank = min((face for face in sector.Faces() if face.geomType() == "CONE"), key=lambda face: face.Center().x)
    joints = [edge for wire in flank.innerWires() for edge in wire.Edges()]
    return mw.one_solid(sector.fillet(dim.HUB_FILLET, joints), "the star base")


def _core(size: StarSize) -> cq.Solid:
    """The hollow of one leg, between its ribs. It runs into the hub as far as the wall round the seat."""
    wall = size.parameters.wall

    def inside(radius: float) -> list[mw.Point]:
        channel = size.channel(radius)
        roof, mouth = channel.top - wall, channel.underside - dim.HUB_SKIRT - 3 * OVERRUN
        middle = (channel.top + channel.underside) / 2
        half_width = channel.width / 2 - DRAFT * (middle - channel.underside) - wall
        return [(half_width + DRAFT * (middle - z), z) for z in (mouth, roof)]

    def rib(radius: float) -> cq.Solid:
        channel, half = size.channel(radius), dim.RIB_THICKNESS / 2
        edge = channel.underside + dim.RIB_SETBACK
        foot = half + DRAFT * (channel.top - edge)
        nose: mw.Outline = [(-half, edge), ((0, edge - half), (half, edge))]
        outline = [*nose, (foot, channel.top), (-foot, channel.top)]
        return mw.prism(outline, (-channel.width, channel.width)).moved(mw.at(radius) * mw.turned(mw.X, 90))

    start = max(TUBE_DIAMETER / 2 + dim.HUB_WALL, size.hub_radius - 2 * dim.HUB_WALL)
    end = size.socket - size.boss_radius - OVERRUN
    hollow = tapered_bar((start, end), inside(start), inside(end), (0, dim.INSIDE_RADIUS))
    return mw.cut(hollow, *map(rib, size.ribs))


def _seat(size: StarSize) -> cq.Solid:
    radius, below = TUBE_DIAMETER / 2, size.hub_bottom - OVERRUN
    taper = [(0, below), (radius - TAPER * (dim.SEAT_BOTTOM - below), below), (radius, dim.SEAT_BOTTOM)]
    mouth = [(radius, dim.HUB_TOP - LEAD_IN), (radius + 2 * LEAD_IN, dim.HUB_TOP + LEAD_IN), (0, dim.HUB_TOP + LEAD_IN)]
    return mw.revolved([*taper, *mouth])


def _drum(radius: float, bottom: float, top: float, shoulder: float, degrees: float = 360) -> cq.Solid:
    """A boss with draft and a rounded shoulder. `radius` is at the top."""
    foot = radius + DRAFT * (top - bottom)
    return mw.revolved([(0, bottom), (foot, bottom, dim.EDGE_RADIUS), (radius, top, shoulder), (0, top)], degrees)
