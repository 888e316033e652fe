from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from support.chair_whole import whole_chair, without, worked

import mechwright as mw
from mechwright.elements.shapes import block, cut, joined, rod, tube
from mechwright.machines.chair.arms.dimensions import DETENT_SPRING
from mechwright.machines.chair.arms.strength import check_arm
from mechwright.machines.chair.back.strength import check_back
from mechwright.machines.chair.common import check_small_spring
from mechwright.machines.chair.layout import ARM_HOLES, BACK_HOLES, Layout
from mechwright.machines.chair.seat import dimensions as seat
from mechwright.machines.chair.seat.strength import check_latch, check_seat
from mechwright.measure.diameters import cylinders
from mechwright.model.placement import Y, at, matrix_of
from mechwright.model.results import Status

SEAT = (check_seat, check_latch)
BACK = (check_back,)
ARMS = (check_arm,)
LATCH = "column/mechanism/seat/carrier/latch-right"
FRAME = "column/mechanism/seat/pan/seat-frame"
PAD = "column/mechanism/rocker/mount/arms/{}/riser/rest/arm-pad"


@pytest.fixture
def upholstery():
    return whole_chair()


def verdicts(design, which):
    return {check.id: check for check in worked(design, *which).checks}


def failures(design, which):
    return {id for id, check in verdicts(design, which).items() if check.status is Status.FAIL}


def origin(design, path, **pose):
    return matrix_of(design.location(path, **pose))[:3, 3]


def holes_across(design, name, diameter):
    found = [one for one in cylinders(design.part(name).solid, Y) if one.hole and abs(one.diameter - diameter) < 0.01]
    return np.array(sorted({(round(one.point[0], 3), round(one.point[2], 3)) for one in found}))


def test_holes_match_the_levers(upholstery):
    assert holes_across(upholstery, "seat-carrier", 10.2) == pytest.approx(
        np.array([(0, 0), Layout().c_on_seat]), abs=1e-3
    )
    assert holes_across(upholstery, "back-frame", 11) == pytest.approx(np.array(BACK_HOLES))
    assert holes_across(upholstery, "arm-bracket-left", 11) == pytest.approx(np.array(ARM_HOLES))


def test_each_joint_moves_its_own_parts(upholstery):
    def moved(**pose):
        return {
            one.part.name
            for one in upholstery.instances
            if not np.allclose(matrix_of(upholstery.location(one, **pose)), matrix_of(upholstery.location(one)))
        }

    assert moved(seat_slide=50) == {"seat-frame", "seat-mesh"}
    assert moved(lumbar=35) == {"lumbar-pad", "clamp-knob-M5"}
    assert moved(arm_swivel=20) == {"arm-pad", "washer-M8", "cap-screw-M8x20"}
    assert moved(arm_height=80) - moved(arm_swivel=20) == {
        "arm-post",
        "cap-screw-M5x10",
        "detent-ball",
        "detent-spring",
    }
    assert origin(upholstery, FRAME, seat_slide=50)[0] < origin(upholstery, FRAME)[0] - 49


@pytest.mark.parametrize(("side", "inward"), [("left", 1), ("right", -1)])
def test_both_pads_swivel_inward_together(upholstery, side, inward):
    nose = -matrix_of(upholstery.location(PAD.format(side), arm_swivel=20))[:3, 0]
    assert inward * nose[1] == pytest.approx(np.sin(np.radians(20)))


def test_a_latch_blocks_between_slots_until_it_is_pushed_in(upholstery):
    between = upholstery.with_offset(FRAME, at(x=-seat.SLOT_PITCH / 2))
    frame = between.placed(FRAME)
    assert frame.intersect(between.placed(LATCH)).Volume() > 50
    assert not frame.intersect(between.with_offset(LATCH, at(z=-seat.LATCH_STROKE)).placed(LATCH)).Solids()


def test_the_latch_spring_is_preloaded_and_has_room_for_the_stroke():
    preload = seat.LATCH_SPRING.free_length - (seat.PLUNGER_Y[0] - seat.LATCH_BORE_BOTTOM)
    assert 0 < preload < seat.LATCH_SPRING.greatest_travel - seat.LATCH_STROKE


