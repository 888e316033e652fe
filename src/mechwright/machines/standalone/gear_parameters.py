"""Parameters of a cycloidal gear. Importing this needs no CAD kernel."""

from typing import Literal

from pydantic import field_validator

import mechwright as mw
from mechwright.mechanics.crossings import SPOKES
from mechwright.mechanics.cycloid import MODULES, MOST_BACKLASH, TEETH
from mechwright.standards import materials


class GearParameters(mw.Parameters):
    teeth: int = mw.number(80, "", "teeth of this gear; of a pair, the one with more is the wheel", *TEETH)
    mate_teeth: int = mw.number(10, "", "teeth of the gear that it runs with", *TEETH)
    module: float = mw.number(0.15, "mm", "pitch diameter over teeth", *MODULES)
    width: float | Literal["auto"] = mw.number("auto", "mm", "width of the teeth; auto is 3 modules", 0.02, 200)
    bore: float | Literal["auto"] = mw.number(
        "auto", "mm", "diameter, or width across flats; 0 gives none; auto is 6 modules, or less in a pinion", 0, 900
    )
    bore_shape: Literal["round", "square"] = mw.choice("round", "a square's flats face X and Y")
    crossings: int = mw.number(0, "", f"spokes, from {SPOKES[0]}; 0 gives a full disc", 0, SPOKES[1])
    tips: Literal["arcs", "epicycloid"] = mw.choice("arcs", "the standard's arcs, or the true curve")
    root_fillet: float = mw.number(0, "modules", "radius at the foot of each flank", 0, 1.2)
    backlash: float = mw.number(0, "modules", "taken off each tooth, beyond the standard's play", 0, MOST_BACKLASH)
    material: str = mw.choice("brass", "a name from the table of materials")

    @field_validator("material")
    @classmethod
    def _known_material(cls, name: str) -> str:
        return materials.material(name).name
