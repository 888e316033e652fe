"""Power screws with trapezoidal threads. A screw in compression also needs `buckling`."""

from dataclasses import dataclass

from mechwright.errors import InputError
from mechwright.mechanics.screw import TORSION_MODULUS_FACTOR
from mechwright.model.part import Part
from mechwright.model.results import Input, Quantity, Result, Worksheet, catalogue, derived
from mechwright.standards.threads import FLANK_ANGLE
from mechwright.strength.limits import GREASED_SLIDING, Parts, Safety, allowed_stress, listed_parts, of_tensile
from mechwright.strength.recording import judged, magnitude, positive

CORE_STRESS = of_tensile(0.2)  # for a load that comes and goes, with the thread's notch
LARGER_THREAD = "Choose a larger thread, or lower the load."


@dataclass(frozen=True)
class ScrewSizes:
    """A drilled core counts as the solid bar of equal area in tension, and of equal modulus in torsion."""

    lead: Quantity
    pitch: Quantity
    pitch_diameter: Quantity
    tension_diameter: Quantity
    torsion_diameter: Quantity
    flank_height: Quantity
    engaged_length: Quantity


def screw_torque(
    sheet: Worksheet,
    id: str,
    sizes: ScrewSizes,
    force: Input,
    *,
    friction: Input,
    seat_friction: Input,
    seat_radius: Input,
) -> Result:
    """Returns `id.torque`, which drives the load against the thread and a thrust seat that rubs at `seat_radius`.

    It also records `id.lead`, `lead_angle`, `friction_angle`, `thread_torque`, `collar_torque` and `efficiency`.
    """
    force, d2 = magnitude(force), sizes.pitch_diameter
    lead = sheet.formula(f"{id}.lead", "Travel in one turn", "mm", "Ph", Ph=sizes.lead)
    alpha = sheet.formula(f"{id}.lead_angle", "Lead angle", "deg", "atan(Ph / (π d2))", Ph=lead, d2=d2)
    title, flank = "Friction angle of the flanks", catalogue(FLANK_ANGLE, "deg", "ISO 2904")
    rho = sheet.formula(f"{id}.friction_angle", title, "deg", "atan(μ / cos β)", μ=friction, β=flank)
    if alpha.value + rho.value >= 90:
        raise InputError(f"a lead angle of {alpha.value:.3g}° with a friction angle of {rho.value:.3g}° jams the screw")
    title = "Torque in the thread"
    thread = sheet.formula(f"{id}.thread_torque", title, "N·mm", "F (d2/2) tan(α + ρ)", F=force, d2=d2, α=alpha, ρ=rho)
    title = "Torque in the thrust seat"
    collar = sheet.formula(f"{id}.collar_torque", title, "N·mm", "F μc r", F=force, μc=seat_friction, r=seat_radius)
    torque = sheet.formula(f"{id}.torque", "Torque on the screw", "N·mm", "Tt + Tc", Tt=thread, Tc=collar)
    if torque.value:
        title = "Efficiency of the screw with its thrust seat"
        sheet.formula(f"{id}.efficiency", title, "", "F Ph / (2π T)", F=force, Ph=lead, T=torque)
    return torque


def self_locking(sheet: Worksheet, id: str, *, remedy: str = "Choose a thread of smaller lead.") -> Result:
    """Checks `id.self_locking`, after `screw_torque`. The thread must hold with no help from the thrust seat."""
    alpha, rho = (sheet.results[f"{id}.{name}_angle"] for name in ("lead", "friction"))
    title = "Self-locking: friction angle less lead angle"
    margin = sheet.formula(f"{id}.self_locking", title, "deg", "ρ − α", ρ=rho, α=alpha)
    sheet.at_least(margin, derived(0, "deg", "below zero the load turns the screw"), remedy)
    return margin


def screw(
    sheet: Worksheet,
    id: str,
    name: str,
    part: Part,
    force: Input,
    torque: Input,
    sizes: ScrewSizes,
    *,
    safety: Safety = CORE_STRESS,
    remedy: str = LARGER_THREAD,
) -> Result:
    """Checks and returns `id.stress`, in the core under the load and the torque together. `name` ends the titles.

    It also records `id.least_core_diameter`, `id.axial_stress` and `id.torsional_stress`.
    """
    force, core, allowed = magnitude(force), positive(sizes.tension_diameter), allowed_stress(part, safety)
    title = "Core diameter that the load alone needs"
    sheet.formula(f"{id}.least_core_diameter", title, "mm", "√(4 F / (π σa))", F=force, σa=allowed)
    title = f"Axial stress in the core of {name}"
    sigma = sheet.formula(f"{id}.axial_stress", title, "MPa", "F / (π d3²/4)", F=force, d3=core)
    title, formula = f"Torsional stress in the core of {name}", f"T / ({TORSION_MODULUS_FACTOR} d3³)"
    tau = sheet.formula(f"{id}.torsional_stress", title, "MPa", formula, T=torque, d3=sizes.torsion_diameter)
    title, formula = f"Combined stress in the core of {name}", "√(σ² + 3 τ²), in the core of diameter d3"
    return judged(sheet, f"{id}.stress", title, part, formula, {"σ": sigma, "τ": tau, "d3": core}, safety, remedy)


def nut_pressure(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    force: Input,
    sizes: ScrewSizes,
    *,
    length_id: str = "",
    safety: Safety = GREASED_SLIDING,
    remedy: str = "Lengthen the nut, or choose a larger thread.",
) -> Result:
    """F P / (m π d2 H1) on the flanks of `parts`, screw and nut. `length_id` records the length that the nut needs."""
    bodies = listed_parts(parts)
    inputs = {"F": magnitude(force), "P": sizes.pitch, "d2": sizes.pitch_diameter, "H1": positive(sizes.flank_height)}
    if length_id:
        needed, allowed = "Length of full thread that the nut needs", allowed_stress(bodies, safety)
        sheet.formula(length_id, needed, "mm", "F P / (pa π d2 H1)", pa=allowed, **inputs)
    inputs["m"] = positive(sizes.engaged_length)
    return judged(sheet, id, title, bodies, "F P / (m π d2 H1)", inputs, safety, remedy)
