import math

import pytest

from mechwright.errors import InputError
from mechwright.standards import fasteners as sizes


def test_m6():
    thread = sizes.metric_thread("M6")
    assert (thread.diameter, thread.pitch, thread.tap_drill, thread.clearance_hole) == (6, 1, 5, 6.6)


@pytest.mark.parametrize(("size", "area"), [("M3", 5.03), ("M8", 36.6), ("M12", 84.3), ("M24", 353)])
def test_stress_areas(size, area):
    assert sizes.metric_thread(size).stress_area == pytest.approx(area, rel=2e-3)


def test_the_tables_of_each_size_suit_each_other():
    for thread in sizes.metric_threads():
        head, washer = sizes.cap_screw_size(thread.size), sizes.washer_size(thread.size)
        bolt, nut = sizes.hex_bolt_size(thread.size), sizes.hex_nut_size(thread.size)
        screw = sizes.set_screw_size(thread.size)
        assert thread.tap_drill == pytest.approx(thread.diameter - thread.pitch, abs=0.051)
        assert thread.diameter < washer.bore <= thread.clearance_hole < min(head.head_diameter, bolt.across_flats)
        assert bolt.across_flats == nut.across_flats < nut.across_corners < washer.outer_diameter
        assert screw.socket < screw.point_diameter < thread.tap_drill


@pytest.mark.parametrize(("shaft", "key"), [(22, (6, 6)), (22.1, (8, 7)), (30, (8, 7)), (60, (18, 11))])
def test_keys(shaft, key):
    assert (sizes.key_size(shaft).width, sizes.key_size(shaft).height) == key


def test_every_key_has_room_over_its_back():
    for key in map(sizes.key_size, range(7, 131)):
        assert 0.19 < key.shaft_depth + key.hub_depth - key.height < 0.41


def test_lengths_round_up():
    assert [sizes.standard_length(least) for least in (0.1, 20, 20.1, 71, 161)] == [2, 20, 25, 80, 180]


@pytest.mark.parametrize(
    ("look_up", "argument", "cause"),
    [
        (sizes.metric_thread, "M6x", "did you mean 'M6'"),
        (sizes.key_size, 6, "over Ø6 up to Ø130"),
        (sizes.pin_size, 7, "choose from 1, 1.5"),
        (sizes.standard_length, 301, "up to 300"),
        (sizes.standard_length, math.nan, "none for nan"),
    ],
)
def test_bad_input(look_up, argument, cause):
    with pytest.raises(InputError, match=cause):
        look_up(argument)
