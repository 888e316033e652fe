"""A roller chain on two sprockets."""

import math

from mechwright import strength
from mechwright.elements.chain import add_chain
from mechwright.elements.connections.mesh import PARALLEL, Mesh, forms_of
from mechwright.errors import MeasureError
from mechwright.mechanics.chain import ChainLoop
from mechwright.mechanics.sprocket import Sprocket
from mechwright.model.connection import TOUCHING, Load
from mechwright.model.design import Design
from mechwright.model.motion import Sweep
from mechwright.model.node import Instance
from mechwright.model.placement import Z, matrix_of, turned
from mechwright.model.results import Worksheet, catalogue

ROLLER_GAP = 0.2  # mm: the most between a chain's nearest roller and its sprocket
ROLLER_NUDGE = 1.0  # mm


class ChainMesh(Mesh):
    """A taut roller chain on two sprockets whose teeth are even about their own z = 0. It places the links, as `chain`.

    The sprockets must lie in one plane, as far apart as an even number of links puts them: see `ChainLoop`. If `driven`
    has no motion, it is put in phase and turned as in `GearMesh`. It is rated for the driver's `torque`: the chain's
    safety against breaking, and the pressure on its pins.
    """

    kind = "chain drive"
    touches = True

    def __init__(self, driver: Instance, driven: Instance, *, over: Sweep | None = None) -> None:
        super().__init__(driver, driven, over)

    def make(self) -> None:
        first, second = (forms_of(part, Sprocket)[0] for part in self.parts)
        (motion, sense), place = self.require_turning(), matrix_of(self.located(self.driven, self.driver))
        if abs(place[2, 2]) < 1 - PARALLEL or abs(place[2, 3]) > TOUCHING:
            raise MeasureError("the sprockets do not lie in one plane")
        apart = math.hypot(*place[:2, 3])
        self.loop = loop = ChainLoop.nearest(first, second, apart)
        if abs(loop.centre_distance - apart) > TOUCHING:
            raise MeasureError(
                f"their axes stand {apart:.6g} mm apart, and {loop.links} links need {loop.centre_distance:.7g}"
            )
        joint, heading = motion.joints[0], math.degrees(math.atan2(-place[1, 3], -place[0, 3]))
        resting = motion.angle(self.rest(self.driver, self.driven)[joint])

        def angle(value: float) -> float:
            """Of the driver's first gap, from the side that looks away from the driven sprocket."""
            return sense * (motion.angle(value) - resting) - heading

        if self.undriven:
            stands = math.degrees(math.atan2(place[1, 0], place[0, 0])) - heading
            self.drive(joint, lambda value: round(place[2, 2]) * (180 + loop.ratio * angle(value) - stands))
        self.chain = add_chain(self.group, loop, joint, self.located(self.driver) * turned(Z, heading), angle=angle)
        self.sweep = self.over or self.group.own(self._two_pitches(first))
        for sprocket, form in zip(self.parts, (first, second), strict=True):
            slip = math.degrees(2 * ROLLER_NUDGE / form.pitch_diameter)
            nudges = turned(Z, slip), turned(Z, -slip)
            self.group.engagement(
                f"chain on {sprocket.path}", sprocket, self.chain, ROLLER_GAP, nudges, over=self.sweep
            )

    def _two_pitches(self, first: Sprocket) -> Sweep:
        """An inner and an outer link go onto each sprocket."""
        sweep = self.rolling(720 / first.teeth, 10)
        assert sweep
        return Sweep("chain", sweep.axes)

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        size = self.loop.first.chain
        links = [each.part for each in design.select(self.chain)[:2]]
        diameter = catalogue(self.loop.first.pitch_diameter, "mm", "the driver's pitch circle")
        pull = sheet.formula(f"{id}.pull", "Pull in the chain", "N", "2 T / d", T=load["torque"], d=diameter)
        remedy = remedy or "Choose a larger chain or larger sprockets, or lower the torque."
        breaking = catalogue(size.breaking_load, "N", f"ISO 606 {size.designation}")
        strength.chain(
            sheet, f"{id}.safety", "Safety of the chain against breaking", links, pull, breaking, remedy=remedy
        )
        roller, width = catalogue(size.roller_diameter, "mm"), catalogue(size.tooth_width, "mm")
        title = "Pressure of a roller on a tooth"
        parts = [*links, *map(design.part, self.parts)]
        strength.plain_bearing(
            sheet, f"{id}.flank", title, parts, pull, roller, width, safety=strength.limits.SAFETY, remedy=remedy
        )
