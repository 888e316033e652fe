"""Each kind of cut takes its depth off the chosen faces, and nothing else."""

import math
from dataclasses import replace

import cadquery as cq
import pytest

from mechwright.adapt.adapt import adapted
from mechwright.adapt.redrawing import Redrawing
from mechwright.adapt.skim import Blank
from mechwright.elements.shapes import block, common, cut, joined, one_solid, prism, revolved, rod
from mechwright.measure.bounds import bounds
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Joint, turn
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, Z, at, turned
from mechwright.model.profile import read_profile
from mechwright.model.tree import Group
from mechwright.standards.materials import material

DEPTH = 0.3


def polygon(sides, radius):
    return [(radius * math.cos(math.tau * n / sides), radius * math.sin(math.tau * n / sides)) for n in range(sides)]


def faces_facing(blank, *normal):
    wanted = cq.Vector(normal).normalized()
    flats = (index for index, face in enumerate(blank.faces) if face.geomType() == "PLANE")
    return [index for index in flats if blank.faces[index].normalAt().dot(wanted) > 0.999]


def test_an_outline_is_redrawn_and_its_other_walls_stay():
    blank = Blank(prism([(0, 0), (10, 0), ((14, 4), (10, 8)), (0, 8)], (0, 2)))
    (end,) = faces_facing(blank, -1, 0, 0)
    drawing = Redrawing(blank.solid, blank.wall)
    assert drawing.redraw({end: DEPTH}) == {}
    solid = drawing.solid()
    assert solid.isValid()
    assert len(solid.Faces()) == len(blank.faces)
    assert solid.Volume() == pytest.approx(blank.solid.Volume() - DEPTH * 8 * 2)


def test_a_hole_is_redrawn_larger():
    blank = Blank(cut(rod(20, 2), block(centred(4), centred(4), (0, 2))))
    walls = [face for face in range(len(blank.faces)) if (wall := blank.wall(face)) and not wall.ring]
    drawing = Redrawing(blank.solid, blank.wall)
    assert drawing.redraw(dict.fromkeys(walls, DEPTH)) == {}
    assert drawing.solid().isValid()
    removed = blank.solid.Volume() - drawing.solid().Volume()
    assert removed == pytest.approx(2 * (16 * DEPTH + math.pi * DEPTH**2), rel=0.01)


def test_a_cut_into_another_feature_is_left_to_a_boolean():
    blank = Blank(cut(block((0, 10), (0, 8), (0, 4)), rod(2, 2, (1.2, 4, 2))))
    (end,) = faces_facing(blank, -1, 0, 0)
    assert Redrawing(blank.solid, blank.wall).redraw({end: DEPTH}) == {end: DEPTH}
    assert bounds(blank.skimmed({end: DEPTH})).low[0] == pytest.approx(DEPTH, abs=0.02)


def test_the_side_of_a_wheel_is_skimmed_and_its_hub_is_not():
    wheel, hub = prism(polygon(24, 10), (0, 2)), rod(4, 5)
    blank = Blank(joined(wheel, hub))
    side = max(faces_facing(blank, *Z), key=lambda face: blank.faces[face].Area())
    removed = blank.solid.Volume() - blank.skimmed({side: DEPTH}).Volume()
    assert removed == pytest.approx(DEPTH * blank.faces[side].Area())


def test_a_slanting_face_leaves_no_fin():
    below = block(centred(30), centred(30), (-20, 0)).moved(at(z=5) * turned(X, 20))
    blank = Blank(common(rod(8, 10), below))
    (ramp,) = faces_facing(blank, 0, -math.sin(math.radians(20)), math.cos(math.radians(20)))
    assert blank.skimmed({ramp: DEPTH}).distance(blank.faces[ramp]) == pytest.approx(DEPTH)


def test_a_ball_shrinks_in_its_race():
    root, steel, depth = Group("race"), material("C45"), 3.05 * math.sqrt(2)
    groove = [(11, -5), (20, -5), (20, 5), (11, 5), (11, depth - 1), (10 + depth, 0), (11, 1 - depth)]
    ring = root.add(Part("ring", revolved(groove), steel, Process.TURNED))
    ball = one_solid(cq.Solid.makeSphere(3, angleDegrees1=-90)).translate(cq.Vector(10, 0, 0))
    root.add(Part("ball", ball, steel, Process.TURNED), motion=turn("angle"))
    design = Design("race", root, joints=[Joint("angle", 0, 90, 0, "deg", 45)])
    model = adapted(replace(design, profile=read_profile({"for": "fdm"})))
    assert model.part("ring").solid is ring.part.solid
    assert model.part("ball").solid.Center().toTuple() == pytest.approx((10, 0, 0), abs=1e-6)
    assert DEPTH <= model.placed("ball").distance(model.placed("ring")) < 1.2 * DEPTH
