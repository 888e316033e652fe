"""The outer shapes of bought motors and reducers.

Each has its origin on the output shaft's shoulder, that shaft along +X and its feet down. The shafts are parts of
their own, so that they can turn.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq

from mechwright.elements.connections.bolted import Bolted
from mechwright.elements.shaft_ends import ShaftEnd, keyed_shaft
from mechwright.elements.shapes import cut, end_prism, joined, prism, revolved, rod
from mechwright.elements.wires import circle
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import part_mass
from mechwright.mechanics.common_outlines import belt, rectangle
from mechwright.mechanics.outline import Corner, Outline, Vertex, flipped
from mechwright.mechanics.plane import Point, Span, centred, polar
from mechwright.model.node import Instance
from mechwright.model.part import Part, Process
from mechwright.model.placement import ORIGIN, Vector, X, Y, at
from mechwright.model.tree import Group
from mechwright.runtime.cache import cached
from mechwright.standards.drives import Motor, Reducer
from mechwright.standards.fasteners import metric_thread, standard_length
from mechwright.standards.materials import material

__all__ = ["FOOT_MARGIN", "FOOT_THICKNESS", "PAD_MARGIN", "DriveUnit", "motor_unit", "reducer_unit"]

PAINT = "#4f6b7a"
FOOT_THICKNESS = 12.0
"""The thickness of a drive's feet, in mm."""

FOOT_MARGIN = 14.0
"""From a bolt's centre to the edge of its foot, in mm."""

PAD_MARGIN = 3.0
"""By how much a pad stands out round the foot on it, in mm."""

PAD_RADIUS = 8.0
BOLT_REACH = 1.3  # diameters: the least by which a foot's bolt is longer than the foot is thick
SHAFT_INSERT = 25.0  # how much of a shaft is drawn inside its casing
SEAL_GAP = 0.3
CORNER_RADIUS = 6.0
SIDES = (1, -1)
# A stator on feet is bare on top for the terminal box, and below to leave room for the foot bolts.
FIN_ANGLES = (*range(-24, 49, 12), *range(132, 205, 12))


@dataclass(frozen=True)
class DriveUnit:
    """A casing, its shafts and their `ends`, output first. The bolt holes are (x, y) on the underside, at `foot_z`."""

    casing: Part
    shafts: tuple[Part, ...]
    ends: tuple[ShaftEnd, ...]
    holes: tuple[Point, ...]
    foot_z: float
    bolt: str

    @property
    def footprint(self) -> tuple[Span, Span]:
        x, y = zip(*self.holes, strict=True)
        return (min(x) - FOOT_MARGIN, max(x) + FOOT_MARGIN), (min(y) - FOOT_MARGIN, max(y) + FOOT_MARGIN)

    def pads(self, place: Vector, floor: float) -> list[cq.Solid]:
        """For a bed whose top is at `floor`: a machined strip under each row of bolts of the unit at `place`."""
        (x, y, z), ((back, front), (_, edge)) = place, self.footprint
        length, width = (x + back - PAD_MARGIN, x + front + PAD_MARGIN), 3 * FOOT_MARGIN + PAD_MARGIN
        strips = [centred(width, y + side * (edge + PAD_MARGIN - width / 2)) for side in SIDES]
        return [prism(rectangle(length, strip, PAD_RADIUS), (floor, z + self.foot_z)) for strip in strips]

    def bolt_down(self, group: Group, place: Vector, bed: Instance) -> tuple[Instance, Bolted]:
        """Adds the casing at `place`, and bolts its feet to `bed`, which is tapped right through."""
        (x, y, z), casing = place, group.add(self.casing, at(*place))
        seats = [(x + along, y + across, z + self.foot_z + FOOT_THICKNESS) for along, across in self.holes]
        length = standard_length(FOOT_THICKNESS + BOLT_REACH * metric_thread(self.bolt).diameter)
        through = bounds(bed.part.solid).diagonal
        bolts = Bolted(self.bolt, casing, bed, at=seats, head="hex", length=length, washers=True, depth=through)
        return casing, group.connect(bolts)


