"""The vise at work."""

from itertools import pairwise

import mechwright as mw
from mechwright.machines.vise.body import OPENING, Body
from mechwright.machines.vise.workpiece.placing import LIFT, Workpiece

SECONDS = 16.0
SHUT, OPEN = 0.3, 0.7  # shares of the cycle
SETTLED = 0.92
RELEASE = (0.1, 0.35, 0.75, 1.0)  # shares of the way out, at which one movement follows another
RATE = 60.0  # the screw turns fast


def closing(body: Body) -> mw.Cycle:
    """It closes and opens wide. There each jaw in turn rocks its segments, as it would on a workpiece."""
    opening = body.joints[0]
    travel = (0, opening.value), (SHUT, opening.min), (OPEN, opening.max), (SETTLED, opening.max), (1, opening.value)

    def pose(share: float) -> mw.Pose:
        rocking = len(body.jaws) * (share - OPEN) / (SETTLED - OPEN)
        swings = {
            joint.name: mw.over_range(joint, rocking - turn)
            for turn, jaw in enumerate(body.jaws)
            for joint in jaw.joints
        }
        return {OPENING: mw.eased(share, *travel), **swings}

    return mw.Cycle(SECONDS, pose, RATE)


def releasing(piece: Workpiece) -> mw.Cycle:
    """The piece is lifted out, the jaws open wide, and their segments straighten. Then all of it runs backward."""
    gripping, widest = piece.pose, piece.body.layout.max_opening

    def pose(share: float) -> mw.Pose:
        away = 1 - abs(2 * share - 1)
        lifted, opened, straight = (mw.eased(away, (start, 0), (end, 1)) for start, end in pairwise(RELEASE))
        return {name: (1 - straight) * value for name, value in gripping.items()} | {
            LIFT: lifted * piece.joint.max,
            OPENING: widest - (1 - opened) * (widest - gripping[OPENING]),
        }

    return mw.Cycle(SECONDS, pose, RATE)
