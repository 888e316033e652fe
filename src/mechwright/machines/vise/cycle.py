"""The vise at work."""

from itertools import pairwise

import mechwright as mw
from mechwright.machines.vise.jaw.rocker import Jaw

SECONDS = 16.0
RATE = 60.0  # frames a second: the screw turns fast
SHUT = 0.3  # of the cycle
OPEN = 0.7  # of the cycle
SETTLED = 0.92  # of the cycle
RELEASE = (0.1, 0.35, 0.75, 1.0)  # shares of the way out, at which one movement follows another


def closing(opening: mw.Joint, jaws: list[Jaw]) -> mw.Cycle:
    """It closes and opens wide. There each jaw in turn rocks its segments, as it would on a workpiece."""
    travel = (0, opening.value), (SHUT, opening.min), (OPEN, opening.max), (SETTLED, opening.max), (1, opening.value)
    turns = {rocker.joint: turn for turn, jaw in enumerate(jaws) for rocker in jaw.values()}

    def pose(share: float) -> mw.Pose:
        rocking = len(jaws) * (share - OPEN) / (SETTLED - OPEN)
        swings = {joint.name: mw.over_range(joint, rocking - turn) for joint, turn in turns.items()}
        return {opening.name: mw.eased(share, *travel), **swings}

    return mw.Cycle(SECONDS, pose, RATE)


def releasing(gripping: mw.Pose, lift: mw.Joint, opening: mw.Joint) -> mw.Cycle:
    """The piece is lifted out, the jaws open wide, and their segments straighten. Then all of it runs backward."""

    def pose(share: float) -> mw.Pose:
        away = 1 - abs(2 * share - 1)
        lifted, opened, straight = (mw.eased(away, (start, 0), (end, 1)) for start, end in pairwise(RELEASE))
        return {name: (1 - straight) * value for name, value in gripping.items()} | {
            lift.name: lifted * lift.max,
            opening.name: opening.max - (1 - opened) * (opening.max - gripping[opening.name]),
        }

    return mw.Cycle(SECONDS, pose, RATE)
