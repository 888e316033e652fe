"""What the screws must do, and the gear motor that serves. Speeds are in rpm."""

import math

import mechwright as mw
from mechwright.machines.wrapper.mast.dimensions import COLLAR
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.mechanics import screw as formulas
from mechwright.standards.gear_motors import GearMotor, gear_motor, gear_motors, smallest_gear_motor

SCREW_STEEL = "C15"
LARGEST_THREAD, LEAST_CORE = 40.0, 28.0  # to pass the shoes' bolts, and to leave a shoulder for the upper bearing
NECK = 5.0  # between the thread and the upper bearing
LEAST_FORCE = 981.0  # N: a slide is never rated for less than 100 kg
SERVICE_FACTOR, BEARING_EFFICIENCY = 1.2, 0.98**2
WHIRL_SHARE, LEAST_OVERLAP = 0.8, 30.0
CHOICE_MARGIN = 0.99  # the choice is made from the tables, and the check from the solids
DENSITY_IN_TONNES_PER_MM3 = 1e-12


def lift_thread(designation: str) -> mw.TrapezoidalThread:
    try:
        thread = mw.trapezoidal(designation)
    except mw.InputError as error:
        raise mw.InputError(f"screw.thread: {error}") from None
    if thread.diameter > LARGEST_THREAD or thread.core_diameter < LEAST_CORE:
        raise mw.InputError(
            f"screw.thread: {thread.designation} does not suit the nuts and bearings, which take up to "
            f"Ø{LARGEST_THREAD:g} with a core of at least Ø{LEAST_CORE:g}, such as Tr36x6 or Tr40x7"
        )
    return thread


def critical_speed(steel: mw.Material, core_diameter: float, area: float, length: float) -> float:
    """The first bending mode between pinned ends. The core gives the stiffness, and the whole `area` the mass."""
    rigidity = steel.youngs_modulus * math.pi * core_diameter**4 / 64
    mass_per_length = steel.density * DENSITY_IN_TONNES_PER_MM3 * area
    return 30 * math.pi / length**2 * math.sqrt(rigidity / mass_per_length)


def overlap(lift_per_turn: float, film_width: float) -> float:
    """The per cent of one turn of film that the next covers."""
    return 100 * (1 - lift_per_turn / film_width)


def choose_gear_motor(parameters: WrapperParameters, thread: mw.TrapezoidalThread, length: float) -> GearMotor:
    """The fastest that neither whirls the screw nor opens the wrap, and of that speed the weakest that lifts."""
    if parameters.lift.gear_motor != "auto":
        try:
            return gear_motor("hollow", parameters.lift.gear_motor)
        except mw.InputError as error:
            raise mw.InputError(f"lift.gear_motor: {error}") from None
    whirl = critical_speed(mw.material(SCREW_STEEL), thread.core_diameter, thread.mean_section, length + COLLAR + NECK)
    speeds = {unit.speed for unit in gear_motors("hollow")}
    safe = [
        speed
        for speed in speeds
        if speed <= CHOICE_MARGIN * WHIRL_SHARE * whirl
        and overlap(speed * thread.lead / parameters.table.speed, parameters.film.width) >= LEAST_OVERLAP
    ]
    speed = max(safe, default=min(speeds))
    angles = formulas.lead_angle(thread.lead, thread.pitch_diameter), formulas.friction_angle(parameters.screw.friction)
    torque = SERVICE_FACTOR * formulas.thread_torque(LEAST_FORCE, thread.pitch_diameter, *angles) / BEARING_EFFICIENCY
    torque /= CHOICE_MARGIN
    return smallest_gear_motor("hollow", speed, torque / 1000 * speed * math.tau / 60, torque)
