"""The star base: one casting, drawn from the mould downward, with its seat and sockets bored."""

import math
from collections.abc import Callable

import cadquery as cq

from mechwright.elements.profiles import rounded
from mechwright.elements.shapes import Outline, Point, Span, cut, joined, one_solid, prism, revolved, rod
from mechwright.machines.chair.base import dimensions as dim
from mechwright.machines.chair.base.dimensions import DRAFT, StarSize
from mechwright.measure.remembered import remembered
from mechwright.model.part import Fit, Part, Process
from mechwright.model.placement import X, Z, at, turned
from mechwright.standards.materials import material

OVERRUN = 2.0  # by which a cutting tool stands out of the casting
LEAD_IN = 1.0


@remembered
def star_base(size: StarSize) -> Part:
    places = [turned(Z, angle) for angle in size.angles]
    leg, core = _leg(size), _core(size)
    blank = _blended(joined(_hub(size), *(leg.moved(place) for place in places)), size)
    solid = cut(blank, _seat(size), *(core.moved(place) for place in places))
    fits = (Fit("cylinder seat", dim.SEAT_DIAMETER, "H7"), Fit("castor sockets", dim.SOCKET_DIAMETER, "H7"))
    return Part("star-base", solid, material("AlSi9Mg"), Process.CAST, fits=fits)


def _hub(size: StarSize) -> cq.Solid:
    drum = _drum(size.hub_radius, size.hub_bottom, dim.HUB_TOP, dim.HUB_SHOULDER)
    return drum.moved(turned(Z, size.angles[1] / 2))  # puts the seam between two legs


def _leg(size: StarSize) -> cq.Solid:
    """Not yet hollow: from inside the hub to the boss, with its socket."""

    def outside(radius: float) -> list[Point]:
        channel = size.channel(radius)
        foot = channel.width / 2
        return [(foot, channel.underside), (foot - DRAFT * (channel.top - channel.underside), channel.top)]

    buried = math.sqrt(size.hub_radius**2 - (size.parameters.root_width / 2 + dim.HUB_FILLET) ** 2) - OVERRUN
    bar = _bar(outside, (buried, size.socket), (dim.EDGE_RADIUS, dim.BACK_RADIUS))
    boss_top = size.channel(size.socket - size.boss_radius).top + dim.BOSS_CROWN / 2
    boss = _drum(size.boss_radius, 0, max(boss_top, dim.SOCKET_DEPTH + dim.BOSS_CROWN), dim.BOSS_CROWN)
    socket = rod(dim.SOCKET_DIAMETER, dim.SOCKET_DEPTH, (size.socket, 0, 0))
    return cut(joined(bar, boss.moved(at(size.socket))), socket)


def _blended(star: cq.Solid, size: StarSize) -> cq.Solid:
    """With a fillet all round each leg where it leaves the hub."""

    def on_the_hub(face: cq.Face) -> bool:
        return face.geomType() == "CONE" and math.hypot(*face.Center().toTuple()[:2]) < size.hub_radius

    flank = next(filter(on_the_hub, star.Faces()))
    joints = [edge for wire in flank.innerWires() for edge in wire.Edges()]
    return one_solid(star.fillet(dim.HUB_FILLET, joints), "the star base")


def _core(size: StarSize) -> cq.Solid:
    """The hollow of one leg, between its ribs. It runs into the hub as far as the wall round the seat."""
    wall = size.parameters.wall

    def inside(radius: float) -> list[Point]:
        channel = size.channel(radius)
        roof, mouth = channel.top - wall, channel.underside - dim.HUB_SKIRT - 3 * OVERRUN
        middle = (channel.top + channel.underside) / 2
        half_width = channel.width / 2 - DRAFT * (middle - channel.underside) - wall
        return [(half_width + DRAFT * (middle - z), z) for z in (mouth, roof)]

    def rib(radius: float) -> cq.Solid:
        channel, half = size.channel(radius), dim.RIB_THICKNESS / 2
        edge = channel.underside + dim.RIB_SETBACK
        foot = half + DRAFT * (channel.top - edge)
        outline: Outline = [
            (-half, edge),
            ((0, edge - half), (half, edge)),
            (foot, channel.top),
            (-foot, channel.top),
        ]
        return prism(outline, (-channel.width, channel.width)).moved(at(radius) * turned(X, 90))

    start = max(dim.SEAT_DIAMETER / 2 + dim.HUB_WALL, size.hub_radius - 2 * dim.HUB_WALL)
    hollow = _bar(inside, (start, size.socket - size.boss_radius - OVERRUN), (0, dim.INSIDE_RADIUS))
    return cut(hollow, *map(rib, size.ribs))


def _seat(size: StarSize) -> cq.Solid:
    radius, below = dim.SEAT_DIAMETER / 2, size.hub_bottom - OVERRUN
    return revolved(
        [
            (0, below),
            (dim.tube_radius(below), below),
            (radius, dim.SEAT_BOTTOM),
            (radius, dim.HUB_TOP - LEAD_IN),
            (radius + 2 * LEAD_IN, dim.HUB_TOP + LEAD_IN),
            (0, dim.HUB_TOP + LEAD_IN),
        ]
    )


def _drum(radius: float, bottom: float, top: float, shoulder: float) -> cq.Solid:
    """A boss with draft and a rounded shoulder. `radius` is at the top."""
    foot = radius + DRAFT * (top - bottom)
    return revolved(rounded([(0, bottom), (foot, bottom, dim.EDGE_RADIUS), (radius, top, shoulder), (0, top)]))


def _bar(side: Callable[[float], list[Point]], ends: Span, radii: tuple[float, float]) -> cq.Solid:
    """A tapered bar along X. `side` gives its lower and its upper corner as (y, z), and `radii` round those.

    It is made of planes and cylinders, which the kernel cuts many times faster than a loft.
    """
    near, far = ([cq.Vector(x, y, z) for y, z in (*side(x), *((-y, z) for y, z in side(x)[::-1]))] for x in ends)
    flanks = ([near[i - 1], near[i], far[i], far[i - 1]] for i in range(len(near)))
    faces = [cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True)) for corners in (near, far, *flanks)]
    bar = cq.Solid.makeSolid(cq.Shell.makeShell(faces))
    for corner, radius in enumerate(radii):
        middle = (near[corner].z + far[corner].z) / 2
        long_edges = (edge for edge in bar.Edges() if edge.Length() > ends[1] - ends[0])
        if radius:
            bar = bar.fillet(radius, [edge for edge in long_edges if math.isclose(edge.Center().z, middle)])
    return bar
