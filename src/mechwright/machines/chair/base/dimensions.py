"""The base's dimensions. Z is on the column, z = 0 on the faces that the castors bear on, and the first leg on +X."""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.elements.gas_cylinders import TUBE_DIAMETER
from mechwright.errors import unknown
from mechwright.machines.chair.base.parameters import BaseParameters, StarParameters
from mechwright.standards.castors import Castor, castors

DRAFT = math.tan(math.radians(1.5))
HUB_TOP = 95.0
HUB_SHOULDER = 9.0
HUB_WALL = 8.0
HUB_FILLET = 3.0
HUB_SKIRT = 6.0  # below the legs
LEG_SPACING = 2.0  # degrees of bare hub on each side of a leg's fillet
SEAT_BOTTOM = 58.0  # below this, the bore narrows with the cylinder's taper
ROOT_TOP = 79.0
TIP_UNDERSIDE = 4.0
BACK_RADIUS = 8.0
EDGE_RADIUS = 1.2
INSIDE_RADIUS = 3.0
RIBS = 4
RIB_THICKNESS = 3.5
RIB_SETBACK = 4.0
SOCKET_DEPTH = 24.0
BOSS_SPARE = 2.0  # by which a socket's boss is wider than the leg
BOSS_CROWN = 6.0  # and higher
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
        return float(math.ceil(max(room, TUBE_DIAMETER / 2 + HUB_WALL + HUB_SHOULDER)))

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
        root = (ROOT_TOP, ROOT_TOP - leg.root_depth, leg.root_width)
        tip = (TIP_UNDERSIDE + leg.tip_depth, TIP_UNDERSIDE, leg.tip_width)
        return Channel(*(near + share * (far - near) for near, far in zip(root, tip, strict=True)))


def choose_castor(parameters: BaseParameters, user_mass: float) -> Castor:
    """Where none serves, "auto" takes the strongest, and its check says by how much it falls short."""
    load = (user_mass + HEAVIEST_CHAIR) * mw.GRAVITY / (parameters.legs - 1)  # one may be off an uneven floor
    smallest = next((row for row in castors() if row.rated_load >= load), castors()[-1])
    table = {"auto": smallest} | {row.name: row for row in castors()}
    if parameters.castor not in table:
        raise unknown("base.castor", parameters.castor, table)
    return table[parameters.castor]
