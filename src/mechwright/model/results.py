"""Calculated results, the checks on them, and the sheet that a calculation writes both on."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

from mechwright.errors import InputError
from mechwright.model.contacts import ContactRecord
from mechwright.model.formula import formula_value, names_a_method
from mechwright.model.plots import Cut, Plot, SectionRecord, curve, section_record
from mechwright.model.unit_sizes import amount

__all__ = ["Bound", "Finding", "figure"]

USUAL_SYMBOLS = {"": "n", "mm": "L", "mm²": "A", "mm³": "V", "kg": "m", "N": "F", "deg": "α"}


class Source(StrEnum):
    MEASURED = "measured"
    PARAMETER = "parameter"
    CATALOGUE = "catalogue"
    DERIVED = "derived"
    ASSUMED = "assumed"


class Status(StrEnum):
    """The verdict of a check: pass, warn or fail."""

    PASS = "pass"
    WARN = "warn"
    FAIL = "fail"


class Bound(StrEnum):
    """Whether a limit is the most or the least that a result may be."""

    AT_MOST = "at most"
    AT_LEAST = "at least"


@dataclass(frozen=True)
class Quantity:
    """A number that goes into a formula, and where it came from.

    `origin` says it more closely: what was measured, the parameter's key, the table, or the id of an earlier result.
    """

    value: float
    unit: str
    source: Source
    origin: str = field(default="", compare=False)


def measured(value: float, unit: str = "", origin: str = "") -> Quantity:
    """A number that was read from the solids."""
    return Quantity(float(value), unit, Source.MEASURED, origin)


def parameter(value: float, unit: str = "", origin: str = "") -> Quantity:
    """A number that the user sets. `origin` is its key."""
    return Quantity(float(value), unit, Source.PARAMETER, origin)


def catalogue(value: float, unit: str = "", origin: str = "") -> Quantity:
    """A figure from a standard or a maker."""
    return Quantity(float(value), unit, Source.CATALOGUE, origin)


def derived(value: float, unit: str = "", origin: str = "") -> Quantity:
    """A number that follows from others."""
    return Quantity(float(value), unit, Source.DERIVED, origin)


def assumed(value: float, unit: str, why: str) -> Quantity:
    """A figure that the designer chose, such as a friction or a margin, with the reason for it."""
    if not why.strip():
        raise InputError(f"say why {figure(value, unit)} is assumed")
    return Quantity(float(value), unit, Source.ASSUMED, why)


@dataclass(frozen=True)
class Result:
    """A recorded value, with the formula and the inputs that give it."""

    id: str
    title: str
    value: float
    unit: str
    formula: str
    inputs: dict[str, Quantity]

    @property
    def quantity(self) -> Quantity:
        """This result as an input to the next."""
        return derived(self.value, self.unit, self.id)


Input = Quantity | Result
Limit = Quantity | Result | float


def evaluate(unit: str, formula: str, /, **inputs: Input) -> Quantity:
    """Works out a formula without recording it, for an input or a limit. The working becomes its origin."""
    quantities = _quantities(f'"{formula}"', inputs)
    given = (
        f"{name} = {figure(each.value, each.unit)}" + (f" ({source_of(each)})" if each.origin else "")
        for name, each in quantities.items()
    )
    return derived(formula_value(formula, unit, quantities), unit, "; ".join([formula, *given]))


@dataclass(frozen=True)
class Finding:
    """One fault in the geometry: the paths of the parts at fault, and the joints that stand away from rest."""

    message: str
    parts: tuple[str, ...] = ()
    pose: dict[str, float] = field(default_factory=dict)
    value: float | None = None


@dataclass(frozen=True)
class Check:
    """A verdict. `value` and `limit` are None only where the check could not run or had nothing to measure.

    `result` is the id of the result that was judged. `band` is both limits, where `limit` is the nearer of two.
    `limit_source` says where the limit comes from, such as "Re / 1.5 of C45".
    """

    id: str
    status: Status
    value: float | None
    limit: float | None
    unit: str
    message: str
    bound: Bound = Bound.AT_MOST
    findings: tuple[Finding, ...] = ()
    result: str = field(default="", compare=False)
    band: tuple[float, float] | None = field(default=None, compare=False)
    limit_source: str = field(default="", compare=False)


def figure(value: float, unit: str = "") -> str:
    """A number as an engineer writes it: three significant digits, and whole numbers in full."""
    text = f"{value:,.0f}" if 100 <= abs(value) < 1e9 else f"{value:.3g}"
    return f"{text} {unit}".rstrip()


@dataclass
class Worksheet:
    """Collects a design's results, checks, plots and sections, in the order that they are worked out."""

    results: dict[str, Result] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    plots: dict[str, Plot] = field(default_factory=dict)
    sections: dict[str, SectionRecord] = field(default_factory=dict)
    contacts: list[ContactRecord] = field(default_factory=list)  # on a workpiece
    reactions: list[ContactRecord] = field(default_factory=list)  # within the machine, while it holds that
    ratings: dict[str, object] = field(default_factory=dict)  # the connection that each id rates

    def formula(self, id: str, title: str, unit: str, formula: str, /, **inputs: Input) -> Result:
        """Works out a formula as it is printed, such as "6 F h / (b s²)", and records the result.

        The keywords are its symbols. Units are converted, so the text holds no 60 for rpm and no 1000 for metres.
        """
        quantities = _quantities(id, inputs)
        try:
            value = formula_value(formula, unit, quantities)
        except InputError as error:
            raise InputError(f"{id}: {error}") from None
        return self.result(id, title, value, unit, formula, **quantities)

    def measured(self, id: str, title: str, value: float, unit: str = "", symbol: str = "") -> Result:
        """Records a value that was read straight from the solids."""
        symbol = symbol or USUAL_SYMBOLS.get(unit, "x")
        return self.result(id, title, value, unit, symbol, **{symbol: measured(value, unit)})

    def solved(self, id: str, title: str, value: float, unit: str, method: str, how: str, /, **inputs: Input) -> Result:
        """Records a value that a search or a numerical method found. It is printed as "method(inputs), how".

        `method` is one lower-case word, such as "balance".
        """
        text = f"{method}({', '.join(inputs)}), {how}"
        if not names_a_method(text, inputs):
            raise InputError(f"{id}: name the method with a lower-case word of four letters or more, and describe it")
        return self.result(id, title, value, unit, text, **inputs)

    def result(self, id: str, title: str, value: float, unit: str, formula: str, /, **inputs: Input) -> Result:
        """Records a value that the caller has worked out. The keywords are the symbols in `formula`."""
        if id in self.results:
            raise ValueError(f"the result {id} is worked out twice")
        quantities = _quantities(id, inputs)
        if not math.isfinite(value):
            raise ValueError(f"{id} comes out as {value}")
        self.results[id] = Result(id, title, float(value), unit, formula, quantities)
        return self.results[id]

    def plot(
        self,
        id: str,
        title: str,
        x: tuple[str, str, Iterable[float]],
        y: tuple[str, str],
        curves: Mapping[str, Iterable[float]],
        *,
        limits: Mapping[str, float] | None = None,
        marks: Mapping[str, float] | None = None,
        note: str = "",
    ) -> None:
        """Records named curves. `x` is a label, a unit and the values; `y` is a label and a unit.

        `limits` are named heights on the y axis, and `marks` named places on the x axis. The report shows the plot
        with the results whose ids begin with the same word.
        """
        if id in self.plots:
            raise ValueError(f"the plot {id} is drawn twice")
        along = tuple(x[2])
        lines = tuple(curve(name, along, values) for name, values in curves.items())
        heights, places = ({name: float(at) for name, at in (given or {}).items()} for given in (limits, marks))
        if not lines or not all(map(math.isfinite, [*heights.values(), *places.values()])):
            raise ValueError(f"the plot {id} needs a curve, and limits and marks that are finite")
        self.plots[id] = Plot(id, title, x[0], x[1], *y, lines, heights, places, note)

    def section(self, id: str, title: str, cut: Cut, *, note: str = "") -> None:
        """Records a measured section, which the report draws with its centroid. `id` places it as it does a plot."""
        if id in self.sections:
            raise ValueError(f"the section {id} is drawn twice")
        self.sections[id] = section_record(id, title, cut, note)

    def at_most(self, result: Result, limit: Limit, remedy: str, *, id: str = "", warn: bool = False) -> None:
        """Checks a result, under its own id unless one is given. `remedy` names the parameter that would mend it.

        A limit that is a quantity or a result is converted to the result's unit, and its origin is the check's
        `limit_source`. With `warn`, a breach is a warning.
        """
        self._judge(result, Bound.AT_MOST, limit, remedy, id, warn)

    def at_least(self, result: Result, limit: Limit, remedy: str, *, id: str = "", warn: bool = False) -> None:
        """As `at_most`, for a lower limit."""
        self._judge(result, Bound.AT_LEAST, limit, remedy, id, warn)

    def within(self, result: Result, low: Limit, high: Limit, remedy: str, *, id: str = "", warn: bool = False) -> None:
        """Checks a result against the nearer end of a band."""
        band = _limit_value(low, result), _limit_value(high, result)
        if result.value < sum(band) / 2:
            self.at_least(result, low, remedy, id=id, warn=warn)
        else:
            self.at_most(result, high, remedy, id=id, warn=warn)
        self.checks[-1] = replace(self.checks[-1], band=band)

    def _judge(self, result: Result, bound: Bound, given: Limit, remedy: str, id: str, warn: bool) -> None:
        limit = _limit_value(given, result)
        rounding = 1e-9 * abs(limit)
        excess = result.value - limit if bound is Bound.AT_MOST else limit - result.value
        status, message = Status.PASS, result.title
        if not excess <= rounding:
            status = Status.WARN if warn else Status.FAIL
            # A share of the limit means nothing where zero lies at or between the two.
            by = f"{figure(100 * excess / abs(limit))}%" if result.value * limit > 0 else figure(excess, result.unit)
            message += (
                f": {figure(result.value, result.unit)} against {bound} {figure(limit, result.unit)}, "
                f"{by} {'over' if bound is Bound.AT_MOST else 'under'}. {remedy}"
            )
        self.checks.append(
            Check(
                id or result.id,
                status,
                result.value,
                limit,
                result.unit,
                message,
                bound,
                result=result.id,
                limit_source=source_of(given),
            )
        )


