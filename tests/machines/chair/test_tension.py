from dataclasses import replace

import pytest
from support.chair_tension import arm, rig
from support.chair_whole import failed, without, worked

import mechwright as mw
from mechwright.elements.bevel_gears import bevel_gear
from mechwright.elements.coil_springs import compression_spring
from mechwright.elements.shapes import block, rod
from mechwright.errors import InputError
from mechwright.machines.chair.layout import Layout
from mechwright.machines.chair.tension.dimensions import tension_size
from mechwright.machines.chair.tension.parameters import TensionParameters
from mechwright.mechanics.bevel import BevelGear
from mechwright.mechanics.coil_spring import CoilSpring
from mechwright.mechanics.plane import centred
from mechwright.model.placement import Z, at, turned

SPRING = "tension/preload/recline-spring"

RELEASED = [(60, 6), (80, 10), (100, 16), (130, 22), (160, 28), (200, 38)]  # kg, and mm of preload


def size(user_mass=130, **changes):
    return tension_size(TensionParameters(**changes), Layout(), user_mass)


def test_the_default_passes_its_calculations():
    assert not failed(worked(rig()))
    assert rig().chosen == {"tension.preload": 22, "tension.nut_length": 17}


def test_springs_touch_both_seats_at_a_pose_that_no_sweep_tries():
    design, pose = rig(), {"recline": 7.3, "preload": 9.1}

    def levels(path):
        faces = design.placed(path, **pose).Faces()
        return {round(f.Center().x, 5) for f in faces if f.geomType() == "PLANE" and abs(f.normalAt().x) > 0.99}

    front, rear = sorted(levels(SPRING))
    assert front in levels("tension/preload/preload-plate") and rear in levels("tension/slider/spring-slider")
    assert rear - front == pytest.approx(137 - 9.1 - 5.705, abs=1e-3)


def test_preload_and_nut_follow_the_user():
    assert size(80).preload < size(130).preload < size(200).preload
    assert size(80).nut_length < size(130).nut_length < size(200).nut_length


@pytest.mark.parametrize(("user_mass", "released"), RELEASED)
def test_the_automatic_preload_reaches_every_pose_that_a_stored_file_may_hold(user_mass, released):
    assert size(user_mass).preload == released


def test_a_preload_that_would_crush_the_springs_is_refused():
    with pytest.raises(InputError, match="go solid"):
        size(preload=45)


def test_weakened_parts_fail():
    design = without(rig(), "slider-pin", rod(8, 30))
    design = without(design, "spring-slider", block(centred(4), centred(60), (0, 12)))
    design = without(design, "preload-plate", block(centred(4), centred(60), (-5, 0)))
    design = design.with_solid("bevel-pinion", bevel_gear(BevelGear(28, 24, 0.8), 6, 10, 36))
    expected = {"slider.pin_shear", "slider.stress", "preload_plate.stress", "knob.tooth_stress", "knob.torque"}
    assert failed(worked(design)) == expected


def test_stiffer_springs_overload_the_screw_and_hold_the_lightest_user_upright():
    design = rig().with_solid("recline-spring", compression_spring(CoilSpring(8.6, 32.6, 137, 8)))
    expected = {"recline.lightest", "spring.stress", "screw.stress", "screw.thrust_pressure", "screw.flank_pressure"}
    assert failed(worked(design)) >= expected


def test_a_short_arm_lets_the_heaviest_user_sink():
    assert failed(worked(rig().with_solid("crank", arm(40)))) == {"recline.heaviest"}


def test_a_slippery_thread_does_not_lock():
    assert failed(worked(rig(friction=0.04))) == {"screw.self_locking"}


@pytest.mark.ranges
@pytest.mark.parametrize("user_mass", [80, 130])
def test_it_passes_every_check(user_mass):
    assert not mw.check(rig(user_mass)).failures


@pytest.mark.ranges
def test_parts_out_of_place_break_the_path():
    design = rig().with_offset("crank", at(x=1)).with_offset("tension/spindle/tension-screw", turned(Z, 60))
    report = mw.check(replace(design, calculations=[]))
    assert "arm on the shoe" in report.check("engagement").message
    assert "tension-screw" in report.check("interference").message


@pytest.mark.ranges
@pytest.mark.parametrize(("wire", "diameter", "length", "coils"), [(5, 26, 110, 6), (7.5, 36, 165, 13.2)])
def test_other_springs_and_threads_fit(wire, diameter, length, coils):
    spring = {"wire": wire, "mean_diameter": diameter, "free_length": length, "active_coils": coils}
    design = rig.__wrapped__(spring=spring, thread="Tr16x2" if wire > 6 else "Tr14x3", pin_diameter=12)
    assert not mw.check(replace(design, calculations=[])).failures
