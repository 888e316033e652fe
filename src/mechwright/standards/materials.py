"""Engineering materials by name."""

from dataclasses import dataclass

from mechwright.runtime.cache import cached
from mechwright.standards.spelling import listed
from mechwright.standards.tables import read_table

# Plain words, and the grade in the table that stands for each.
GRADES = {
    "steel": "S235",
    "mild steel": "S235",
    "stainless": "316L",
    "stainless steel": "316L",
    "aluminum": "aluminium",
    "alu": "aluminium",
    "cast iron": "grey cast iron",
    "bronze": "CuSn12",
    "nylon": "PA6",
    "acetal": "POM",
    "delrin": "POM",
}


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


@cached
def materials() -> dict[str, Material]:
    numbers = ("density", "youngs_modulus", "poisson_ratio", "yield_strength", "tensile_strength")
    return {
        row["name"]: Material(name=row["name"], colour=row["colour"], **{key: float(row[key]) for key in numbers})
        for row in read_table("materials")
    }


def material(name: str) -> Material:
    """By its name in the table, or by a plain word such as steel."""
    found = listed("material", name, [*materials(), *GRADES])
    return materials()[GRADES.get(found, found)]


@cached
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
