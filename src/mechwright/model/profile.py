"""How a design is to be made. Importing this needs no CAD kernel."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal

from pydantic import Field, field_validator

from mechwright.errors import InputError, unknown
from mechwright.model.parameters import Parameters, Setting, changed, choice, literal, number, settings
from mechwright.model.units import is_quantity, to_number
from mechwright.standards.materials import Material, printed_material, printed_materials
from mechwright.standards.spelling import matching

__all__ = ["LOAD"]

FOR = "for"
SCALE = "scale"
TABLE = "profile"
LOAD = "print.load"
"""The id of the result that a report shows as the load of a print."""

AS_DESIGNED = "as designed"
BED_LIMITS = (10.0, 5000.0)


class Profile(Parameters):
    """In a design file `process` is `for`, `scale` stands beside it, and the rest is the table `[profile]`.

    The defaults here are those of `cnc`; `read_profile` gives those of the other processes.
    """

    process: Literal["cnc", "fdm", "resin"] = choice("cnc", "How the parts are made: machined, or printed")
    scale: float = number(1.0, "", "Size of a display model; clearances do not scale", 0.01, 100)
    clearance: float = number(0.0, "mm", "Least gap between printed faces that run on each other", 0, 2)
    hole_allowance: float = number(0.0, "mm", "Added to the diameter of a printed hole for a bought part", 0, 2)
    thinnest_wall: float = number(0.0, "mm", "Printed walls thinner than this give a warning", 0, 10)
    bed: tuple[float, float, float] = Field(
        (220.0, 220.0, 250.0),
        description="The printer's width, depth and height in mm",
        json_schema_extra={"unit": "mm"},
    )
    material: str = choice(AS_DESIGNED, "What printed parts are made of: PLA, PETG or resin")
    kerf: float = number(0.0, "mm", "Width of the cut; DXF outlines are offset by half of it", 0, 5)
    cutter: float = number(0.0, "mm", "Cutter diameter; tighter inside corners give a warning, 0 for none", 0, 50)

    @field_validator("bed", mode="before")
    @classmethod
    def _read_bed(cls, value: Any) -> tuple[float, ...]:
        """Three sizes as a list or as 220x220x250, or one size for a cube. A unit at the end is that of all three."""
        pieces = value if isinstance(value, list | tuple) else [value]
        if isinstance(value, str):
            separator = "[xX×*]" if re.search("[xX×*]", value) else "," if value.count(",") == 2 else ";"
            pieces = [piece.strip() for piece in re.split(separator, value.strip("[] "))]
            pieces = [piece[1:-1] if re.fullmatch(r"([\"']).+\1", piece) else piece for piece in pieces]
            unit = re.sub(r".*[\d.]", "", pieces[-1])
            pieces = [piece + unit if piece[-1:].isdigit() else piece for piece in pieces]
        numeric = all(is_quantity(str(piece)) for piece in pieces)
        sizes = tuple(to_number(piece, "mm") for piece in pieces) if numeric else ()
        low, high = BED_LIMITS
        if len(sizes) not in (1, 3) or not all(low <= size <= high for size in sizes):
            raise ValueError(
                f"must be width, depth and height, such as [220, 220, 250], each {low:g} to {high:g} mm, "
                f"not {literal(value)}"
            )
        return sizes * (3 // len(sizes))

    @field_validator("material")
    @classmethod
    def _table_spelling(cls, name: str) -> str:
        return matching(name, [AS_DESIGNED, *printed_materials()]) or name

    @property
    def printed(self) -> bool:
        return self.process != "cnc"

    @property
    def printed_material(self) -> Material | None:
        return printed_material(self.material) if self.printed else None

    def gap(self, designed: float) -> float:
        """A running gap, face to face, opened to the clearance. A bore is its shaft plus twice this."""
        return max(designed, self.clearance)

    def hole(self, diameter: float) -> float:
        """The diameter to draw for a hole that is to take a bought pin, screw or bearing."""
        return diameter + self.hole_allowance


CNC = Profile()
"""The default profile, for machined parts."""

# A 0.4 mm nozzle on a 220 mm bed, and a 10 inch masked-resin printer.
DEFAULTS = {
    "cnc": CNC,
    "fdm": Profile(process="fdm", clearance=0.3, hole_allowance=0.2, thinnest_wall=0.4, material="PLA"),
    "resin": Profile(
        process="resin", clearance=0.15, hole_allowance=0.1, thinnest_wall=0.3, bed=(218, 123, 250), material="resin"
    ),
}
ONLY_PRINTED = ("clearance", "hole_allowance", "thinnest_wall", "bed", "material")


def file_key(field: str) -> str:
    """The dotted key of one of the profile's fields in a design file."""
    return {"process": FOR, "scale": SCALE}.get(field, f"{TABLE}.{field}")


def profile_settings(profile: Profile) -> list[Setting]:
    """Every field, under its key in a design file."""
    return [replace(setting, key=file_key(setting.key)) for setting in settings(profile)]


def is_profile_key(key: str) -> bool:
    return key.partition(".")[0] in (FOR, SCALE, TABLE)


def read_profile(values: Mapping[str, Any]) -> Profile:
    """The profile that a design file's dotted keys give: `{"for": "fdm", "profile.clearance": 0.25}`."""
    fields = {file_key(field): field for field in Profile.model_fields}
    if values.get(TABLE, {}) != {}:
        raise InputError(f'{TABLE} is a table; the process is chosen by {FOR} = "fdm", or by --for')
    if stray := next((key for key in values if key not in (*fields, TABLE)), None):
        if (name := stray.rpartition(".")[2]) in fields:
            raise InputError(f"unknown parameter '{stray}'; '{name}' belongs above the first table")
        raise unknown("parameter", stray, fields)
    given = {fields[key]: value for key, value in values.items() if key != TABLE}
    try:
        base = DEFAULTS[changed(CNC, {"process": given.get("process", CNC.process)}).process]
        profile = changed(base, given)
    except InputError as error:
        raise InputError(re.sub(r"(^|; )(\w+):", lambda at: f"{at[1]}{file_key(at[2])}:", str(error))) from None
    if profile.printed:
        printed_material(profile.material)
    for setting in settings(profile):
        if not profile.printed and setting.key in ONLY_PRINTED and setting.value != getattr(CNC, setting.key):
            raise InputError(f'{file_key(setting.key)} applies only to a print; choose {FOR} = "fdm" or "resin"')
    return profile
