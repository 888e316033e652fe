"""A balance on its spring. Inertia is in g·mm², stiffness in N·mm a radian, energy in N·mm and angles in degrees."""

import math

import numpy as np

__all__ = [
    "daily_rate",
    "frequency",
    "impulse_energy",
    "length_for",
    "spring_share",
    "spring_stress",
    "steady_swing",
    "stiffness_for",
]

SECONDS_A_DAY = 86_400
TORQUE_UNIT = 1e-6  # N·mm that give 1 g·mm² an acceleration of 1 rad/s²


def frequency(stiffness: float, inertia: float) -> float:
    """In Hz."""
    return math.sqrt(stiffness / (inertia * TORQUE_UNIT)) / math.tau


def stiffness_for(frequency: float, inertia: float) -> float:
    """The spring's stiffness, in N·mm a radian, with which this inertia swings at `frequency` Hz."""
    return inertia * TORQUE_UNIT * (math.tau * frequency) ** 2


def length_for(stiffness: float, modulus: float, height: float, thickness: float) -> float:
    """The active length that gives a flat spiral this stiffness."""
    return modulus * height * thickness**3 / (12 * stiffness)


def daily_rate(frequency: float, nominal: float) -> float:
    """Seconds gained in a day."""
    return SECONDS_A_DAY * (frequency / nominal - 1)


def spring_share(radii: np.ndarray, lengths: np.ndarray, active_length: float, mass_per_mm: float) -> float:
    """What a spring adds to the inertia: ∫ r² (1 − s/L)² dm, since its outer end stands still.

    The strip is given as short stretches from the inner end outward, each with its radius at the middle.
    """
    swing = np.clip(1 - (np.cumsum(lengths) - lengths / 2) / active_length, 0, None)
    return float(mass_per_mm * (radii**2 * swing**2) @ lengths)


def spring_stress(modulus: float, thickness: float, length: float, angle: float) -> float:
    """In MPa, for a spiral bent evenly along its length."""
    return modulus * thickness * math.radians(angle) / (2 * length)


def impulse_energy(torque: float, teeth: int, efficiency: float) -> float:
    """What the balance receives in a period, while the escape wheel advances one tooth under `torque`."""
    return efficiency * torque * math.tau / teeth


def steady_swing(energy: float, stiffness: float, quality: float) -> float:
    """The amplitude at which a period's loss, 2π/Q of the stored ½ k θ², equals the energy received."""
    return math.degrees(math.sqrt(quality * energy / (math.pi * stiffness)))
