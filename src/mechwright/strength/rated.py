"""Bought parts that their maker rates: rolling bearings and roller chains.

A rating holds for hardened steel. It falls in proportion if the part is given a weaker material.
"""

from mechwright.model.results import Input, Limit, Result, Worksheet, assumed
from mechwright.strength.limits import Parts, derated, safety_factor
from mechwright.strength.recording import magnitude, positive

BEARING_STEEL = "100Cr6 hardened"
CHAIN_STEEL = "42CrMo4 hardened"
STATIC_SAFETY = 2.0
CHAIN_SAFETY = 5.0
LEAST_LIFE = assumed(20_000, "h", "a machine that works one shift a day")
LARGER_BEARING = "Choose a larger bearing, or lower the load."


def bearing_static(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    load: Input,
    rating: Input,
    *,
    safety: float = STATIC_SAFETY,
    remedy: str = LARGER_BEARING,
) -> Result:
    """C0 / P, the static safety of ISO 76. `load` is the equivalent static load, and `rating` is C0."""
    capacity = derated(positive(rating), parts, BEARING_STEEL)
    result = sheet.formula(id, title, "", "C0 / P", C0=capacity, P=magnitude(load))
    sheet.at_least(result, safety_factor(safety, "denting the races"), remedy)
    return result


def bearing_life(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    load: Input,
    rating: Input,
    speed: Input,
    *,
    rollers: bool = False,
    life: Limit = LEAST_LIFE,
    remedy: str = LARGER_BEARING,
) -> Result:
    """L10 of ISO 281 in hours, on balls or on `rollers`. `load` is the equivalent dynamic load, and `rating` is C."""
    formula = "(C / P)^(10/3) 10⁶ / n" if rollers else "(C / P)³ 10⁶ / n"
    capacity = derated(positive(rating), parts, BEARING_STEEL)
    result = sheet.formula(id, title, "h", formula, C=capacity, P=magnitude(load), n=magnitude(speed))
    sheet.at_least(result, life, remedy)
    return result


def chain(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    pull: Input,
    breaking_load: Input,
    *,
    safety: float = CHAIN_SAFETY,
    remedy: str = "Choose a larger chain or larger sprockets, or lower the load.",
) -> Result:
    """Fb / F, the safety of a roller chain against breaking. `parts` are its links. Wear is not calculated."""
    capacity = derated(positive(breaking_load), parts, CHAIN_STEEL)
    result = sheet.formula(id, title, "", "Fb / F", Fb=capacity, F=magnitude(pull))
    sheet.at_least(result, safety_factor(safety, "breaking"), remedy)
    return result
