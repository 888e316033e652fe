"""The windows that leave a wheel its hub, tapered spokes and rim. Spoke 0 lies on +X."""

import cmath
import math
from dataclasses import dataclass

from mechwright.errors import InputError
from mechwright.mechanics.outline import Arc, Outline, patterned
from mechwright.mechanics.plane import arc_middle

__all__ = ["SPOKES", "Crossings"]

SPOKES = (3, 8)
"""The least and the greatest number of a wheel's spokes."""

# In root radii.
HUB = 0.27
RIM = 0.11
SPOKE = 0.085
HUB_WALL = 0.12
TAPER = 1.6  # a spoke's width at the axis, over that at the rim
HUB_CORNER = 0.45  # in depths of the window, at most
RIM_CORNER = 0.07  # in depths of the window, at most
LEAST_DEPTH = 0.1  # of a window, in root radii


@dataclass(frozen=True)
class Crossings:
    """Sizes in mm; each that is None follows from the wheel. `spoke_width` is taken at the rim."""

    spokes: int
    hub_diameter: float | None = None
    rim_width: float | None = None
    spoke_width: float | None = None

    def __post_init__(self) -> None:
        if not SPOKES[0] <= self.spokes <= SPOKES[1]:
            raise InputError(f"crossings: a wheel takes {SPOKES[0]} to {SPOKES[1]} spokes, not {self.spokes}")
        for name in ("hub_diameter", "rim_width", "spoke_width"):
            if (size := getattr(self, name)) is not None and not size > 0:
                raise InputError(f"crossings: {name} must be positive, not {size:g}")

    def windows(self, root_radius: float, bore_radius: float = 0.0, least_rim: float = 0.0) -> list[Outline]:
        """Each window's outline, anticlockwise. `least_rim` bounds the rim's width where that is not given."""
        rim = root_radius - (self.rim_width or max(RIM * root_radius, least_rim))
        width = self.spoke_width or SPOKE * root_radius
        half_window = math.pi / self.spokes
        spokes_part = TAPER * width / 2 / math.sin(half_window)
        usual_hub = max(HUB * root_radius, bore_radius + HUB_WALL * root_radius, 1.5 * spokes_part)
        hub = self.hub_diameter / 2 if self.hub_diameter else usual_hub
        if hub <= bore_radius:
            raise InputError(f"crossings: a hub of Ø{2 * hub:g} leaves no wall round the bore")
        if rim - hub < LEAST_DEPTH * root_radius:
            inside = f"a rim of Ø{2 * rim:.3g}" if rim > 0 else f"roots of Ø{2 * root_radius:.3g}"
            raise InputError(
                f"crossings: a hub of Ø{2 * hub:.3g} leaves no room for windows inside {inside}; "
                "use a smaller bore, more teeth or no crossings"
            )
        if hub <= 1.05 * spokes_part:
            raise InputError(f"crossings: {self.spokes} spokes {width:g} wide run together outside Ø{2 * hub:g}")

        # The side of spoke 0 that faces +Y is the line of points whose reach along `normal` is `offset`.
        normal = cmath.rect(1, math.atan2(rim, (TAPER - 1) * width / 2))
        offset = TAPER * width / 2 * normal.imag

        def corner(circle: float, radius: float) -> tuple[complex, complex, complex]:
            """A round's ends on the circle and on the spoke, and its middle. It is inside the circle if negative."""
            reach = circle + radius
            centre = normal * cmath.rect(reach, -math.acos((offset + abs(radius)) / reach))
            on_circle, on_spoke = centre * circle / reach, centre - abs(radius) * normal
            return on_circle, on_spoke, arc_middle(centre, on_circle, on_spoke)

        sine = math.cos(cmath.phase(normal) - half_window)
        rounds_meet = (hub * sine - offset) / (1 - sine)
        hub_end, spoke_foot, hub_round = corner(hub, min(HUB_CORNER * (rim - hub), 0.85 * rounds_meet))
        rim_end, spoke_head, rim_round = corner(rim, -min(RIM_CORNER * (rim - hub), 0.85 * rounds_meet))

        def across(point: complex) -> complex:
            return point.conjugate() * cmath.rect(1, 2 * half_window)

        window: Outline = [
            Arc(hub_round, spoke_foot),
            spoke_head,
            Arc(rim_round, rim_end),
            Arc(cmath.rect(rim, half_window), across(rim_end)),
            Arc(across(rim_round), across(spoke_head)),
            across(spoke_foot),
            Arc(across(hub_round), across(hub_end)),
            Arc(cmath.rect(hub, half_window), hub_end),
        ]
        return [patterned(window, 1, 360 / self.spokes * index) for index in range(self.spokes)]
