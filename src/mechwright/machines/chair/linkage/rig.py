"""The placed levers and pivots."""

from collections.abc import Mapping
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.chair.layout import Layout
from mechwright.machines.chair.linkage.dimensions import END_FLOAT, RUNNING_PLAY

LEVER_GAP = 1.5  # from a lever to whatever it swings past
NUDGE = 0.2


@dataclass(frozen=True)
class Pivot:
    """`bush` is pressed into `lever`; `screw` clamps `spacer` to `support`. Each has its own Z along the pivot."""

    lever: mw.Instance
    bush: mw.Instance
    spacer: mw.Instance
    washer: mw.Instance
    screw: mw.Instance
    support: mw.Instance

    def engagements(self, name: str) -> list[mw.Engagement]:
        across = (mw.at(x=NUDGE), mw.at(y=NUDGE))
        along = (mw.at(z=END_FLOAT + NUDGE), mw.at(z=-END_FLOAT - NUDGE))
        return [
            mw.Engagement(f"bush on its spacer at {name}", self.bush, self.spacer, RUNNING_PLAY, across),
            mw.Engagement(f"end float at {name}", self.bush, [self.spacer, self.washer], END_FLOAT, along),
            mw.Engagement(f"pivot screw at {name}", self.screw, self.support, RUNNING_PLAY, across[:1]),
        ]


@dataclass(frozen=True)
class Side:
    """One side of the linkage, at y of this `sign`. `pivots` are keyed "b", "c" and "d"."""

    name: str
    sign: int
    main: mw.Instance
    secondary: mw.Instance
    pivots: Mapping[str, Pivot]


@dataclass(frozen=True)
class LinkageRig:
    mechanism: mw.Group
    layout: Layout
    sides: tuple[Side, ...]
    shaft: mw.Instance
    clearances: list[mw.Clearance]
    engagements: list[mw.Engagement]
