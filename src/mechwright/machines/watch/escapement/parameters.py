"""The escapement's table of parameters."""

import mechwright as mw


class EscapementParameters(mw.Parameters):
    lock: float = mw.number(1.5, "°", "turn of the lever from its banking to the end of unlocking", 0.5, 2.5)
    draw: float = mw.number(12.5, "°", "lean of each locking face from the wheel's radius, at the banking", 5, 18)
    drop: float = mw.number(1.5, "°", "free turn of the wheel from one pallet to the other", 0.8, 3)
