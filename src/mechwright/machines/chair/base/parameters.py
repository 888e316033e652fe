"""What a design file may say about the base. Importing this needs no CAD kernel."""

from mechwright.model.designations import Castor
from mechwright.model.parameters import Parameters, choice, number


class StarParameters(Parameters):
    """The casting."""

    legs: int = number(5, "", "how many legs", 5, 7)
    leg_length: float = number(310, "mm", "from the root section to the castor's stem", 300, 340)
    root_depth: float = number(42.6, "mm", "of a leg's channel at the root", 35, 60)
    root_width: float = number(46, "mm", "across the channel's open side at the root", 36, 56)
    tip_depth: float = number(24, "mm", "of the channel at the castor", 18, 34)
    tip_width: float = number(28, "mm", "across the channel's open side at the castor", 26, 36)
    wall: float = number(5.2, "mm", "of the channel, at half its depth", 4, 7)


class BaseParameters(StarParameters):
    castor: Castor = choice("auto", "TW50, TW55, TW60 or TW65; auto takes the smallest that serves")
    cylinder_force: float = number(300, "N", "with which the gas cylinder lifts", 150, 500)


class ChairBaseParameters(StarParameters):
    """The casting as a design of its own."""

    user_mass: float = number(130, "kg", "of the heaviest user", 60, 300)
