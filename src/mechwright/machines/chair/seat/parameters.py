"""What a design file may say about the seat."""

import mechwright as mw


class SeatParameters(mw.Parameters):
    slots: int = mw.number(5, "", "Latch slots a side. They are 12.5 mm apart, and set how far the seat slides", 2, 5)
    beam_depth: float = mw.number(42, "mm", "Depth of the carrier's two beams, in front of the rear pivot", 30, 48)
    frame_depth: float = mw.number(22, "mm", "Depth of the frame under the mesh", 21, 25)
