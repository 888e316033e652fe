"""A bought rolling bearing as one solid: its rings and seats, with the rolling elements filled in."""

from mechwright.elements.shapes import revolved
from mechwright.mechanics.plane import Point
from mechwright.model.part import Part, Process
from mechwright.runtime.cache import cached
from mechwright.standards.bearings import Bearing, bearing
from mechwright.standards.materials import material

# Proportions inside the boundary dimensions, which no standard fixes.
CHAMFER = 0.04  # of the smaller side of the cross-section
RING = 0.28  # a ring's or a washer's share of the cross-section
RECESS = 0.1  # how far a shield or a cage stands back, as a share of the cross-section
WASHER_RELIEF = 0.1  # mm: the housing washer runs this far clear of the shaft


@cached
def bearing_part(designation: str, /) -> Part:
    """Axis on Z, from z = 0 up. A thrust bearing's shaft washer, or a combined bearing's thrust end, is at z = 0."""
    size = bearing(designation)
    profile = _combined if size.flange_width else _thrust if "thrust" in size.kind else _radial
    return Part(
        f"bearing-{designation.replace(' ', '')}",
        revolved(profile(size)),
        material("100Cr6 hardened"),
        Process.BOUGHT,
        designation=f"{size.kind} bearing {designation} ({size.standard})",
        catalogue_mass=size.mass,
    )


def _radial(size: Bearing) -> list[Point]:
    """Two rings, with a shield set back between them on each side."""
    inner, outer, chamfer = _section(size)
    ring, recess = RING * (outer - inner), RECESS * size.width
    shield = [(inner + ring, 0), (inner + ring, recess), (outer - ring, recess), (outer - ring, 0)]
    side = [(inner, chamfer), (inner + chamfer, 0), *shield, (outer - chamfer, 0), (outer, chamfer)]
    return [*side, *((radius, size.width - z) for radius, z in reversed(side))]


def _thrust(size: Bearing) -> list[Point]:
    """Two washers, with the cage set back between them."""
    inner, outer, chamfer = _section(size)
    top, recess, loose = size.width, RECESS * (outer - inner), inner + WASHER_RELIEF
    low, high = RING * top, (1 - RING) * top
    shaft_washer = [(inner, low), (inner, chamfer), (inner + chamfer, 0), (outer, 0), (outer, low)]
    housing_washer = [(outer, high), (outer, top - chamfer), (outer - chamfer, top), (loose, top), (loose, high)]
    cage_outside = [(outer - recess, low), (outer - recess, high)]
    cage_inside = [(inner + recess, high), (inner + recess, low)]
    return [*shaft_washer, *cage_outside, *housing_washer, *cage_inside]


def _combined(size: Bearing) -> list[Point]:
    """A thrust bearing, and behind it the narrower ring of the needles."""
    inner, outer, chamfer = _section(size)
    flange, top = size.flange_diameter / 2, size.width
    thrust = [(inner, chamfer), (inner + chamfer, 0), (flange, 0), (flange, size.flange_width)]
    return [*thrust, (outer, size.flange_width), (outer, top - chamfer), (outer - chamfer, top), (inner, top)]


def _section(size: Bearing) -> tuple[float, float, float]:
    """The inner and outer radius, and the chamfer."""
    inner, outer = size.bore / 2, size.outer_diameter / 2
    return inner, outer, CHAMFER * min(outer - inner, size.width)
