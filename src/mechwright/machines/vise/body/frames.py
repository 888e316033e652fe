"""The sections of the two bodies, in mm."""

from collections.abc import Sequence
from dataclasses import dataclass

import mechwright as mw


@dataclass(frozen=True)
class Fastener:
    size: str
    length: float
    depth: float | None = None  # of its tapped hole

    def bolted(
        self, part: mw.Instance, into: mw.Instance, seats: Sequence[mw.Vector], axis: mw.Vector, counterbore: float = 0
    ) -> mw.Bolted:
        return mw.Bolted(
            self.size, part, into, at=seats, axis=axis, length=self.length, depth=self.depth, counterbore=counterbore
        )


@dataclass(frozen=True)
class Frame:
    """The defaults are those of the heavy frame.

    With `underslung`, the carrier's guides run under the jaws and not behind them, and its seat passes over the tail
    plate. That saves the depth of both jaws in the housing's length.
    """

    underslung: bool = False
    detail: float = 1.0  # scales fillets, chamfers, ribs and bosses
    foot: float = 16.0
    overhang: float = 46.0  # the least of the foot beside the carrier, for the bench bolts
    wall: float = 22.0  # each side wall is also the web of a T-guide
    rail_width: float = 50.0
    rail: float = 14.0
    lip: float = 14.0  # the carrier's hooks under the rails
    cheek: float = 13.0  # the carrier's sides beside the rails
    slab: float = 20.0  # the carrier above the rails
    guide_length: float = 180.0  # the least
    lug_length: float = 40.0  # the least
    under_lug: float = 12.0
    thrust_wall: float = 40.0  # the least
    tail_plate: float = 18.0
    stub_length: float = 40.0  # the least
    stub_ratio: float = 1.5  # of the stub's length to its diameter
    shoulder_length: float = 14.0
    collar: float = 6.0
    bearing_recess: float = 4.0
    ring_length: float = 20.0
    nut_wall: float = 6.0
    nut_flange: float = 10.0
    nut_screw_margin: float = 7.0
    end_clearance: float = 12.0  # from the nut's flange to the tail plate at full opening; the screw heads take half
    bench_bolt: Fastener = Fastener("M12", 50)
    nut_screw: Fastener = Fastener("M6", 20, depth=16)
    end_screw: Fastener = Fastener("M8", 25, depth=22)  # holds the tail plate, and the drive's bed


COMPACT = Frame(
    underslung=True,
    detail=0.5,
    foot=8.0,
    overhang=22.0,
    wall=10.0,
    rail_width=26.0,
    rail=8.0,
    lip=8.0,
    cheek=7.0,
    slab=15.0,
    guide_length=64.0,
    lug_length=24.0,
    under_lug=4.0,
    thrust_wall=20.0,
    tail_plate=9.0,
    stub_length=16.0,
    stub_ratio=0.8,
    shoulder_length=6.0,
    collar=4.0,
    bearing_recess=2.0,
    ring_length=12.0,
    nut_wall=5.0,
    nut_flange=6.0,
    nut_screw_margin=4.5,
    end_clearance=8.0,
    bench_bolt=Fastener("M6", 50),
    nut_screw=Fastener("M4", 16, depth=13),
    end_screw=Fastener("M4", 16, depth=14),
)
FRAMES = {"heavy": Frame(), "compact": COMPACT}
