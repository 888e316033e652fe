"""The linkage's parameters."""

import mechwright as mw


class LinkageParameters(mw.Parameters):
    main_lever: float = mw.number(224.5, "mm", "a: main shaft A to the seat's upper pivot B", 200, 260)
    coupler: float = mw.number(145.4, "mm", "b: between the seat's pivots B and C", 20, 400)
    secondary_lever: float = mw.number(235.5, "mm", "c: the housing's pivot D to the seat's lower pivot C", 100, 400)
    pivot_offset: float = mw.number(30.9, "mm", "d: how far D lies behind the main shaft", 27, 40)
    shaft_height: float = mw.number(45.9, "mm", "e: how far the main shaft lies above D", 42, 55)
    main_depth: float = mw.number(72, "mm", "depth of a main lever at the shaft; its other depths follow", 66, 90)
    secondary_depth: float = mw.number(20, "mm", "depth of a secondary lever's shank", 10, 28)
