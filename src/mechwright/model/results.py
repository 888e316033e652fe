"""Calculated results, the checks on them, and the sheet that a calculation writes both on."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

from mechwright.model.contacts import ContactRecord
from mechwright.model.plots import Cut, Plot, SectionRecord, curve, section_record


class Source(StrEnum):
    MEASURED = "measured"
    PARAMETER = "parameter"
    CATALOGUE = "catalogue"
    DERIVED = "derived"


class Status(StrEnum):
    PASS = "pass"
    WARN = "warn"
    FAIL = "fail"


class Bound(StrEnum):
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
    return Quantity(float(value), unit, Source.MEASURED, origin)


def parameter(value: float, unit: str = "", origin: str = "") -> Quantity:
    return Quantity(float(value), unit, Source.PARAMETER, origin)


def catalogue(value: float, unit: str = "", origin: str = "") -> Quantity:
    return Quantity(float(value), unit, Source.CATALOGUE, origin)


def derived(value: float, unit: str = "", origin: str = "") -> Quantity:
    return Quantity(float(value), unit, Source.DERIVED, origin)


@dataclass(frozen=True)
class Result:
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

    def result(self, id: str, title: str, value: float, unit: str, formula: str, /, **inputs: Quantity) -> Result:
        """Records a result. The keywords are the symbols in `formula`."""
        if id in self.results:
            raise ValueError(f"the result {id} is worked out twice")
        if bare := [name for name, each in inputs.items() if not isinstance(each, Quantity)]:
            raise ValueError(
                f"the input {bare[0]} of {id} must be measured(value, unit), parameter(...), catalogue(...), "
                "derived(...) or a result's .quantity"
            )
        if not math.isfinite(value):
            raise ValueError(f"{id} comes out as {value}")
        self.results[id] = Result(id, title, float(value), unit, formula, inputs)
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

    def at_most(self, result: Result, limit: float, remedy: str, *, id: str = "", warn: bool = False) -> None:
        """Checks a result, under its own id unless one is given. `remedy` names the parameter that would mend it."""
        self._judge(result, Bound.AT_MOST, limit, remedy, id, warn)

    def at_least(self, result: Result, limit: float, remedy: str, *, id: str = "", warn: bool = False) -> None:
        self._judge(result, Bound.AT_LEAST, limit, remedy, id, warn)

    def within(self, result: Result, low: float, high: float, remedy: str, *, id: str = "", warn: bool = False) -> None:
        """Checks a result against the nearer end of a band."""
        _require_result(result)
        if result.value < (low + high) / 2:
            self.at_least(result, low, remedy, id=id, warn=warn)
        else:
            self.at_most(result, high, remedy, id=id, warn=warn)
        self.checks[-1] = replace(self.checks[-1], band=(float(low), float(high)))

    def _judge(self, result: Result, bound: Bound, limit: float, remedy: str, id: str, warn: bool) -> None:
        _require_result(result)
        rounding = 1e-9 * abs(limit)
        excess = result.value - limit if bound is Bound.AT_MOST else limit - result.value
        status, message = Status.PASS, result.title
        if not excess <= rounding:
            status = Status.WARN if warn else Status.FAIL
            amount = f"{figure(100 * excess / abs(limit))}%" if limit else figure(excess, result.unit)
            message += (
                f": {figure(result.value, result.unit)} against {bound} {figure(limit, result.unit)}, "
                f"{amount} {'over' if bound is Bound.AT_MOST else 'under'}. {remedy}"
            )
        self.checks.append(
            Check(id or result.id, status, result.value, float(limit), result.unit, message, bound, result=result.id)
        )


def _require_result(result: object) -> None:
    if not isinstance(result, Result):
        raise ValueError("a limit is set on what sheet.result(...) returns, not on a bare number")
