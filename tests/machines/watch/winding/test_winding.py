"""The winding parts on the barrel bridge, with the barrel's arbor and a bare winding pinion."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
import shapely

import mechwright as mw
from mechwright.elements.gears import cycloidal_gear
from mechwright.elements.shapes import block, cut, joined
from mechwright.errors import InputError
from mechwright.machines.watch import motions
from mechwright.machines.watch.automatic.dimensions import RATCHET_PER_ROTOR
from mechwright.machines.watch.barrel import dimensions as barrel
from mechwright.machines.watch.barrel.dimensions import SQUARE_WIDTH, BarrelSize
from mechwright.machines.watch.barrel.parts import arbor as barrel_arbor
from mechwright.machines.watch.frame.parts import bridge
from mechwright.machines.watch.frame.plans import bridge_plans
from mechwright.machines.watch.layout import solve_layout
from mechwright.machines.watch.parameters import WatchParameters
from mechwright.machines.watch.plan import polar
from mechwright.machines.watch.train.parameters import TrainParameters
from mechwright.machines.watch.winding import click
from mechwright.machines.watch.winding.assembly import add_winding
from mechwright.machines.watch.winding.dimensions import RATCHET, WHEELS, crown_wheel_place
from mechwright.machines.watch.winding.pinion import pinion_frame, pinion_teeth
from mechwright.machines.watch.winding.seats import machining
from mechwright.mechanics.outline import outline_points
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Motion
from mechwright.model.part import Part, Process
from mechwright.model.placement import Z, at, matrix_of, turned
from mechwright.model.results import Status
from mechwright.model.tree import Group
from mechwright.standards.materials import material

RATCHET_WHEEL, CROWN_WHEEL = "winding/ratchet/ratchet-wheel", "winding/crown-wheel/crown-wheel"
CLICK, SPRING, PINION = "winding/click/click", "winding/click-spring", "winding-pinion"
ARBOR = "barrel-arbor"


def given(torque):
    def mainspring(design, sheet):
        sheet.result("mainspring.torque", "", torque, "N·mm", "")
        sheet.result("mainspring.turns", "", 7.23, "", "")

    return mainspring


def rig(**parameters):
    parameters = WatchParameters(**parameters)
    layout, root = solve_layout(parameters), Group("rig")
    place, teeth = layout.places["barrel"], layout.train.barrel
    frame = root.add(bridge(bridge_plans(layout)[0], machining(layout)["barrel-bridge"]))
    size = BarrelSize(parameters.mainspring, teeth.teeth, teeth.mate_teeth, teeth.module)
    arbor = root.add(barrel_arbor(size), at(place.real, place.imag, barrel.ARBOR.low), motion=motions.ARBOR_MOTION)
    root.connect(mw.RunningFit(arbor, frame, barrel.PIVOT_DIAMETER, barrel.RUNNING_FIT))
    pinion = root.add(
        Part(PINION, pinion_teeth(1.24, place), material("20AP hardened"), Process.TURNED),
        pinion_frame(place),
        motion=Motion(motions.WINDING_JOINTS, lambda *pose: turned(Z, motions.winding_pinion_angle(*pose))),
    )
    add_winding(root, layout, arbor, frame, pinion)
    joints = [motions.STEM, *(replace(joint, step=170) for joint in (motions.CROWN, motions.ROTOR))]
    return Design("rig", root, joints=joints, calculations=[given(7.06)], frame=frame)


def faults(checks):
    return {check.id for check in checks if check.status is not Status.PASS}


def calculated(design, torque=7.06):
    return replace(design, calculations=[given(torque), *design.calculations[1:]]).calculate()


def outline(points):
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


@pytest.fixture(scope="module")
def design():
    return rig()


def test_the_crown_winds_the_arbor_and_the_click_holds(design):
    report = mw.check(design)
    assert not faults(report.checks)
    assert report.results["winding.crown_turns"].value == pytest.approx(7.23 * 60 / 22)
    assert report.results["winding.crown_torque"].value == pytest.approx(7.06 * 22 / 60 / 0.85**2)
    stiffness = 210_000 * 0.4 * 0.1**3 / (4 * 5**3)
    assert report.results["click_spring.force"].value == pytest.approx(stiffness * 0.25, rel=0.02)


@pytest.mark.ranges
@pytest.mark.parametrize("parameters", [{"diameter": 45}, {"train": TrainParameters(barrel_module=0.17)}])
def test_it_follows_the_bridge_and_the_barrel(parameters):
    assert not faults(mw.check(rig(**parameters)).checks)


@pytest.mark.parametrize(
    ("pose", "degrees"),
    [({"crown": 90}, -33), ({"crown": -90}, 0), ({"crown": 90, "stem": 1}, 0)]
    + [({"rotor": swing}, -300 * RATCHET_PER_ROTOR) for swing in (300, -300)],
)
def test_the_arbor_only_ever_turns_clockwise(design, pose, degrees):
    turn = matrix_of(design.location(ARBOR, **pose))
    assert np.degrees(np.arctan2(turn[1, 0], turn[0, 0])) == pytest.approx(degrees)


def test_the_click_and_its_spring_touch_but_never_overlap_at_any_angle():
    teeth, beak = RATCHET.points(32) @ (1, 1j), outline_points(click.click_outline()) @ (1, 1j)
    for wound in np.random.default_rng(6).uniform(0, 140, 150).tolist():
        lifted = polar(1, click.lift(wound))
        assert 0.003 < outline(teeth * polar(1, -wound)).distance(outline(click.PIVOT + beak * lifted)) < 0.012
        blade = outline_points(click.spring_outline(click.deflection(wound)), 64) @ (1, 1j)
        stud = (click.PIVOT + (click.STUD - click.PIVOT) * lifted - click.BLADE_ROOT) / polar(1, click.BLADE_HEADING)
        assert 0.001 < outline(blade).distance(shapely.Point(stud.real, stud.imag)) - click.STUD_DIAMETER / 2 < 0.035


def test_the_teeth_lift_the_click_when_winding_and_jam_it_when_running_back():
    forward = [click.lift(wound) for wound in np.arange(0, 3, 0.1).tolist()]
    assert forward[0] == 0
    assert all(0 < later - earlier < 0.5 for earlier, later in itertools.pairwise(forward))
    # To let a tooth back, the click would have to jump clear with no ramp to lift it.
    assert click.lift(-0.1) > 2


@pytest.mark.parametrize(
    ("pair", "offset", "fault"),
    [
        ((PINION, CROWN_WHEEL), at(x=-0.25), "engagement"),
        ((PINION, CROWN_WHEEL), turned(Z, 4), "interference"),
        ((CROWN_WHEEL, RATCHET_WHEEL), turned(Z, 3), "interference"),
        ((CROWN_WHEEL, RATCHET_WHEEL), at(z=1), "engagement"),
        ((CLICK, RATCHET_WHEEL), turned(Z, 9), "engagement"),
        ((SPRING, CLICK), at(y=-0.2), "engagement"),
    ],
)
def test_a_displaced_part_is_found(design, check_only, pair, offset, fault):
    assert fault in faults(check_only(design.with_offset(pair[0], offset), *pair).checks)


def test_a_ratchet_wheel_with_a_round_hole_drives_nothing(design, check_only):
    slipping = design.with_solid("ratchet-wheel", cycloidal_gear(RATCHET, WHEELS, SQUARE_WIDTH * 2**0.5 + 0.004))
    assert "engagement" in faults(check_only(slipping, RATCHET_WHEEL, ARBOR).checks)


def test_too_strong_a_mainspring_breaks_the_teeth_and_the_beak(design):
    teeth = {f"tooth_stress.{name}" for name in ("winding_pinion", "crown_wheel", "ratchet_wheel")}
    assert faults(calculated(design, torque=150).checks) == {*teeth, "click.stress"}


def test_a_click_pivoted_near_the_tangent_is_not_drawn_in(design):
    moved = design.with_solid("click", design.part("click").solid.translate((0.9, 0, 0)))
    assert "click.draw" in faults(calculated(moved.with_offset(CLICK, at(x=-0.9))).checks)


def test_a_thick_blade_is_overstressed_and_a_thin_one_too_weak(design):
    blade = design.part("click-spring").solid
    thick = joined(blade, block((-0.2, 0.5), centred(0.2), click.SPRING))
    thin = cut(blade, block((0.05, 0.5), (-0.02, 1), click.SPRING))
    assert faults(calculated(design.with_solid("click-spring", thick)).checks) == {"click_spring.stress"}
    assert faults(calculated(design.with_solid("click-spring", thin)).checks) == {"click_spring.force"}


def test_a_barrel_out_of_the_crown_wheels_reach_is_refused():
    with pytest.raises(InputError, match=r"crown wheel reaches only 11 mm.*train\.barrel_module"):
        crown_wheel_place(polar(13, 120))
