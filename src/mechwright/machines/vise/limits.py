"""What the vise's materials are allowed, and the clamping force that a print can carry."""

import mechwright as mw
from mechwright.machines.vise.selection import PRINTED_PRESSURE
from mechwright.model.results import Bound

ALLOWED_STRESS = 0.2  # of the tensile strength
UNLOADED = ("pin.shear", "workpiece.pressure")  # the force bypasses the ring's pin, and the workpiece is no print
RATED_BY_SIZE = ("shoulder.area", "bearing.static_safety")
FORCE_EXPONENTS = {"jaw.ridge_pressure": 2}  # Hertz pressure grows with the root of the force


def allowed_stress(part: mw.Part) -> float:
    return ALLOWED_STRESS * part.material.tensile_strength


def allowed_pressure(part: mw.Part, in_metal: float) -> float:
    """Between faces that slide under load."""
    return PRINTED_PRESSURE if part.process is mw.Process.PRINTED else in_metal


def rate_print(design: mw.Design, sheet: mw.Worksheet, force: mw.Quantity) -> None:
    """Follows the other calculations: the force at which the first of their stresses reaches its limit."""
    if not design.profile.printed:
        return

    def reserve(check: mw.Check) -> float:
        assert check.value is not None and check.limit is not None
        return check.limit / check.value if check.bound is Bound.AT_MOST else check.value / check.limit

    loaded = [
        check
        for check in sheet.checks
        if check.result and (check.id in RATED_BY_SIZE or (check.unit == "MPa" and check.id not in UNLOADED))
    ]
    first = min(loaded, key=lambda check: reserve(check) ** FORCE_EXPONENTS.get(check.id, 1))
    exponent = FORCE_EXPONENTS.get(first.id, 1)
    sheet.result(
        "print.load",
        f"Clamping force that the print can carry, set by {first.id}",
        force.value * reserve(first) ** exponent,
        "N",
        "F S^k",
        F=force,
        S=mw.derived(reserve(first)),
        k=mw.catalogue(exponent),
    )
