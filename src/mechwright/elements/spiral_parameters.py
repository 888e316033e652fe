"""Parameters of the spiral springs. Importing this needs no CAD kernel."""

from typing import Literal

from mechwright.model.parameters import Parameters, number

__all__ = ["HairspringParameters", "MainspringParameters", "MainspringStripParameters"]


class MainspringStripParameters(Parameters):
    """What describes a mainspring apart from its barrel."""

    thickness: float = number(0.16, "mm", "thickness of the strip", 0.06, 0.6)
    height: float = number(0.62, "mm", "height of the strip; the torque is in proportion", 0.3, 30)
    length: float | Literal["auto"] = number(
        "auto", "mm", "length with the bridle; auto fills half the free area, which gives the most turns", 50, 5000
    )
    free_coils: float = number(7, "", "coils of the spring when it is out of the barrel", 1, 40)
    arbor_diameter: float = number(4.9, "mm", "diameter of the arbor's core", 2, 30)
    wind: float = number(0.5, "", "how it is drawn: 0 run down, 1 fully wound", 0, 1)
    bridle: float = number(1, "", "thickness of the bridle, in thicknesses of the strip", 1, 2)


class MainspringParameters(MainspringStripParameters):
    """A mainspring's strip, with the size and the speed of its barrel."""

    barrel_diameter: float = number(14.7, "mm", "inside diameter of the barrel", 6, 80)
    hours_per_turn: float = number(5, "h", "time in which the barrel turns once", 0.01, 100)


class TerminalParameters(Parameters):
    angle: float = number(0, "deg", "length of the concentric terminal curve; 0 gives none", 0, 330)
    step: float | Literal["auto"] = number(
        "auto", "mm", "how far it stands outside the last coil's end; auto is two pitches", 0, 10
    )
    held_at: float | Literal["auto"] = number(
        "auto", "deg", "where along it the regulator holds the spring; auto is its end", 0, 330
    )


class HairspringParameters(Parameters):
    """A hairspring's strip, coils and terminal curve, and the turn at which it is drawn."""

    thickness: float = number(0.03, "mm", "thickness of the strip", 0.01, 0.5)
    height: float = number(0.25, "mm", "height of the strip", 0.05, 5)
    pitch: float = number(0.143, "mm", "from one coil to the next", 0.03, 3)
    turns: float = number(13.25, "", "coils, without the terminal curve", 1, 40)
    inner_diameter: float = number(1.8, "mm", "diameter of the inner face at the inner end", 0.5, 20)
    angle: float = number(0, "deg", "turn of the inner end; anticlockwise opens the coils", -360, 360)
    terminal: TerminalParameters = TerminalParameters()
