"""Runs a design's calculations, in whatever order their results allow."""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, field, fields, is_dataclass
from inspect import ismethod
from types import MethodType
from typing import TYPE_CHECKING, Any

from mechwright.errors import InputError, MechwrightError
from mechwright.model.node import Node
from mechwright.model.part import Part
from mechwright.model.progress import Progress
from mechwright.model.results import Check, Result, Status, Worksheet
from mechwright.runtime.activity import working_on

if TYPE_CHECKING:
    from mechwright.model.design import Design

Calculation = Callable[["Design", Worksheet], None]
"""Measures the design that it is handed, and writes results and checks on the sheet."""

ID = "calculation"


@dataclass(frozen=True, eq=False)
class BoundCalculation:
    """A function with its further arguments. One that `reviews` runs after all that do not."""

    function: Callable[..., object]
    arguments: tuple[Any, ...] = ()
    named: Mapping[str, Any] = field(default_factory=dict)
    reviews: bool = False

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise InputError(f"a calculation is a function(design, sheet), not a {type(self.function).__name__}")

    def __call__(self, design: "Design", sheet: Worksheet) -> None:
        function, arguments, named = _as_in(design, (self.function, self.arguments, dict(self.named)))
        function(design, sheet, *arguments, **named)


def could_not_run(id: str, error: Exception) -> Check:
    """A check that cannot run has failed."""
    cause = str(error) if isinstance(error, MechwrightError) else f"{type(error).__name__}: {error}"
    return Check(id, Status.FAIL, None, None, "", f"could not run: {cause}")


def run_calculations(design: "Design", sheet: Worksheet, progress: Progress) -> None:
    """A calculation that reads a result too early is taken back, and runs again once that result is there."""
    results = sheet.results = _Results(sheet.results)
    pending = sorted(design.calculations, key=lambda each: getattr(each, "reviews", False))
    awaited: list[str | None] = [None] * len(pending)
    total = len(pending)
    while pending:
        ready = next((index for index, id in enumerate(awaited) if id is None or id in results), None)
        calculation = pending[index := ready or 0]
        before = {name: copy(held) for name, held in vars(sheet).items()}
        results.missed = None
        try:
            with working_on(f"working out '{ID}'"):
                calculation(design, sheet)
        except Exception as error:
            if results.missed and ready is not None:
                vars(sheet).update(before)
                results, awaited[index] = before["results"], results.missed
                continue
            unmet = f"it needs the result '{results.missed}', which was not worked out"
            sheet.checks.append(could_not_run(ID, InputError(unmet) if results.missed else error))
        del pending[index], awaited[index]
        progress("calculations", total - len(pending), total)
    sheet.results = dict(results)


class _Results(dict[str, Result]):
    """Notes which result was asked for and is not there yet."""

    missed: str | None = None

    def __missing__(self, id: str) -> Result:
        self.missed = id
        raise KeyError(id)


def _as_in(design: "Design", value: Any) -> Any:
    """The value with the design's own nodes and parts in it. What holds none of those stays the same object."""
    if isinstance(value, Node):
        return design.node(value)
    if isinstance(value, Part):
        return design.parts.get(value.name, value)
    if ismethod(value):
        return MethodType(value.__func__, _as_in(design, value.__self__))
    if isinstance(value, tuple | list):
        members = [_as_in(design, member) for member in value]
        if all(new is old for new, old in zip(members, value, strict=True)):
            return value
        return getattr(type(value), "_make", type(value))(members)
    if isinstance(value, dict):
        items = list(value.items())
        return value if (new := _as_in(design, items)) is items else dict(new)
    if is_dataclass(value) and not isinstance(value, type):
        given = {each.name: getattr(value, each.name) for each in fields(value) if hasattr(value, each.name)}
        if (present := _as_in(design, given)) is not given:
            value = object.__new__(type(value))  # without what it has worked out from the old members
            for name, member in present.items():
                object.__setattr__(value, name, member)
    return value
