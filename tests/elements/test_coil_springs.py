import math
from dataclasses import astuple

import numpy as np
import pytest

import mechwright as mw
from mechwright.elements.coil_springs import compression_spring
from mechwright.elements.shapes import tube
from mechwright.errors import InputError, MeasureError
from mechwright.measure.coil import measure_coil
from mechwright.measure.mass import volume
from mechwright.mechanics.coil_spring import CoilSpring
from mechwright.model.results import Status, Worksheet

SMALL = CoilSpring(0.3, 4, 6, 3.3)


def failures(design):
    design.calculations[0](design, sheet := Worksheet())
    return {check.id for check in sheet.checks if check.status is Status.FAIL}


@pytest.mark.parametrize("length", [SMALL.free_length, 3.1, SMALL.solid_length])
def test_one_valid_solid_with_ground_ends_at_any_length(length):
    solid = compression_spring(SMALL, length)
    assert solid.isValid()
    level = [face.Center().z for face in solid.Faces() if face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.99]
    assert sorted(level) == pytest.approx([0, length], abs=1e-6)
    coil = math.pi * SMALL.wire**2 / 4 * math.pi * SMALL.mean_diameter
    # Along an end coil the wire's centre rises from half a radius under the ground face, which leaves a segment.
    height = np.clip(np.linspace(-0.5, 1.52, 2001), -1, 1)
    left = np.mean(np.arccos(-height) + height * np.sqrt(1 - height**2)) / math.pi
    assert volume(solid) / coil == pytest.approx(SMALL.active_coils + 2 * left, rel=5e-4)


def test_sizes_are_read_back_from_the_solid():
    assert astuple(measure_coil(compression_spring(SMALL))) == pytest.approx(astuple(SMALL), rel=1e-3)
    with pytest.raises(MeasureError, match="not a coil spring"):
        measure_coil(tube(10, 8, 20))


@pytest.mark.parametrize(
    ("spring", "length", "cause"),
    [
        (SMALL, 6.1, "outside"),
        (SMALL, 1.4, "outside"),
        (CoilSpring(2, 4, 60, 5), None, "times its wire"),
        (CoilSpring(2, 16, 14, 5), None, "no travel"),
        (CoilSpring(2, 16, 200, 5), None, "pitch"),
    ],
)
def test_impossible_springs_are_refused(spring, length, cause):
    with pytest.raises(InputError, match=cause):
        compression_spring(spring, length)


def test_the_target_passes_when_compressed():
    design = mw.build("compression-spring", wire=2, mean_diameter=16, free_length=18, active_coils=2.5)
    assert mw.check(design.posed(compression=5)).passed


def test_overtravel_and_buckling_fail():
    design = mw.build("compression-spring", free_length=137, travel=66, seating=2)
    assert failures(design) == {"spring.travel", "spring.stress", "spring.solid_stress", "spring.buckling"}
