"""Parameters of the standard elements. Importing this needs no CAD kernel."""

from typing import Literal

from pydantic import field_validator

import mechwright as mw
from mechwright.mechanics import sprocket
from mechwright.mechanics.crossings import SPOKES
from mechwright.mechanics.cycloid import MODULES, MOST_BACKLASH, TEETH
from mechwright.model.designations import MaterialName, Thread
from mechwright.standards.chains import roller_chain


class _ThreadedParameters(mw.Parameters):
    thread: Thread = mw.choice(
        "Tr20x2", "ISO 2904 thread: Tr20x2, Tr20x4(P2) for two starts, Tr20x2 LH for a left hand"
    )
    threads: Literal["helical", "plain"] = mw.choice("helical", "true flanks, or a cylinder at the pitch diameter")


class LeadScrewParameters(_ThreadedParameters):
    length: float = mw.number(200, "mm", "length, threaded from end to end", 3, 6000)
    material: MaterialName = mw.choice("C45", "a name from the table of materials")


class LeadNutParameters(_ThreadedParameters):
    length: float | Literal["auto"] = mw.number("auto", "mm", "length with the flange; auto is 1.5 diameters", 3, 500)
    outer_diameter: float | Literal["auto"] = mw.number(
        "auto", "mm", "diameter of the body; auto is 1.6 diameters", 9, 400
    )
    bolts: int = mw.number(4, "", "bolt holes in the flange; 0 gives a sleeve with no flange", 0, 8)
    material: MaterialName = mw.choice("CuSn12", "a name from the table of materials")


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
    material: MaterialName = mw.choice("brass", "a name from the table of materials")


class SprocketParameters(mw.Parameters):
    teeth: int = mw.number(19, "", "teeth of the sprocket", *sprocket.TEETH)
    chain: str = mw.choice("12B", "ISO 606 roller chain: 06B, 08B, 10B, 12B or 16B")
    bore: float = mw.number(16, "mm", "diameter of the bore; 0 gives none", 0, 1200)

    @field_validator("chain")
    @classmethod
    def _known_chain(cls, designation: str) -> str:
        return roller_chain(designation).designation
