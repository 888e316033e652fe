"""A bought gas cylinder that lifts and swivels: its tube, its ram and the pin of its valve.

Each piece lies on Z. The tube has z = 0 where its taper starts to narrow downward. The ram and the pin have z = 0 at
the top of the ram's taper, which stands `LOWERED` above the tube's origin.
"""

import math

from mechwright.elements.shapes import revolved
from mechwright.mechanics.outline import Outline
from mechwright.model.part import Part, Process
from mechwright.model.results import catalogue
from mechwright.runtime.cache import cached
from mechwright.standards.materials import material

__all__ = [
    "ALLOWED_MOMENT",
    "BUTTON_HEIGHT",
    "GUIDE_GAP",
    "LOWERED",
    "RAM_DIAMETER",
    "RAM_TOP_DIAMETER",
    "STROKE",
    "TAPER",
    "TAPER_ANGLE",
    "TUBE_DIAMETER",
    "cylinder_ram",
    "cylinder_tube",
    "valve_pin",
]

ALLOWED_MOMENT = catalogue(240, "N·m", "the gas cylinder's rating")
"""The bending moment that the cylinder may bear."""
STROKE = 100.0
"""How far the ram rises, in mm."""
TAPER_ANGLE = 1 + 26 / 60 + 16 / 3600
"""The slope of each side of both tapers, in degrees."""
TAPER = math.tan(math.radians(TAPER_ANGLE))
"""That slope, as radius over length."""
TUBE_DIAMETER = 50.0
"""Of the tube above its taper, in mm."""
RAM_DIAMETER = 28.0
"""Of the ram below its taper, in mm."""
RAM_TOP_DIAMETER = 26.0
"""At the top of the ram's taper, in mm."""
GUIDE_GAP = 0.05
"""Between the ram and its guide, on the radius, in mm."""
BUTTON_HEIGHT = 8.0
"""How far the valve's pin stands out of the ram, in mm."""
EXTENDED_LENGTH = 397.0
TUBE_BOTTOM = -100.0
LOWERED = TUBE_BOTTOM + EXTENDED_LENGTH - STROKE - BUTTON_HEIGHT
"""The height of the lowered ram's origin over the tube's, in mm."""
TUBE_TOP = LOWERED - 58.0
TUBE_WALL = 1.5
TUBE_FLOOR = 4.0
GUIDE_LENGTH = 90.0
RAM_FOOT = 16.0  # from the tube's bottom to the lowered ram's
ROD_DIAMETER = 10.0
BUTTON_DIAMETER = 8.0
VALVE_DEPTH = 20.0
CHAMFER = 1.0
TUBE_MASS = 0.64  # kg
RAM_MASS = 0.55  # kg
VALVE_MASS = 0.01  # kg
BLACK = "#1f2023"
CHROME = "#d5d9de"


@cached
def cylinder_tube(force: float) -> Part:
    """Of a cylinder that lifts `force` N. It has the guide in its mouth, and the piston rod stands on its floor."""
    outer, guide, piston_rod = TUBE_DIAMETER / 2, RAM_DIAMETER / 2 + GUIDE_GAP, ROD_DIAMETER / 2
    floor, guide_bottom, rod_top = TUBE_BOTTOM + TUBE_FLOOR, TUBE_TOP - GUIDE_LENGTH, TUBE_TOP - CHAMFER
    profile: Outline = [
        (0, TUBE_BOTTOM),
        (outer + TAPER * TUBE_BOTTOM, TUBE_BOTTOM),
        (outer, 0),
        (outer, TUBE_TOP - 2 * CHAMFER),
        (outer - 2 * CHAMFER, TUBE_TOP),
        (guide, TUBE_TOP),
        (guide, guide_bottom),
        (outer - TUBE_WALL, guide_bottom),
        (outer - TUBE_WALL, 0),
        (outer + TAPER * floor - TUBE_WALL, floor),
        (piston_rod, floor),
        (piston_rod, rod_top),
        (0, rod_top),
    ]
    name = f"chair gas cylinder Ø{TUBE_DIAMETER:g}, stroke {STROKE:g}, {force:g} N"
    return _piece("cylinder-tube", profile, BLACK, name, TUBE_MASS)


@cached
def cylinder_ram() -> Part:
    """Bored from below for the piston rod, and from above for the valve's pin."""
    outer, top, valve = RAM_DIAMETER / 2, RAM_TOP_DIAMETER / 2, BUTTON_DIAMETER / 2
    bore, bottom = ROD_DIAMETER / 2 + CHAMFER, TUBE_BOTTOM + RAM_FOOT - LOWERED
    outside = [(bore, bottom), (outer, bottom), (outer, (top - outer) / TAPER), (top, 0)]
    inside = [(valve, 0), (valve, -VALVE_DEPTH), (0, -VALVE_DEPTH), (0, -2 * VALVE_DEPTH), (bore, -2 * VALVE_DEPTH)]
    return _piece("cylinder-ram", [*outside, *inside], CHROME, "ram, supplied in the gas cylinder", RAM_MASS)


@cached
def valve_pin() -> Part:
    """With room beneath it to be pressed."""
    radius, bottom = BUTTON_DIAMETER / 2, BUTTON_HEIGHT / 2 - VALVE_DEPTH
    profile: Outline = [(0, bottom), (radius, bottom), (radius, BUTTON_HEIGHT), (0, BUTTON_HEIGHT)]
    return _piece("valve-pin", profile, CHROME, "valve pin, supplied in the gas cylinder", VALVE_MASS)


def _piece(name: str, profile: Outline, colour: str, designation: str, mass: float) -> Part:
    steel = material("S235")
    return Part(name, revolved(profile), steel, Process.BOUGHT, colour, designation=designation, catalogue_mass=mass)
