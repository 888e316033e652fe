"""The outer shapes of bought gear motors.

The output axis is Z. The flange's face is at z = 0 with the unit above it, and the spigot stands below it. A solid
shaft points down from z = 0, under an upright motor. A hollow shaft runs up from z = 0, and its motor lies along +X.
Keyways lie toward +X.
"""

from dataclasses import dataclass

import cadquery as cq

from mechwright.elements.drives import CORNER_RADIUS, PAINT, SEAL_GAP, finned
from mechwright.elements.shaft_ends import ShaftEnd, keyed_shaft
from mechwright.elements.shapes import block, chamfered_top, cut, joined, prism, revolved, rod, tube
from mechwright.elements.wires import circle
from mechwright.measure.mass import part_mass
from mechwright.mechanics.common_outlines import rectangle
from mechwright.mechanics.plane import Point, centred, polar
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, at, pointing, turned
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import cap_screw_size, key_size, metric_thread
from mechwright.standards.gear_motors import GearMotor
from mechwright.standards.materials import material

__all__ = ["END_SCREW", "FLANGE_THICKNESS", "GearMotorUnit", "gear_motor_unit"]

FLANGE_THICKNESS = 10.0
"""The thickness of a gear motor's flange, in mm."""

SPIGOT_LENGTH = 3.5  # mm
SPIGOT_WALL = 8.0  # mm
NECK_TOP = 40.0  # leaves room to put the flange's screws in
FACE_RECESS = 2.0  # keeps a hub that sits on the shaft's shoulder off the casing
SHAFT_INSERT = 30.0  # mm of a solid shaft that are drawn inside the casing
SHOULDER = 5.0  # mm on the radius
SLEEVE_WALL = 7.5  # mm, of a hollow shaft
END_SCREW = "M8"
"""The thread in the end of a gear motor's shaft."""

END_SCREW_DEPTH = 20.0  # mm
FIN_ANGLES = tuple(range(45, 316, 15))  # bare under the terminal box
BOLT_ANGLES = (45, 135, 225, 315)
COVER = 6.0  # mm: the thickness of a lid or a joint's flange
PLUG = 16.0  # mm: the diameter of an oil plug or a cable gland


@dataclass(frozen=True)
class GearMotorUnit:
    """Both parts share one frame, and `shaft` turns about Z. `holes` are the flange's, clear for the size's bolt."""

    casing: Part
    shaft: Part
    holes: tuple[Point, ...]


@cached
def gear_motor_unit(size: GearMotor, name: str) -> GearMotorUnit:
    """The parts are `name` and `name`-shaft. Equal arguments give the same parts."""
    holes = tuple(polar(size.bolt_circle / 2, angle) for angle in BOLT_ANGLES)
    drilled = [circle(metric_thread(size.bolt).clearance_hole, hole) for hole in holes]
    neck = size.bolt_circle - cap_screw_size(size.bolt).head_diameter - 2 * CORNER_RADIUS
    body, turning, bore = _in_line(size) if size.shaft == "solid" else _right_angled(size)
    mount = [
        prism(circle(size.flange), (0, FLANGE_THICKNESS), drilled),
        rod(size.spigot, SPIGOT_LENGTH, (0, 0, -SPIGOT_LENGTH)),
        rod(neck, NECK_TOP - FLANGE_THICKNESS, (0, 0, FLANGE_THICKNESS)),
    ]
    recess = rod(size.spigot - 2 * SPIGOT_WALL, SPIGOT_LENGTH + FACE_RECESS, (0, 0, -SPIGOT_LENGTH))
    shaft = Part(f"{name}-shaft", turning, material("C45"), Process.BOUGHT, designation="comes with the gear motor")
    casing = Part(
        name,
        cut(joined(*mount, *body), recess, bore),
        material("aluminium"),
        Process.BOUGHT,
        PAINT,
        designation=size.designation,
        catalogue_mass=size.mass - part_mass(shaft).mass,
    )
    return GearMotorUnit(casing, shaft, holes)


