"""What is kept of one variant: its mass, its verdict and the margin of each check."""

import math
from dataclasses import dataclass, field
from typing import Literal, Self

from mechwright.exporters.report.html.contents import usage
from mechwright.model.report import Report
from mechwright.model.results import Bound, Check, Status

PERCENT = "%"
ROUNDING = 1e-7  # a check passes within rounding of its limit, and then has no negative margin


@dataclass(frozen=True)
class Margin:
    """How far a check is within its limit, and negative beyond it. None where nothing was measured.

    It is the share of the limit that the report shows as unused, in %. If that means nothing, as against a limit of
    zero, it is the distance from the limit in the check's own unit.
    """

    check: str
    status: Status
    value: float | None
    unit: str
    relative: bool

    @classmethod
    def of(cls, check: Check) -> Self:
        used, value = usage(check), None
        relative = used is not None and math.isfinite(used)
        if used is not None and relative:
            value = 100 * (1 - used)
        elif check.value is not None and check.limit is not None and math.isfinite(check.limit - check.value):
            value = check.limit - check.value if check.bound is Bound.AT_MOST else check.value - check.limit
        if value is not None and check.status is Status.PASS and abs(value) <= ROUNDING:
            value = 0.0
        return cls(check.id, check.status, value, PERCENT if relative else check.unit, relative)


@dataclass(frozen=True)
class Row:
    """`cause` says why it did not pass. Only a variant that was checked has a mass and margins."""

    outcome: Literal["checked", "refused", "crashed"]
    cause: str = ""
    mass_kg: float | None = None
    margins: tuple[Margin, ...] = ()
    chosen: dict[str, float | str] = field(default_factory=dict)

    @classmethod
    def of(cls, report: Report) -> Self:
        cause = " ".join(f"{check.id}: {check.message.rstrip('.')}." for check in report.failures)
        mass = float(report.mass_kg) if math.isfinite(report.mass_kg) else None
        chosen = {key: value if isinstance(value, str) else float(value) for key, value in report.chosen.items()}
        return cls("checked", cause, mass, tuple(map(Margin.of, report.checks)), chosen)

    def checks(self, status: Status) -> list[str]:
        return list(dict.fromkeys(margin.check for margin in self.margins if margin.status is status))

    @property
    def passed(self) -> bool:
        return self.outcome == "checked" and not self.checks(Status.FAIL)

    @property
    def lasting(self) -> bool:
        """False after a crash, a hang or a check that could not run: the cause may be a passing lack of memory."""
        return self.outcome != "crashed" and "could not run: " not in self.cause


def lightest(rows: list[Row]) -> int | None:
    """The index of the lightest that passes. Of several that weigh the same, it is the first."""
    masses = {index: float(f"{row.mass_kg:.9g}") for index, row in enumerate(rows) if row.passed and row.mass_kg}
    return min(masses, key=masses.__getitem__, default=None)
