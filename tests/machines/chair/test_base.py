"""The base's fits, and a planted fault for each of its checks."""

import math
from dataclasses import replace
from pathlib import Path

import pytest
from support.chair_base import ballast, reference, reference_sheet
from support.chair_whole import with_status, worked

import mechwright as mw
from mechwright.elements.shapes import cut, rod
from mechwright.errors import InputError
from mechwright.machines.chair.base.dimensions import StarSize, choose_castor
from mechwright.machines.chair.base.parameters import BaseParameters
from mechwright.machines.chair.base.strength import STATIONS, check_column, check_legs, check_tipping, check_weight
from mechwright.model.placement import Y, Z, at, turned

STANDING = (check_weight, check_column, check_tipping)
SIZE = StarSize(BaseParameters())


def test_it_fits_through_its_stroke_and_swivel():
    design = reference()
    assert [check.message for check in mw.check(replace(design, calculations=())).failures] == []


def test_holes_in_one_leg_raise_its_stress():
    design = reference()
    radii = (SIZE.root, SIZE.root + STATIONS[3] * SIZE.parameters.leg_length)
    drills = (rod(8, 50, (x, -25, SIZE.channel(x).underside + 3), Y).moved(turned(Z, 144)) for x in radii)
    drilled = design.with_solid("star-base", cut(design.part("star-base").solid, *drills))
    failed = with_status(worked(drilled, check_legs), "fail")
    assert "base.root_depth" in failed["leg.stress"]
    assert "base.tip_depth" in failed["leg.stress_along"]


def test_a_heavier_chair_overloads_castors_and_cylinder():
    design = reference("TW60")
    assert with_status(worked(design, *STANDING), "fail") == {}
    failed = with_status(worked(design.with_solid("ballast", ballast(160)), *STANDING), "fail")
    assert set(failed) == {"castor.load", "cylinder.lift"}
    assert "TW65" in failed["castor.load"]


def test_mass_far_behind_the_column_tips_the_empty_chair():
    design = reference()
    assert "empty" in with_status(worked(design.with_offset("column/ballast", at(320)), *STANDING), "fail")["tipping"]


def test_a_seat_too_far_forward_tips_it_and_bends_the_column():
    design = reference()
    failed = with_status(worked(design.with_offset("column/mechanism", at(-150)), *STANDING), "fail")
    assert "seated properly, at recline=0 and seat_slide=50" in failed["tipping"]
    assert "column.moment_seated" in failed


def test_tipping_turns_the_castors_inward():
    inputs = reference_sheet().results["tipping"].inputs
    assert inputs["r"].value == pytest.approx(SIZE.socket * math.cos(math.pi / 5))
    assert inputs["t"].value == pytest.approx(32.5)


@pytest.mark.parametrize(
    ("user_mass", "legs", "name"),
    [(80, 5, "TW50"), (100, 5, "TW55"), (130, 5, "TW60"), (130, 7, "TW50"), (200, 5, "TW65")],
)
def test_auto_takes_the_smallest_castor_that_serves(user_mass, legs, name):
    assert choose_castor(BaseParameters(legs=legs), user_mass).name == name


def test_an_unknown_castor_is_refused():
    with pytest.raises(InputError, match=r"base\.castor"):
        choose_castor(BaseParameters(castor="TW99"), 130)


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("changes", "failures"),
    [
        ({"legs": 7, "leg_length": 340}, set()),
        ({"legs": 6, "leg_length": 300}, set()),
        ({"legs": 7, "root_depth": 60, "root_width": 56, "tip_depth": 34, "tip_width": 36, "wall": 7}, set()),
        ({"root_depth": 35, "root_width": 36, "tip_depth": 18, "tip_width": 26, "wall": 4, "user_mass": 60}, set()),
        ({"root_depth": 60, "root_width": 36, "tip_depth": 18, "tip_width": 36, "wall": 7}, set()),
        ({"root_depth": 35, "root_width": 56, "tip_depth": 34, "tip_width": 26, "wall": 4, "user_mass": 60}, set()),
        ({"user_mass": 200}, {"leg.stress", "leg.stress_along"}),
    ],
)
def test_the_casting_across_its_ranges(changes, failures):
    design = mw.build(Path(__file__).parents[3] / "parts" / "chair-base.toml", **changes)
    assert {check.id for check in mw.check(design).failures} == failures
