"""A design's cycle as key frames. The viewer can move and turn a shape, but cannot bend or hide one."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple, Self

import cadquery as cq
import numpy as np
from ocp_tessellate.ocp_utils import loc_to_tq

from mechwright.errors import InputError
from mechwright.model.cycle import in_turn
from mechwright.model.design import Design
from mechwright.model.motion import Pose
from mechwright.model.node import Instance, Node

MOST_SHAPES = 12  # of one flexing part: each has to be built, meshed and sent
OUT_OF_SIGHT = (3e6, 5e6, 7e6)  # mm
INSTANT = 1e-5  # s; the viewer keeps times in single precision
DECIMALS = 7


class Track(NamedTuple):
    """Action "t" adds each value to the node's position; "q" turns the node by each, in its own frame."""

    path: str
    action: str
    times: list[float]
    values: list[list[float]]


@dataclass(frozen=True)
class Playback:
    times: list[float]
    poses: list[Pose]
    _places: dict[Node, list[cq.Location]] = field(default_factory=dict)

    @classmethod
    def still(cls, pose: Pose) -> Self:
        return cls([0.0], [pose])

    @classmethod
    def of_cycle(cls, design: Design) -> Self:
        """Joints that the cycle leaves alone keep the design's pose. Where an interlock forbids a pose, it waits."""
        cycle = design.cycle or in_turn([joint for joint in design.joints if not joint.stops])
        shares = np.linspace(0, 1, round(cycle.seconds * cycle.rate) + 1)
        poses: list[Pose] = []
        pose = design.pose
        for share in shares.tolist():
            with suppress(InputError):
                pose = design.resolve(cycle.pose(share))
            poses.append(pose)
        return cls((shares * cycle.seconds).tolist(), poses)

    def places(self, node: Node) -> list[cq.Location]:
        """Where the node stands in its parent at each pose; just one place if its joints never move."""
        if node not in self._places:
            joints = node.motion.joints if node.motion else ()
            values = [tuple(pose[name] for name in joints) for pose in self.poses]
            places = {value: node.local(dict(zip(joints, value, strict=True))) for value in set(values)}
            self._places[node] = [places[value] for value in (values if len(places) > 1 else values[:1])]
        return self._places[node]


def tracks_through(path: str, times: list[float], places: Sequence[cq.Location]) -> list[Track]:
    """The tracks that take a node that stands at the first place through all of them."""
    if len(places) == 1:
        return []
    back = places[0].wrapped.Inverted()
    positions = np.array([place.wrapped.Transformation().TranslationPart().Coord() for place in places])
    turns = np.array([loc_to_tq(back * place.wrapped)[1] for place in places])
    tracks = []
    for action, exact in (("t", positions - positions[0]), ("q", turns)):
        values = exact.round(DECIMALS)
        changes = (values[1:] != values[:-1]).any(axis=1)
        if changes.any():
            keys = np.flatnonzero(np.r_[True, changes[1:] | changes[:-1], True])
            tracks.append(Track(path, action, [times[key] for key in keys], values[keys].tolist()))
    return tracks


def flip_book(instance: Instance, poses: Sequence[Pose]) -> tuple[list[cq.Solid], np.ndarray]:
    """The shapes that a part takes, and which of them is nearest at each pose."""
    flexure = instance.flexure
    if not flexure:
        return [instance.part.solid], np.zeros(len(poses), int)
    values = [tuple(pose[name] for name in flexure.joints) for pose in poses]
    state_at = {value: flexure.state(*value) for value in set(values)}
    states = [state_at[value] for value in values]
    order = {one: rank for rank, one in enumerate(dict.fromkeys(states))}
    # States that are not numbers are taken to be the more alike, the closer together they first occur.
    scale = np.array([one if isinstance(one, int | float) else order[one] for one in states], float)
    marks = np.unique(scale) if len(order) <= MOST_SHAPES else np.linspace(scale.min(), scale.max(), MOST_SHAPES)
    drawn = np.unique(abs(scale - marks[:, None]).argmin(axis=1))
    return [flexure.at(poses[frame]) for frame in drawn], abs(scale - scale[drawn, None]).argmin(axis=0)


def showing(path: str, times: list[float], visible: np.ndarray) -> Track:
    """Keeps a shape far away except at the poses where it is `visible`. It jumps midway between two poses."""
    keys = [(times[0], visible[0])]
    for frame in np.flatnonzero(visible[1:] != visible[:-1]):
        midway = (times[frame] + times[frame + 1]) / 2
        keys += [(midway, visible[frame]), (midway + INSTANT, visible[frame + 1])]
    keys.append((times[-1], visible[-1]))
    return Track(path, "t", [time for time, _ in keys], [[0, 0, 0] if seen else [*OUT_OF_SIGHT] for _, seen in keys])
