"""Two gears in mesh: cycloidal on parallel axes, or bevel gears."""

import math
from collections.abc import Sequence

import numpy as np

from mechwright import strength
from mechwright.elements.bevel_gears import bevel_rules
from mechwright.elements.connections.mesh import PARALLEL, Mesh, forms_of
from mechwright.elements.connections.site import Site, overlap
from mechwright.elements.gear_mesh import driven_phase, mesh_rules
from mechwright.errors import InputError, MeasureError
from mechwright.measure.teeth import measure_teeth
from mechwright.mechanics.bevel import BevelGear
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.model.connection import TOUCHING, Load, travel
from mechwright.model.design import Design
from mechwright.model.motion import Sweep
from mechwright.model.node import Instance
from mechwright.model.placement import at, matrix_of
from mechwright.model.results import Worksheet, catalogue, derived, figure, measured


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
            [(a, b) for a in forms_of(self.driver, CycloidalGear) for b in forms_of(self.driven, CycloidalGear)]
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
        distance = measured(math.hypot(*place[:2, 3]), "mm")
        ratio = derived(self.mate.teeth / self.gear.teeth, "", "of the teeth")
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
        self.gear = forms_of(self.driver, BevelGear)[0]
        place = matrix_of(self.located(self.driven, self.driver))
        if self.gear.mate not in forms_of(self.driven, BevelGear):
            raise MeasureError("the two gears are not cut for each other: their teeth or their modules differ")
        if (apart := float(np.linalg.norm(place[:3, 3]))) > TOUCHING or abs(place[2, 2]) > PARALLEL:
            raise MeasureError(
                f"their axes must be square and their apexes meet, which are {figure(apart, 'mm')} apart"
            )
        if self.undriven:
            (motion, sense), ratio = self.require_turning(), self.gear.teeth / self.gear.mate_teeth
            joint = motion.joints[0]
            bearing = math.degrees(math.atan2(place[1, 2], place[0, 2]))
            resting = motion.angle(self.rest(self.driver, self.driven)[joint])
            stands = -math.degrees(math.atan2(place[2, 1], place[2, 0]))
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
            title = f"Bending at the root of a tooth of {gear.name}"
            remedy = remedy or "Raise the module, or lower the torque."
            strength.bevel_tooth(sheet, f"{id}.{side}_root", title, design.part(gear), torque, remedy=remedy)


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
