"""Keys, pins, welds, press fits and retaining rings."""

from mechwright.errors import InputError
from mechwright.model.part import Part
from mechwright.model.results import Input, Quantity, Result, Worksheet, assumed, catalogue, derived, evaluate
from mechwright.strength.beams import bending, shear, youngs_modulus
from mechwright.strength.contacts import plain_bearing
from mechwright.strength.limits import SAFETY, Parts, Safety, listed_parts, of_yield, safety_factor
from mechwright.strength.recording import STRONGER, judged, magnitude, positive

KEY_PRESSURE = of_yield(0.9)  # the rough rule of DIN 6892, for a torque in one direction
WELD_SAFETY = 2.0  # it leaves room for a seam of ordinary quality
RING_SAFETY = 3.0  # it leaves room for the ring to dish
PRESS_FIT_SAFETY = 1.1  # against yield at the greatest interference, which no load can raise
GRIP_SAFETY = 1.5
PRESS_FIT_FRICTION = assumed(0.1, "", "metal on metal, pressed in with oil")


def key(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    torque: Input,
    diameter: Input,
    area: Input,
    *,
    safety: Safety = KEY_PRESSURE,
    remedy: str = "Lengthen the key, enlarge the shaft, or lower the torque.",
) -> Result:
    """2 T / (d A), the pressure on a parallel key. `parts` are key, shaft and hub, and `area` is the smaller flank."""
    inputs = {"T": magnitude(torque), "d": positive(diameter), "A": positive(area)}
    return judged(sheet, id, title, parts, "2 T / (d A)", inputs, safety, remedy)


def pin_bending(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    force: Input,
    diameter: Input,
    lever: Input,
    *,
    safety: Safety = SAFETY,
    remedy: str = STRONGER,
) -> Result:
    """F a / W in a solid, round pin or pivot."""
    modulus = evaluate("mm³", "π d³ / 32", d=positive(diameter))
    return bending(sheet, id, title, parts, force, modulus, lever=lever, safety=safety, remedy=remedy)


def pin(
    sheet: Worksheet,
    id: str,
    name: str,
    part: Part,
    holders: Parts,
    force: Input,
    diameter: Input,
    length: Input,
    *,
    planes: int = 1,
    lever: Input | None = None,
    safety: Safety = SAFETY,
    pressure_safety: Safety = SAFETY,
    remedy: str = STRONGER,
) -> Result:
    """Checks `id.shear`, which it returns, `id.pressure` and, with a `lever`, `id.bending`. `name` ends their titles.

    `length` is the least over which the pin bears in one of its `holders`. The moment is the force times `lever`.
    For a pin that turns, give `GREASED_SLIDING` as the `pressure_safety`.
    """
    area = evaluate("mm²", "π d² / 4", d=positive(diameter))
    title = f"Shear in {name}"
    result = shear(
        sheet, f"{id}.shear", title, part, force, area, planes=planes, peak=True, safety=safety, remedy=remedy
    )
    if lever:
        pin_bending(
            sheet, f"{id}.bending", f"Bending of {name}", part, force, diameter, lever, safety=safety, remedy=remedy
        )
    touching, title = [part, *listed_parts(holders)], f"Pressure on {name}"
    plain_bearing(
        sheet, f"{id}.pressure", title, touching, force, diameter, length, safety=pressure_safety, remedy=remedy
    )
    return result


def weld(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    force: Input,
    throat: Input,
    length: Input,
    *,
    moment: Input | None = None,
    modulus: Input | None = None,
    safety: Safety = WELD_SAFETY,
    remedy: str = "Lengthen the weld, thicken its throat, or lower the load.",
) -> Result:
    """F / (a l) + M / W in the throat of a fillet weld, all taken as shear, whichever way the load points.

    `modulus` is W of the throat's area. Without it the weld is one straight run, with W = a l² / 6.
    """
    formula, inputs = "F / (a l)", {"F": magnitude(force), "a": positive(throat), "l": positive(length)}
    if moment:
        formula += " + M / W" if modulus else " + 6 M / (a l²)"
        inputs |= {"M": magnitude(moment)} | ({"W": positive(modulus)} if modulus else {})
    return judged(sheet, id, title, parts, formula, inputs, safety, remedy, shear=True)


