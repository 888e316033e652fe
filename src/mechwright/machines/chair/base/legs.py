"""The legs' strength, from sections of the casting."""

import math
from dataclasses import dataclass
from operator import attrgetter

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.chair.base.dimensions import SOCKET_DIAMETER

SAFETY = 1.5
STATIONS = (0.1, 0.2, 0.3, 0.45, 0.6, 0.8)
"""Shares of the leg's length from the root. They fall between the ribs."""


@dataclass(frozen=True)
class Cut:
    """A vertical section of one leg, `arm` mm from its socket. The section's y is up."""

    section: mw.Section
    arm: float

    @property
    def below(self) -> float:
        return float(self.section.centroid[1] - self.section.bounds.low[1])

    @property
    def above(self) -> float:
        return float(self.section.bounds.high[1] - self.section.centroid[1])

    @property
    def stress_per_newton(self) -> float:
        return self.arm / self.section.modulus_x


def sockets(casting: cq.Solid) -> list[np.ndarray]:
    """Where the castors' stems stand, as (x, y), in order round the column."""
    holes = [c.point[:2] for c in mw.cylinders(casting) if c.hole and math.isclose(c.diameter, SOCKET_DIAMETER)]
    if len(holes) < 3:
        raise mw.MeasureError(f"the base has {len(holes)} castor sockets of Ø{SOCKET_DIAMETER:g}, too few to stand on")
    return sorted(holes, key=lambda hole: math.atan2(hole[1], hole[0]))


def cut_leg(casting: cq.Solid, socket: np.ndarray, root: float, legs: int) -> list[Cut]:
    """At the root, then at each station."""
    reach, spread = math.hypot(*socket), math.tan(math.pi / legs)
    along_x = casting.moved(mw.turned(mw.Z, -math.degrees(math.atan2(socket[1], socket[0]))))
    radii = (root + share * (reach - root) for share in (0, *STATIONS))
    # Each cut keeps to the leg's own sector, or one near the hub would go on through its neighbours.
    return [Cut(mw.section(along_x, cq.Plane((x, 0, 0), mw.Y, mw.X), 2 * spread * x), reach - x) for x in radii]


def check_legs(sheet: mw.Worksheet, casting: mw.Part, root: float, user_mass: float, table: str = "") -> None:
    """The whole user stands on one leg. `root` is the root section's radius; `table` leads parameters' names."""
    weight, allowed = user_mass * mw.GRAVITY, casting.material.yield_strength / SAFETY
    feet = sockets(casting.solid)
    cuts = [cut_leg(casting.solid, foot, root, len(feet)) for foot in feet]
    severity = attrgetter("stress_per_newton")
    at_root = max((leg[0] for leg in cuts), key=severity)
    along = max((cut for leg in cuts for cut in leg[1:]), key=severity)

    shape = at_root.section
    for name, title, value, unit, formula in (
        ("area", "Area of a leg's root section", shape.area, "mm²", "A"),
        ("second_moment", "Its second moment in bending", shape.moment_x, "mm⁴", "I"),
        ("second_moment_sideways", "Its second moment sideways", shape.moment_y, "mm⁴", "I"),
    ):
        sheet.result(f"leg.{name}", title, value, unit, formula, **{formula: mw.measured(value, unit)})
    moment = sheet.result(
        "leg.moment",
        "Moment at a leg's root",
        weight * at_root.arm,
        "N·mm",
        "m g L",
        m=mw.parameter(user_mass, "kg"),
        g=mw.catalogue(mw.GRAVITY, "m/s²"),
        L=mw.measured(at_root.arm, "mm"),
    )
    bending = {"M": moment.quantity, "I": mw.measured(shape.moment_x, "mm⁴")}
    fibre = max(at_root.below, at_root.above)
    stress = sheet.result(
        "leg.stress",
        "Bending stress at a leg's root",
        moment.value * fibre / shape.moment_x,
        "MPa",
        "M e / I",
        **bending,
        e=mw.measured(fibre, "mm"),
    )
    mw.draw_section(sheet, stress, shape)
    sheet.at_most(stress, allowed, f"Raise {table}root_depth or {table}wall, or shorten {table}leg_length.")
    sheet.result(
        "leg.compression",
        "Stress in a leg's back, at the root",
        -moment.value * at_root.above / shape.moment_x,
        "MPa",
        "−M e / I",
        **bending,
        e=mw.measured(at_root.above, "mm"),
    )
    further = sheet.result(
        "leg.stress_along",
        f"Bending stress along a leg, {along.arm:.0f} mm from its castor",
        weight * along.stress_per_newton,
        "MPa",
        "F x / W",
        F=mw.derived(weight, "N"),
        x=mw.measured(along.arm, "mm"),
        W=mw.measured(along.section.modulus_x, "mm³"),
    )
    mw.draw_section(sheet, further, along.section)
    sheet.at_most(further, allowed, f"Raise {table}tip_depth, {table}root_depth or {table}wall.")
