"""The units of a formula's inputs, as multiples of N, mm, s and radians.

A turn counts as 1, so rpm is 1/min. A unit that is not listed is a dimension of its own.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import reduce

from mechwright.errors import InputError

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
LOWERED = str.maketrans(SUPERSCRIPTS + "⁻", "0123456789-")
ANGLE = "rad"

# Each unit as a multiple of others.
DEFINITIONS = {
    "%": (0.01, ""),
    "turn": (1.0, ""),
    "turns": (1.0, ""),
    "deg": (math.pi / 180, ANGLE),
    "°": (1.0, "deg"),
    "µm": (1e-3, "mm"),
    "μm": (1e-3, "mm"),
    "cm": (10.0, "mm"),
    "m": (1e3, "mm"),
    "ms": (1e-3, "s"),
    "min": (60.0, "s"),
    "h": (3600.0, "s"),
    "d": (24.0, "h"),
    "day": (24.0, "h"),
    "Hz": (1.0, "1/s"),
    "rpm": (1.0, "1/min"),
    "kg": (1.0, "N·s²/m"),
    "g": (1e-3, "kg"),
    "mg": (1e-6, "kg"),
    "µN": (1e-6, "N"),
    "mN": (1e-3, "N"),
    "kN": (1e3, "N"),
    "Nm": (1.0, "N·m"),
    "Nmm": (1.0, "N·mm"),
    "Pa": (1e-6, "MPa"),
    "kPa": (1e-3, "MPa"),
    "bar": (0.1, "MPa"),
    "MPa": (1.0, "N/mm²"),
    "GPa": (1e3, "MPa"),
    "J": (1.0, "N·m"),
    "mJ": (1e-3, "J"),
    "µJ": (1e-6, "J"),
    "W": (1.0, "J/s"),
    "µW": (1e-6, "W"),
    "mW": (1e-3, "W"),
    "kW": (1e3, "W"),
}


@dataclass(frozen=True)
class Amount:
    """A number of base units. `powers` gives the exponent of each."""

    value: float
    powers: Mapping[str, float] = field(default_factory=dict)

    def __mul__(self, other: "Amount") -> "Amount":
        return Amount(self.value * other.value, self._combined(other, 1))

    def __truediv__(self, other: "Amount") -> "Amount":
        return Amount(self.value / other.value, self._combined(other, -1))

    def __pow__(self, exponent: float) -> "Amount":
        powers = {base: round(power * exponent, 9) for base, power in self.powers.items() if exponent}
        return Amount(math.pow(self.value, exponent), powers)

    def _combined(self, other: "Amount", sign: int) -> dict[str, float]:
        sums = {
            base: self.powers.get(base, 0) + sign * other.powers.get(base, 0)
            for base in {**self.powers, **other.powers}
        }
        return {base: round(power, 9) for base, power in sums.items() if abs(power) > 1e-6}

    @property
    def unit(self) -> str:
        """For messages."""
        factors = (base if power == 1 else f"{base}^{power:g}" for base, power in self.powers.items())
        return "·".join(factors) or "a plain number"

    def in_unit(self, unit: str) -> float:
        """Radians may come and go, as they do between a torque and a power."""
        ratio = self / amount(1.0, unit)
        if ratio.powers.keys() - {ANGLE}:
            raise InputError(f"it comes out in {self.unit}, not in {unit or 'a plain number'}")
        return ratio.value


def amount(value: float, unit: str) -> Amount:
    """`unit` is written as the reports print it, such as "N·mm" or "kg/m³"."""
    above, *below = (_product(factors) for factors in unit.split("/"))
    return Amount(value) * reduce(Amount.__truediv__, below, above)


def unit_names(unit: str) -> set[str]:
    """Those that a compound unit is made of."""
    return {name for name, _ in _factors(unit)}


def _factors(text: str) -> list[tuple[str, str]]:
    return re.findall(rf"([^\s·*/()\d^⁻{SUPERSCRIPTS}]+)\^?([-⁻\d{SUPERSCRIPTS}]*)", text)


def _product(text: str) -> Amount:
    product = Amount(1.0)
    for name, exponent in _factors(text):
        one = amount(*DEFINITIONS[name]) if name in DEFINITIONS else Amount(1.0, {name: 1})
        product *= one ** int(exponent.translate(LOWERED) or 1)
    return product
