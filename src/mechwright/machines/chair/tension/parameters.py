"""The tension unit's table of parameters. Importing this needs no CAD kernel."""

from typing import Literal

import mechwright as mw
from mechwright.elements.coil_parameters import CoilParameters


class ChairSpringParameters(CoilParameters):
    wire: float = mw.number(6.3, "mm", "diameter of the wire", 5, 7.5)
    mean_diameter: float = mw.number(32.6, "mm", "of the coils, at the wire's centre", 26, 36)
    free_length: float = mw.number(137.0, "mm", "length without load", 110, 165)
    active_coils: float = mw.number(9.5, "", "coils that spring; a closed one is added at each end", 6, 14)


class TensionParameters(mw.Parameters):
    spring: ChairSpringParameters = ChairSpringParameters()
    lightest_user: float = mw.number(60.0, "kg", "mass of the user who must recline 20° without preload", 30, 120)
    preload: float | Literal["auto"] = mw.number(
        "auto", "mm", "the screw's travel; auto holds the heaviest user", 2, 45
    )
    thread: Literal["Tr14x2", "Tr14x3", "Tr16x2"] = mw.choice("Tr14x2", "of the tension screw")
    nut_length: float | Literal["auto"] = mw.number("auto", "mm", "auto is the least that bears the springs", 10, 30)
    friction: float = mw.number(0.05, "", "in the thread and under the screw's end", 0.02, 0.2)
    pin_diameter: float = mw.number(10.0, "mm", "of the slider's two pins", 6, 12)
