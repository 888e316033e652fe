"""A lead screw in its nut."""

import math

import cadquery as cq
import numpy as np

from mechwright import strength
from mechwright.elements.connections.mesh import PARALLEL, Mesh, forms_of
from mechwright.elements.connections.round_fits import LEAST_OVERLAP
from mechwright.elements.connections.site import as_friction
from mechwright.elements.lead_screw import axial_play, thread_phase
from mechwright.elements.screw_sizes import measure_screw
from mechwright.errors import InputError, MeasureError
from mechwright.measure.bounds import bounds
from mechwright.model.connection import TOUCHING, Load, Way, in_words, travel
from mechwright.model.design import Design
from mechwright.model.motion import Motion, Sweep
from mechwright.model.node import Instance
from mechwright.model.placement import X, Z, along, matrix_of, turned
from mechwright.model.results import Quantity, Worksheet, assumed, derived, measured
from mechwright.standards.threads import TrapezoidalThread

THREAD_NUDGE = 1.5  # times the play
LONG_SCREW = 1500.0  # mm
LONG_SCREW_NUDGE = 4.0  # times the play
GREATEST_THREAD_NUDGE = 5
THREAD_FRICTION = assumed(0.12, "", "greased steel on bronze")


class ScrewMesh(Mesh):
    """A lead screw in its nut, both made by `lead_screw` and `lead_nut` on one axis.

    If the screw has no motion and the nut slides, the screw and the sub-assembly that it is in turn in phase with the
    nut. Give `helical=False` for threads drawn as cylinders. It is rated for an `axial` load: the torque, the stress in
    the core, the pressure on the flanks and, unless the screw is only ever `pulled`, buckling over its whole length.

    The nut must meet the screw when it is pushed by `nudge` times its play. That is 1.5 by default, and 4 for a screw
    over 1.5 m long, whose coarser mesh cannot show less.
    """

    kind = "screw drive"
    passes = frozenset({Way.AXIAL})
    touches = True

    def __init__(
        self,
        screw: Instance,
        nut: Instance,
        *,
        helical: bool = True,
        over: Sweep | None = None,
        friction: Quantity | float = THREAD_FRICTION,
        pulled: bool = False,
        nudge: float | None = None,
    ) -> None:
        super().__init__(nut, screw, over)
        if nudge is not None and not (isinstance(nudge, int | float) and 1 < nudge <= GREATEST_THREAD_NUDGE):
            raise InputError(f"a screw's nudge is over 1 and up to {GREATEST_THREAD_NUDGE} plays, not {nudge!r}")
        self.pulled, self.nudge = pulled, nudge
        self.screw = screw
        self.nut = nut
        self.helical = helical
        self.friction = as_friction(friction)

    def make(self) -> None:
        self.thread, other = (forms_of(part, TrapezoidalThread)[0] for part in (self.screw, self.nut))
        if self.thread != other:
            raise MeasureError(f"the screw is {self.thread.designation}, and the nut {other.designation}")
        place = matrix_of(self.located(self.nut, self.screw))
        if abs(place[2, 2]) < 1 - PARALLEL or math.hypot(*place[:2, 3]) > TOUCHING:
            raise MeasureError("they do not lie on one axis")
        if self.undriven:
            self._follow_nut()
        play = axial_play(self.thread, self.profile.clearance)
        # Plain cylinders have no flanks to push on, so they are only shown to run on each other.
        long = bounds(self.screw.part.solid).size[2] > LONG_SCREW
        plays = self.nudge or (LONG_SCREW_NUDGE if long else THREAD_NUDGE)
        nudges = [along(Z if self.helical else X, sign * plays * play) for sign in (1, -1)]
        self.group.engagement(self.title, self.nut, self.screw, play, nudges, over=self.over)

    def _follow_nut(self) -> None:
        body, joints = self.branch(self.screw)[0], self.nut.joints_to(self.screw)
        assert body.parent
        parent, back = body.parent, self.located(self.screw, body.parent).inverse
        _, _, axis, origin = matrix_of(self.located(self.screw, body))[:3].T

        def place(*values: float) -> cq.Location:
            nut = matrix_of(back * self.nut.seen_from(parent, dict(zip(joints, values, strict=True))))
            degrees = thread_phase(self.thread, nut[2, 3]) + math.degrees(math.atan2(nut[1, 0], nut[0, 0]))
            return turned(axis, degrees % 360, origin)

        body.motion = Motion(joints, place)

    def inspect(self, design: Design) -> None:
        screw, nut = design.instance(self.screw), design.instance(self.nut)
        rod, sleeve = bounds(screw.part.solid), bounds(nut.part.solid)
        for pose in travel(design, screw, nut, self.over):
            place = matrix_of(nut.seen_from(screw, pose))
            low, high = sorted(place[2, 2] * np.array([sleeve.low[2], sleeve.high[2]]) + place[2, 3])
            if min(high, rod.high[2]) - max(low, rod.low[2]) < LEAST_OVERLAP * min(sleeve.size[2], rod.size[2]):
                raise MeasureError(f"over half of {nut.path} runs off {screw.path} {in_words(design, pose)}")

    def sizes(self, design: Design) -> strength.ScrewSizes:
        """Of screw and nut in this design, with the least length that is engaged over the travel."""
        poses = list(travel(design, self.screw, self.nut, self.over))
        return measure_screw(design, self.screw, self.nut, poses, None if self.helical else self.thread)

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        sizes, force = self.sizes(design), load["axial"]
        remedy = remedy or "Choose a larger thread or a longer nut, or lower the load."
        none = derived(0, "", "the thrust seat is rated by itself")
        torque = strength.screw_torque(
            sheet,
            id,
            sizes,
            force,
            friction=self.friction,
            seat_friction=none,
            seat_radius=derived(0, "mm", none.origin),
        )
        strength.screw(sheet, id, self.screw.name, design.part(self.screw), force, torque, sizes, remedy=remedy)
        if not self.pulled:
            screw = design.part(self.screw)
            title = f"Safety of {self.screw.name} against buckling"
            length = measured(bounds(screw.solid).size[2], "mm")
            advice = "Thicken or shorten it, or say that it is pulled."
            strength.buckling(
                sheet, f"{id}.buckling", title, screw, force, sizes.tension_diameter, length, remedy=advice
            )
        title = f"Pressure on the flanks of {self.nut.name}"
        parts = map(design.part, self.parts)
        strength.nut_pressure(sheet, f"{id}.flank_pressure", title, parts, force, sizes, remedy=remedy)
