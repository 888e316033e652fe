"""What the terminal says of a STEP file, whose user has no other list of what is in it."""

from collections.abc import Iterator

from mechwright.model.report import Report
from mechwright.model.results import figure
from mechwright.model.source import SourceRecord

HEADERS = ("part", "quantity", "solids", "volume of one, mm³", "mass of one", "total")
DIGITS = 5
MOST_UNWEIGHED = 12


def rows(report: Report, source: SourceRecord) -> Iterator[tuple[str, ...]]:
    """One for each part as the file has it, under `HEADERS`."""
    records = {part.name: part for part in report.parts}
    for product in source.products:
        solids = [records[name] for name in product.parts if name in records]
        volume, mass = sum(each.volume_mm3 for each in solids), sum(each.mass_kg for each in solids)
        counts = str(product.quantity), str(len(product.parts))
        yield product.name, *counts, figure(volume), _mass(mass), _mass(mass * product.quantity)


def lines(report: Report, source: SourceRecord) -> Iterator[str]:
    volume = sum(part.volume_mm3 * part.quantity for part in report.parts)
    yield f"Read {source.file}: {', '.join((source.protocol, *source.units))}"
    yield from source.assumptions
    for each in source.unweighed[:MOST_UNWEIGHED]:
        yield f"Not weighed: {each.name}: {each.count} × {each.kind}"
    if len(source.unweighed) > MOST_UNWEIGHED:
        yield f"Not weighed: {len(source.unweighed) - MOST_UNWEIGHED} more in the JSON report"
    yield f"Mass {_mass(report.mass_kg)}, volume {figure(volume, 'mm³')}"
    yield f"Centre of mass ({', '.join(_beside(x, max(report.size_mm)) for x in report.centre_of_mass_mm)}) mm"
    tensor = report.inertia_kg_mm2
    largest = max(tensor[axis][axis] for axis in range(3))
    entries = (("xx", 0, 0), ("yy", 1, 1), ("zz", 2, 2), ("xy", 0, 1), ("xz", 0, 2), ("yz", 1, 2))
    listed = ", ".join(f"I{name} {_beside(tensor[row][column], largest)}" for name, row, column in entries)
    yield f"Inertia about it in kg·mm²: {listed}"


def _mass(kg: float) -> str:
    return f"{kg:,.0f} kg" if kg >= 1000 else f"{kg:.4g} kg" if kg >= 1 else f"{kg * 1000:.4g} g"


def _beside(value: float, scale: float) -> str:
    """To as many decimals as `scale` needs for its digits, so that rounding noise reads as zero."""
    decimals = max(0, DIGITS - 1 - int(f"{scale:e}".partition("e")[2] or 0))
    text = f"{value:z.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text
