"""What the screws must do, and the gear motor that serves."""

import math

import mechwright as mw
from mechwright.machines.wrapper.lift import dimensions as dim
from mechwright.machines.wrapper.mast.dimensions import COLLAR
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.mechanics.screw import friction_angle, lead_angle, thread_torque
from mechwright.standards.gear_motors import GearMotor, gear_motor, gear_motors, smallest_gear_motor

LEAST_FORCE = mw.assumed(981, "N", "a slide is never rated for less than 100 kg")
SERVICE_FACTOR = mw.assumed(1.2, "", "a drive that starts often")
BEARING_EFFICIENCY = mw.assumed(0.98**2, "", "two rolling bearings")
WHIRL_SHARE = mw.assumed(0.8, "", "of the critical speed")
LEAST_OVERLAP = mw.assumed(30, "%", "so that no gap opens in the wrap")
CHOICE_MARGIN = 0.99  # the choice is made from the tables, and the check from the solids
# The first bending mode between pinned ends. The core gives the stiffness, and the whole section the mass.
CRITICAL_SPEED = "π / (2 L²) √(E π d3⁴ / (64 ρ A))"


def lift_thread(designation: str) -> mw.TrapezoidalThread:
    try:
        thread = mw.trapezoidal(designation)
    except mw.InputError as error:
        raise mw.InputError(f"screw.thread: {error}") from None
    if thread.diameter > dim.LARGEST_THREAD or thread.core_diameter < dim.LEAST_CORE:
        raise mw.InputError(
            f"screw.thread: {thread.designation} does not suit the nuts and bearings, which take up to "
            f"Ø{dim.LARGEST_THREAD:g} with a core of at least Ø{dim.LEAST_CORE:g}, such as Tr36x6 or Tr40x7"
        )
    return thread


def whirl_inputs(steel: mw.Material, core_diameter: float, area: float, length: float) -> dict[str, mw.Quantity]:
    """Those of `CRITICAL_SPEED`."""
    sizes = {"L": mw.measured(length, "mm"), "d3": mw.measured(core_diameter, "mm"), "A": mw.measured(area, "mm²")}
    return {"E": mw.catalogue(steel.youngs_modulus, "MPa"), "ρ": mw.catalogue(steel.density, "kg/m³"), **sizes}


def choose_gear_motor(given: WrapperParameters, thread: mw.TrapezoidalThread, length: float) -> GearMotor:
    """The fastest that neither whirls the screw nor opens the wrap, and of that speed the weakest that lifts."""
    if given.lift.gear_motor != "auto":
        try:
            return gear_motor("hollow", given.lift.gear_motor)
        except mw.InputError as error:
            raise mw.InputError(f"lift.gear_motor: {error}") from None
    screw = whirl_inputs(dim.SCREW_STEEL, thread.core_diameter, thread.mean_section, length + COLLAR + dim.NECK)
    whirling = CHOICE_MARGIN * WHIRL_SHARE.value * mw.evaluate("rpm", CRITICAL_SPEED, **screw).value
    opening = (100 - LEAST_OVERLAP.value) * given.film.width * given.table.speed / (100 * thread.lead)
    speeds = {unit.speed for unit in gear_motors("hollow")}
    speed = max((each for each in speeds if each <= min(whirling, opening)), default=min(speeds))
    angles = lead_angle(thread.lead, thread.pitch_diameter), friction_angle(given.screw.friction)
    torque = thread_torque(LEAST_FORCE.value, thread.pitch_diameter, *angles)
    torque *= SERVICE_FACTOR.value / (BEARING_EFFICIENCY.value * CHOICE_MARGIN)
    return smallest_gear_motor("hollow", speed, torque / 1000 * speed * math.tau / 60, torque)
