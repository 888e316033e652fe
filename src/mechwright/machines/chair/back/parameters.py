"""What a design file may say about the back."""

import mechwright as mw


class BackParameters(mw.Parameters):
    height: float = mw.number(685, "mm", "From the bottom of the feet to the top of the frame", 660, 760)
    frame_depth: float = mw.number(28, "mm", "Depth of the frame behind the mesh", 22, 40)
    lumbar_travel: float = mw.number(70, "mm", "How far the lumbar pad slides", 30, 80)
