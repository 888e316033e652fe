"""What the vise's materials are allowed, and the clamping force that a print can carry."""

import mechwright as mw
from mechwright.model.results import Bound

PART_STRESS = mw.strength.of_tensile(0.2)  # for a load that comes and goes
BOLT_STRESS = mw.strength.of_yield(0.6)
UNLOADED = ("pin.shear", "workpiece.pressure")  # the force bypasses the ring's pin, and the workpiece is no print
RATED_BY_SIZE = ("shoulder.area", "bearing.static_safety")
FORCE_EXPONENTS = {"jaw.ridge_pressure": 2}  # Hertz pressure grows with the root of the force


def rate_print(design: mw.Design, sheet: mw.Worksheet, force: mw.Quantity) -> None:
    """The force at which the first of the other calculations' stresses reaches its limit."""
    if not design.profile.printed:
        return
    reserves = {
        check.id: check.limit / check.value if check.bound is Bound.AT_MOST else check.value / check.limit
        for check in sheet.checks
        if check.result and check.value is not None and check.limit is not None
        if check.id in RATED_BY_SIZE or (check.unit == "MPa" and check.id not in UNLOADED)
    }
    first = min(reserves, key=lambda id: reserves[id] ** FORCE_EXPONENTS.get(id, 1))
    reserve = mw.derived(reserves[first], "", f"the reserve of {first}")
    exponent = mw.derived(FORCE_EXPONENTS.get(first, 1), "", "2 for a Hertz pressure, and otherwise 1")
    title = f"Clamping force that the print can carry, set by {first}"
    sheet.formula("print.load", title, "N", "F S^k", F=force, S=reserve, k=exponent)
