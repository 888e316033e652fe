"""What a design file may say of the going train. Each module is named for the wheel that drives its mesh."""

from typing import Literal

import mechwright as mw

Auto = Literal["auto"]


class TrainParameters(mw.Parameters):
    barrel_teeth: int = mw.number(90, "", "teeth on the barrel", 60, 120)
    centre_leaves: int = mw.number(18, "", "leaves of the centre pinion", 10, 24)
    barrel_module: float = mw.number(0.18, "mm", "module of barrel and centre pinion", 0.12, 0.25)
    centre_teeth: int = mw.number(80, "", "teeth of the centre wheel", 48, 120)
    third_leaves: int = mw.number(10, "", "leaves of the third pinion", 7, 16)
    centre_module: float = mw.number(0.15, "mm", "module of centre wheel and third pinion", 0.08, 0.22)
    third_teeth: int = mw.number(60, "", "teeth of the third wheel", 48, 120)
    fourth_leaves: int = mw.number(8, "", "leaves of the fourth pinion", 7, 16)
    third_module: float = mw.number(0.15, "mm", "module of third wheel and fourth pinion", 0.08, 0.22)
    fourth_teeth: int | Auto = mw.number("auto", "", "teeth of the fourth wheel; auto gives the beat rate", 48, 160)
    escape_leaves: int | Auto = mw.number("auto", "", "leaves of the escape pinion; auto gives the beat rate", 6, 12)
    fourth_module: float | Auto = mw.number(
        "auto",
        "mm",
        "module of fourth wheel and escape pinion; auto is the most that clears the third arbor",
        0.05,
        0.16,
    )
    centre_pivot: float = mw.number(0.8, "mm", "diameter of the centre arbor's pivots", 0.5, 1.1)
    third_pivot: float = mw.number(0.26, "mm", "diameter of the third arbor's pivots", 0.1, 0.4)
    fourth_pivot: float = mw.number(0.26, "mm", "diameter of the fourth arbor's pivots", 0.1, 0.4)
    escape_pivot: float = mw.number(0.14, "mm", "diameter of the escape arbor's pivots", 0.07, 0.25)
    efficiency: float = mw.number(0.9, "", "share of the power that one mesh passes on", 0.7, 1)
