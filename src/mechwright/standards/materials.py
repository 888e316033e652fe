"""Engineering materials by name."""

from dataclasses import dataclass
from functools import cache

from mechwright.standards.spelling import listed
from mechwright.standards.tables import read_table


@dataclass(frozen=True)
class Material:
    """Density in kg/m³, modulus and strengths in MPa, colour as #rrggbb."""

    name: str
    density: float
    youngs_modulus: float
    poisson_ratio: float
    yield_strength: float
    tensile_strength: float
    colour: str = "#9aa0a6"


@cache
def materials() -> dict[str, Material]:
    numbers = ("density", "youngs_modulus", "poisson_ratio", "yield_strength", "tensile_strength")
    return {
        row["name"]: Material(name=row["name"], colour=row["colour"], **{key: float(row[key]) for key in numbers})
        for row in read_table("materials")
    }


def material(name: str) -> Material:
    return materials()[listed("material", name, materials())]


@cache
def printed_materials() -> dict[str, Material]:
    """A part may be printed any way up, so both strengths are that across the layers, which part without yielding."""
    return {
        row["name"]: Material(
            row["name"],
            density=float(row["density"]),
            youngs_modulus=float(row["youngs_modulus"]),
            poisson_ratio=float(row["poisson_ratio"]),
            yield_strength=float(row["across_layers"]),
            tensile_strength=float(row["across_layers"]),
        )
        for row in read_table("printed-materials")
    }


def printed_material(name: str) -> Material:
    return printed_materials()[listed("printed material", name, printed_materials())]
