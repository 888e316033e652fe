"""Engineering materials by name."""

import math
from dataclasses import dataclass
from itertools import pairwise

from mechwright.runtime.cache import cached
from mechwright.standards.spelling import listed
from mechwright.standards.tables import read_table

WIRE_STEP = 0.5  # mm: a wire is rated as the next size up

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


@dataclass(frozen=True)
class SpringWire:
    """A material as wire of one diameter. Strength and moduli in MPa."""

    name: str
    tensile_strength: float
    youngs_modulus: float
    shear_modulus: float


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


def spring_wire(stock: Material, diameter: float) -> SpringWire:
    """Thick spring wire is weaker than thin. A material that EN 10270 does not cover has one strength at every size.

    Between the table's sizes, and above them, the strength is linear in the logarithm of the diameter.
    """
    rows = [row for row in read_table("en10270_spring_wire") if row["material"] == stock.name]
    if not rows:
        shear_modulus = stock.youngs_modulus / (2 * (1 + stock.poisson_ratio))
        return SpringWire(stock.name, stock.tensile_strength, stock.youngs_modulus, shear_modulus)
    sizes = [(float(row["diameter"]), float(row["tensile_strength"])) for row in rows]
    size = max(sizes[0][0], WIRE_STEP * math.ceil(round(diameter / WIRE_STEP, 3)))
    (thin, strong), (thick, weak) = next((pair for pair in pairwise(sizes) if size <= pair[1][0]), sizes[-2:])
    strength = strong + (weak - strong) * math.log(size / thin) / math.log(thick / thin)
    # A material that keeps the name but has other figures takes its wire with it.
    usual = materials()[stock.name]
    stiffness = stock.youngs_modulus / usual.youngs_modulus
    return SpringWire(
        f"{stock.name} at Ø{size:g}",
        tensile_strength=strength * stock.tensile_strength / usual.tensile_strength,
        youngs_modulus=stiffness * float(rows[0]["youngs_modulus"]),
        shear_modulus=stiffness * float(rows[0]["shear_modulus"]),
    )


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
