"""Records a stress and judges it, and keeps the worst of several cases."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import TypeVar

from mechwright.errors import InputError
from mechwright.measure.section import Section, draw_section
from mechwright.model.plots import Cut
from mechwright.model.results import Bound, Check, Input, Quantity, Result, Worksheet, derived, measured
from mechwright.strength.limits import SAFETY, Parts, Safety, allowed_stress

STRONGER = "Enlarge it, choose a stronger material, or lower the load."
WORSE = 1e-6  # share of the limit by which a later case must be worse to replace an earlier one

Case = TypeVar("Case")


def stress(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    formula: str,
    /,
    *,
    cut: Section | Input | None = None,
    shear: bool = False,
    safety: Safety = SAFETY,
    remedy: str = STRONGER,
    warn: bool = False,
    **inputs: Input,
) -> Result:
    """Any stress or pressure in MPa, from a formula of your own, against what the weakest of `parts` may bear.

    `cut` is drawn beside it. `shear` lowers the limit by √3. Tension and compression have the same limit.
    """
    return judged(sheet, id, title, parts, formula, inputs, safety, remedy, cut=cut, shear=shear, warn=warn)


def judged(
    sheet: Worksheet,
    id: str,
    title: str,
    parts: Parts,
    formula: str,
    inputs: Mapping[str, Input],
    safety: Safety,
    remedy: str,
    *,
    cut: Section | Input | None = None,
    shear: bool = False,
    warn: bool = False,
) -> Result:
    """`stress`, with the inputs in a mapping. Every check of a stress ends here."""
    limit = allowed_stress(parts, safety, shear=shear)
    result = sheet.formula(id, title, "MPa", formula, **inputs)
    if isinstance(cut, Section):
        draw_section(sheet, result, cut)
    if result.value < 0:
        sheet.at_least(result, replace(limit, value=-limit.value), remedy, warn=warn)
    else:
        sheet.at_most(result, limit, remedy, warn=warn)
    return result


class _Trial(Worksheet):
    """Keeps its sections undrawn, since most cases are dropped."""

    def __init__(self) -> None:
        super().__init__()
        self.undrawn: dict[str, tuple[str, Cut, str]] = {}

    def section(self, id: str, title: str, cut: Cut, *, note: str = "") -> None:
        self.undrawn[id] = title, cut, note


def worst_of(sheet: Worksheet, cases: Iterable[Case]) -> Iterator[tuple[Worksheet, Case]]:
    """Gives each case a blank sheet. When the loop ends, `sheet` gets each check from the case that is worst for it.

        for trial, pin in worst_of(sheet, pins):
            shear(trial, "pin.shear", f"Shear in {pin.name}", ...)

    A result that is not checked comes from the case that is worst of all.
    """
    trials = []
    for case in cases:
        trials.append(_Trial())
        yield trials[-1], case
    worst: dict[str, tuple[Check, _Trial]] = {}
    for trial in trials:
        for check in trial.checks:
            if check.id not in worst or _excess(check) > _excess(worst[check.id][0]) + WORSE:
                worst[check.id] = check, trial
    if not worst:
        raise InputError("worst_of needs at least one case with a check")
    _, governing = max(worst.values(), key=lambda entry: _excess(entry[0]))
    homes = dict.fromkeys(governing.results, governing) | {c.result: trial for c, trial in worst.values() if c.result}
    for id, trial in homes.items():
        result = trial.results[id]
        sheet.result(id, result.title, result.value, result.unit, result.formula, **result.inputs)
        if id in trial.undrawn:
            title, cut, note = trial.undrawn[id]
            sheet.section(id, title, cut, note=note)
    sheet.checks += [check for check, _ in worst.values()]


def magnitude(load: Input) -> Input:
    """A load without its sign, so that no two can cancel."""
    _require_quantity(load)
    if load.value >= 0:
        return load
    quantity = load.quantity if isinstance(load, Result) else load
    return replace(quantity, value=-load.value)


def positive(size: Input) -> Input:
    """A size, which is refused if nothing is there to bear the load."""
    _require_quantity(size)
    if not size.value > 0:
        raise InputError(f"a size in a strength check must be positive, not {size.value:g} {size.unit}".rstrip())
    return size


def area_of(cut: Section | Input) -> Input:
    return measured(cut.area, "mm²") if isinstance(cut, Section) else positive(cut)


def shared(count: int, divisor: str) -> tuple[str, dict[str, Input]]:
    """The divisor of a load that `count` equal faces share, and its input."""
    if count == 1:
        return (f"({divisor})" if " " in divisor else divisor), {}
    return f"(n {divisor})", {"n": positive(derived(count, "", "faces that share the load"))}


def _require_quantity(given: object) -> None:
    if not isinstance(given, Quantity | Result):
        raise InputError(f'a strength check takes quantities, such as measured(12, "mm"), not {given!r}')


def _excess(check: Check) -> float:
    """How far the value lies beyond its limit, as a share of it."""
    if check.value is None or check.limit is None:
        return math.inf
    beyond = check.value - check.limit if check.bound is Bound.AT_MOST else check.limit - check.value
    return beyond / (abs(check.limit) or 1)
