"""The whole chair: one build and one report serve every test."""

import numpy as np
import pytest
from support.released import assert_keeps_released_names
from support.sheet_rules import assert_reads_well

import mechwright as mw
from mechwright.errors import InputError
from mechwright.machines.chair.layout import Layout
from mechwright.model.placement import matrix_of


@pytest.fixture(scope="module")
def chair():
    return mw.build("chair")


@pytest.fixture(scope="module")
def report(chair):
    return mw.check(chair)


def first(design, part):
    return next(instance for instance in design.instances if instance.part.name == part)


def test_it_passes_and_warns_only_of_the_front_edge(report):
    assert [check.message for check in report.failures] == []
    assert "column.moment" in {check.id for check in report.warnings}
    assert all(check.id.startswith(("column.moment", "tipping")) for check in report.warnings)


def test_it_keeps_its_released_names(chair, report):
    assert_keeps_released_names("chair", chair, report)


def test_its_calculations_read_well_and_the_plots_agree_with_them(report):
    assert_reads_well(report)
    greatest = max(max(curve.y) for curve in report.plots["linkage.moment"].curves)
    assert greatest == pytest.approx(report.results["linkage.moment"].value, rel=1e-4)
    pull = max(np.abs(curve.y).max() for curve in report.plots["linkage.forces"].curves if "secondary" in curve.name)
    assert pull / 2 == pytest.approx(report.results["lever.secondary_stress"].inputs["F"].value, rel=1e-4)


def test_it_weighs_what_a_chair_does(report):
    assert 24 <= report.mass_kg <= 33


def test_the_castings_carry_the_links_lengths(report):
    for name in ("main_lever", "coupler", "secondary_lever", "pivot_offset", "shaft_height"):
        assert report.results[f"linkage.{name}"].value == pytest.approx(report.parameters["linkage"][name], abs=1e-3)
    assert report.results["linkage.moment"].value == pytest.approx(201, abs=1)


def test_recline_is_swept_with_each_adjustment(report):
    with_recline = {joint for sweep in report.sweeps if "recline" in sweep.joints for joint in sweep.joints}
    assert with_recline >= {"seat_slide", "arm_height", "preload", "recline_limit"}


@pytest.mark.parametrize(
    ("joint", "moves", "stays"),
    [
        ("recline", ["main-lever-left", "secondary-lever", "seat-mesh", "back-mesh", "arm-pad"], ["housing"]),
        ("height", ["housing", "seat-mesh"], ["star-base"]),
        ("swivel", ["housing", "back-mesh"], ["star-base"]),
        ("seat_slide", ["seat-mesh"], ["seat-carrier", "back-mesh"]),
        ("lumbar", ["lumbar-pad"], ["back-mesh"]),
        ("arm_height", ["arm-post", "arm-pad"], ["arm-bracket-left"]),
        ("arm_swivel", ["arm-pad"], ["arm-post"]),
        ("preload", ["preload-nut"], ["main-lever-left"]),
    ],
)
def test_each_joint_moves_its_own_parts(chair, joint, moves, stays):
    value = 90 if joint == "swivel" else chair.joint(joint).max

    def moved(part):
        before, after = (matrix_of(chair.location(first(chair, part), **pose)) for pose in ({}, {joint: value}))
        return not np.allclose(before, after)

    assert [part for part in moves + stays if moved(part)] == moves


def test_the_back_leans_further_than_the_seat(chair):
    def lean(part):
        upright, reclined = (matrix_of(chair.location(first(chair, part), recline=angle)) for angle in (0, 30))
        return np.degrees(np.arcsin((reclined @ np.linalg.inv(upright))[0, 2]))

    assert lean("back-frame") == pytest.approx(30)
    assert lean("seat-carrier") == pytest.approx(Layout().seat_tilt(30) - Layout().seat_tilt(0))


def test_a_recline_beyond_the_limiter_is_refused(chair):
    with pytest.raises(InputError, match="cannot pass recline_limit"):
        chair.posed(recline=15, recline_limit=10)