def _in_line(size: GearMotor) -> tuple[list[cq.Solid], cq.Solid, cq.Solid]:
    """The gear case with its motor, the shaft, and the room for the shaft. The case bulges over its layshaft."""
    width, top = size.case_width, size.case_length
    plan = rectangle((-0.62 * width, 0.45 * width), centred(0.9 * width), 0.3 * width)
    joint = rectangle((-0.62 * width - COVER, 0.45 * width + COVER), centred(width), 0.3 * width + COVER)
    body = [
        prism(plan, (NECK_TOP, top - 2 * COVER)),
        prism(joint, (top - 2 * COVER, top)),
        rod(PLUG, width / 2, (0, 0, (NECK_TOP + top) / 2), X),
        *(piece.moved(at(z=top)) for piece in _motor(size)),
    ]
    stub = keyed_shaft(ShaftEnd(size.shaft_diameter, size.shaft_length), 0.5 * SHAFT_INSERT).moved(turned(X, 180))
    journal = size.shaft_diameter + 2 * SHOULDER
    centre_hole = rod(metric_thread(END_SCREW).tap_drill, END_SCREW_DEPTH, (0, 0, -size.shaft_length))
    shaft = cut(joined(stub, rod(journal, SHAFT_INSERT)), centre_hole)
    return body, shaft, rod(journal + 2 * SEAL_GAP, SHAFT_INSERT + SEAL_GAP)


def _right_angled(size: GearMotor) -> tuple[list[cq.Solid], cq.Solid, cq.Solid]:
    """As `_in_line`. The motor's axis is high enough for its cowl to clear the face that the flange stands on."""
    half, top = size.case_width / 2, size.shaft_length - FACE_RECESS - COVER
    nose, axis = size.case_length - half, size.motor_diameter / 2 + FLANGE_THICKNESS
    lantern = size.flange / 2 + COVER
    plan = [(-half, -half, 0.6 * half), (nose, -half, COVER), (nose, half, COVER), (-half, half, 0.6 * half)]
    body = [
        chamfered_top(prism(plan, (NECK_TOP, top)), COVER / 2),
        rod(1.5 * half, COVER, (0, 0, top)),
        rod(1.6 * half, lantern - 0.8 * half, (0.8 * half, 0, axis), X),
        rod(PLUG, half + COVER, (0, 0, (NECK_TOP + top) / 2), (-1, 0, 0)),
        *(piece.moved(pointing((lantern, 0, axis), X, (0, 0, 1))) for piece in _motor(size)),
    ]
    sleeve, key = size.shaft_diameter + 2 * SLEEVE_WALL, key_size(size.shaft_diameter)
    keyway = block((0, size.shaft_diameter / 2 + key.hub_depth), centred(key.width), (0, size.shaft_length))
    shaft = cut(tube(sleeve, size.shaft_diameter, size.shaft_length), keyway)
    return body, shaft, rod(sleeve + 2 * SEAL_GAP, size.shaft_length)


def _motor(size: GearMotor) -> list[cq.Solid]:
    """From z = 0 up: end shield, finned stator and fan cowl with its intake. The terminal box is on +X."""
    outer, length = size.motor_diameter / 2, size.motor_length
    stator, shield, cowl = 0.8 * outer, 0.1 * length, 0.7 * length
    intake = [(0.65 * outer, length), (0.65 * outer, length - COVER), (0.2 * outer, length - COVER)]
    profile = [(0, 0), (0.9 * outer, 0), (0.9 * outer, shield), (stator / 2, shield), (stator / 2, cowl), (outer, cowl)]
    shell = revolved([*profile, (outer, length, 0.25 * outer), *intake, (0.2 * outer, length), (0, length)])
    box, middle, top = 0.95 * stator, (shield + cowl) / 2, outer + 1.5 * PLUG
    on_side = pointing((0, 0, middle), X, (0, 0, 1))
    lid = prism(rectangle(centred(box + COVER), centred(box + COVER), CORNER_RADIUS), (top, top + COVER))
    return [
        shell,
        prism(finned(stator, outer - 2, FIN_ANGLES), (shield, cowl)),
        prism(rectangle(centred(box), centred(box), CORNER_RADIUS), (0.6 * outer, top)).moved(on_side),
        lid.moved(on_side),
        rod(PLUG, box / 2 + PLUG, (top - 0.8 * PLUG, 0, middle), (0, 1, 0)),
    ]
