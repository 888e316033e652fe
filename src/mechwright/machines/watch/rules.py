"""What the rules of all sub-assemblies share."""

from collections.abc import Iterable

import cadquery as cq

import mechwright as mw

AT_REST = mw.Sweep("at rest", (({},),))  # one pose shows the gaps of faces that are turned about their axis
LEAST_GAP = 0.7  # of the drawn gap
PRESS_FIT = "H7/r6"


def sweep(name: str, joint: str, values: Iterable[float]) -> mw.Sweep:
    return mw.Sweep(name, (mw.through(joint, values),))


def both_ways(direction: mw.Vector, distance: float) -> tuple[cq.Location, cq.Location]:
    """A push to each side: the nudges that prove a groove or a bore."""
    return mw.along(direction, distance), mw.along(direction, -distance)


def running_fit(
    shaft: mw.Instance, hub: mw.Instance, diameter: float, play: float, fit: str | None = None, over: mw.Sweep = AT_REST
) -> mw.RunningFit:
    """`play` is drawn, on the diameter."""
    return mw.RunningFit(shaft, hub, diameter, fit, play=play, over=over)
