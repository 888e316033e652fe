"""Parameters of the standard elements. Importing this needs no CAD kernel."""

from typing import Literal

from pydantic import field_validator

import mechwright as mw
from mechwright.standards import materials


class _ThreadedParameters(mw.Parameters):
    thread: str = mw.choice("Tr20x2", "ISO 2904 thread: Tr20x2, Tr20x4(P2) for two starts, Tr20x2 LH for a left hand")
    threads: Literal["helical", "plain"] = mw.choice("helical", "true flanks, or a cylinder at the pitch diameter")

    @field_validator("thread")
    @classmethod
    def _standard_spelling(cls, designation: str) -> str:
        return mw.trapezoidal(designation).designation

    @field_validator("material", check_fields=False)
    @classmethod
    def _known_material(cls, name: str) -> str:
        return materials.material(name).name


class LeadScrewParameters(_ThreadedParameters):
    length: float = mw.number(200, "mm", "length, threaded from end to end", 3, 6000)
    material: str = mw.choice("C45", "a name from the table of materials")


class LeadNutParameters(_ThreadedParameters):
    length: float | Literal["auto"] = mw.number("auto", "mm", "length with the flange; auto is 1.5 diameters", 3, 500)
    outer_diameter: float | Literal["auto"] = mw.number(
        "auto", "mm", "diameter of the body; auto is 1.6 diameters", 9, 400
    )
    bolts: int = mw.number(4, "", "bolt holes in the flange; 0 gives a sleeve with no flange", 0, 8)
    material: str = mw.choice("CuSn12", "a name from the table of materials")
