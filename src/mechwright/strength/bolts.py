"""Bolted joints that are tightened by torque and carry a side load by friction."""

import math

from mechwright.errors import InputError
from mechwright.model.part import Part
from mechwright.model.results import Input, Result, Worksheet, assumed, catalogue, derived, evaluate
from mechwright.standards.fasteners import MetricThread, metric_thread
from mechwright.strength.limits import SAFETY, Parts, Safety, allowed_stress, of_yield, safety_factor
from mechwright.strength.recording import judged, magnitude, positive

PRELOAD = of_yield(0.6)  # on the stress area
STRIPPING_RESERVE = 0.8  # share of a tapped thread's allowed load that the preload may take
SHEARED_SHARE = 0.875  # of a tapped hole's wall, which is what its thread strips along
BOLT_SAFETY = 1.1  # against yield, in tension and torsion together
SLIP_SAFETY = 1.3
NUT_FACTOR = assumed(0.2, "", "torque over force and diameter, for a dry thread")
SCATTER = assumed(1.6, "", "greatest over least preload, with a torque wrench")
LOAD_SHARE = assumed(0.3, "", "share of a working pull that reaches the bolt")
JOINT_FRICTION = assumed(0.15, "", "dry, machined faces")
MORE_BOLTS = "Use more bolts or larger ones, or lower the load."


def thread_stripping(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    force: Input,
    area: Input,
    *,
    safety: Safety = SAFETY,
    remedy: str = "Tap the hole deeper, or use a nut.",
) -> Result:
    """F / (0.875 A), the shear in a tapped thread. `area` is the engaged wall of the hole, at its tap drill."""
    inputs = {"F": magnitude(force), "A": positive(area)}
    return judged(sheet, id, title, parts, f"F / ({SHEARED_SHARE} A)", inputs, safety, remedy, shear=True)


def bolt(
    sheet: Worksheet,
    id: str,
    name: str,
    part: Part,
    thread: MetricThread | str,
    *,
    count: int = 1,
    axial: Input | None = None,
    transverse: Input | None = None,
    tapped: Part | None = None,
    engaged: Input | None = None,
    preload: Input | None = None,
    friction: Input = JOINT_FRICTION,
    safety: Safety = BOLT_SAFETY,
    slip_safety: float = SLIP_SAFETY,
    remedy: str = MORE_BOLTS,
) -> Result:
    """`count` equal bolts share a pull, `axial`, and a side load, `transverse`. `name` ends the titles.

    It records `id.preload`, `id.torque` and `id.force`. It checks `id.slip`, which covers lifting off too, and
    `id.stress`, which it returns. With the `tapped` part and the `engaged` length it checks `id.stripping`.
    The `preload` of one bolt defaults to 0.6 Re on its stress area, or less where the tapped thread needs that.
    """
    if (tapped is None) != (engaged is None):
        raise InputError(f"{id}: give both the tapped part and the engaged length, or neither")
    size = metric_thread(thread) if isinstance(thread, str) else thread
    diameter, area = catalogue(size.diameter, "mm", size.size), catalogue(size.stress_area, "mm²", size.size)
    bolts = positive(derived(count, "", "bolts"))
    pull, push = (magnitude(derived(0, "N") if load is None else load) for load in (axial, transverse))
    wall = engaged and evaluate("mm²", "π D m", D=catalogue(size.tap_drill, "mm"), m=positive(engaged))

    formula = "σ As"
    inputs: dict[str, Input] = {"σ": allowed_stress(part, PRELOAD), "As": area}
    if preload:
        formula, inputs = "Fv", {"Fv": positive(preload)}
    elif tapped and wall:
        formula = f"min(σ As, {STRIPPING_RESERVE} × {SHEARED_SHARE} τ A)"
        inputs |= {"τ": allowed_stress([part, tapped], shear=True), "A": wall}
    clamp = sheet.formula(f"{id}.preload", f"Preload of {name}", "N", formula, **inputs)
    title = f"Tightening torque of {name}"
    torque = sheet.formula(f"{id}.torque", title, "N·m", "K d Fv", K=NUT_FACTOR, d=diameter, Fv=clamp)

    needed = sheet.formula(
        f"{id}.slip",
        f"Preload that keeps {name} from slipping or lifting",
        "N",
        "α (S Fq / μ + Fa) / n",
        α=SCATTER,
        S=safety_factor(slip_safety, "slipping"),
        Fq=push,
        μ=positive(friction),
        Fa=pull,
        n=bolts,
    )
    sheet.at_most(needed, clamp, remedy)
    title = f"Greatest pull in {name}"
    force = sheet.formula(f"{id}.force", title, "N", "Fv + Φ Fa / n", Fv=clamp, Φ=LOAD_SHARE, Fa=pull, n=bolts)
    if tapped and wall:
        thread_stripping(sheet, f"{id}.stripping", f"Shear in the tapped thread of {name}", [part, tapped], force, wall)
    core = math.sqrt(4 * size.stress_area / math.pi)
    inputs = {"F": force, "As": area, "T": torque, "ds": catalogue(core, "mm", size.size)}
    formula = "√((F / As)² + 3 (8 T / (π ds³))²), with half of the torque in the thread"
    return judged(sheet, f"{id}.stress", f"Stress in {name}", part, formula, inputs, safety, remedy)