@pytest.mark.parametrize(
    ("id", "name", "coil", "travel"),
    [
        ("latch_spring", "seat-latch-spring", seat.LATCH_SPRING, 15),
        ("detent_spring", "detent-spring", DETENT_SPRING, 5.62),
    ],
)
def test_a_small_spring_bears_being_pressed_solid_and_one_of_five_coils_does_not(upholstery, id, name, coil, travel):
    checks = verdicts(upholstery, [check_small_spring])
    assert {check.status for check in checks.values()} == {Status.PASS}
    assert checks[f"{id}.travel"].value == pytest.approx(travel, abs=0.01)
    closing = coil.free_length - (coil.active_coils + 2) * coil.wire
    solid = 79_500 * coil.wire * closing / (np.pi * coil.mean_diameter**2 * coil.active_coils)
    assert checks[f"{id}.solid_stress"].value == pytest.approx(solid, rel=0.01)
    stiffer = upholstery.with_solid(name, mw.compression_spring(replace(coil, active_coils=5)))
    assert failures(stiffer, [check_small_spring]) == {f"{id}.solid_stress"}


@pytest.mark.parametrize("name", ["seat-mesh", "back-mesh"])
def test_a_mesh_is_slit_through(upholstery, name):
    faces = upholstery.part(name).solid.Faces()
    assert sum(len(face.innerWires()) for face in faces) > 2 * 80


@pytest.mark.parametrize("which", [SEAT, BACK, ARMS])
def test_the_default_is_strong_enough(upholstery, which):
    assert {check.status for check in verdicts(upholstery, which).values()} == {Status.PASS}


def test_weakened_seat_parts_fail(upholstery):
    design = without(upholstery, "seat-carrier", block((-40, -30), (-200, 200), (-60, 3)))
    design = without(design, "seat-frame", block((-245, -238), (-240, 240), (0, 62)))
    design = without(design, "seat-guide", block((-20, 20), (190, 210), (40, 50)))
    design = without(design, "seat-latch", tube(20, 4, 3).moved(at(z=21)))
    assert failures(design, SEAT) == {
        f"seat.{id}" for id in ("carrier_stress", "frame_stress", "guide_pressure", "latch_stress")
    }


def test_a_notched_upright_fails(upholstery):
    notched = without(upholstery, "back-frame", block((185, 260), (-220, 220), (55, 65)))
    check = verdicts(notched, BACK)["back.stress"]
    assert check.status is Status.FAIL
    assert "back.frame_depth" in check.message


def test_a_thinned_post_and_a_coarse_stud_fail(upholstery):
    post, knob = (upholstery.part(name).solid for name in ("arm-post", "clamp-knob-M8"))
    design = upholstery.with_solid("arm-post", cut(post, block((-30, 30), (0, 20), (-40, -30))))
    design = design.with_solid("clamp-knob-M8", joined(knob, rod(14, 16)))
    assert failures(design, ARMS) == {"arm.post_stress", "arm.clamp_torque"}


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("seat_size", "back_size", "arm_size", "too_weak"),
    [
        (
            {"slots": 2, "beam_depth": 30, "frame_depth": 21},
            {"height": 660, "frame_depth": 22, "lumbar_travel": 30},
            {"travel": 40, "swivel": 19, "post_thickness": 14},
            {"back.stress"},
        ),
        (
            {"slots": 5, "beam_depth": 48, "frame_depth": 25},
            {"height": 760, "frame_depth": 40, "lumbar_travel": 80},
            {"travel": 100, "swivel": 30, "post_thickness": 26},
            set(),
        ),
    ],
)
def test_the_ends_of_the_ranges_fit(seat_size, back_size, arm_size, too_weak):
    report = mw.check(mw.build("chair", seat=seat_size, back=back_size, arms=arm_size))
    assert {check.id: check.message for check in report.failures if check.id not in too_weak} == {}


@pytest.mark.ranges
def test_holds_that_do_not_hold_are_found(upholstery):
    design = without(upholstery, "seat-latch", cq.Solid.makeCylinder(10, 20, (0, 0, 22)))
    design = without(design, "seat-guide", block((-20, 20), (187, 210), (0, 50)))
    design = without(design, "lumbar-rail", tube(10, 5, 200))
    design = without(design, "arm-pad", rod(24, 5, (-28, 0, 0)))
    found = " ".join(finding.message for finding in mw.check(design).check("engagement").findings)
    for rule in ("latch-left in its slot", "guide-rear-right and", "lumbar-pad and", "right arm: detent"):
        assert rule in found
