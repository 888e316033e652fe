"""Twin-wheel chair castors. The rows are typical figures, not one maker's catalogue."""

from dataclasses import dataclass

from mechwright.runtime.cache import cached
from mechwright.standards.spelling import listed
from mechwright.standards.tables import read_table

__all__ = ["Castor", "castors"]


@dataclass(frozen=True)
class Castor:
    """Load in N, mass in kg. `height` is up to the stem's collar, and `trail` is from the stem's axis to the axle."""

    name: str
    rated_load: float
    wheel_diameter: float
    width: float
    height: float
    trail: float
    mass: float

    @property
    def designation(self) -> str:
        return f"twin-wheel castor {self.name}, Ø{self.wheel_diameter:g}, {self.rated_load:g} N"


@cached
def castors() -> tuple[Castor, ...]:
    """Weakest first."""
    return tuple(
        Castor(row["name"], **{key: float(value) for key, value in row.items() if key != "name"})
        for row in read_table("castors")
    )


def castor(name: str) -> Castor:
    table = {row.name: row for row in castors()}
    return table[listed("castor", name, table)]
