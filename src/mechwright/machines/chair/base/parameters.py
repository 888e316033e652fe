"""What a design file may say about the base. Importing this needs no CAD kernel."""

import mechwright as mw
from mechwright.model.designations import Castor


class StarParameters(mw.Parameters):
    """The casting."""

    legs: int = mw.number(5, "", "how many legs", 5, 7)
    leg_length: float = mw.number(310, "mm", "from the root section to the castor's stem", 300, 340)
    root_depth: float = mw.number(42.6, "mm", "of a leg's channel at the root", 35, 60)
    root_width: float = mw.number(46, "mm", "across the channel's open side at the root", 36, 56)
    tip_depth: float = mw.number(24, "mm", "of the channel at the castor", 18, 34)
    tip_width: float = mw.number(28, "mm", "across the channel's open side at the castor", 26, 36)
    wall: float = mw.number(5.2, "mm", "of the channel, at half its depth", 4, 7)


class BaseParameters(StarParameters):
    castor: Castor = mw.choice("auto", "TW50, TW55, TW60 or TW65; auto takes the smallest that serves")
    cylinder_force: float = mw.number(300, "N", "with which the gas cylinder lifts", 150, 500)


class ChairBaseParameters(StarParameters):
    """The casting as a design of its own."""

    user_mass: float = mw.number(130, "kg", "of the heaviest user", 60, 300)
