"""The `mainspring` table of the watch. Importing this needs no CAD kernel."""

import mechwright as mw
from mechwright.elements.spiral_parameters import MainspringStripParameters


class MainspringParameters(MainspringStripParameters):
    thickness: float = mw.number(0.16, "mm", "thickness of the strip", 0.08, 0.25)
    height: float = mw.number(0.62, "mm", "height of the strip; the torque is in proportion", 0.3, 0.95)
    arbor_diameter: float = mw.number(4.9, "mm", "diameter of the arbor's core", 3.6, 7)
    bridle: float = mw.number(1.4, "", "thickness of the bridle, in thicknesses of the strip", 1, 2)
