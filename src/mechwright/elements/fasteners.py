"""Bought screws, nuts, washers, pins and keys. Axes are on Z. Equal arguments give the same `Part`.

A thread is drawn as a cylinder at its tap-drill diameter, so that it lies line to line in its tapped hole.
"""

import math

import cadquery as cq

from mechwright.elements.shapes import block, common, cut, joined, prism, revolved, rod, tube
from mechwright.elements.wires import circle
from mechwright.errors import InputError
from mechwright.mechanics import common_outlines
from mechwright.mechanics.outline import Outline
from mechwright.mechanics.plane import Point
from mechwright.model.part import Fit, Part, Process
from mechwright.model.profile import CNC, Profile
from mechwright.runtime.cache import cached
from mechwright.standards import fasteners as sizes
from mechwright.standards.materials import material
from mechwright.standards.retaining_rings import ring_size

SCREW_STEEL = "steel 8.8"
ZINC = "#b9bfc6"
HEAD_CHAMFER = 0.1  # of the thread's diameter
POINT_CHAMFER = 0.5  # of the pitch
CORNER_SLOPE = math.tan(math.radians(30))  # of the cone that takes off a hexagon's corners
FLAT_FACE = 0.95  # the circle that this cone leaves, as a share of the width across flats
THREADED_ANYWAY = 5  # pitches: a plain shank this short is threaded too
RING_GAP = 0.12  # of the diameter, between a retaining ring's lugs
PLIERS_HOLE = 0.45  # of a lug's width
PIN_SLOPE = math.tan(math.radians(15))


def clearance_hole(size: str, centre: Point, profile: Profile = CNC) -> cq.Wire:
    """The circle that a screw passes through, for a hole that no `Bolted` joint drills, such as a floor bolt's."""
    return circle(profile.hole(sizes.metric_thread(size).clearance_hole), centre)


@cached
def cap_screw(size: str, length: float, /) -> Part:
    """ISO 4762. The head's underside is at z = 0 and the shank runs down."""
    thread, head = sizes.metric_thread(size), sizes.cap_screw_size(size)
    radius, top, chamfer = head.head_diameter / 2, head.head_height, HEAD_CHAMFER * thread.diameter
    shank = _shank(thread, length, head.thread_length)
    blank = revolved([*shank, (radius, 0), (radius, top - chamfer), (radius - chamfer, top), (0, top)])
    screw = cut(blank, prism(common_outlines.hexagon(head.socket), (top - head.socket_depth, top)))
    return _bought(f"cap-screw-{size}x{length:g}", screw, f"ISO 4762 {size}×{length:g}")


@cached
def hex_bolt(size: str, length: float, /) -> Part:
    """ISO 4017. The head's underside is at z = 0 and the shank runs down. Two corners lie on X."""
    thread, head = sizes.metric_thread(size), sizes.hex_bolt_size(size)
    face, rim, drop = _corner_cone(head)
    turned = [*_shank(thread, length, length), (rim, 0), (rim, head.height - drop), (face, head.height)]
    bar = prism(common_outlines.hexagon(head.across_flats), (-length, head.height))
    bolt = common(revolved([*turned, (0, head.height)]), bar)
    return _bought(f"hex-bolt-{size}x{length:g}", bolt, f"ISO 4017 {size}×{length:g}", colour=ZINC)


@cached
def hex_nut(size: str, /) -> Part:
    """ISO 4032, from z = 0 up. Two corners lie on X."""
    thread, nut = sizes.metric_thread(size), sizes.hex_nut_size(size)
    face, rim, drop = _corner_cone(nut)
    bore, mouth = thread.tap_drill / 2, thread.diameter / 2
    lower = [(bore, mouth - bore), (mouth, 0), (face, 0), (rim, drop)]
    turned = revolved([*lower, *((radius, nut.height - z) for radius, z in reversed(lower))])
    solid = common(turned, prism(common_outlines.hexagon(nut.across_flats), (0, nut.height)))
    return _bought(f"hex-nut-{size}", solid, f"ISO 4032 {size}", colour=ZINC)


@cached
def washer(size: str, /) -> Part:
    """ISO 7089, from z = 0 up."""
    ring = sizes.washer_size(size)
    solid = tube(ring.outer_diameter, ring.bore, ring.thickness)
    return _bought(f"washer-{size}", solid, f"ISO 7089 {size}", "C45", ZINC)


@cached
def set_screw(size: str, length: float, /) -> Part:
    """ISO 4028. The socket's end is at z = 0 and the tip of the dog point at z = −`length`."""
    thread, screw = sizes.metric_thread(size), sizes.set_screw_size(size)
    radius, dog, chamfer = thread.tap_drill / 2, screw.point_diameter / 2, POINT_CHAMFER * thread.pitch / 2
    point, depth = screw.point_length(length), screw.socket_depth(length)
    _require_length(f"an {size} set screw", length, point + depth)
    shoulder = point - length
    tip = [(0, -length), (dog, -length), (dog, shoulder), (radius, shoulder + radius - dog)]
    blank = revolved([*tip, (radius, -chamfer), (radius - chamfer, 0), (0, 0)])
    solid = cut(blank, prism(common_outlines.hexagon(screw.socket), (-depth, 0)))
    return _bought(f"set-screw-{size}x{length:g}", solid, f"ISO 4028 {size}×{length:g}")


