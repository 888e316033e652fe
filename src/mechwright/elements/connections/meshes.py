"""Gears, chains and screws in mesh. The ratio comes from the teeth, and a driven part that has no motion gets it."""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

import cadquery as cq
import numpy as np

from mechwright import strength
from mechwright.elements.bevel_gears import bevel_rules
from mechwright.elements.chain import add_chain
from mechwright.elements.connections.round_fits import LEAST_OVERLAP
from mechwright.elements.connections.site import Site, as_friction, overlap
from mechwright.elements.gear_mesh import driven_phase, mesh_rules
from mechwright.elements.lead_screw import axial_play, thread_phase
from mechwright.elements.screw_sizes import measure_screw
from mechwright.errors import InputError, MeasureError
from mechwright.measure.bounds import bounds
from mechwright.measure.teeth import measure_teeth
from mechwright.mechanics.bevel import BevelGear
from mechwright.mechanics.chain import ChainLoop
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.mechanics.sprocket import Sprocket
from mechwright.model.connection import TOUCHING, TRAVEL_SHARES, Connection, Load, Way, in_words, travel
from mechwright.model.design import Design
from mechwright.model.gathering import statements
from mechwright.model.motion import Motion, Sweep, Turn, through, turn
from mechwright.model.node import Instance, Node
from mechwright.model.placement import X, Z, along, at, matrix_of, turned
from mechwright.model.results import Quantity, Worksheet, assumed, catalogue, derived, figure, measured
from mechwright.standards.threads import TrapezoidalThread

STEPS_IN_A_PITCH = 12
PARALLEL = 1e-6
ROLLER_GAP = 0.2  # mm: the most between a chain's nearest roller and its sprocket
ROLLER_NUDGE = 1.0  # mm
THREAD_NUDGE = 1.5  # times the play
GREATEST_THREAD_NUDGE = 5
THREAD_FRICTION = assumed(0.12, "", "greased steel on bronze")

Teeth = TypeVar("Teeth")


class Mesh(Connection):
    """What meshes share. Each part has its axis on its own Z, and its teeth among its `forms`."""

    passes = frozenset({Way.TORQUE})
    rigid = False
    touches = False

    def __init__(self, driver: Instance, driven: Instance, over: Sweep | None) -> None:
        self.driver, self.driven, self.over = driver, driven, over

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self.driver, self.driven

    def frame(self, design: Design) -> cq.Location:
        return at()

    def branch(self, part: Instance) -> list[Node]:
        """The nodes from the last group that the two parts share down to one of them."""
        other = self.driven if part is self.driver else self.driver
        return [node for node in part.lineage if node not in other.lineage]

    def turning(self) -> tuple[Turn, int] | None:
        """The driver's motion if it is one turn about its axis, and 1 or −1 for its sense about the driver's Z."""
        movers = [node for node in self.branch(self.driver) if node.motion]
        if len(movers) != 1 or not isinstance(motion := movers[0].motion, Turn):
            return None
        sense = float(matrix_of(self.located(self.driver, movers[0]))[:3, 2] @ motion.axis)
        return (motion, round(sense)) if abs(abs(sense) - 1) < PARALLEL else None

    @property
    def undriven(self) -> bool:
        """Whether the driver moves and the driven part does not yet."""
        moving = [any(node.motion for node in self.branch(part)) for part in self.parts]
        return moving == [True, False]

    def drive(self, joint: str, angle: Callable[[float], float]) -> None:
        """Turns the driven part about its Z, with the sub-assembly that it is in, by `angle` of the joint's value."""
        body = self.branch(self.driven)[0]
        for _, earlier in statements(self.group.lineage[0]):
            mesh = earlier.subject
            if isinstance(mesh, Mesh) and body in mesh.branch(mesh.driver) and not mesh.driven.joints_to(self.group):
                raise MeasureError(f"it turns {mesh.driver.path}, so it must be connected before the {mesh.title}")
        _, _, axis, origin = matrix_of(self.located(self.driven, body))[:3].T
        body.motion = turn(joint, tuple(axis), about=tuple(origin), angle=angle)

    def require_turning(self) -> tuple[Turn, int]:
        if turning := self.turning():
            return turning
        raise MeasureError(f"{self.driver.path} must be turned about its own Z by one turn(...), or by another mesh")

    def rolling(self, degrees: float, steps: int = STEPS_IN_A_PITCH) -> Sweep | None:
        """`over`, or else poses that turn the driver so far in fine steps, and then through its joint's range."""
        if self.over or not (turning := self.turning()):
            return self.over
        motion, name = turning[0], turning[0].joints[0]
        if name not in (joints := self.stated_joints()):
            raise MeasureError(f"state the joint '{name}' on a group first, or give the poses as `over`")
        joint = joints[name]
        speed = abs(motion.angle(joint.max) - motion.angle(joint.min)) / ((joint.max - joint.min) or 1)
        fine = np.linspace(joint.min, min(joint.max, joint.min + degrees / (speed or 1)), steps + 1)
        coarse = [joint.min + share * (joint.max - joint.min) for share in TRAVEL_SHARES]
        return Sweep(f"{self.driven.name} in mesh", (through(name, sorted({*fine, *coarse})),))