@cached
def motor_unit(size: Motor) -> DriveUnit:
    """A fan-cooled motor: end shield, finned stator on two feet, terminal box and fan cowl."""
    outer = size.diameter / 2
    stator, hub = 0.82 * outer, size.shaft_diameter
    shield_length, cowl_length, band = 0.55 * size.foot_setback, 0.24 * size.length, 8.0
    fins = (cowl_length - size.length, -shield_length - band)
    foot_x = (-size.foot_setback - size.foot_pitch, -size.foot_setback)

    shell = revolved(
        [
            (0, -size.length),
            (outer, -size.length, 0.3 * outer),
            (outer, fins[0]),
            (stator / 2, fins[0]),
            (stator / 2, fins[1]),
            (stator + band / 2, fins[1]),
            (stator + band / 2, -shield_length),
            (stator, -shield_length),
            (stator - band / 2, -1.5 * band, band),
            (hub + band / 2, -band),
            (hub, 0),
            (0, 0),
        ]
    ).rotate(ORIGIN, Y, 90)
    holes = tuple((x, side * size.foot_span / 2) for x in foot_x for side in SIDES)
    toe, web = size.foot_span / 2 + FOOT_MARGIN, size.foot_span / 2 - FOOT_MARGIN
    sole, instep = -size.shaft_height, FOOT_THICKNESS - size.shaft_height
    foot: list[Corner] = [(web - FOOT_MARGIN, sole), (toe, sole), (toe, instep, 3.0), (web, instep, 3.0)]
    foot += [(0.7 * stator, -stator / 2), (0.7 * stator - FOOT_MARGIN, -stator / 2)]
    feet = [end_prism(flipped(foot, side), (foot_x[0] - FOOT_MARGIN, foot_x[1] + FOOT_MARGIN)) for side in SIDES]
    body = joined(
        shell, end_prism(finned(stator, outer - 2, FIN_ANGLES), fins), *feet, *_terminal_box(size, stator, fins[1])
    )
    clearance = metric_thread(size.bolt).clearance_hole
    drilled = [rod(clearance, FOOT_THICKNESS, (x, y, sole)) for x, y in holes]
    solid = cut(body, _shaft_bore(size.shaft_diameter, -SHAFT_INSERT - SEAL_GAP, 0), *drilled)

    end = ShaftEnd(size.shaft_diameter, size.shaft_length)
    shaft = _shaft("motor-shaft", end, "motor")
    casing = _casing("motor", solid, "aluminium", size.designation, size.mass, shaft)
    return DriveUnit(casing, (shaft,), (end,), holes, sole, size.bolt)


