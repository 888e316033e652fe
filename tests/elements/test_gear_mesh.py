import math

import pytest
from pytest import approx
from support.gear_pairs import pair

import mechwright as mw
from mechwright.elements.gear_mesh import mesh_rules, tooth_root_stress
from mechwright.elements.gears import cycloidal_gear
from mechwright.elements.shapes import cut, rod
from mechwright.errors import InputError
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.model.placement import Z, turned
from mechwright.model.results import Worksheet, derived

WHEEL = CycloidalGear(24, 8, 0.15)


def failures(design):
    return {check.id for check in mw.check(design).failures}


def test_two_gears_from_one_cutter_mesh():
    assert not failures(pair(CycloidalGear(12, 12, 1)))


def test_a_pinion_half_a_tooth_out_of_phase_fails():
    assert "interference" in failures(pair(WHEEL).with_offset("pinion", turned(Z, WHEEL.mate.pitch_angle / 2)))


def test_a_pinion_off_the_centre_of_its_play_fails_before_it_overlaps():
    assert failures(pair(WHEEL).with_offset("pinion", turned(Z, math.degrees(0.19 / 4)))) == {"clearance"}


def test_a_centre_distance_too_long_fails():
    check = mw.check(pair(WHEEL, further=0.6 * WHEEL.module)).check("engagement")
    assert check.status == "fail"
    assert "must stand 2.4 mm apart" in check.message


def test_gears_must_be_cut_for_each_other():
    with pytest.raises(InputError, match="not cut for each other"):
        mesh_rules("mesh", WHEEL, *pair(WHEEL).instances, mate=CycloidalGear(8, 60, 0.15))


def test_root_stress_is_read_from_the_solid():
    def stress(solid):
        return tooth_root_stress(Worksheet(), "stress", "tooth", solid, derived(10, "N")).value

    gear = CycloidalGear(10, 80, 1)
    whole = cycloidal_gear(gear, 4)
    height, root = 5.525 - 2.9932, 2 * 2.9932 * math.sin(0.105)
    assert stress(whole) == approx(6 * 10 * height / (4 * root**2), rel=1e-3)
    assert stress(cycloidal_gear(CycloidalGear(10, 80, 1, root_fillet=0.5), 4)) < 0.8 * stress(whole)
    assert stress(cut(whole, rod(0.3, 4, (3.4, 0.35, 0)))) > 1.1 * stress(whole)
