"""Cycloidal gear teeth to BS 978 part 2, as plain numbers. The axis is the origin and tooth 0 is centred on +X."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mechwright.errors import InputError
from mechwright.mechanics.outline import Arc, Outline, Vertex, backward, end_of, mapped, outline_points, patterned
from mechwright.mechanics.plane import arc_middle

__all__ = ["MODULES", "MOST_BACKLASH", "TEETH"]

TEETH = (6, 200)
"""The least and the greatest number of teeth."""

MODULES = (0.05, 5.0)
"""The least and the greatest module, in mm."""


# In modules. The wheel's addendum and tip arcs are further multiplied by the addendum factor.
WHEEL_THICKNESS = WHEEL_DEDENDUM = math.pi / 2
WHEEL_ADDENDUM = 0.95
WHEEL_TIP_ARC = 1.4
BOTTOM_CLEARANCE = 0.4
EQUAL_THICKNESS = 1.41  # midway between a tooth and a leaf, so that two equal gears have the play of wheel and pinion
MOST_BACKLASH = 0.3
"""The most that may be taken off a tooth, in modules."""


# The standard's tip arcs stand proud of the epicycloid, by more the larger the pinion, until the pair would jam.
# They are flattened to stay within this many modules of it.
MOST_BULGE = 0.1
LEAST_CUT = 1e-3  # modules: an epicycloid's point that is no further above the addendum stays
EPICYCLOID_ARCS = 6


class Leaf(NamedTuple):
    """A pinion's proportions, in modules."""

    thickness: float
    addendum: float
    tip_arc: float


LEAVES = {  # by the greatest number of leaves
    7: Leaf(1.05, 0.855, 1.05),
    9: Leaf(1.05, 0.67, 0.7),
    10: Leaf(1.05, 0.525, 0.525),
    math.inf: Leaf(1.25, 0.625, 0.625),
}


def addendum_factor(wheel_teeth: int, leaves: int, thickness: float = WHEEL_THICKNESS) -> float:
    """f: how far above the pitch circle a tooth's two epicycloids meet, in modules. `thickness` is in modules too."""
    ratio = wheel_teeth / leaves
    k = 1 + 2 * ratio
    theta, previous = 0.0, -1.0
    while theta - previous > 1e-13:  # θ rises steadily to its limit
        beta = math.atan2(math.sin(theta), k - math.cos(theta))
        previous, theta = theta, 2 * thickness / leaves + 2 * ratio * beta
    return leaves / 4 * (1 - k + math.sqrt(1 + k**2 - 2 * k * math.cos(theta)))


class Stroke(NamedTuple):
    """A line to `end`, or an arc to it through `via`. Points are x + iy."""

    end: complex
    via: complex | None = None