@cached
def reducer_unit(size: Reducer, ratio: float) -> DriveUnit:
    """A split gear case on a foot plate. The input shaft points along −X, `centre_distance` above the output."""
    boss_length, flange_width, flange_height, plug_diameter = 8.0, 14.0, 5.0, 16.0
    wheel = size.output_height - flange_height - 2
    pinion, rise = 0.68 * wheel, size.centre_distance
    case_x = (boss_length - size.length, -boss_length)
    sole = -size.output_height

    case = end_prism(belt(((0, 0), wheel), ((0, rise), pinion)), case_x)
    case = case.fillet(CORNER_RADIUS, [edge for edge in case.Edges() if edge.BoundingBox().xlen < SEAL_GAP])
    flange = end_prism(
        belt(((0, 0), wheel + flange_height), ((0, rise), pinion + flange_height)),
        centred(flange_width, -size.length / 2),
    )
    bosses = [
        rod(2.4 * size.output_diameter, size.length - boss_length / 2, (boss_length / 2 - size.length, 0, 0), X),
        rod(2.4 * size.input_diameter, size.length - boss_length / 2, (-size.length, 0, rise), X),
    ]
    plug_start = (-size.length / 4, 0, rise)
    plug = rod(plug_diameter, pinion + boss_length, plug_start)
    foot_x = (case_x[0] + FOOT_MARGIN, case_x[1] - FOOT_MARGIN)
    holes = tuple((x, side * size.foot_span / 2) for x in foot_x for side in SIDES)
    clearance = metric_thread(size.bolt).clearance_hole
    plate = prism(
        rectangle(case_x, centred(size.foot_span + 2 * FOOT_MARGIN), CORNER_RADIUS),
        (sole, sole + FOOT_THICKNESS),
        [circle(clearance, hole) for hole in holes],
    )
    pedestal = prism(rectangle(foot_x, centred(1.7 * wheel), CORNER_RADIUS), (sole + FOOT_THICKNESS, -wheel / 4))
    solid = cut(
        joined(case, flange, *bosses, plug, plate, pedestal),
        _shaft_bore(size.output_diameter, -SHAFT_INSERT - SEAL_GAP, 0),
        _shaft_bore(size.input_diameter, -size.length, rise),
    )

    ends = ShaftEnd(size.output_diameter, size.output_length), ShaftEnd(size.input_diameter, size.input_length)
    shafts = _shaft("reducer-output-shaft", ends[0], "reducer"), _shaft("reducer-input-shaft", ends[1], "reducer")
    designation = f"parallel-shaft reducer {size.size}, {ratio:g}:1, {size.rated_torque / 1000:g} N·m"
    casing = _casing("reducer", solid, "aluminium", designation, size.mass, *shafts)
    return DriveUnit(casing, shafts, ends, holes, sole, size.bolt)


def finned(root: float, tip: float, angles: Sequence[float]) -> Outline:
    """A stator's end view, with a fin at each of the rising angles."""
    root_half_angle, tip_half_angle = 2.2, 0.9
    outline: list[Vertex] = [polar(root, angles[0] - root_half_angle)]
    for angle, following in zip(angles, [*angles[1:], angles[0] + 360], strict=True):
        outline += [polar(tip, angle - tip_half_angle), polar(tip, angle + tip_half_angle)]
        outline += [polar(root, angle + root_half_angle)]
        outline += [(polar(root, (angle + following) / 2), polar(root, following - root_half_angle))]
    return outline


def _terminal_box(size: Motor, stator: float, front: float) -> list[cq.Solid]:
    """The box, its lid and the cable gland."""
    width, lid_thickness, lid_overhang, gland_diameter, gland_length = 1.1 * stator, 10.0, 2.0, 22.0, 18.0
    middle, top = front - 0.7 * width, size.diameter / 2 + 1.4 * gland_diameter
    box = prism(rectangle(centred(width, middle), centred(width), CORNER_RADIUS), (stator / 2, top))
    lid_width = width + 2 * lid_overhang
    lid = prism(
        rectangle(centred(lid_width, middle), centred(lid_width), CORNER_RADIUS + lid_overhang),
        (top, top + lid_thickness),
    )
    lid = lid.chamfer(2 * lid_overhang, None, lid.faces(">Z").Edges())
    return [box, lid, rod(gland_diameter, width / 2 + gland_length, (middle, 0, top - 0.7 * gland_diameter), Y)]


def _shaft_bore(diameter: float, x: float, z: float) -> cq.Solid:
    return rod(diameter + 2 * SEAL_GAP, SHAFT_INSERT + SEAL_GAP, (x, 0, z), X)


def _shaft(name: str, end: ShaftEnd, owner: str) -> Part:
    solid = keyed_shaft(end, SHAFT_INSERT)
    return Part(name, solid, material("C45"), Process.BOUGHT, designation=f"comes with the {owner}")


def _casing(name: str, solid: cq.Solid, metal: str, designation: str, mass: float, *shafts: Part) -> Part:
    own_mass = mass - sum(part_mass(shaft).mass for shaft in shafts)
    return Part(name, solid, material(metal), Process.BOUGHT, PAINT, designation=designation, catalogue_mass=own_mass)
