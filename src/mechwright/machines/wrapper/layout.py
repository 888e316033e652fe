"""Where the mast and its two slides stand, as plain numbers. The floor is at z = 0 and the table's axis is Z.

The mast stands on +X. The press slide faces the table and the carriage slide faces away from it; the carriage hangs
on −Y. A slide's frame has the machine's axes, with its origin on the table's axis at the height of the nut's middle.
"""

from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.wrapper.lift.dimensions import SLIDE_FACE, SLIDE_LENGTH
from mechwright.machines.wrapper.mast.dimensions import SCREW_SPACING, THREAD_START
from mechwright.machines.wrapper.turntable.dimensions import TABLE_UNDERSIDE

MAST_SETBACK = 330.0  # from the table's rim to the middle of the mast
OVERRUN = 10.0  # of thread past a slide at the end of its travel
FILM_BELOW_NUT = 310.0  # the film's lower edge
TOOL_BELOW_NUT = 50.0  # the face of the top tool that meets the load, with its spring relaxed
OVERWRAP = 50.0  # how far the film may rise past the top of the load
LOADING_GAP = 80.0  # between the raised tool's face and the tallest load; the arm's fingers hang into it
ROUNDING = 1e-9  # the lowest press stands exactly at the interlock


@dataclass(frozen=True)
class Layout:
    """The joint `carriage` is the height of the film's lower edge over the table, and `press` that of the tool."""

    table_diameter: float = 1650.0
    table_thickness: float = 30.0
    load_height: float = 3000.0
    film_width: float = 500.0

    @property
    def mast_x(self) -> float:
        return self.table_diameter / 2 + MAST_SETBACK

    def face_x(self, side: int) -> float:
        """A slide's mounting face, which looks along `side` times X: −1 for the press, and 1 for the carriage."""
        return self.mast_x + side * (SCREW_SPACING / 2 + SLIDE_FACE)

    def datum(self, joint: str) -> float:
        """The height of a slide's nut over the floor, less its joint's value."""
        return TABLE_UNDERSIDE + self.table_thickness + {"carriage": FILM_BELOW_NUT, "press": TOOL_BELOW_NUT}[joint]

    @property
    def band(self) -> float:
        """The lowest load that one band of film covers. The press stays this far over the carriage."""
        return self.film_width - OVERWRAP

    @property
    def carriage_travel(self) -> mw.Span:
        return THREAD_START + OVERRUN + SLIDE_LENGTH / 2 - self.datum("carriage"), self.load_height - self.band

    @property
    def press_travel(self) -> mw.Span:
        return self.carriage_travel[0] + self.band, self.load_height + LOADING_GAP

    def film_is_under_press(self, carriage: float, press: float) -> bool:
        return press - carriage >= self.band - ROUNDING
