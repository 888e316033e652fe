"""Where the chair's sub-assemblies meet, and how the linkage moves and loads them. Plain numbers.

The mechanism frame has +X backward, Z up and its origin on the middle plane, level with D and below A. A `Point` is
(x, z) in it. Widths are distances from the middle plane. A positive turn about +Y leans backward.
The seat frame has its origin at B and X backward along the seat. The mount frame rides on the main levers, with its
origin at B, and is level when the chair is upright.
"""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import mechwright as mw
from mechwright.machines.chair.linkage.parameters import LinkageParameters
from mechwright.mechanics.four_bar import Forces, FourBar, Position, moment_about

UPRIGHT = 58.0  # degrees: the main lever's angle α. The joint `recline` is UPRIGHT − α
LEVEL = 48.0  # α at which the seat is level
RECLINED = 28.0  # α
RECLINE = UPRIGHT - RECLINED
RECLINE_JOINT = mw.Joint("recline", 0, RECLINE, 0, "deg", step=5)
SEATED = 65.0  # the reach: how far in front of B the sitter's weight acts, along a seat that is slid back
FRONT_EDGE = 280.0  # the reach of a sitter who perches
COLUMN_FROM_D = (122.0, -5.0)  # the top of the gas cylinder's taper

HOUSING_HALF_WIDTH = 110.0  # the faces round D and the shaft's bushes
CHEEK = (138.0, 154.0)  # the widths of the seat carrier's cheeks, which hold B and C
SECONDARY_LEVER = (114.0, 134.0)  # widths
MAIN_HUB = (115.0, 155.0)  # widths; the shaft ends flush with the hubs
MAIN_LEVER = (156.0, 180.0)  # widths; the arm rests and the back are bolted to the outer face
SHAFT_ACROSS_FLATS = 26.0  # upright, two corners of the hexagon lie on X
PIVOT_THREAD = "M12"
MOUNT_THREAD = "M10"
MOUNT_ENGAGEMENT = 18.0  # of those screws, in the main levers' tails
ARM_HOLES = ((48.0, -10.0), (92.0, -10.0))  # in the mount frame
BACK_HOLES = ((150.0, -10.0), (210.0, -10.0))


def reaches(design: mw.Design, *postures: float) -> list[float]:
    """How far in front of B the sitter's weight acts in these postures, with the seat at both ends of its slide."""
    return sorted({posture + end["seat_slide"] for posture in postures for end in design.joint("seat_slide").ends()})


def adjustments(design: mw.Design, *joints: str) -> list[dict[str, float]]:
    """Every mix of the ends of these joints."""
    ends = ((design.joint(name).min, design.joint(name).max) for name in joints)
    return [dict(zip(joints, mix, strict=True)) for mix in product(*ends)]


@dataclass(frozen=True)
class Layout:
    """The linkage for one set of lengths. Refuses lengths that cannot recline all the way."""

    links: LinkageParameters = field(default_factory=LinkageParameters)

    def __post_init__(self) -> None:
        try:
            self.four_bar.require_travel(UPRIGHT, RECLINED)
        except mw.InputError as error:
            raise mw.InputError(
                f"linkage: {error}; the main lever must turn from {UPRIGHT:g}° to {RECLINED:g}°. "
                "Change linkage.coupler, linkage.main_lever or linkage.secondary_lever"
            ) from None

    @cached_property
    def four_bar(self) -> FourBar:
        return FourBar(self.a, self.d, self.links.main_lever, self.links.coupler, self.links.secondary_lever)

    @property
    def a(self) -> mw.Point:
        """The main shaft."""
        return (0.0, self.links.shaft_height)

    @property
    def d(self) -> mw.Point:
        """The secondary levers' pivot on the housing."""
        return (self.links.pivot_offset, 0.0)

    @property
    def column_top(self) -> mw.Point:
        return (self.links.pivot_offset + COLUMN_FROM_D[0], COLUMN_FROM_D[1])

    def position(self, recline: float) -> Position:
        return self.four_bar.position(UPRIGHT - recline)

    def seat_tilt(self, recline: float) -> float:
        """Positive with the front edge up."""
        return self.position(UPRIGHT - LEVEL).coupler_angle - self.position(recline).coupler_angle

    @property
    def c_on_seat(self) -> mw.Point:
        """C in the seat frame."""
        return mw.polar(self.links.coupler, self.position(UPRIGHT - LEVEL).coupler_angle)

    def sitter(self, recline: float, reach: float = SEATED) -> mw.Point:
        """Where the sitter's weight acts."""
        return mw.polar(-reach, -self.seat_tilt(recline), self.position(recline).b)

    def forces(self, recline: float, weight: float, reach: float = SEATED) -> Forces:
        """For both sides together, under `weight` in N. A positive moment is one that the springs must hold."""
        return self.position(recline).forces((0.0, -weight), self.sitter(recline, reach))

    def column_moment(self, recline: float, weight: float, reach: float = SEATED) -> float:
        """In N·mm; negative with the sitter in front of the column."""
        return moment_about(self.column_top, self.sitter(recline, reach), (0.0, weight))
