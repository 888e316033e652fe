"""The barrel in its place, with what must run clear and what must hold."""

from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.elements.spiral_strength import mainspring_results
from mechwright.machines.watch.barrel import parts
from mechwright.machines.watch.barrel.dimensions import ARBOR, GREASE_FILM, RUNNING_PLAY, BarrelSize
from mechwright.machines.watch.hardware_sizes import END_SHAKE
from mechwright.machines.watch.levels import DRUM
from mechwright.measure.strip import measure_strip

WANTED_RESERVE = 32.0  # hours: a day, and a night off the wrist
LEAST_GAP = 0.7  # of the drawn gap
GREATEST_GAP = 1.5
HOOK_GAP, HOOK_NUDGE = 0.002, 1.0  # mm and degrees
AT_REST = mw.Sweep("barrel at rest", (({},),))


@dataclass(frozen=True)
class BarrelRig:
    """`drum_group` holds the drum and the lid; `arbor_group` the arbor and the spring. Both stand on z = 0."""

    size: BarrelSize
    group: mw.Group
    drum_group: mw.Group
    arbor_group: mw.Group
    drum: mw.Instance
    lid: mw.Instance
    arbor: mw.Instance
    spring: mw.Instance

    @property
    def chosen(self) -> dict[str, float]:
        return {"mainspring.length": round(self.size.spring.length, 1)} if self.size.parameters.length == "auto" else {}

    @property
    def clearances(self) -> list[mw.Clearance]:
        """The faces that slide here are all turned about one axis, so one pose shows their gaps."""
        return [
            mw.Clearance(
                "barrel on its arbor", self.drum_group, self.arbor, LEAST_GAP * RUNNING_PLAY / 2, over=AT_REST
            ),
            mw.Clearance(
                "mainspring in the barrel", self.drum_group, self.spring, LEAST_GAP * GREASE_FILM, over=AT_REST
            ),
        ]

    @property
    def engagements(self) -> list[mw.Engagement]:
        def holds(name: str, a: mw.Instance, b: mw.Instance, gap: float, *nudges: cq.Location) -> mw.Engagement:
            return mw.Engagement(name, a, b, gap, nudges, over=AT_REST)

        sideways = (mw.at(x=RUNNING_PLAY), mw.at(x=-RUNNING_PLAY))
        # The bridle's middle, as seen from the axis.
        line = self.size.spring.centre_line
        push = line.points[sum(line.joints[-2:]) // 2] * 2 * GREASE_FILM / line.radii[-1]
        return [
            holds("drum on the arbor", self.drum, self.arbor, RUNNING_PLAY, *sideways, mw.at(z=END_SHAKE)),
            holds("lid on the arbor", self.lid, self.arbor, RUNNING_PLAY, *sideways, mw.at(z=-END_SHAKE)),
            holds("lid snapped in the drum", self.lid, self.drum, HOOK_GAP, mw.at(z=0.1), mw.at(z=-0.01)),
            holds("hook in the mainspring's eye", self.arbor, self.spring, HOOK_GAP, mw.turned(mw.Z, -HOOK_NUDGE)),
            holds(
                "bridle on the wall", self.spring, self.drum, GREATEST_GAP * GREASE_FILM, mw.at(push.real, push.imag)
            ),
        ]

    def calculation(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        drum, arbor, spring = (design.part(node.part.name) for node in (self.drum, self.arbor, self.spring))
        level = self.size.strip.middle
        mainspring_results(
            sheet,
            measure_strip(spring.solid),
            spring.material,
            barrel_diameter=_diameter(drum.solid, level - DRUM.low, hole=True),
            arbor_diameter=_diameter(arbor.solid, level - ARBOR.low, hole=False),
            free_coils=self.size.parameters.free_coils,
            hours_per_turn=mw.derived(mw.measure_teeth(drum.solid).count / self.size.mate_teeth, "h"),
            table="mainspring.",
        )
        sheet.at_least(
            sheet.results["mainspring.reserve"],
            WANTED_RESERVE,
            "Lower mainspring.thickness, or set mainspring.length to auto.",
            warn=True,
        )


def add_barrel(
    parent: mw.Group, size: BarrelSize, at: cq.Location, drum_motion: mw.Motion, arbor_motion: mw.Motion | None = None
) -> BarrelRig:
    """`at` is the axis on the plate's top. The drum runs clockwise, and the arbor winds clockwise.

    The spring keeps its drawn state of wind and turns with the arbor, while its bridle slips on the wall.
    """
    group = parent.group("barrel", at)
    going = group.group("going", motion=drum_motion)
    winding = group.group("winding", motion=arbor_motion)
    return BarrelRig(
        size,
        group,
        going,
        winding,
        drum=going.add(parts.drum(size), mw.at(z=DRUM.low)),
        lid=going.add(parts.lid(size), mw.at(z=size.cavity.high)),
        arbor=winding.add(parts.arbor(size), mw.at(z=ARBOR.low)),
        spring=winding.add(parts.spring(size), mw.at(z=size.strip.low)),
    )


def _diameter(solid: cq.Solid, z: float, *, hole: bool) -> float:
    """Of the widest bore or shaft about the axis at that height."""
    found = [
        cylinder.diameter
        for cylinder in mw.cylinders(solid)
        if cylinder.hole == hole and cylinder.extent[0] < z < cylinder.extent[1] and abs(cylinder.point).max() < 1e-3
    ]
    if not found:
        raise mw.MeasureError(f"the barrel has no round {'wall' if hole else 'core'} at the height of its spring")
    return max(found)
