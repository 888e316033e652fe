"""The base's dimensions. Plain numbers.

The casting's frame has Z on the column, z = 0 on the faces that the castors bear on, and the first leg along +X.
The cylinder's tube is drawn in that frame too.
"""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.errors import unknown
from mechwright.machines.chair.base.parameters import BaseParameters, StarParameters
from mechwright.machines.chair.housing.dimensions import BUTTON_HEIGHT, TAPER_ANGLE
from mechwright.standards.castors import Castor, castors

DRAFT = math.tan(math.radians(1.5))
TAPER = math.tan(math.radians(TAPER_ANGLE))

HUB_TOP, HUB_SHOULDER, HUB_WALL, HUB_FILLET = 95.0, 9.0, 8.0, 3.0
HUB_SKIRT = 6.0  # below the legs
LEG_SPACING = 2.0  # degrees of bare hub on each side of a leg's fillet
SEAT_DIAMETER, SEAT_BOTTOM = 50.0, 58.0  # below the seat, bore and tube narrow on the taper

ROOT_TOP, TIP_UNDERSIDE = 79.0, 4.0
BACK_RADIUS, EDGE_RADIUS, INSIDE_RADIUS = 8.0, 1.2, 3.0
RIBS, RIB_THICKNESS, RIB_SETBACK = 4, 3.5, 4.0
SOCKET_DIAMETER, SOCKET_DEPTH = 11.2, 24.0
BOSS_SPARE, BOSS_CROWN = 2.0, 6.0  # by which a socket's boss is wider and higher than the leg

STEM_DIAMETER, STEM_LENGTH = 11.0, 22.0

STROKE, EXTENDED_LENGTH = 100.0, 397.0
TUBE_BOTTOM, TUBE_WALL, TUBE_FLOOR, GUIDE_LENGTH = -42.0, 1.5, 4.0, 90.0
RAM_DIAMETER, RAM_SHOWING, RAM_FOOT = 28.0, 58.0, 16.0  # when lowered: above the tube, and above the tube's bottom
ROD_DIAMETER, BUTTON_DIAMETER, VALVE_DEPTH = 10.0, 8.0, 20.0
RUNNING_GAP = 0.05  # on the radius
COLUMN_TOP = TUBE_BOTTOM + EXTENDED_LENGTH - STROKE - BUTTON_HEIGHT  # lowered
TUBE_TOP = COLUMN_TOP - RAM_SHOWING

HEAVIEST_CHAIR = 33.0  # kg; castors are chosen before there is a chair to weigh


@dataclass(frozen=True)
class Channel:
    """The outside of a leg, in a vertical cut. `width` is at the underside."""

    top: float
    underside: float
    width: float


@dataclass(frozen=True)
class StarSize:
    parameters: StarParameters

    @property
    def angles(self) -> list[float]:
        return [360 * leg / self.parameters.legs for leg in range(self.parameters.legs)]

    @property
    def hub_radius(self) -> float:
        """At the shoulder: the least that leaves room for every leg with its fillet."""
        half_angle = math.radians(180 / self.parameters.legs - LEG_SPACING)
        room = (self.parameters.root_width / 2 + HUB_FILLET) / math.sin(half_angle) - HUB_FILLET
        return float(math.ceil(max(room, SEAT_DIAMETER / 2 + HUB_WALL + HUB_SHOULDER)))

    @property
    def hub_bottom(self) -> float:
        return ROOT_TOP - self.parameters.root_depth - HUB_SKIRT

    @property
    def root(self) -> float:
        """The radius of the root section, just clear of the hub's fillet."""
        return self.hub_radius + HUB_FILLET + 2

    @property
    def socket(self) -> float:
        """The radius that the castors' stems stand on."""
        return self.root + self.parameters.leg_length

    @property
    def boss_radius(self) -> float:
        return self.parameters.tip_width / 2 + BOSS_SPARE

    @property
    def ribs(self) -> list[float]:
        return [self.root + self.parameters.leg_length * (rib + 0.75) / (RIBS + 1) for rib in range(RIBS)]

    def channel(self, radius: float) -> Channel:
        leg, share = self.parameters, (radius - self.root) / self.parameters.leg_length

        def between(root: float, tip: float) -> float:
            return root + share * (tip - root)

        return Channel(
            top=between(ROOT_TOP, TIP_UNDERSIDE + leg.tip_depth),
            underside=between(ROOT_TOP - leg.root_depth, TIP_UNDERSIDE),
            width=between(leg.root_width, leg.tip_width),
        )


def tube_radius(z: float) -> float:
    """Of the cylinder's tube, and of the hub's bore."""
    return SEAT_DIAMETER / 2 - TAPER * max(SEAT_BOTTOM - z, 0)


def castor_load(mass: float, count: int) -> float:
    """In N. On an uneven floor all but one share the weight."""
    return mass * mw.GRAVITY / (count - 1)


def choose_castor(parameters: BaseParameters, user_mass: float) -> Castor:
    """Where none serves, "auto" takes the strongest, and its check says by how much it falls short."""
    load = castor_load(user_mass + HEAVIEST_CHAIR, parameters.legs)
    smallest = next((row for row in castors() if row.rated_load >= load), castors()[-1])
    table = {"auto": smallest} | {row.name: row for row in castors()}
    if parameters.castor not in table:
        raise unknown("base.castor", parameters.castor, table)
    return table[parameters.castor]
