"""Parameters of a sprocket. Importing this needs no CAD kernel."""

from pydantic import field_validator

import mechwright as mw
from mechwright.mechanics.sprocket import TEETH
from mechwright.standards.chains import roller_chain


class SprocketParameters(mw.Parameters):
    teeth: int = mw.number(19, "", "teeth of the sprocket", *TEETH)
    chain: str = mw.choice("12B", "ISO 606 roller chain: 06B, 08B, 10B, 12B or 16B")
    bore: float = mw.number(16, "mm", "diameter of the bore; 0 gives none", 0, 1200)

    @field_validator("chain")
    @classmethod
    def _known_chain(cls, designation: str) -> str:
        return roller_chain(designation).designation
