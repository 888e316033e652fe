"""The sweep as CSV: one line for each variant."""

import csv
import io
from collections.abc import Sequence

from mechwright.exporters.report.bom import FORMULA_START
from mechwright.model.results import Status
from mechwright.sweep.axes import is_number
from mechwright.sweep.plan import Plan
from mechwright.sweep.rows import Margin, Row


def table_csv(plan: Plan, rows: Sequence[Row]) -> bytes:
    margins = [_least_margins(row) for row in rows]
    checks = list(dict.fromkeys(column for each in margins for column in each))
    chosen = list(dict.fromkeys(key for row in rows for key in row.chosen))
    keys = [axis.key for axis in plan.axes]
    lines = [[*keys, "mass_kg", "verdict", "failed", "warnings", *checks, *(f"chosen {k}" for k in chosen), "cause"]]
    for variant, row, its_margins in zip(plan.variants, rows, margins, strict=True):
        lines.append(
            [
                *variant.values,
                _cell(row.mass_kg),
                Status.PASS if row.passed else Status.FAIL,
                " ".join(row.checks(Status.FAIL)) if row.outcome == "checked" else row.outcome,
                " ".join(row.checks(Status.WARN)),
                *(_cell(its_margins.get(column)) for column in checks),
                *(_cell(row.chosen.get(key)) for key in chosen),
                " ".join(row.cause.split()),
            ]
        )
    text = io.StringIO(newline="")
    csv.writer(text).writerows(map(_inert, line) for line in lines)
    return text.getvalue().encode(errors="replace")


def _least_margins(row: Row) -> dict[str, float]:
    """By column. Of two checks with one id, the tighter counts."""
    least: dict[str, float] = {}
    for margin in row.margins:
        if margin.value is not None:
            least[_column(margin)] = min(margin.value, least.get(_column(margin), margin.value))
    return least


def _column(margin: Margin) -> str:
    unit = f" ({margin.unit})" if margin.unit else ""
    return f"{margin.check} margin" + (" %" if margin.relative else unit)


def _cell(value: float | str | None) -> str:
    return "" if value is None else value if isinstance(value, str) else f"{value + 0.0:.6g}"


def _inert(cell: str) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe. A negative number stays a number."""
    return cell if is_number(cell) else FORMULA_START.sub(r"\1'", cell)
