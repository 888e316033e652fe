"""Rolling bearings by designation. Ratings and masses are typical figures, not one maker's catalogue."""

from dataclasses import dataclass

from mechwright.errors import unknown
from mechwright.runtime.cache import cached
from mechwright.standards.spelling import listed
from mechwright.standards.tables import read_table

__all__ = ["Bearing", "bearings"]

TABLES = {
    "iso15_radial_bearings": "ISO 15",
    "iso104_thrust_bearings": "ISO 104",
    "din5429_combined_bearings": "DIN 5429",
}


@dataclass(frozen=True)
class Bearing:
    """Lengths in mm, basic load ratings in N, mass in kg. Only a combined bearing has a flange: its thrust bearing."""

    designation: str
    kind: str
    standard: str
    bore: float
    outer_diameter: float
    width: float
    dynamic_rating: float
    static_rating: float
    mass: float
    flange_diameter: float = 0.0
    flange_width: float = 0.0


def bearing(designation: str) -> Bearing:
    """The catalogue's row for a designation such as "51104". Raises InputError for one that is not listed."""
    return _catalogue()[listed("bearing", designation, _catalogue())]


def bearings(kind: str) -> tuple[Bearing, ...]:
    """All of one kind, such as "thrust ball" or "deep groove ball", by bore and then by outer diameter."""
    rows = [row for row in _catalogue().values() if row.kind == kind]
    if not rows:
        raise unknown("kind of bearing", kind, (row.kind for row in _catalogue().values()))
    return tuple(sorted(rows, key=lambda row: (row.bore, row.outer_diameter)))


@cached
def _catalogue() -> dict[str, Bearing]:
    found = {}
    for table, standard in TABLES.items():
        for row in read_table(table):
            numbers = {key: float(value) for key, value in row.items() if key not in ("designation", "kind")}
            found[row["designation"]] = Bearing(row["designation"], row["kind"], standard, **numbers)
    return found
