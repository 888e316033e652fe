import math
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

from mechwright.elements.lead_screw import lead_screw
from mechwright.elements.shapes import block, rod
from mechwright.errors import InputError
from mechwright.measure.mass import area, mass_of, part_mass, volume
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Joint, slide
from mechwright.model.part import Part, Process
from mechwright.model.placement import ORIGIN, X, Z, at, turned
from mechwright.model.tree import Group
from mechwright.standards.materials import material
from mechwright.standards.threads import trapezoidal

STEEL = 7850e-9  # kg/mm³


def steel(solid):
    return Part("piece", solid, material("C45"), Process.MILLED)


def test_a_spiral_of_one_spline_a_side():
    """The kernel's own volume of this strip is negative."""
    thickness, height, angles = 0.03, 0.12, np.linspace(0, 12 * math.tau, 12 * 24 + 1)
    radii = 0.6 + 0.14 * angles / math.tau
    inner, outer = (
        [cq.Vector(r * math.cos(a), r * math.sin(a)) for r, a in zip(radii + side, angles, strict=True)]
        for side in (-thickness / 2, thickness / 2)
    )
    ends = [cq.Edge.makeLine(inner[end], outer[end]) for end in (0, -1)]
    wire = cq.Wire.assembleEdges([cq.Edge.makeSpline(inner), ends[1], cq.Edge.makeSpline(outer), ends[0]])
    strip = cq.Solid.extrudeLinear(cq.Face.makeFromWires(wire), cq.Vector(0, 0, height))
    assert volume(strip) == pytest.approx(0.391, abs=5e-4)
    assert volume(strip) == pytest.approx(thickness * height * radii.mean() * angles[-1], rel=2e-4)


def test_each_pitch_of_a_thread_adds_its_mean_section():
    short, long = (lead_screw(trapezoidal("Tr36x6"), length) for length in (100, 700))
    assert volume(long) - volume(short) == pytest.approx(845.1723 * 600, rel=1e-6)
    assert volume(short) == pytest.approx(845.1723 * 100, rel=0.005)


def test_inertia_has_the_density_and_the_parallel_axis_shift():
    found = part_mass(steel(rod(20, 100, (50, 0, 0))))
    mass = STEEL * math.pi * 100 * 100
    assert (found.mass, *found.centre) == pytest.approx((mass, 50, 0, 50), abs=1e-9)
    assert found.about(ORIGIN, Z) == pytest.approx(mass * (10**2 / 2 + 50**2))
    assert found.about(ORIGIN, (3, 0, 0)) == pytest.approx(mass * (10**2 / 4 + 100**2 / 3))


def test_a_tilted_torus():
    found = part_mass(steel(cq.Solid.makeTorus(30, 5).moved(at(1, 2, 3) * turned(X, 45))))
    mass = STEEL * 2 * math.pi**2 * 30 * 25
    assert (found.mass, *found.centre) == pytest.approx((mass, 1, 2, 3))
    assert found.about((1, 2, 3), (0, -1, 1)) == pytest.approx(mass * (30**2 + 0.75 * 25))


def test_a_solid_that_is_inside_out_has_a_negative_volume():
    assert volume(cq.Solid(block((0, 1), (0, 2), (0, 3)).wrapped.Reversed())) == pytest.approx(-6)


def test_a_catalogue_mass_is_spread_through_the_solid():
    found = part_mass(replace(steel(rod(20, 100)), catalogue_mass=2))
    assert (found.mass, found.about(ORIGIN, Z)) == pytest.approx((2, 2 * 10**2 / 2))


def test_a_group_at_a_pose():
    cube, mass = steel(block(centred(10), centred(10), centred(10))), 1000 * STEEL
    root = Group("rig")
    root.add(cube)
    arm = root.group("arm", at(z=20), motion=slide("reach", X))
    arm.add(cube, at(y=30))
    arm.add(cube, at(y=-30))
    design = Design("rig", root, joints=[Joint("reach", 0, 100, 0, "mm")])
    found = mass_of(design, "arm", reach=60)
    assert (found.mass, *found.centre) == pytest.approx((2 * mass, 60, 0, 20), abs=1e-9)
    assert found.about(ORIGIN, Z) == pytest.approx(2 * mass * (100 / 6 + 60**2 + 30**2))
    assert mass_of(design, reach=60).centre == pytest.approx([40, 0, 40 / 3], abs=1e-9)
    with pytest.raises(InputError, match="no parts"):
        mass_of(design, [])
    with pytest.raises(InputError, match="direction"):
        found.about(ORIGIN, ORIGIN)


def test_plain_and_free_form_faces_of_one_solid_add_up():
    """A cone under a half ball, whose centre of mass and inertia are in every table."""
    top = cq.Solid.makeCone(0, 3, 8).fuse(cq.Solid.makeSphere(3, (0, 0, 8))).Solids()[0]
    cone, half_ball = math.pi * 9 * 8 / 3, 2 / 3 * math.pi * 27
    found = part_mass(steel(top))
    assert volume(top) == pytest.approx(cone + half_ball, rel=1e-9)
    assert found.centre == pytest.approx([0, 0, (6 * cone + (8 + 9 / 8) * half_ball) / (cone + half_ball)], abs=1e-8)
    assert found.about(ORIGIN, Z) == pytest.approx(STEEL * 9 * (0.3 * cone + 0.4 * half_ball), rel=1e-8)
    assert area(top) == pytest.approx(math.pi * 3 * math.hypot(3, 8) + 2 * math.pi * 9, rel=1e-9)
