"""The wide, flat-headed M1 screws that hold a wheel or a lever on its arbor."""

import mechwright as mw
from mechwright.machines.watch.hardware import BLUED
from mechwright.machines.watch.hardware_sizes import SCREW_TAP_DRILL
from mechwright.machines.watch.winding.dimensions import HEAD_HEIGHT

BEVEL = 0.06
SLOT_WIDTH, SLOT_DEPTH = 0.25, 0.15
MARK_OFFSET, MARK_WIDTH, MARK_DEPTH = 0.65, 0.12, 0.06


@mw.cached
def wide_screw(name: str, head_diameter: float, length: float, *, left_hand: bool = False) -> mw.Part:
    """The head's underside is at z = 0. A left-hand thread is marked by a line on each side of the slot."""
    thread, head = SCREW_TAP_DRILL / 2, head_diameter / 2
    point = [(0, -length), (thread - BEVEL, -length), (thread, BEVEL - length), (thread, 0)]
    blank = mw.revolved([*point, (head, 0), (head, HEAD_HEIGHT - BEVEL), (head - BEVEL, HEAD_HEIGHT), (0, HEAD_HEIGHT)])
    grooves = [(0.0, SLOT_WIDTH, SLOT_DEPTH)]
    if left_hand:
        grooves += [(side * MARK_OFFSET, MARK_WIDTH, MARK_DEPTH) for side in (-1, 1)]
    saws = [
        mw.block(mw.centred(2 * head_diameter), mw.centred(width, offset), (HEAD_HEIGHT - depth, 2 * HEAD_HEIGHT))
        for offset, width, depth in grooves
    ]
    hand = " left-hand" if left_hand else ""
    designation = f"slotted watch screw M1 × {length:g}{hand}, head Ø{head_diameter:g}"
    return mw.Part(
        name, mw.cut(blank, *saws), mw.material("20AP hardened"), mw.Process.BOUGHT, BLUED, designation=designation
    )
