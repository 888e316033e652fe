"""Straight bevel gears on shafts at right angles, with spherical involute teeth. Lengths in mm, angles in radians."""

import math
from dataclasses import dataclass, replace

from mechwright.errors import InputError

__all__ = ["BevelGear"]

PRESSURE_ANGLE = math.radians(20)
ADDENDUM = 1.0  # modules, at the heel
DEDENDUM = 1.25  # modules, at the heel
BACKLASH = 0.08  # modules, of the pair
FACE_SHARE = 0.3  # of the cone distance
LEAST_TEETH = 16  # fewer teeth would need a profile shift
GREATEST_RATIO = 3.0


@dataclass(frozen=True)
class BevelGear:
    """One of a pair. `module` is taken at the heel, the large end of the teeth."""

    teeth: int
    mate_teeth: int
    module: float

    def __post_init__(self) -> None:
        fewer, more = sorted((self.teeth, self.mate_teeth))
        if fewer < LEAST_TEETH or more > GREATEST_RATIO * fewer or not self.module > 0:
            raise InputError(
                f"bevel gears need a positive module, at least {LEAST_TEETH} teeth and a ratio within "
                f"{GREATEST_RATIO:g}, not {self.teeth} and {self.mate_teeth} teeth of module {self.module:g}"
            )

    @property
    def mate(self) -> "BevelGear":
        return replace(self, teeth=self.mate_teeth, mate_teeth=self.teeth)

    @property
    def pitch_radius(self) -> float:
        return self.module * self.teeth / 2

    @property
    def cone_distance(self) -> float:
        """From the apex to the heel."""
        return math.hypot(self.pitch_radius, self.mate.pitch_radius)

    @property
    def face_width(self) -> float:
        return FACE_SHARE * self.cone_distance

    @property
    def backlash(self) -> float:
        """Of the pair, round the pitch circle at the heel."""
        return BACKLASH * self.module

    @property
    def pitch_cone(self) -> float:
        return math.atan2(self.teeth, self.mate_teeth)

    @property
    def tip_cone(self) -> float:
        return self.pitch_cone + math.atan(ADDENDUM * self.module / self.cone_distance)

    @property
    def root_cone(self) -> float:
        return self.pitch_cone - math.atan(DEDENDUM * self.module / self.cone_distance)

    @property
    def base_cone(self) -> float:
        return math.asin(math.sin(self.pitch_cone) * math.cos(PRESSURE_ANGLE))

    @property
    def tip_radius(self) -> float:
        return self.cone_distance * math.sin(self.tip_cone)

    @property
    def contact_ratio(self) -> float:
        """The mean number of pairs of teeth in mesh."""
        arc = sum(gear._unrolled(gear.tip_cone) - gear._unrolled(gear.pitch_cone) for gear in (self, self.mate))
        return arc * self.teeth / (math.tau * math.sin(self.base_cone))

    def half_thickness(self, cone: float) -> float:
        """The angle about the axis from a tooth's middle to its flank. Inside the base cone the flank is radial."""
        at_pitch = (math.pi * self.module - self.backlash) / (4 * self.pitch_radius)
        return at_pitch + self._involute(self.pitch_cone) - self._involute(max(cone, self.base_cone))

    def _unrolled(self, cone: float) -> float:
        return math.acos(min(1.0, math.cos(cone) / math.cos(self.base_cone)))

    def _involute(self, cone: float) -> float:
        arc, sine = self._unrolled(cone), math.sin(self.base_cone)
        return arc / sine - math.atan(math.tan(arc) / sine)
