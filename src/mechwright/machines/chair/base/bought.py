"""The castors and the three moving pieces of the gas cylinder."""

import math

import mechwright as mw
from mechwright.machines.chair.base import dimensions as dim
from mechwright.machines.chair.housing.dimensions import BUTTON_HEIGHT, TAPER_DIAMETER
from mechwright.standards.castors import Castor

WEB, WHEEL_GAP, AXLE_DIAMETER = 18.0, 1.0, 8.0
TREAD_RADIUS, DISH_DEPTH, RIM = 3.0, 2.0, 7.0
HOOD_GAP, HOOD_WALL, HOOD_ARC = 1.5, 2.0, (20.0, 150.0)
NECK_DIAMETER, COLLAR_DIAMETER, COLLAR_HEIGHT = 17.0, 15.0, 2.0
RING = (15.0, 18.0)  # the friction ring, which is drawn as the socket squeezes it
CHAMFER = 1.0
TUBE_MASS, RAM_MASS, VALVE_MASS = 0.64, 0.55, 0.01
BLACK, CHROME = "#1f2023", "#d5d9de"


@mw.cached
def twin_wheel_castor(castor: Castor) -> mw.Part:
    """The stem is on Z with its collar's face at z = 0, and the wheels trail toward +X."""
    radius = castor.wheel_diameter / 2
    axle = mw.at(castor.trail, 0, radius - castor.height) * mw.turned(mw.X, 90)
    hood_inside, hood_outside = radius + HOOD_GAP, radius + HOOD_GAP + HOOD_WALL

    hood_span = castor.width / 2 - TREAD_RADIUS
    hood = mw.prism([*mw.arc(hood_outside, *HOOD_ARC), *mw.arc(hood_inside, *HOOD_ARC[::-1])], (-hood_span, hood_span))
    web_radius = hood_inside + HOOD_WALL / 2
    web = mw.prism([*mw.arc(web_radius, HOOD_ARC[0] + 5, 200), (0, -AXLE_DIAMETER)], (-WEB / 2, WEB / 2))
    inner, outer = WEB / 2 + WHEEL_GAP, castor.width / 2
    bulge = TREAD_RADIUS * (1 - math.sqrt(0.5))
    wheel = mw.revolved(
        [
            (0, inner),
            (radius, inner),
            (radius, outer - TREAD_RADIUS),
            ((radius - bulge, outer - bulge), (radius - TREAD_RADIUS, outer)),
            (radius - RIM, outer),
            (radius - RIM - DISH_DEPTH, outer - DISH_DEPTH),
            (0, outer - DISH_DEPTH),
        ]
    )
    pin = mw.rod(AXLE_DIAMETER, 2 * inner, (0, 0, -inner))
    rolling = (hood, web, pin, wheel, wheel.moved(mw.turned(mw.Y, 180)))

    neck, collar, stem, ring = (d / 2 for d in (NECK_DIAMETER, COLLAR_DIAMETER, dim.STEM_DIAMETER, dim.SOCKET_DIAMETER))
    foot = radius - castor.height
    post = mw.revolved(
        [
            *((0, foot), (neck, foot), (neck, -COLLAR_HEIGHT), (collar, -COLLAR_HEIGHT), (collar, 0), (stem, 0)),
            *((stem, RING[0]), (ring, RING[0]), (ring, RING[1]), (stem, RING[1])),
            *((stem, dim.STEM_LENGTH - CHAMFER), (stem - CHAMFER, dim.STEM_LENGTH), (0, dim.STEM_LENGTH)),
        ]
    )
    solid = mw.joined(post, *(piece.moved(axle) for piece in rolling))
    return mw.Part(
        "castor",
        solid,
        mw.material("PA6-GF30"),
        mw.Process.BOUGHT,
        designation=castor.designation,
        catalogue_mass=castor.mass,
    )


def cylinder_tube(force: float) -> mw.Part:
    """In the casting's frame, with the guide bush in its mouth and the piston rod standing on its floor."""
    outer, guide, piston_rod = dim.SEAT_DIAMETER / 2, dim.RAM_DIAMETER / 2 + dim.RUNNING_GAP, dim.ROD_DIAMETER / 2
    floor, guide_bottom = dim.TUBE_BOTTOM + dim.TUBE_FLOOR, dim.TUBE_TOP - dim.GUIDE_LENGTH
    rod_top = dim.TUBE_TOP - CHAMFER
    profile: mw.Outline = [
        (0, dim.TUBE_BOTTOM),
        (dim.tube_radius(dim.TUBE_BOTTOM), dim.TUBE_BOTTOM),
        (outer, dim.SEAT_BOTTOM),
        (outer, dim.TUBE_TOP - 2 * CHAMFER),
        (outer - 2 * CHAMFER, dim.TUBE_TOP),
        (guide, dim.TUBE_TOP),
        (guide, guide_bottom),
        (outer - dim.TUBE_WALL, guide_bottom),
        (outer - dim.TUBE_WALL, dim.SEAT_BOTTOM),
        (dim.tube_radius(floor) - dim.TUBE_WALL, floor),
        (piston_rod, floor),
        (piston_rod, rod_top),
        (0, rod_top),
    ]
    name = f"chair gas cylinder Ø{dim.SEAT_DIAMETER:g}, stroke {dim.STROKE:g}, {force:g} N"
    return _cylinder_piece("cylinder-tube", profile, BLACK, name, TUBE_MASS)


def cylinder_ram() -> mw.Part:
    """The top of its taper is at z = 0."""
    outer, top, valve = dim.RAM_DIAMETER / 2, TAPER_DIAMETER / 2, dim.BUTTON_DIAMETER / 2
    bore, bottom = dim.ROD_DIAMETER / 2 + CHAMFER, dim.TUBE_BOTTOM + dim.RAM_FOOT - dim.COLUMN_TOP
    profile: mw.Outline = [
        (bore, bottom),
        (outer, bottom),
        (outer, (top - outer) / dim.TAPER),
        (top, 0),
        (valve, 0),
        (valve, -dim.VALVE_DEPTH),
        (0, -dim.VALVE_DEPTH),
        (0, -2 * dim.VALVE_DEPTH),
        (bore, -2 * dim.VALVE_DEPTH),
    ]
    return _cylinder_piece("cylinder-ram", profile, CHROME, "ram, supplied in the gas cylinder", RAM_MASS)


def valve_pin() -> mw.Part:
    """In the ram's frame, with room beneath it to be pressed."""
    radius, bottom = dim.BUTTON_DIAMETER / 2, BUTTON_HEIGHT / 2 - dim.VALVE_DEPTH
    profile: mw.Outline = [(0, bottom), (radius, bottom), (radius, BUTTON_HEIGHT), (0, BUTTON_HEIGHT)]
    return _cylinder_piece("valve-pin", profile, CHROME, "valve pin, supplied in the gas cylinder", VALVE_MASS)


def _cylinder_piece(name: str, profile: mw.Outline, colour: str, designation: str, mass: float) -> mw.Part:
    steel = mw.material("S235")
    return mw.Part(
        name, mw.revolved(profile), steel, mw.Process.BOUGHT, colour, designation=designation, catalogue_mass=mass
    )
