"""What a design file may say about the arms."""

import mechwright as mw


class ArmParameters(mw.Parameters):
    travel: float = mw.number(80, "mm", "How far the arms rise", 40, 100)
    swivel: float = mw.number(20, "deg", "From the pad's middle detent to each of the outer two", 19, 30)
    post_thickness: float = mw.number(20, "mm", "Of the post, across the chair", 14, 26)
