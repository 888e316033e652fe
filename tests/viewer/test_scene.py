"""The tracks are played here as the viewer plays them, and compared with the design's own poses."""

from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from ocp_tessellate.ocp_utils import loc_to_tq
from scipy.spatial.transform import Rotation

import mechwright as mw
from mechwright.elements.shapes import rod
from mechwright.exporters.pictures.explode import explode_offsets
from mechwright.model.motion import Flexure
from mechwright.model.rules import Interlock
from mechwright.viewer.playback import MOST_SHAPES, Playback
from mechwright.viewer.scene import chosen_parts, design_scene


def played(scene, time):
    """Each leaf's position, rotation and shape, by its path."""
    values = {
        (path, action): [np.interp(time, times, column) for column in np.transpose(keys)]
        for path, action, times, keys in scene.tracks
    }

    def walk(node, parent, origin, facing):
        path, (position, turn) = f"{parent}/{node.name}", loc_to_tq(node.loc)
        origin = origin + facing.apply(np.add(position, values.get((path, "t"), 0)))
        facing = facing * Rotation.from_quat(turn) * Rotation.from_quat(values.get((path, "q"), (0, 0, 0, 1)))
        if node.kind != "group":
            yield path, (origin, facing, cq.Shape.cast(scene.model.instances[node.ref]["obj"]))
        for child in getattr(node, "objects", ()):
            yield from walk(child, path, origin, facing)

    return dict(walk(scene.model.ocpgrp, "", np.zeros(3), Rotation.identity()))


@pytest.mark.parametrize("explode", [False, True])
def test_every_part_follows_its_joints(explode):
    design = mw.build("fractal-jaw", levels=2)
    scene = design_scene(design, (), animate=True, explode=explode)
    offsets = explode_offsets(design) if explode else {}
    assert np.any(list(offsets.values())) == explode
    for frame in (0, 37, 110):
        pose, drawn = scene.playback.poses[frame], played(scene, scene.playback.times[frame])
        assert any(pose.values()) == bool(frame)
        for instance in design.instances:
            origin, facing, shape = drawn[f"/fractal-jaw/{instance.path}"]
            centre = np.add(design.placed(instance, **pose).Center().toTuple(), offsets.get(instance.path, 0))
            assert origin + facing.apply(shape.Center().toTuple()) == pytest.approx(centre, abs=1e-3)


def test_a_flexing_part_shows_just_its_nearest_shape(pegboard):
    design = mw.build(pegboard)
    design.node("plate").flexure = Flexure(("lift",), lambda lift: 10 + lift, lambda length: rod(3, length))
    scene = design_scene(design, ["plate"], animate=True, explode=False)
    for time, pose in list(zip(scene.playback.times, scene.playback.poses, strict=True))[::5]:
        shapes = played(scene, time).values()
        (seen,) = (shape for origin, _, shape in shapes if np.linalg.norm(origin) < 1e6)
        assert len(shapes) == MOST_SHAPES
        assert seen.BoundingBox().zlen == pytest.approx(10 + pose["lift"], abs=0.25)


def test_the_motion_waits_at_an_interlock(pegboard):
    design = replace(mw.build(pegboard), interlocks=[Interlock(("lift",), lambda lift: lift <= 2, "latched")])
    assert 1.8 < max(pose["lift"] for pose in Playback.of_cycle(design).poses) <= 2


@pytest.mark.parametrize(
    ("names", "paths"),
    [
        (["pegs"], {"pegs/left", "pegs/right"}),
        (["peg"], {"pegs/left", "pegs/right"}),
        (["left", "plate"], {"pegs/left", "plate"}),
        (["/pegboard/pegs/right"], {"pegs/right"}),
    ],
)
def test_only_takes_groups_parts_and_paths(pegboard, names, paths):
    assert {instance.path for instance in chosen_parts(mw.build(pegboard), names)} == paths


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("machine", "driven"),
    [("vise", ["opening"]), ("chair", ["recline"]), ("wrapper", ["table", "carriage"]), ("watch", [])],
)
def test_each_machine_runs_through_poses_that_it_can_take(machine, driven):
    design = mw.build(machine)
    poses = [design.resolve(design.cycle.pose(share)) for share in np.linspace(0, 1, 1001)]
    assert any(pose != poses[0] for pose in poses)
    for joint in map(design.joint, driven):
        assert np.ptp([pose[joint.name] for pose in poses]) == pytest.approx(joint.max - joint.min, rel=0.02)