@dataclass(frozen=True)
class CycloidalGear:
    """One gear of a pair. Lengths are in mm, but `root_fillet` and `backlash` are in modules.

    The one with more teeth is the wheel. Two equal gears each get a wheel's tips and a pinion's roots.
    `backlash` thins each tooth on the pitch circle, beyond the standard's own play.
    `epicycloid` puts the true curve in place of the tip arcs, cut off at the standard's addendum.
    """

    teeth: int
    mate_teeth: int
    module: float
    root_fillet: float = 0.0
    backlash: float = 0.0
    epicycloid: bool = False

    def __post_init__(self) -> None:
        for name, count in (("teeth", self.teeth), ("mate_teeth", self.mate_teeth)):
            if not TEETH[0] <= count <= TEETH[1] or count != int(count):
                raise InputError(f"{name}: must be a whole number from {TEETH[0]} to {TEETH[1]}, not {count:g}")
        if not MODULES[0] <= self.module <= MODULES[1]:
            raise InputError(f"module: {self.module:g} is outside {MODULES[0]:g} to {MODULES[1]:g} mm")
        if not 0 <= self.backlash <= MOST_BACKLASH:
            raise InputError(f"backlash: {self.backlash:g} is outside 0 to {MOST_BACKLASH:g} modules")
        if not 0 <= self.root_fillet <= self.greatest_fillet:
            raise InputError(
                f"root_fillet: {self.root_fillet:g} is outside 0 to {self.greatest_fillet:g} modules, "
                f"which is what fits between {self.teeth} teeth"
            )

    @property
    def mate(self) -> "CycloidalGear":
        """The other gear, with the same flanks and backlash. It has no root fillet, since this one's may not fit."""
        return replace(self, teeth=self.mate_teeth, mate_teeth=self.teeth, root_fillet=0.0)

    @property
    def is_pinion(self) -> bool:
        return self.teeth < self.mate_teeth

    @cached_property
    def addendum_factor(self) -> float:
        leaves, wheel_teeth = sorted((self.teeth, self.mate_teeth))
        return addendum_factor(wheel_teeth, leaves, EQUAL_THICKNESS if leaves == wheel_teeth else WHEEL_THICKNESS)

    @property
    def pitch_radius(self) -> float:
        return self.module * self.teeth / 2

    @property
    def centre_distance(self) -> float:
        return self.module * (self.teeth + self.mate_teeth) / 2

    @property
    def pitch_angle(self) -> float:
        """Degrees from one tooth to the next."""
        return 360 / self.teeth

    @property
    def root_radius(self) -> float:
        deep = WHEEL_ADDENDUM * self.addendum_factor + BOTTOM_CLEARANCE
        return self.pitch_radius - self.module * (WHEEL_DEDENDUM if self.teeth > self.mate_teeth else deep)

    @property
    def tip_arc_radius(self) -> float:
        """Of the standard's arcs, which are the flanks above the pitch circle."""
        return self.module * self._form.tip_arc

    @property
    def tip_radius(self) -> float:
        """A backlash allowance lowers a pointed tip a little, since its two flanks then meet sooner."""
        return abs(end_of(self._face[-1]))

    @property
    def thickness(self) -> float:
        """Of a tooth, along the pitch circle."""
        return self.module * (self._form.thickness - self.backlash)

    @property
    def greatest_fillet(self) -> float:
        """In modules: the hundredth below that at which two fillets meet, or one reaches the pitch circle."""
        root, sine = self.root_radius, math.sin(math.pi / self.teeth - self._half_angle)
        fits = min(root * sine / (1 - sine), (self.pitch_radius**2 - root**2) / (2 * root))
        return math.floor(100 * fits / self.module - 0.01) / 100

    def outline(self) -> Outline:
        """All the teeth, anticlockwise, from the foot of tooth 0 at −Y."""
        foot, flank = self._flank()
        rising = mapped(flank, complex.conjugate)
        top = end_of(flank[-1])
        land = [Arc(complex(abs(top)), top)] if top.imag else []
        falling = backward([foot, *flank])[1:]
        step = math.tau / self.teeth
        root = Arc(cmath.rect(self.root_radius, step / 2), foot.conjugate() * cmath.rect(1, step))
        return [foot.conjugate(), *patterned([*rising, *land, *falling, root], self.teeth)]

    def strokes(self) -> list[Stroke]:
        """The outline, with each line or arc as its `end` and its `via`."""
        steps = (step if isinstance(step, Arc) else Arc(0j, end_of(step)) for step in self.outline())
        return [Stroke(end_of(step), end_of(step.via) or None) for step in steps]

    def points(self, chords: int = 8) -> np.ndarray:
        """The outline as a polygon of (x, y), with so many chords to an arc."""
        return outline_points(self.outline(), chords)

    @cached_property
    def _form(self) -> Leaf:
        if self.is_pinion:
            return next(leaf for most, leaf in LEAVES.items() if self.teeth <= most)
        thickness = EQUAL_THICKNESS if self.teeth == self.mate_teeth else WHEEL_THICKNESS
        return Leaf(thickness, WHEEL_ADDENDUM * self.addendum_factor, WHEEL_TIP_ARC * self.addendum_factor)

    @property
    def _half_angle(self) -> float:
        return self.thickness / (2 * self.pitch_radius)

    @property
    def _standard_tip(self) -> float:
        return self.pitch_radius + self.module * self._form.addendum

    def _flank(self) -> tuple[complex, list[Vertex]]:
        """Tooth 0's side at +Y: its foot on the root circle, and the lines and arcs from there to the tip."""
        root, radial = self.root_radius, cmath.rect(1, self._half_angle)
        above = [self.pitch_radius * radial, *self._face]
        if not self.root_fillet:
            return root * radial, above
        fillet = self.module * self.root_fillet
        centre = complex(math.sqrt(root**2 + 2 * root * fillet), fillet) * radial
        foot, top = centre * root / abs(centre), centre - 1j * fillet * radial
        return foot, [Arc(arc_middle(centre, foot, top), top), *above]

    @cached_property
    def _face(self) -> list[Vertex]:
        """That side from the pitch circle up."""
        return self._epicycloid() if self.epicycloid else [self._tip_arc()]

    def _tip_arc(self) -> Arc:
        shoulder, point = cmath.rect(self.pitch_radius, self._form.thickness / self.teeth), self._standard_tip
        chord, radius = point - shoulder, self.module * self._form.tip_arc
        true_curve = self._traced(cmath.phase(shoulder), point, 24)
        while True:
            centre = (shoulder + point) / 2 - 1j * chord * math.sqrt(radius**2 / abs(chord) ** 2 - 1 / 4)
            if self.is_pinion or radius - np.abs(true_curve - centre).min() <= MOST_BULGE * self.module:
                break
            radius *= 1.01
        thinning = cmath.rect(1, -self.backlash / self.teeth)
        centre, shoulder = centre * thinning, shoulder * thinning
        tip = complex(centre.real + math.sqrt(radius**2 - centre.imag**2))
        return Arc(arc_middle(centre, shoulder, tip), tip)

    def _epicycloid(self) -> list[Vertex]:
        height = addendum_factor(self.teeth, self.mate_teeth, self.thickness / self.module)
        point = self.pitch_radius + self.module * height
        has_land = point > self._standard_tip + LEAST_CUT * self.module
        tip = self._standard_tip if has_land else point
        points = self._traced(self._half_angle, tip, 2 * EPICYCLOID_ARCS).tolist()
        if not has_land:
            points[-1] = complex(tip)
        return [Arc(via, end) for via, end in zip(points[1::2], points[2::2], strict=True)]

    def _traced(self, start: float, tip: float, steps: int) -> np.ndarray:
        """The epicycloid from the pitch circle, at the angle `start`, up to the radius `tip`.

        It is traced by a circle half the size of the mate's pitch circle, whose hypocycloid is the mate's radial flank.
        """
        rolling = self.module * self.mate_teeth / 4
        reach = self.pitch_radius + rolling
        roll = np.linspace(0, math.acos((reach**2 + rolling**2 - tip**2) / (2 * reach * rolling)), steps + 1)
        return (reach - rolling * np.exp(-1j * roll)) * np.exp(1j * (start - roll * rolling / self.pitch_radius))


def play(gear: CycloidalGear, mate: CycloidalGear) -> float:
    """What the two teeth leave free of one pitch, in mm along the pitch circle."""
    return math.pi * gear.module - gear.thickness - mate.thickness
