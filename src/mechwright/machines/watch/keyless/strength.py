"""The keyless work's forces and stresses, from sections of its solids."""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch.display.dimensions import CANNON_PINION
from mechwright.machines.watch.display.strength import SLIP_TORQUE
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.keyless.action import spring_line
from mechwright.machines.watch.keyless.rules import KeylessParts
from mechwright.machines.watch.motions import CROWN_RATIO
from mechwright.machines.watch.train.strength import SAFETY

SPRING_SAFETY = 1.5  # a spring's stress is fixed by its stroke, and no load can raise it
WINDING_EFFICIENCY = 0.7  # from the stem to the barrel arbor
LEAST_HOLD = 1.2
INSIDE = 0.01  # from a tooth's root to the plane of its section
ARM_STATIONS = (0.2, 0.5, 0.8)  # of the way from the detents to the root


@dataclass(frozen=True)
class KeylessStrength:
    """A calculation. The levers' arms are those of the drawing; every section is measured."""

    parts: KeylessParts

    def __call__(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        self.stem(design, sheet)
        self.teeth(design, sheet)
        self.jumper(design, sheet, self.spring(design, sheet))

    def stem(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        torque = mw.derived(sheet.results["mainspring.torque"].value * CROWN_RATIO / WINDING_EFFICIENCY, "N·mm")
        neck = _across(design, self.parts.stem, size.STEM_GROOVE_AT)
        modulus = neck.polar_moment / float(neck.extreme_fibres.max())
        stress = sheet.result(
            "keyless.stem_stress",
            "Stress in the stem's groove at full wind",
            math.sqrt(3) * torque.value / modulus,
            "MPa",
            "√3 T / Wp",
            T=torque,
            Wp=mw.measured(modulus, "mm³"),
        )
        mw.draw_section(sheet, stress, neck)
        _limit(sheet, stress, self.parts.stem, SAFETY, "Weaken the mainspring.")
        dogs = _across(design, self.parts.winding_pinion, size.DOG_MIDDLE)
        area, radius = min(face.Area() for face in dogs.faces), math.sqrt(dogs.polar_moment / dogs.area)
        stress = sheet.result(
            "keyless.dog_stress",
            "Shear of one dog tooth that takes the whole torque",
            math.sqrt(3) * torque.value / (radius * area),
            "MPa",
            "√3 T / (r A)",
            T=torque,
            r=mw.measured(radius, "mm"),
            A=mw.measured(area, "mm²"),
        )
        mw.draw_section(sheet, stress, dogs)
        _limit(sheet, stress, self.parts.winding_pinion, SAFETY, "Weaken the mainspring.")

    def teeth(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        """Idlers pass on the force that slips the cannon pinion."""
        force, remedy = mw.derived(SLIP_TORQUE / CANNON_PINION.pitch_radius, "N"), "Ease the cannon pinion's friction."
        for wheel in self.parts.wheels:
            id, title = f"tooth_stress.{wheel.name.replace('-', '_')}", f"Tooth root stress of the {wheel.name}"
            stress = mw.tooth_root_stress(sheet, id, title, design.part(wheel.part.name).solid, force)
            _limit(sheet, stress, wheel, SAFETY, remedy)
        slider = design.part(self.parts.slider.part.name).solid
        roots = _across(design, self.parts.slider, size.CONTRATE_ROOT + INSIDE)
        tooth = min(roots.faces, key=cq.Face.Area)
        thickness, height = min(edge.Length() for edge in tooth.Edges()), mw.bounds(slider).high[2] - size.CONTRATE_ROOT
        stress = sheet.result(
            "tooth_stress.sliding_pinion",
            "Tooth root stress of the sliding pinion",
            6 * force.value * height / (tooth.Area() * thickness),
            "MPa",
            "6 F h / (A s)",
            F=force,
            h=mw.measured(height, "mm"),
            A=mw.measured(tooth.Area(), "mm²"),
            s=mw.measured(thickness, "mm"),
        )
        mw.draw_section(sheet, stress, roots.piece(tooth))
        _limit(sheet, stress, self.parts.slider, SAFETY, remedy)

    def spring(self, design: mw.Design, sheet: mw.Worksheet) -> float:
        """By Castigliano, with the stem out. Returns the moment that the spring puts on the yoke."""
        part = design.part(self.parts.spring.part.name)
        leg = size.SPRING_START + 0.5j * size.FIXED_LEG
        legs = mw.section(part.solid, cq.Plane((0, leg.imag, 0), (1, 0, 0), (0, 1, 0)))
        thinnest = min(legs.faces, key=cq.Face.Area)
        wire = thinnest.Area()
        diameter = math.sqrt(4 * wire / math.pi)
        line = spring_line(size.SLIDER_TRAVEL)[:-1]
        tip = mw.end_of(line[-1])
        points = mw.outline_points(line, chords=16)
        arms, lengths = points[:, 1] - tip.imag, np.linalg.norm(np.diff(points, axis=0), axis=1)
        compliance = float(lengths @ (arms[1:] ** 2 + arms[1:] * arms[:-1] + arms[:-1] ** 2) / 3)
        stroke = abs(tip - mw.end_of(spring_line(0)[-2])) + size.SPRING_PRELOAD
        force = sheet.result(
            "keyless.spring_force",
            "Force of the yoke spring, stem out",
            part.material.youngs_modulus * wire * diameter**2 / 16 * stroke / compliance,
            "N",
            "E π d⁴ f / (64 S), with S = ∫ y² ds along the wire",
            E=mw.catalogue(part.material.youngs_modulus, "MPa"),
            S=mw.derived(compliance, "mm³"),
            d=mw.measured(diameter, "mm"),
            f=mw.derived(stroke, "mm"),
        )
        stress = sheet.result(
            "keyless.spring_stress",
            "Bending of the yoke spring",
            force.value * arms.max() / (wire * diameter / 8),
            "MPa",
            "32 F y / (π d³)",
            F=force.quantity,
            y=mw.derived(arms.max(), "mm"),
            d=mw.measured(diameter, "mm"),
        )
        mw.draw_section(sheet, stress, legs.piece(thinnest))
        _limit(sheet, stress, self.parts.spring, SPRING_SAFETY, "Use a thinner wire.")
        return force.value * (size.YOKE_PIVOT - tip).imag

    def jumper(self, design: mw.Design, sheet: mw.Worksheet, yoke_moment: float) -> None:
        """The arm is a cantilever. Its notches' flanks lie at 45°, and friction, which helps them hold, is left out."""
        part = design.part(self.parts.jumper.part.name)
        start, length = size.DETENT_OUT.real, size.ARM_FREE
        arm = min(
            (_arm_section(part.solid, start + share * length) for share in ARM_STATIONS), key=lambda cut: cut.moment_y
        )
        rate = 3 * part.material.youngs_modulus * arm.moment_y / length**3
        lift = size.JUMPER_PRELOAD + size.DETENT_PIN / 2
        stress = sheet.result(
            "keyless.jumper_stress",
            "Bending of the jumper as the pin passes between its detents",
            rate * lift * length / arm.modulus_y,
            "MPa",
            "3 E I f / (l² W)",
            E=mw.catalogue(part.material.youngs_modulus, "MPa"),
            I=mw.measured(arm.moment_y, "mm⁴"),
            W=mw.measured(arm.modulus_y, "mm³"),
            f=mw.derived(lift, "mm"),
            l=mw.parameter(length, "mm"),
        )
        mw.draw_section(sheet, stress, arm)
        _limit(sheet, stress, self.parts.jumper, SPRING_SAFETY, "Narrow the jumper's arm.")
        holding = rate * size.JUMPER_PRELOAD * size.DETENT_RADIUS
        nose_arm = abs(((size.NOSE_OUT - size.LEVER_PIVOT) / size.yoke_direction(size.SLIDER_TRAVEL)).real)
        returning = yoke_moment * nose_arm / size.NOSE_REACH
        hold = sheet.result(
            "keyless.detent_hold",
            "The detent's hold on the pulled stem, over the yoke spring's push",
            holding / returning,
            "",
            "Md / Ms",
            Md=mw.derived(holding, "N·mm"),
            Ms=mw.derived(returning, "N·mm"),
        )
        sheet.at_least(hold, LEAST_HOLD, "Widen the jumper's arm, or weaken the yoke spring.")


def _across(design: mw.Design, node: mw.Instance, z: float) -> mw.Section:
    return mw.section(design.part(node.part.name).solid, cq.Plane((0, 0, z)))


@mw.cached
def _arm_section(jumper: cq.Solid, x: float) -> mw.Section:
    """The plane's x is the movement's y. It cuts the cover too, so the arm is taken out of a thin slice first."""
    window = cq.Solid.makeBox(
        2 * INSIDE, 3 * size.ARM_WIDTH, 10, (x - INSIDE, size.ARM_ROOT.imag - 1.5 * size.ARM_WIDTH, -5)
    )
    return mw.section(jumper.copy().intersect(window), cq.Plane((x, 0, 0), (0, 1, 0), (1, 0, 0)))


def _limit(sheet: mw.Worksheet, stress: mw.Result, node: mw.Instance, safety: float, remedy: str) -> None:
    sheet.at_most(stress, node.part.material.yield_strength / safety, remedy)