class GearMesh(Mesh):
    """Two cycloidal gears on parallel axes, which must stand their centre distance apart.

    If `driven` has no motion, it and the sub-assembly that it is in are put in phase and turned by the ratio of the
    teeth. The teeth must run clear and stay engaged through a pitch, or at the poses of `over`. `teeth` are the two
    `CycloidalGear`s, where the parts' `forms` do not tell. It is rated for the driver's `torque`: root and flank.
    """

    kind = "gear mesh"

    def __init__(
        self,
        driver: Instance,
        driven: Instance,
        *,
        over: Sweep | None = None,
        teeth: tuple[CycloidalGear, CycloidalGear] | None = None,
        name: str = "",
        remedy: str = "",
    ) -> None:
        super().__init__(driver, driven, over)
        if teeth is not None and not (
            isinstance(teeth, Sequence) and [type(each) for each in teeth] == [CycloidalGear] * 2
        ):
            raise InputError(f"`teeth` takes the two CycloidalGears, not {teeth!r}")
        self.given, self.name, self.remedy = teeth, name, remedy

    def make(self) -> None:
        pairs = (
            [(a, b) for a in _forms(self.driver, CycloidalGear) for b in _forms(self.driven, CycloidalGear)]
            if not self.given
            else [self.given]
        )
        pairs = [(a, b) for a, b in pairs if (a.teeth, a.mate_teeth, a.module) == (b.mate_teeth, b.teeth, b.module)]
        if not pairs:
            raise MeasureError("the two gears are not cut for each other: their teeth or their modules differ")
        self.gear, self.mate = pairs[0]
        if self.undriven:
            self._drive_in_phase()
        over = self.rolling(self.gear.pitch_angle)
        self.group.state(
            *mesh_rules(
                self.name or self.title, self.gear, self.driver, self.driven, over, mate=self.mate, remedy=self.remedy
            )
        )
        if self.over is None:
            self._require_distance(matrix_of(self.located(self.driven, self.driver)))

    def _require_distance(self, mate: np.ndarray) -> None:
        if abs(mate[2, 2]) < 1 - PARALLEL:
            raise MeasureError("their axes are not parallel")
        if abs((apart := math.hypot(*mate[:2, 3])) - self.gear.centre_distance) > TOUCHING:
            raise MeasureError(
                f"their axes stand {apart:.6g} mm apart, and the teeth need {self.gear.centre_distance:.6g}"
            )

    def _drive_in_phase(self) -> None:
        (motion, sense), mate = self.require_turning(), matrix_of(self.located(self.driven, self.driver))
        self._require_distance(mate)
        direction, stands = (math.degrees(math.atan2(mate[1, column], mate[0, column])) for column in (3, 0))
        pitch, upright = self.mate.pitch_angle, round(mate[2, 2])
        offset = (driven_phase(self.gear, 0, direction) - stands + pitch / 2) % pitch - pitch / 2
        joint, ratio = motion.joints[0], sense * self.gear.teeth / self.gear.mate_teeth
        resting = motion.angle(self.rest(self.driver, self.driven)[joint])
        self.drive(joint, lambda value: upright * (offset - ratio * (motion.angle(value) - resting)))

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        driver, driven = map(design.instance, self.parts)
        pose = next(travel(design, driver, driven, self.over))
        place = matrix_of(driven.seen_from(driver, pose))
        distance, ratio = (
            measured(math.hypot(*place[:2, 3]), "mm"),
            derived(self.mate.teeth / self.gear.teeth, "", "of the teeth"),
        )
        title = f"Force between {driver.name} and {driven.name}"
        force = sheet.formula(f"{id}.force", title, "N", "T (1 + i) / a", T=load["torque"], i=ratio, a=distance)
        low, high = _shared_teeth(driver, self.gear, driven, self.mate, place)
        remedy = remedy or "Raise the module or the face width, or lower the torque."
        middle = (low + high) / 2
        for side, gear, z in (("driver", driver, middle), ("driven", driven, (middle - place[2, 3]) * place[2, 2])):
            title = f"Bending at the root of a tooth of {gear.name}"
            share = min(1.0, (high - low) / measure_teeth(gear.part.solid, z).face_width)
            on_face = force if share > 1 - PARALLEL else derived(force.value / share, "N", "as if on the whole face")
            strength.tooth(sheet, f"{id}.{side}_root", title, gear.part, on_face, z=z, remedy=remedy)
        tip = catalogue(min(self.gear.tip_arc_radius, self.mate.tip_arc_radius), "mm", "the sharper tip, BS 978")
        title = f"Pressure on the flanks of {driver.name} and {driven.name}"
        parts, width = [driver.part, driven.part], measured(high - low, "mm")
        strength.hertz_pressure(sheet, f"{id}.flank", title, parts, force, tip, width, remedy=remedy)


