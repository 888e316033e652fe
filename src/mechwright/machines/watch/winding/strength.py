"""What it takes to wind the watch by hand, and the stresses of doing so, from the solids."""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch.train.strength import SAFETY
from mechwright.machines.watch.winding.click import BLADE_REACH
from mechwright.machines.watch.winding.dimensions import PINION_WIDTH, WHEELS
from mechwright.measure.trace import trace

EFFICIENCY = 0.85  # of one mesh of greased steel teeth, with its plain bearing
SLIP_TORQUE = 1.5  # of the torque at full wind: what the bridle may hold before it slips
LEAST_DRAW = 11.3  # degrees: the friction angle of dry steel, tan⁻¹ 0.2
LEAST_PRESSURE = 0.01  # N: over ten times the click's weight, so that it seats in any position
BEAK_GAUGE = 0.2  # from the beak's point to the section that is checked, in mm
BEAK_REACH = 0.6  # about that section
ROOT_GAUGE = 0.1  # from the blade's root to the section that is checked
PINION_LEVEL = -PINION_WIDTH / 2


@dataclass(frozen=True)
class WindingStrength:
    """A calculation. It reads the barrel's `mainspring.torque` and `mainspring.turns`."""

    pinion: mw.Instance
    crown_wheel: mw.Instance
    ratchet: mw.Instance
    click: mw.Instance
    spring: mw.Instance
    one_tooth: mw.Sweep

    def __call__(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        force = self.wheels(design, sheet)
        self.holding(design, sheet, force.quantity)
        self.blade(design, sheet)

    def wheels(self, design: mw.Design, sheet: mw.Worksheet) -> mw.Result:
        """Returns the greatest force on the ratchet's teeth."""
        rows = {
            "winding pinion": (self.pinion, PINION_LEVEL),
            "crown wheel": (self.crown_wheel, WHEELS.middle),
            "ratchet wheel": (self.ratchet, WHEELS.middle),
        }
        pinion, idler, ratchet = (mw.measure_teeth(_solid(design, node), z).count for node, z in rows.values())
        torque, turns = sheet.results["mainspring.torque"], sheet.results["mainspring.turns"]
        counts = {"zr": mw.measured(ratchet), "zp": mw.measured(pinion)}
        sheet.result(
            "winding.crown_turns",
            "Turns of the crown for a full wind",
            turns.value * ratchet / pinion,
            "",
            "n zr / zp",
            n=turns.quantity,
            **counts,
        )
        sheet.result(
            "winding.crown_torque",
            "Torque at the crown at full wind",
            torque.value * pinion / ratchet / EFFICIENCY**2,
            "N·mm",
            "T zp / (zr η²)",
            T=torque.quantity,
            η=mw.catalogue(EFFICIENCY),
            **counts,
        )
        distance = abs(_axis(design, self.ratchet) - _axis(design, self.crown_wheel))
        force = sheet.result(
            "winding.tooth_force",
            "Force on the winding teeth when the bridle slips",
            SLIP_TORQUE * torque.value * (ratchet + idler) / (distance * ratchet * EFFICIENCY**2),
            "N",
            "k T (zr + zc) / (a zr η²)",
            k=mw.catalogue(SLIP_TORQUE),
            T=torque.quantity,
            zr=counts["zr"],
            zc=mw.measured(idler),
            a=mw.measured(distance, "mm"),
            η=mw.catalogue(EFFICIENCY),
        )
        for what, (node, z) in rows.items():
            id, title = f"tooth_stress.{what.replace(' ', '_')}", f"Tooth root stress of the {what}"
            stress = mw.tooth_root_stress(sheet, id, title, _solid(design, node), force.quantity, z=z)
            sheet.at_most(stress, _allowed(design, node), "Weaken the mainspring.")
        return force

    def holding(self, design: mw.Design, sheet: mw.Worksheet, force: mw.Quantity) -> None:
        """The beak is the click's nearest point to the ratchet's axis. A radial flank pushes it along the tangent."""
        axis = _axis(design, self.ratchet)
        seated = design.placed(self.click, **design.rest)
        outline = np.concatenate(trace(seated, WHEELS.middle)) - axis
        beak = outline[np.abs(outline).argmin()]
        outward = beak / abs(beak)
        arm = (_axis(design, self.click) - axis - beak) / outward
        draw = sheet.result(
            "click.draw",
            "Angle by which the held tooth draws the click in",
            math.degrees(math.atan2(arm.real, arm.imag)),
            "deg",
            "atan(e / l)",
            e=mw.measured(arm.real, "mm"),
            l=mw.measured(arm.imag, "mm"),
        )
        sheet.at_least(draw, LEAST_DRAW, "Move the click's pivot away from the ratchet wheel.")

        gauge = axis + beak + BEAK_GAUGE * outward
        across = cq.Plane((gauge.real, gauge.imag, 0), (0, 0, 1), (outward.real, outward.imag, 0))
        # The plane may also pass through the click's boss, which lies beyond the beak.
        beak_only = mw.common(seated, mw.rod(BEAK_REACH * 2, WHEELS.thickness, (gauge.real, gauge.imag, WHEELS.low)))
        cut = mw.section(beak_only, across)
        stress = sheet.result(
            "click.stress",
            "Bending of the click's beak",
            force.value * BEAK_GAUGE / cut.modulus_x,
            "MPa",
            "F l / W",
            F=force,
            l=mw.derived(BEAK_GAUGE, "mm"),
            W=mw.measured(cut.modulus_x, "mm³"),
        )
        mw.draw_section(sheet, stress, cut)
        sheet.at_most(stress, _allowed(design, self.click), "Weaken the mainspring.")

    def blade(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        """A cantilever that is straight when free. Its deflection is read off its shape at each step of a tooth."""
        part, spring = design.part(self.spring.part.name), design.node(self.spring)
        assert isinstance(spring, mw.Instance)
        root = mw.section(part.solid, _across_blade(ROOT_GAUGE))
        shapes = {spring.solid({**design.rest, **pose}) for pose in self.one_tooth.axes[0]}
        deflections = [abs(mw.section(shape, _across_blade(BLADE_REACH)).centroid[0]) for shape in shapes]
        modulus = part.material.youngs_modulus
        stiffness = 3 * modulus * root.moment_y / BLADE_REACH**3
        beam = {
            "E": mw.catalogue(modulus, "MPa"),
            "I": mw.measured(root.moment_y, "mm⁴"),
            "L": mw.derived(BLADE_REACH, "mm"),
        }
        pressure = sheet.result(
            "click_spring.force",
            "Push of its spring on the seated click",
            stiffness * min(deflections),
            "N",
            "3 E I δ / L³",
            δ=mw.measured(min(deflections), "mm"),
            **beam,
        )
        mw.draw_section(sheet, pressure, root)
        sheet.at_least(pressure, LEAST_PRESSURE, "Thicken the click spring's blade.")
        stress = sheet.result(
            "click_spring.stress",
            "Bending of the click spring as a tooth passes",
            stiffness * max(deflections) * BLADE_REACH / root.modulus_y,
            "MPa",
            "3 E I δ / (L² W)",
            δ=mw.measured(max(deflections), "mm"),
            W=mw.measured(root.modulus_y, "mm³"),
            **beam,
        )
        sheet.at_most(stress, _allowed(design, self.spring), "Thin the click spring's blade.")


def _solid(design: mw.Design, node: mw.Instance) -> cq.Solid:
    return design.part(node.part.name).solid


def _allowed(design: mw.Design, node: mw.Instance) -> float:
    return design.part(node.part.name).material.yield_strength / SAFETY


def _axis(design: mw.Design, node: mw.Instance) -> complex:
    return complex(*mw.matrix_of(design.location(node))[:2, 3])


def _across_blade(x: float) -> cq.Plane:
    return cq.Plane((x, 0, 0), (0, 1, 0), (1, 0, 0))
