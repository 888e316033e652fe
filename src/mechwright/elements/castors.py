"""A twin-wheel castor with a friction-ring stem, as one solid."""

from mechwright.elements.shapes import joined, prism, revolved, rod
from mechwright.mechanics.common_outlines import arc
from mechwright.mechanics.plane import centred
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, Y, at, turned
from mechwright.runtime.cache import cached
from mechwright.standards.castors import Castor
from mechwright.standards.materials import material

__all__ = ["SOCKET_DIAMETER", "twin_wheel_castor"]

SOCKET_DIAMETER = 11.2
"""The bore that takes a castor's stem, in mm. The friction ring is drawn as this bore squeezes it."""
STEM_DIAMETER = 11.0
STEM_LENGTH = 22.0
STEM_CHAMFER = 1.0
RING = (15.0, 18.0)  # along the stem
COLLAR_DIAMETER = 15.0
COLLAR_HEIGHT = 2.0
NECK_DIAMETER = 17.0
WEB = 18.0  # between the wheels
WEB_ARC = (25.0, 200.0)  # degrees
WHEEL_GAP = 1.0
AXLE_DIAMETER = 8.0
TREAD_RADIUS = 3.0
DISH_DEPTH = 2.0
RIM = 7.0
HOOD_GAP = 1.5
HOOD_WALL = 2.0
HOOD_ARC = (20.0, 150.0)  # degrees


@cached
def twin_wheel_castor(castor: Castor) -> Part:
    """The stem is on Z with its collar's face at z = 0, and the wheels trail toward +X."""
    radius, inner, outer = castor.wheel_diameter / 2, WEB / 2 + WHEEL_GAP, castor.width / 2
    under_hood, foot = radius + HOOD_GAP, radius - castor.height
    hood_outline = [*arc(under_hood + HOOD_WALL, *HOOD_ARC), *arc(under_hood, *HOOD_ARC[::-1])]
    hood = prism(hood_outline, centred(castor.width - 2 * TREAD_RADIUS))
    web = prism([*arc(under_hood + HOOD_WALL / 2, *WEB_ARC), (0, -AXLE_DIAMETER)], centred(WEB))
    dish = [(radius - RIM, outer), (radius - RIM - DISH_DEPTH, outer - DISH_DEPTH), (0, outer - DISH_DEPTH)]
    wheel = revolved([(0, inner), (radius, inner), (radius, outer, TREAD_RADIUS), *dish])
    rolling = (hood, web, rod(AXLE_DIAMETER, 2 * inner, (0, 0, -inner)), wheel, wheel.moved(turned(Y, 180)))

    neck, collar, stem, ring = NECK_DIAMETER / 2, COLLAR_DIAMETER / 2, STEM_DIAMETER / 2, SOCKET_DIAMETER / 2
    below = [(0, foot), (neck, foot), (neck, -COLLAR_HEIGHT), (collar, -COLLAR_HEIGHT), (collar, 0), (stem, 0)]
    grip = [(stem, RING[0]), (ring, RING[0]), (ring, RING[1]), (stem, RING[1])]
    tip = [(stem, STEM_LENGTH - STEM_CHAMFER), (stem - STEM_CHAMFER, STEM_LENGTH), (0, STEM_LENGTH)]
    axle = at(castor.trail, 0, foot) * turned(X, 90)
    solid = joined(revolved([*below, *grip, *tip]), *(piece.moved(axle) for piece in rolling))
    nylon = material("PA6-GF30")
    return Part("castor", solid, nylon, Process.BOUGHT, designation=castor.designation, catalogue_mass=castor.mass)