class BevelMesh(Mesh):
    """Two straight bevel gears, which must share their apex and stand square. It works as `GearMesh` does.

    It is rated for the driver's `torque`, at the roots of the teeth.
    """

    kind = "bevel mesh"

    def __init__(self, driver: Instance, driven: Instance, *, over: Sweep | None = None, name: str = "") -> None:
        super().__init__(driver, driven, over)
        self.name = name

    def make(self) -> None:
        self.gear, place = _forms(self.driver, BevelGear)[0], matrix_of(self.located(self.driven, self.driver))
        if self.gear.mate not in _forms(self.driven, BevelGear):
            raise MeasureError("the two gears are not cut for each other: their teeth or their modules differ")
        if (apart := float(np.linalg.norm(place[:3, 3]))) > TOUCHING or abs(place[2, 2]) > PARALLEL:
            raise MeasureError(
                f"their axes must be square and their apexes meet, which are {figure(apart, 'mm')} apart"
            )
        if self.undriven:
            (motion, sense), ratio = self.require_turning(), self.gear.teeth / self.gear.mate_teeth
            joint, bearing = motion.joints[0], math.degrees(math.atan2(place[1, 2], place[0, 2]))
            resting, stands = (
                motion.angle(self.rest(self.driver, self.driven)[joint]),
                -math.degrees(math.atan2(place[2, 1], place[2, 0])),
            )
            offset = 180 / self.gear.mate_teeth + bearing * ratio - stands
            self.drive(joint, lambda value: offset - sense * ratio * (motion.angle(value) - resting))
        over = self.rolling(360 / self.gear.teeth)
        self.group.state(*bevel_rules(self.name or self.title, self.gear, self.driver, self.driven, over))

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        ratio = derived(self.gear.mate_teeth / self.gear.teeth, "", "of the teeth")
        output = sheet.formula(
            f"{id}.torque", f"Torque on {self.driven.name}", "N·mm", "i T", i=ratio, T=load["torque"]
        )
        for side, gear, torque in (("driver", self.driver, load["torque"]), ("driven", self.driven, output)):
            title, remedy = (
                f"Bending at the root of a tooth of {gear.name}",
                remedy or "Raise the module, or lower the torque.",
            )
            strength.bevel_tooth(sheet, f"{id}.{side}_root", title, design.part(gear), torque, remedy=remedy)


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
        first, second = (_forms(part, Sprocket)[0] for part in self.parts)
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
        size, links = self.loop.first.chain, [each.part for each in design.select(self.chain)[:2]]
        diameter = catalogue(self.loop.first.pitch_diameter, "mm", "the driver's pitch circle")
        pull = sheet.formula(f"{id}.pull", "Pull in the chain", "N", "2 T / d", T=load["torque"], d=diameter)
        remedy = remedy or "Choose a larger chain or larger sprockets, or lower the torque."
        breaking = catalogue(size.breaking_load, "N", f"ISO 606 {size.designation}")
        strength.chain(
            sheet, f"{id}.safety", "Safety of the chain against breaking", links, pull, breaking, remedy=remedy
        )
        roller, width = catalogue(size.roller_diameter, "mm"), catalogue(size.tooth_width, "mm")
        title, parts = "Pressure of a roller on a tooth", [*links, *map(design.part, self.parts)]
        strength.plain_bearing(
            sheet, f"{id}.flank", title, parts, pull, roller, width, safety=strength.limits.SAFETY, remedy=remedy
        )


