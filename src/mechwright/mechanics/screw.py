"""Power screws. Forces in N, lengths in mm, torques in N·mm, stresses in MPa, angles in degrees."""

import math

from mechwright.errors import InputError
from mechwright.standards.threads import FLANK_ANGLE

__all__ = [
    "axial_stress",
    "collar_torque",
    "combined_stress",
    "efficiency",
    "flank_pressure",
    "friction_angle",
    "lead_angle",
    "release_torque",
    "self_locking",
    "thread_torque",
    "torsional_stress",
]

TORSION_MODULUS_FACTOR = 0.2  # π/16, as the handbooks round it


def lead_angle(lead: float, pitch_diameter: float) -> float:
    """α = atan(lead / (π d2))."""
    return math.degrees(math.atan(lead / (math.pi * pitch_diameter)))


def friction_angle(friction: float, flank_angle: float = FLANK_ANGLE) -> float:
    """ρ = atan(μ / cos β). A sloping flank wedges, which raises its friction."""
    return math.degrees(math.atan(friction / math.cos(math.radians(flank_angle))))


def self_locking(alpha: float, rho: float) -> bool:
    """Whether the load alone cannot turn the screw back."""
    return rho >= alpha


def thread_torque(force: float, pitch_diameter: float, alpha: float, rho: float) -> float:
    """F (d2/2) tan(α + ρ), to drive against the load."""
    if alpha + rho >= 90:
        raise InputError(f"a lead angle of {alpha:.3g}° with a friction angle of {rho:.3g}° jams the screw")
    return force * pitch_diameter / 2 * math.tan(math.radians(alpha + rho))


def release_torque(force: float, pitch_diameter: float, alpha: float, rho: float) -> float:
    """F (d2/2) tan(ρ − α), to move with the load. Negative where the load turns the screw by itself."""
    return thread_torque(force, pitch_diameter, -alpha, rho)


def collar_torque(force: float, friction: float, radius: float) -> float:
    """F μc r, for a collar or a thrust bearing that rubs at a mean `radius`."""
    return force * friction * radius


def efficiency(force: float, lead: float, torque: float) -> float:
    """F lead / (2π T)."""
    return force * lead / (math.tau * torque)


def axial_stress(force: float, core_diameter: float) -> float:
    """σ = F / (π d3²/4)."""
    return force / (math.pi * core_diameter**2 / 4)


def torsional_stress(torque: float, core_diameter: float) -> float:
    """τ = T / (0.2 d3³)."""
    return torque / (TORSION_MODULUS_FACTOR * core_diameter**3)


def combined_stress(sigma: float, tau: float) -> float:
    """√(σ² + 3τ²), after von Mises."""
    return math.sqrt(sigma**2 + 3 * tau**2)


def flank_pressure(force: float, pitch: float, length: float, pitch_diameter: float, flank_height: float) -> float:
    """F P / (m π d2 H1), with the load shared evenly along a nut of length m."""
    return force * pitch / (length * math.pi * pitch_diameter * flank_height)
