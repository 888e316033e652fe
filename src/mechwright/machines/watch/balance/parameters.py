"""What a design file may say of the balance and its hairspring."""

from typing import Literal

import mechwright as mw


class BalanceParameters(mw.Parameters):
    diameter: float = mw.number(13.3, "mm", "Outside diameter of the balance wheel", 11, 13.3)
    pivot: float = mw.number(0.22, "mm", "Diameter of the staff's pivots", 0.07, 0.3)
    quality: float = mw.number(250, "", "Quality factor Q of the free balance, which sets its losses", 50, 600)
    shock: float = mw.number(
        5000, "g", "Shock that the pivots must stand; 5,000 is a fall of 1 m onto wood", 100, 50000
    )


class BalanceSpringParameters(mw.Parameters):
    thickness: float | Literal["auto"] = mw.number("auto", "mm", "Strip thickness; auto suits the beat", 0.015, 0.06)
    height: float = mw.number(0.25, "mm", "Height of the strip", 0.12, 0.25)
    pitch: float = mw.number(0.143, "mm", "Distance from one coil to the next", 0.1, 0.16)
    turns: float | Literal["auto"] = mw.number("auto", "", "Turns of the spiral; auto centres the regulator", 6, 20)