def source_of(limit: Limit) -> str:
    """Where a limit comes from, in words. A bare number says nothing."""
    if isinstance(limit, Result):
        return limit.id
    if not isinstance(limit, Quantity):
        return ""
    return f"assumed: {limit.origin}" if limit.source is Source.ASSUMED else limit.origin


def _limit_value(limit: Limit, result: Result) -> float:
    if not isinstance(result, Result):
        raise ValueError("a limit is set on what sheet.result(...) returns, not on a bare number")
    if not isinstance(limit, Quantity | Result):
        return float(limit)
    if limit.unit == result.unit:
        return float(limit.value)
    try:
        return amount(limit.value, limit.unit).in_unit(result.unit)
    except InputError:
        raise InputError(f"{result.id} is in '{result.unit}', but its limit is in '{limit.unit}'") from None


def _quantities(id: str, inputs: Mapping[str, Input]) -> dict[str, Quantity]:
    if bare := [name for name, each in inputs.items() if not isinstance(each, Quantity | Result)]:
        raise ValueError(
            f"the input {bare[0]} of {id} must be measured(value, unit), parameter(...), catalogue(...), "
            "assumed(...), derived(...) or a result"
        )
    return {name: each.quantity if isinstance(each, Result) else each for name, each in inputs.items()}
