"""The order in which a jaw is put together."""

import mechwright as mw
from mechwright.machines.vise.jaw.rig import JawRig

DOWN = (0.0, 0.0, -1.0)


def jaw_steps(rig: JawRig, whose: str, pose: mw.Pose) -> list[mw.Step]:
    """Level by level, since only a bare segment turns right round in its seat."""
    steps = []
    for level in dict.fromkeys(rocker.level for rocker in rig.rockers.values()):
        rockers = [rocker for rocker in rig.rockers.values() if rocker.level == level]
        which = f"{'each ' * (len(rockers) > 1)}{level.name}{whose}"
        seating = f"Lower {which} into its seat with its back toward the workpiece, and turn it half a circle."
        steps += [
            mw.Step(seating, [rocker.segment for rocker in rockers], DOWN, pose, twist=180),
            mw.Step(f"Fit the stop screw of {which}.", [rocker.screw for rocker in rockers], DOWN, pose),
        ]
    return steps
