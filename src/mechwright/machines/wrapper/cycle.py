"""The wrapper at work."""

from collections.abc import Sequence

import mechwright as mw

SECONDS = 24.0
TURNS = 8
CLAMPED = 0.08  # of the cycle
RELEASED = 0.92  # of the cycle


def wrapping(joints: Sequence[mw.Joint], load_height: float) -> mw.Cycle:
    """The press comes down on the load, the table turns while the film goes up and down, and the press lifts."""
    table, carriage, press = joints

    def pose(share: float) -> mw.Pose:
        return {
            table.name: mw.eased(share, (CLAMPED, 0), (RELEASED, 360 * TURNS)) % 360,
            carriage.name: mw.eased(share, (CLAMPED, carriage.min), (0.5, carriage.max), (RELEASED, carriage.min)),
            press.name: mw.eased(
                share, (0, press.max), (CLAMPED, load_height), (RELEASED, load_height), (1, press.max)
            ),
        }

    return mw.Cycle(SECONDS, pose)
