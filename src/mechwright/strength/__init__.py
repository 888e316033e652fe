"""The general strength checks. Each call records a result on the sheet and judges it.

A check takes the sheet, an id, a title, the parts that bear the load, and then loads and sizes as quantities. Its limit
comes from the present material of those parts, so fetch them with `design.part(...)`. `safety` is a factor against
yield, `of_yield(share)`, `of_tensile(share)` or a `Handbook` figure.
"""

from mechwright.strength.beams import (
    bending,
    buckling,
    cantilever,
    deflection,
    leaf_spring,
    shaft,
    shear,
    tension,
    torsion,
    youngs_modulus,
)
from mechwright.strength.bolts import bolt, thread_stripping
from mechwright.strength.contacts import bearing_area, hertz_pressure, plain_bearing, pressure
from mechwright.strength.joints import key, pin, pin_bending, press_fit, retaining_ring, weld
from mechwright.strength.limits import GREASED_SLIDING, Handbook, Safety, allowed_stress, of_tensile, of_yield
from mechwright.strength.mainsprings import mainspring
from mechwright.strength.plates import round_plate
from mechwright.strength.rated import bearing_life, bearing_static, chain
from mechwright.strength.recording import stress, worst_of
from mechwright.strength.screws import ScrewSizes, nut_pressure, screw, screw_torque, self_locking
from mechwright.strength.sections import (
    Stretch,
    bending_modulus,
    second_moment,
    stretches,
    torsion_modulus,
    weakest_section,
)
from mechwright.strength.springs import spring
from mechwright.strength.teeth import bevel_tooth, tooth

__all__ = [
    "GREASED_SLIDING",
    "Handbook",
    "Safety",
    "ScrewSizes",
    "Stretch",
    "allowed_stress",
    "bearing_area",
    "bearing_life",
    "bearing_static",
    "bending",
    "bending_modulus",
    "bevel_tooth",
    "bolt",
    "buckling",
    "cantilever",
    "chain",
    "deflection",
    "hertz_pressure",
    "key",
    "leaf_spring",
    "mainspring",
    "nut_pressure",
    "of_tensile",
    "of_yield",
    "pin",
    "pin_bending",
    "plain_bearing",
    "press_fit",
    "pressure",
    "retaining_ring",
    "round_plate",
    "screw",
    "screw_torque",
    "second_moment",
    "self_locking",
    "shaft",
    "shear",
    "spring",
    "stress",
    "stretches",
    "tension",
    "thread_stripping",
    "tooth",
    "torsion",
    "torsion_modulus",
    "weakest_section",
    "weld",
    "worst_of",
    "youngs_modulus",
]