@cached
def dowel_pin(diameter: float, length: float, /) -> Part:
    """ISO 8734, from z = 0 up."""
    chamfer, radius = sizes.pin_size(diameter).chamfer, diameter / 2
    _require_length(f"a Ø{diameter:g} dowel pin", length, 2 * chamfer)
    lower = [(0.0, 0.0), (radius - chamfer * PIN_SLOPE, 0.0), (radius, chamfer)]
    pin = revolved([*lower, *((r, length - z) for r, z in reversed(lower))])
    name, designation = f"dowel-pin-{diameter:g}x{length:g}", f"ISO 8734 {diameter:g}×{length:g}"
    return _bought(name, pin, designation, "100Cr6 hardened", fits=(Fit("diameter", diameter, "m6"),))


@cached
def retaining_ring(diameter: float, *, in_bore: bool = False) -> Part:
    """DIN 471 for a shaft or DIN 472 for a bore, as it lies in its groove, from z = 0 up. Its gap is on +X."""
    size, inward = ring_size(diameter, in_bore=in_bore), -1 if in_bore else 1
    root, gap, thickness = size.groove_diameter / 2, RING_GAP * diameter, size.thickness
    radii = sorted((root, root + inward * size.back))
    lug = diameter / 2 + inward * size.lug / 2
    eyes = [(math.sqrt(lug**2 - y**2), y, 0.0) for y in ((gap + size.lug) / 2, -(gap + size.lug) / 2)]
    body = joined(tube(2 * radii[1], 2 * radii[0], thickness), *(rod(0.98 * size.lug, thickness, eye) for eye in eyes))
    slit = block((0, diameter + size.lug), (-gap / 2, gap / 2), (0, thickness))
    solid = cut(body, slit, *(rod(PLIERS_HOLE * size.lug, thickness, eye) for eye in eyes))
    name = f"{'bore' if in_bore else 'shaft'}-ring-{diameter:g}"
    return _bought(name, solid, f"{size.standard} {diameter:g}×{thickness:g}", "42CrMo4 hardened")


def parallel_key(shaft_diameter: float, length: float) -> Part:
    """DIN 6885 form A, with round ends. It lies along X, centred on the origin, from z = 0 up."""
    return _key(sizes.key_size(shaft_diameter), length)


@cached
def _key(size: sizes.KeySize, length: float) -> Part:
    _require_length(f"a key {size.width:g} mm wide", length, size.width)
    radius, tip = size.width / 2, length / 2
    flank = tip - radius
    outline: Outline = [
        (-flank, -radius),
        (flank, -radius),
        ((tip, 0), (flank, radius)),
        (-flank, radius),
        ((-tip, 0), (-flank, -radius)),
    ]
    numbers = [f"{number:g}" for number in (size.width, size.height, length)]
    name, designation = f"key-{'x'.join(numbers)}", f"DIN 6885 A {'×'.join(numbers)}"
    return _bought(name, prism(outline, (0, size.height)), designation, "C45", fits=(Fit("width", size.width, "h9"),))


def _shank(thread: sizes.MetricThread, length: float, threaded: float) -> list[Point]:
    """The profile from the middle of the tip up to the head."""
    radius, chamfer, plain = thread.tap_drill / 2, POINT_CHAMFER * thread.pitch, length - threaded
    _require_length(f"an {thread.size} screw", length, 2 * thread.pitch)
    tip = [(0, -length), (radius - chamfer, -length), (radius, chamfer - length)]
    if plain <= THREADED_ANYWAY * thread.pitch:
        return [*tip, (radius, 0)]
    return [*tip, (radius, -plain), (thread.diameter / 2, thread.pitch - plain), (thread.diameter / 2, 0)]


def _corner_cone(hexagon: sizes.HexagonSize) -> tuple[float, float, float]:
    """The cone's radius at the flat face, a radius clear of the corners, and how far it has fallen there."""
    face, rim = FLAT_FACE * hexagon.across_flats / 2, hexagon.across_corners / 2 / FLAT_FACE
    return face, rim, (rim - face) * CORNER_SLOPE


def _require_length(what: str, length: float, least: float) -> None:
    if not least < length < math.inf:
        raise InputError(f"{what} cannot be {length:g} mm long: it needs a finite length over {least:g} mm")


def _bought(
    name: str, solid: cq.Solid, designation: str, steel: str = SCREW_STEEL, colour: str = "", fits: tuple[Fit, ...] = ()
) -> Part:
    return Part(name, solid, material(steel), Process.BOUGHT, colour, fits, designation)
