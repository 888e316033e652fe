"""What a part may bear, from its present material."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from mechwright.errors import InputError
from mechwright.model.part import Part, Process
from mechwright.model.results import Input, Quantity, derived, figure, source_of
from mechwright.standards.materials import Material, material, printed_material

SAFETY = 1.5  # against yield, under a static load
PRINTED_SLIDING = 3.0  # MPa, assumed for a greased print in PLA that slides slowly

Parts = Part | Iterable[Part]


@dataclass(frozen=True)
class Share:
    """A share of the yield strength Re or of the tensile strength Rm. See `of_yield` and `of_tensile`."""

    share: float
    tensile: bool = False
    cap: Quantity | None = None

    def __post_init__(self) -> None:
        if not 0 < self.share < math.inf:
            raise InputError(f"a share of a material's strength must be positive, not {self.share:g}")
        if self.cap is not None and not (isinstance(self.cap, Quantity) and self.cap.unit == "MPa"):
            raise InputError('a cap is a stress with its reason, such as assumed(90, "MPa", "a hub that slides")')

    def allowed(self, part: Part, shear: bool) -> Quantity:
        stock = part.material
        strength, symbol = (stock.tensile_strength, "Rm") if self.tensile else (stock.yield_strength, "Re")
        value, rule = self.share * strength, f"{self.share:.3g} {symbol}"
        if self.tensile and value > stock.yield_strength:
            value, rule = stock.yield_strength, "Re"
        return self.capped(_in_shear(value, rule, stock, shear))

    def capped(self, limit: Quantity) -> Quantity:
        if self.cap is None or limit.value <= self.cap.value:
            return limit
        return derived(self.cap.value, "MPa", f"{source_of(self.cap)}; it is under {limit.origin}")


@dataclass(frozen=True)
class Handbook:
    """A stress or a pressure in MPa that experience allows on the material `grade`, for a `duty`.

    On a weaker material it falls in proportion to the strength. On a stronger one it stays. With `sliding`, a printed
    part is allowed up to 3 MPa, which is the figure for a greased print.
    """

    value: float
    grade: str
    duty: str
    sliding: bool = False

    def __post_init__(self) -> None:
        if not 0 < self.value < math.inf:
            raise InputError(f"a handbook figure must be positive, not {self.value:g}")

    def allowed(self, part: Part, shear: bool) -> Quantity:
        value, duty, reference = self.value, self.duty, material(self.grade)
        if self.sliding and part.process is Process.PRINTED:
            value, duty, reference = min(value, PRINTED_SLIDING), "a greased print", printed_material("PLA")
        share, name = strength_ratio(part.material, reference), part.material.name
        scaled = f"on {name}" if share == 1 else f"× {share:.3g} for the strength of {name}"
        return derived(share * value, "MPa", f"{figure(value, 'MPa')} for {duty}, {scaled}")


Safety = float | Share | Handbook
"""A factor against yield, a share of a strength, or a handbook figure."""

GREASED_SLIDING = Handbook(15.0, "CuSn12", "slow, greased sliding", sliding=True)
"""The pressure that a bronze bearing or nut may bear in slow, greased sliding."""


def of_yield(share: float, *, cap: Quantity | None = None) -> Share:
    """A `safety` that allows this share of the yield strength, and never more than `cap`."""
    return Share(share, cap=cap)


def of_tensile(share: float, *, cap: Quantity | None = None) -> Share:
    """A `safety` that allows this share of the tensile strength, and never more than `cap` or the yield strength."""
    return Share(share, tensile=True, cap=cap)


def allowed_stress(parts: Parts, safety: Safety = SAFETY, *, shear: bool = False) -> Quantity:
    """The stress or pressure that the weakest of `parts` may bear, with its source as its origin.

    With `shear`, a limit that comes from Re or Rm is divided by √3. A handbook figure is taken as it is.
    """
    ordered = sorted(listed_parts(parts), key=lambda part: part.material.yield_strength)
    return min((_allowed(part, safety, shear) for part in ordered), key=lambda limit: limit.value)


def safety_factor(factor: float, against: str) -> Quantity:
    """The least that a ratio of capacity to load may be."""
    return derived(_factor(factor), "", f"a safety of {factor:g} against {against}")


def derated(rating: Input, parts: Parts, grade: str) -> Input:
    """A maker's load rating, which holds for `grade`, lowered in proportion if one of the parts is weaker."""
    reference = material(grade)
    weakest = min((part.material for part in listed_parts(parts)), key=lambda each: strength_ratio(each, reference))
    if (share := strength_ratio(weakest, reference)) == 1:
        return rating
    origin = f"{figure(rating.value, rating.unit)} × {share:.3g} for the strength of {weakest.name}"
    return derived(share * rating.value, rating.unit, origin)


def strength_ratio(stock: Material, reference: Material) -> float:
    """The lesser of the ratios of yield and of tensile strength, and at most 1."""
    return min(
        1.0, stock.yield_strength / reference.yield_strength, stock.tensile_strength / reference.tensile_strength
    )


def listed_parts(parts: Parts) -> list[Part]:
    found = list(parts) if isinstance(parts, Iterable) else [parts]
    if not found or not all(isinstance(part, Part) for part in found):
        raise InputError("a strength check takes the part or parts that bear the load, from design.part(...)")
    return found


def _allowed(part: Part, safety: Safety, shear: bool) -> Quantity:
    if isinstance(safety, Share | Handbook):
        return safety.allowed(part, shear)
    return _in_shear(part.material.yield_strength / _factor(safety), f"Re / {safety:g}", part.material, shear)


def _factor(safety: object) -> float:
    if not isinstance(safety, int | float) or not 1 <= safety < math.inf:
        raise InputError(f"a safety factor is a number of at least 1, not {safety!r}")
    return safety


def _in_shear(value: float, rule: str, stock: Material, shear: bool) -> Quantity:
    limit = derived(value, "MPa", f"{rule} of {stock.name}")
    return replace(limit, value=value / math.sqrt(3), origin=f"{limit.origin}, over √3 in shear") if shear else limit