def press_fit(
    sheet: Worksheet,
    id: str,
    name: str,
    shaft: Part,
    hub: Part,
    *,
    diameter: Input,
    length: Input,
    hub_diameter: Input,
    interference: tuple[Input, Input],
    bore: Input | None = None,
    torque: Input | None = None,
    axial: Input | None = None,
    friction: Input = PRESS_FIT_FRICTION,
    safety: Safety = PRESS_FIT_SAFETY,
    grip_safety: float = GRIP_SAFETY,
    remedy: str = "Choose another fit, or a longer or thicker hub.",
) -> Result:
    """Thick rings after Lamé, at the least and the greatest `interference` on the diameter. `bore` is a hollow shaft's.

    At the greatest it records `id.pressure`, and checks `id.hub_stress` and `id.shaft_stress`. At the least it records
    `id.grip`, which it returns, and checks `id.holding` if there is a `torque` or an `axial` force.
    """
    inside = bore or derived(0, "mm", "a solid shaft")
    thinner_wall = evaluate("mm", "min(D − d, d − |di|)", D=hub_diameter, d=diameter, di=inside)
    if thinner_wall.value <= 0:
        raise InputError(f"{id}: a press fit's diameter must lie between the shaft's bore and the hub's outside")
    least, greatest = sorted(interference, key=lambda each: evaluate("mm", "δ", δ=each).value)
    compliance = sheet.formula(
        f"{id}.compliance",
        f"Interference of {name} for each MPa of pressure",
        "mm/MPa",
        "d (((D² + d²) / (D² − d²) + νh) / Eh + ((d² + di²) / (d² − di²) − νs) / Es)",
        d=diameter,
        D=hub_diameter,
        di=inside,
        Eh=youngs_modulus(hub),
        νh=_poisson_ratio(hub),
        Es=youngs_modulus(shaft),
        νs=_poisson_ratio(shaft),
    )
    title = f"Pressure in {name} at its tightest"
    tightest = sheet.formula(f"{id}.pressure", title, "MPa", "max(δ, 0) / c", δ=greatest, c=compliance)
    inputs: dict[str, Input] = {"p": tightest, "d": diameter, "D": hub_diameter}
    formula = "p √(3 D⁴ + d⁴) / (D² − d²)"
    judged(sheet, f"{id}.hub_stress", f"Stress in the hub of {name}", hub, formula, inputs, safety, remedy)
    formula, inputs = "p", {"p": tightest}
    if inside.value:
        formula, inputs = "2 p d² / (d² − di²)", {"p": tightest, "d": diameter, "di": inside}
    judged(sheet, f"{id}.shaft_stress", f"Stress in the shaft of {name}", shaft, formula, inputs, safety, remedy)

    grip = sheet.formula(
        f"{id}.grip",
        f"Force that {name} holds at its loosest",
        "N",
        "μ π d l max(δ, 0) / c",
        μ=friction,
        d=diameter,
        l=positive(length),
        δ=least,
        c=compliance,
    )
    if torque or axial:
        needed = sheet.formula(
            f"{id}.holding",
            f"Force that {name} must hold",
            "N",
            "S hypot(Fa, 2 T / d)",
            S=safety_factor(grip_safety, "slipping"),
            Fa=axial or derived(0, "N"),
            T=torque or derived(0, "N·mm"),
            d=diameter,
        )
        sheet.at_most(needed, grip, remedy)
    return grip


def retaining_ring(
    sheet: Worksheet,
    id: str,
    name: str,
    ring: Part,
    grooved: Part,
    force: Input,
    *,
    diameter: Input,
    groove_diameter: Input,
    thickness: Input,
    safety: Safety = RING_SAFETY,
    remedy: str = "Use a shoulder or a nut in place of the ring, or lower the load.",
) -> Result:
    """Checks `id.pressure` on the groove's wall, which it returns, and `id.shear` in the ring.

    `diameter` is that of the shaft or the bore. The part that bears on the ring is taken to have a sharp edge.
    """
    load = {"F": magnitude(force), "d": positive(diameter)}
    inputs = {**load, "s": positive(thickness)}
    judged(sheet, f"{id}.shear", f"Shear in {name}", ring, "F / (π d s)", inputs, safety, remedy, shear=True)
    title, inputs = f"Pressure in the groove of {name}", {**load, "dg": positive(groove_diameter)}
    return judged(sheet, f"{id}.pressure", title, [ring, grooved], "4 F / (π |d² − dg²|)", inputs, safety, remedy)


def _poisson_ratio(part: Part) -> Quantity:
    return catalogue(part.material.poisson_ratio, "", part.material.name)
