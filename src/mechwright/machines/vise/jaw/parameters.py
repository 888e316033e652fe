"""What a user may set on a jaw."""

import mechwright as mw


class JawParameters(mw.Parameters):
    clamp_force: float = mw.number(10_000, "N", "force on the workpiece", 100, 200_000)
    jaw_width: float = mw.number(250, "mm", "from a jaw's first contact to its last", 60, 500)
    jaw_height: float = mw.number(60, "mm", "height of the segments", 20, 90)
    levels: int = mw.number(4, "", "levels of segments; a jaw has 2^levels contacts", 2, 5)
