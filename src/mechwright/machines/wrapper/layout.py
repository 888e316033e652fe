"""Where the mast and its two slides stand, as plain numbers. The floor is at z = 0 and the table's axis is Z.

The mast stands on +X. The press slide faces the table and the carriage slide faces away from it; the carriage hangs
on −Y. A slide's frame has the machine's axes, with its origin on the table's axis at the height of the nut's middle.
"""

from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.wrapper.turntable.dimensions import table_top

# The mast in plan: two pairs of tubes, one behind the other, with a screw in the slot of each pair.
TUBE_WIDTH, TUBE_DEPTH, TUBE_WALL = 40.0, 70.0, 3.0  # along Y, along X
SLOT = 62.0
SCREW_SPACING = 212.0
MAST_SETBACK = 330.0  # from the table's rim to the middle of the mast
PLINTH_HALF_WIDTH = 170.0  # what stands at the mast's foot keeps inside this on −Y

THREAD_START = 450.0
TUBE_OVER_THREAD = 220.0

# A slide's mounting face is upright and square to X. Its holes are (y, z), tapped right through the plate.
SLIDE_LENGTH, SLIDE_WIDTH, SLIDE_PLATE = 200.0, 142.0, 15.0
SLIDE_FACE = 60.0  # from the screw's axis
SLIDE_BOLT = "M10"
SLIDE_HOLES = tuple((y, z) for y in (-55.0, 55.0) for z in (-45.0, 45.0))
OVERRUN = 10.0  # of thread past a slide at the end of its travel

FILM_BELOW_NUT = 310.0  # the film's lower edge
TOOL_BELOW_NUT = 50.0  # the face of the top tool that meets the load, with its spring relaxed
OVERWRAP = 50.0  # how far the film may rise past the top of the load
LOADING_GAP = 80.0  # between the raised tool's face and the tallest load; the arm's fingers hang into it


@dataclass(frozen=True)
class Layout:
    """The joint `carriage` is the height of the film's lower edge over the table, and `press` that of the tool."""

    table_diameter: float = 1650.0
    table_thickness: float = 30.0
    load_height: float = 3000.0
    film_width: float = 500.0

    @property
    def table_top(self) -> float:
        return table_top(self.table_thickness)

    @property
    def mast_x(self) -> float:
        return self.table_diameter / 2 + MAST_SETBACK

    @property
    def press_screw_x(self) -> float:
        return self.mast_x - SCREW_SPACING / 2

    @property
    def carriage_screw_x(self) -> float:
        return self.mast_x + SCREW_SPACING / 2

    @property
    def press_face_x(self) -> float:
        """The press slide's mounting face, which looks along −X."""
        return self.press_screw_x - SLIDE_FACE

    @property
    def carriage_face_x(self) -> float:
        """The carriage slide's mounting face, which looks along +X."""
        return self.carriage_screw_x + SLIDE_FACE

    @property
    def thread_length(self) -> float:
        return self.load_height

    @property
    def carriage_datum(self) -> float:
        """The height of the carriage's nut over the floor, less the joint's value."""
        return self.table_top + FILM_BELOW_NUT

    @property
    def press_datum(self) -> float:
        return self.table_top + TOOL_BELOW_NUT

    @property
    def carriage_travel(self) -> mw.Span:
        lowest_nut = THREAD_START + OVERRUN + SLIDE_LENGTH / 2
        return lowest_nut - self.carriage_datum, self.load_height + OVERWRAP - self.film_width

    @property
    def press_travel(self) -> mw.Span:
        """It starts at the lowest load that one band of film covers."""
        return self.carriage_travel[0] + self.film_width - OVERWRAP, self.load_height + LOADING_GAP
