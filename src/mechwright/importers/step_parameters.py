"""What a STEP file does not say, and its user can. Importing this needs no CAD kernel."""

import codecs
from dataclasses import replace
from typing import Literal

from pydantic import field_validator

from mechwright.errors import InputError
from mechwright.importers.step_names import AUTO
from mechwright.model.parameters import Parameters, choice, number
from mechwright.standards.materials import GRADES, Material, materials, printed_materials
from mechwright.standards.spelling import listed

USUAL_CLEARANCE = 0.2  # mm


class StepParameters(Parameters):
    material: str = choice("steel", "What every part is taken to be made of")
    density: float | Literal["auto"] = number(AUTO, "kg/m³", "Density in place of the material's", 10, 25_000)
    min_clearance: float | Literal["auto"] = number(
        AUTO, "mm", f"Least gap between parts that do not touch; auto only warns, under {USUAL_CLEARANCE:g} mm", 0, 1000
    )
    encoding: str = choice(AUTO, "Code page of names that are neither escaped nor UTF-8, such as cp1251")

    @field_validator("material")
    @classmethod
    def _known_material(cls, name: str) -> str:
        try:
            return listed("material", name, [*GRADES, *_table()])
        except InputError as error:
            raise ValueError(f"{error} (or set density)") from None

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str) -> str:
        if name.lower() == AUTO:
            return AUTO
        try:
            "STEP".encode(name)
        except (LookupError, ValueError):
            raise ValueError(f"unknown code page '{name}'; cp1252, cp1251, gbk and cp932 are examples") from None
        return codecs.lookup(name).name

    @property
    def assumed_material(self) -> Material:
        grade = replace(_table()[GRADES.get(self.material, self.material)], name=self.material)
        if isinstance(self.density, str):
            return grade
        named = self.material != type(self).model_fields["material"].default
        return replace(grade, name=self.material if named else "unnamed material", density=self.density)


def _table() -> dict[str, Material]:
    return materials() | printed_materials()
