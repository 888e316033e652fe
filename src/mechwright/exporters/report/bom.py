"""The bill of materials and the shopping list."""

import csv
import re
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path

from mechwright.model.report import PartRecord, Report

COLUMNS = (
    "position",
    "name",
    "quantity",
    "material",
    "designation",
    "stock",
    "mass_kg",
    "total_mass_kg",
    "process",
    "fits",
)
# A spreadsheet runs a cell that starts with one of these signs. Some also start a cell at a semicolon or a tab.
FORMULA_START = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])""")


def write_bom(report: Report, path: Path) -> None:
    """One line for each distinct part, in the report's order. `mass_kg` is that of one piece."""
    rows = []
    for position, part in enumerate(report.parts, start=1):
        what = (part.name, part.quantity, part.material, part.designation, part.stock)
        masses = (_decimal(part.mass_kg), _decimal(part.mass_kg * part.quantity))
        fits = "; ".join(dict.fromkeys(f"{fit.feature} {fit.size:g} {fit.tolerance}" for fit in part.fits))
        rows.append((position, *what, *masses, part.process, fits))
    write_table(path, COLUMNS, rows)


def write_shopping_list(report: Report, path: Path) -> None:
    """One line for each article to buy, however many names it goes by in the design. With none, no file."""
    articles: dict[tuple[str, str], list[PartRecord]] = {}
    for part in report.parts:
        if part.bought:
            articles.setdefault((part.designation or part.name, part.material), []).append(part)
    rows = [
        (sum(part.quantity for part in parts), *article, "; ".join(part.name for part in parts))
        for article, parts in sorted(articles.items())
    ]
    if rows:
        write_table(path, ("quantity", "designation", "material", "used_as"), rows)


def write_table(path: Path, columns: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([_text(str(cell)) for cell in row] for row in (columns, *rows))


def _text(cell: str) -> str:
    return FORMULA_START.sub(r"\1'", cell)


def _decimal(value: float) -> str:
    """Significant digits, not places, since a watch screw weighs a milligram."""
    return format(Decimal(f"{value:.6g}"), "f")