class ScrewMesh(Mesh):
    """A lead screw in its nut, both made by `lead_screw` and `lead_nut` on one axis.

    If the screw has no motion and the nut slides, the screw and the sub-assembly that it is in turn in phase with the
    nut. Give `helical=False` for threads drawn as cylinders. It is rated for an `axial` load: the torque, the stress in
    the core, the pressure on the flanks and, unless the screw is only ever `pulled`, buckling over its whole length.

    The nut must meet the screw when it is pushed by `nudge` times its play. A long screw is meshed more coarsely, and
    is checked far sooner with 4.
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
        nudge: float = THREAD_NUDGE,
    ) -> None:
        super().__init__(nut, screw, over)
        if not (isinstance(nudge, int | float) and 1 < nudge <= GREATEST_THREAD_NUDGE):
            raise InputError(f"a screw's nudge is over 1 and up to {GREATEST_THREAD_NUDGE} plays, not {nudge!r}")
        self.pulled, self.nudge = pulled, nudge
        self.screw, self.nut, self.helical, self.friction = screw, nut, helical, as_friction(friction)

    def make(self) -> None:
        self.thread, other = (_forms(part, TrapezoidalThread)[0] for part in (self.screw, self.nut))
        if self.thread != other:
            raise MeasureError(f"the screw is {self.thread.designation}, and the nut {other.designation}")
        place = matrix_of(self.located(self.nut, self.screw))
        if abs(place[2, 2]) < 1 - PARALLEL or math.hypot(*place[:2, 3]) > TOUCHING:
            raise MeasureError("they do not lie on one axis")
        if self.undriven:
            self._follow_nut()
        play = axial_play(self.thread, self.profile.clearance)
        # Plain cylinders have no flanks to push on, so they are only shown to run on each other.
        nudges = [along(Z if self.helical else X, sign * self.nudge * play) for sign in (1, -1)]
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
            screw, title = design.part(self.screw), f"Safety of {self.screw.name} against buckling"
            length, advice = (
                measured(bounds(screw.solid).size[2], "mm"),
                "Thicken or shorten it, or say that it is pulled.",
            )
            strength.buckling(
                sheet, f"{id}.buckling", title, screw, force, sizes.tension_diameter, length, remedy=advice
            )
        title, parts = f"Pressure on the flanks of {self.nut.name}", map(design.part, self.parts)
        strength.nut_pressure(sheet, f"{id}.flank_pressure", title, parts, force, sizes, remedy=remedy)


def _forms(part: Instance, kind: type[Teeth]) -> list[Teeth]:
    stated: tuple[object, ...] = part.part.forms
    if forms := [form for form in stated if isinstance(form, kind)]:
        return forms
    raise MeasureError(
        f"{part.path} does not say what teeth or thread it has; give its Part forms=[{kind.__name__}(...)]"
    )


def _shared_teeth(
    driver: Instance, gear: CycloidalGear, driven: Instance, mate: CycloidalGear, place: np.ndarray
) -> tuple[float, float]:
    """The heights on the driver between which both have teeth."""
    own, other = (
        Site(part, frame).line(form.pitch_radius) for part, form, frame in ((driver, gear, at()), (driven, mate, at()))
    )
    turned_over = [sorted(place[2, 2] * np.array(span) + place[2, 3]) for span in other]
    shared = [both for a in own for low, high in turned_over if (both := overlap(a, (low, high)))]
    if not shared:
        raise MeasureError(f"the teeth of {driver.path} and {driven.path} do not lie side by side")
    return max(shared, key=lambda span: span[1] - span[0])
