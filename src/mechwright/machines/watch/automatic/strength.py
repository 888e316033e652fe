"""The automatic work's ratio, winding torque and stresses, from its solids."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch.automatic import clutch
from mechwright.machines.watch.automatic.reverser import Reverser
from mechwright.machines.watch.automatic.rotor import Rotor
from mechwright.machines.watch.frame.bearings import Bearings
from mechwright.machines.watch.train.strength import SAFETY

MARGIN = 2.0  # the rotor must wind a full spring when it hangs 30° off plumb
FRICTION = 0.15  # oiled steel on steel
INSIDE = 0.01  # from a face to where a section is taken
TRIAL_TURN = 90.0  # of the rotor, each way
RATIO_TOLERANCE = 1e-6
WEAKEN = "Weaken the mainspring: lower mainspring.thickness or mainspring.height."


@dataclass(frozen=True)
class Mesh:
    """`pinion` has the teeth of `gear`, and drives `wheel`. `sweep` rolls them through a pitch."""

    gear: mw.CycloidalGear
    pinion: mw.Instance
    wheel: mw.Instance
    sweep: mw.Sweep


@dataclass(frozen=True)
class AutomaticStrength:
    """A calculation. It follows the barrel's, whose `mainspring.torque` and `mainspring.turns` it reads."""

    rotor: Rotor
    reversers: Sequence[Reverser]
    meshes: Mapping[str, Mesh]
    bearings: Mapping[str, Bearings]
    efficiency: float

    @property
    def path(self) -> dict[str, Mesh]:
        """From the ratchet wheel to the rotor by the auxiliary reverser, which is the longer way."""
        return {name: mesh for name, mesh in self.meshes.items() if name != "main upper disc"}

    def __call__(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        self.ratio(design, sheet)
        torques, forces = self.teeth(design, sheet)
        self.pivots(design, sheet, forces)
        drag = self.pawls(design, sheet, torques["main"])
        self.unbalance(design, sheet, torques["auxiliary upper disc"], drag)

    def ratio(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        counts: dict[str, mw.Quantity] = {}
        ratio = 1.0
        for number, mesh in enumerate(self.path.values(), start=1):
            teeth, leaves = _count(design, mesh.wheel), _count(design, mesh.pinion)
            counts |= {f"z{number}": mw.measured(teeth), f"p{number}": mw.measured(leaves)}
            ratio *= teeth / leaves
        title = "Turns of the rotor for one of the ratchet wheel"
        result = sheet.result("automatic.ratio", title, ratio, "", "z1 z2 z3 z4 z5 / (p1 p2 p3 p4 p5)", **counts)
        turns = sheet.results["mainspring.turns"]
        title = "Turns of the rotor for a full wind"
        sheet.result(
            "automatic.rotor_turns", title, ratio * turns.value, "", "i n", i=result.quantity, n=turns.quantity
        )

        ratchet = self.meshes["driving"].wheel
        for way, turn in ("anticlockwise", TRIAL_TURN), ("clockwise", -TRIAL_TURN):
            before, after = (mw.matrix_of(design.location(ratchet, crown=0, rotor=angle)) for angle in (0, turn))
            moved = after @ np.linalg.inv(before)
            wound = -math.degrees(math.atan2(moved[1, 0], moved[0, 0]))
            share = sheet.result(
                f"automatic.winds_{way}",
                f"Winding by a rotor turned {way}, over what the teeth give",
                wound * ratio / TRIAL_TURN,
                "",
                "φ i / θ",
                φ=mw.measured(wound, "deg"),
                i=result.quantity,
                θ=mw.derived(TRIAL_TURN, "deg"),
            )
            sheet.within(share, 1 - RATIO_TOLERANCE, 1 + RATIO_TOLERANCE, "A wheel has the wrong number of teeth.")

    def teeth(self, design: mw.Design, sheet: mw.Worksheet) -> tuple[dict[str, mw.Result], dict[str, float]]:
        """At full wind: the torque on each mesh's pinion, and the force between its teeth."""
        load, torques, forces = sheet.results["mainspring.torque"], {}, {}
        for name, mesh in self.path.items():
            teeth, leaves = _count(design, mesh.wheel), _count(design, mesh.pinion)
            load = torques[name] = sheet.result(
                f"automatic.torque.{name.replace(' ', '_')}",
                f"Torque that drives the automatic {name} mesh",
                load.value * leaves / (teeth * self.efficiency),
                "N·mm",
                "T p / (η z)",
                T=load.quantity,
                p=mw.measured(leaves),
                z=mw.measured(teeth),
                η=mw.parameter(self.efficiency),
            )
            axes = [mw.matrix_of(design.location(node))[:2, 3] for node in (mesh.pinion, mesh.wheel)]
            forces[name] = load.value * (teeth + leaves) / (float(np.linalg.norm(axes[1] - axes[0])) * leaves)
        forces["main upper disc"] = forces["auxiliary upper disc"] * self.efficiency
        worst: dict[str, float] = {}
        for name, mesh in self.meshes.items():
            for node in mesh.pinion, mesh.wheel:
                worst[node.part.name] = max(worst.get(node.part.name, 0), forces[name])
        for name, force in worst.items():
            _tooth_stress(design, sheet, name, name, force)
        return torques, forces

    def pivots(self, design: mw.Design, sheet: mw.Worksheet, forces: Mapping[str, float]) -> None:
        """One pivot takes every tooth force on its arbor, all in one direction."""
        for name, pair in self.bearings.items():
            station = pair.arbor.parent
            force = sum(
                forces[key] for key, mesh in self.meshes.items() if station in (mesh.pinion.parent, *mesh.wheel.lineage)
            )
            cases = [(abs(one.middle - one.shoulder), one.pivot.diameter) for one in pair.journals(design)]
            arm, diameter = max(cases, key=lambda case: case[0] / case[1] ** 3)
            stress = sheet.result(
                f"automatic.pivot_stress.{name}",
                f"Bending of the {name} arbor's pivots",
                32 * force * arm / (math.pi * diameter**3),
                "MPa",
                "32 F l / (π d³)",
                F=mw.derived(force, "N"),
                l=mw.measured(arm, "mm"),
                d=mw.measured(diameter, "mm"),
            )
            sheet.at_most(stress, pair.arbor.part.material.yield_strength / SAFETY, WEAKEN)

    def pawls(self, design: mw.Design, sheet: mw.Worksheet, torque: mw.Result) -> float:
        """Records the stresses in the clutches, and returns the torque with which the idle one drags."""
        for reverser in self.reversers:
            name = reverser.upper.part.name
            hub = mw.measure_teeth(design.part(name).solid, -INSIDE)
            force = 2 * torque.value / (self.efficiency * hub.root_diameter)
            _tooth_stress(design, sheet, f"{reverser.name}-reverser-hub", name, force, -INSIDE)

        spring = design.part(self.reversers[0].springs[0].part.name)
        root = mw.section(spring.solid, cq.Plane((0, clutch.BLADE_ROOT + INSIDE, 0), (1, 0, 0), (0, 1, 0)))
        heel = clutch.heel_at(max(map(clutch.pawl_lift, np.linspace(0, clutch.HUB_PITCH, 46).tolist())))
        length, bend = heel.imag - clutch.BLADE_ROOT, heel.real - clutch.HEEL.real + clutch.BLADE_SET
        modulus = spring.material.youngs_modulus
        push = 3 * modulus * root.moment_y * bend / length**3
        stress = sheet.result(
            "automatic.pawl_spring_stress",
            "Bending of a pawl's spring on a tooth's tip",
            push * length / root.modulus_y,
            "MPa",
            "3 E I δ / (L² W)",
            E=mw.catalogue(modulus, "MPa"),
            I=mw.measured(root.moment_y, "mm⁴"),
            δ=mw.derived(bend, "mm"),
            L=mw.derived(length, "mm"),
            W=mw.measured(root.modulus_y, "mm³"),
        )
        mw.draw_section(sheet, stress, root)
        sheet.at_most(stress, spring.material.yield_strength / SAFETY, "Thin the spring's blade.")
        on_tooth = push * (clutch.PIVOT - heel).imag / (clutch.PIVOT - clutch.NOSE).imag
        ramp = hub.height / (math.pi * hub.root_diameter / hub.count)
        return len(self.reversers[0].pawls) * on_tooth * (ramp + FRICTION) * hub.tip_diameter / 2

    def unbalance(self, design: mw.Design, sheet: mw.Worksheet, load: mw.Result, drag: float) -> None:
        rotor, mesh = mw.mass_of(design, self.rotor.group), self.meshes["auxiliary upper disc"]
        arm = float(np.linalg.norm(rotor.centre[:2] - mw.matrix_of(design.location(self.rotor.pinion))[:2, 3]))
        moment = sheet.result(
            "automatic.unbalance",
            "Greatest moment of the rotor's weight",
            rotor.mass * mw.GRAVITY * arm,
            "N·mm",
            "m g r",
            m=mw.measured(rotor.mass, "kg"),
            g=mw.catalogue(mw.GRAVITY, "m/s²"),
            r=mw.measured(arm, "mm"),
        )
        step = _count(design, mesh.wheel) / _count(design, mesh.pinion)
        needed = sheet.result(
            "automatic.winding_torque",
            "Torque at the rotor to wind a full spring",
            load.value + 2 * drag / (step * self.efficiency**2),
            "N·mm",
            "T + 2 D / (u η²)",
            T=load.quantity,
            D=mw.derived(drag, "N·mm"),
            u=mw.measured(step),
            η=mw.parameter(self.efficiency),
        )
        margin = sheet.result(
            "automatic.margin",
            "The rotor's unbalance over the torque to wind a full spring",
            moment.value / needed.value,
            "",
            "M / T",
            M=moment.quantity,
            T=needed.quantity,
        )
        sheet.at_least(margin, MARGIN, WEAKEN)


def _count(design: mw.Design, node: mw.Instance) -> int:
    return mw.measure_teeth(design.part(node.part.name).solid).count


def _tooth_stress(
    design: mw.Design, sheet: mw.Worksheet, what: str, name: str, force: float, z: float | None = None
) -> None:
    part = design.part(name)
    id, title = f"automatic.tooth_stress.{what.replace('-', '_')}", f"Tooth root stress of the {what.replace('-', ' ')}"
    stress = mw.tooth_root_stress(sheet, id, title, part.solid, mw.derived(force, "N"), z=z)
    sheet.at_most(stress, part.material.yield_strength / SAFETY, WEAKEN)
