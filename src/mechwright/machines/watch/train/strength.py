"""The train's rate, torques and stresses, from the teeth and pivots of its solids."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch.frame.bearings import Bearings
from mechwright.machines.watch.train.assembly import Mobile, TrainRig
from mechwright.machines.watch.train.dimensions import FOURTH_TURNS
from mechwright.measure.teeth import Teeth

SAFETY = 2.0  # on the yield strength
PAST_SHOULDER = 1e-3  # where a pivot's section is taken


@dataclass(frozen=True)
class TrainStrength:
    """A calculation. It follows the barrel's, whose `mainspring.torque` it reads. `shock` is in g."""

    train: TrainRig
    escape_wheel: mw.Instance
    bearings: Mapping[str, Bearings]
    beat_rate: float
    efficiency: float
    shock: float

    def __call__(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        self.rate(design, sheet)
        forces = self.meshes(design, sheet)
        escape_radius = _teeth(design, self.escape_wheel).tip_diameter / 2
        forces.append(sheet.results["torque.escape"].value / escape_radius)
        wheels = [*(mobile.driver for mobile in self.train.mobiles[1:]), self.escape_wheel]
        for index, (mobile, wheel) in enumerate(zip(self.train.mobiles, wheels, strict=True)):
            self.pivots(design, sheet, mobile, {mobile.driver: forces[index], wheel: forces[index + 1]})

    def rate(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        """In one turn of the centre wheel, which is an hour on the dial."""
        counts: dict[str, mw.Quantity] = {}
        ratios = []
        for number, mobile in enumerate(self.train.mobiles[1:], start=1):
            teeth, leaves = _teeth(design, mobile.driver).count, _teeth(design, mobile.arbor).count
            counts |= {f"z{number}": mw.measured(teeth), f"p{number}": mw.measured(leaves)}
            ratios.append(teeth / leaves)
        seconds = sheet.result(
            "train.seconds_turns",
            "Turns of the seconds hand in an hour",
            ratios[0] * ratios[1],
            "/h",
            "z1 z2 / (p1 p2)",
            **{symbol: counts[symbol] for symbol in ("z1", "z2", "p1", "p2")},
        )
        remedy = "Make train.centre_teeth × train.third_teeth 60 times train.third_leaves × train.fourth_leaves."
        sheet.within(seconds, FOURTH_TURNS, FOURTH_TURNS, remedy)
        escape_teeth = _teeth(design, self.escape_wheel).count
        beats = sheet.result(
            "train.beat_rate",
            "Beats in an hour, from the teeth",
            2 * escape_teeth * math.prod(ratios),
            "/h",
            "2 ze z1 z2 z3 / (p1 p2 p3)",
            ze=mw.measured(escape_teeth),
            **counts,
        )
        remedy = "Set train.fourth_teeth and train.escape_leaves to auto, or change beat_rate."
        sheet.within(beats, self.beat_rate, self.beat_rate, remedy)

    def meshes(self, design: mw.Design, sheet: mw.Worksheet) -> list[float]:
        """Records the torques and the tooth stresses at full wind, and returns each mesh's tangential force."""
        torque, forces = sheet.results["mainspring.torque"], []
        for mobile in self.train.mobiles:
            name, driver = mobile.size.name, mobile.driver_name
            teeth, leaves = _teeth(design, mobile.driver).count, _teeth(design, mobile.arbor).count
            axes = [mw.matrix_of(design.location(node))[:2, 3] for node in (mobile.driver, mobile.arbor)]
            distance = float(np.linalg.norm(axes[1] - axes[0]))
            force = sheet.result(
                f"tooth_force.{name}",
                f"Force on the {name} pinion's leaves",
                torque.value * (teeth + leaves) / (distance * teeth),
                "N",
                "T (z + p) / (a z)",
                T=torque.quantity,
                z=mw.measured(teeth),
                p=mw.measured(leaves),
                a=mw.measured(distance, "mm"),
            )
            remedy = f"Raise train.{driver}_module, or weaken the mainspring."
            wheel = "barrel" if driver == "barrel" else f"{driver} wheel"
            _tooth_stress(design, sheet, wheel, mobile.driver, force.quantity, remedy)
            _tooth_stress(design, sheet, f"{name} pinion", mobile.arbor, force.quantity, remedy)
            torque = sheet.result(
                f"torque.{name}",
                f"Torque at the {name} arbor",
                torque.value * self.efficiency * leaves / teeth,
                "N·mm",
                "η T p / z",
                η=mw.parameter(self.efficiency),
                T=torque.quantity,
                p=mw.measured(leaves),
                z=mw.measured(teeth),
            )
            forces.append(force.value)
        return forces

    def pivots(
        self, design: mw.Design, sheet: mw.Worksheet, mobile: Mobile, forces: Mapping[mw.Instance, float]
    ) -> None:
        """The worse pivot, with the shock and both tooth forces pushing the same way, each at its own height."""
        name, arbor = mobile.size.name, design.placed(mobile.arbor)
        journals = self.bearings[name].journals(design)
        mass = mw.mass_of(design, mobile.group)
        loads = [(mass.mass * mw.GRAVITY * self.shock, float(mass.centre[2]))]
        for wheel, force in forces.items():
            loads.append((force, mw.matrix_of(design.location(wheel))[2, 3] + sum(_teeth(design, wheel).span) / 2))
        cases = []
        for own, other in (journals, journals[::-1]):
            reaction = sum(load * (z - other.middle) / (own.middle - other.middle) for load, z in loads)
            root = own.shoulder + math.copysign(PAST_SHOULDER, own.middle - own.shoulder)
            cut = mw.section(arbor, cq.Plane((own.pivot.point[0], own.pivot.point[1], root)))
            arm, modulus = abs(own.middle - own.shoulder), min(cut.modulus_x, cut.modulus_y)
            cases.append((reaction * arm / modulus, reaction, arm, modulus, cut))
        stress, reaction, arm, modulus, cut = max(cases, key=lambda case: case[0])
        result = sheet.result(
            f"pivot_stress.{name}",
            f"Bending of the {name} arbor's pivots in a shock",
            stress,
            "MPa",
            "F l / W",
            F=mw.derived(reaction, "N"),
            l=mw.measured(arm, "mm"),
            W=mw.measured(modulus, "mm³"),
        )
        mw.draw_section(sheet, result, cut)
        sheet.at_most(result, mobile.arbor.part.material.yield_strength / SAFETY, f"Raise train.{name}_pivot.")


def _teeth(design: mw.Design, node: mw.Instance) -> Teeth:
    return mw.measure_teeth(design.part(node.part.name).solid)


def _tooth_stress(
    design: mw.Design, sheet: mw.Worksheet, what: str, node: mw.Instance, force: mw.Quantity, remedy: str
) -> None:
    part = design.part(node.part.name)
    id, title = f"tooth_stress.{what.replace(' ', '_')}", f"Tooth root stress of the {what}"
    sheet.at_most(
        mw.tooth_root_stress(sheet, id, title, part.solid, force), part.material.yield_strength / SAFETY, remedy
    )
