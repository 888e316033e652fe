import math
import random
from dataclasses import replace

import numpy as np
import pytest
import shapely
from pytest import approx
from support.gear_pairs import rolled

from mechwright.elements.gear_mesh import GREATEST_GAP, LEAST_GAP, NUDGE
from mechwright.errors import InputError
from mechwright.mechanics.crossings import Crossings
from mechwright.mechanics.cycloid import CycloidalGear, play
from mechwright.mechanics.outline import outline_points
from mechwright.mechanics.plane import arc_centre


def assert_rolls(gear, mate):
    free = play(gear, mate)
    nudge = math.degrees(NUDGE * free / gear.pitch_radius)
    centred, *nudged = rolled(gear, mate, 4, (0, nudge, -nudge)).T / free
    assert LEAST_GAP < centred.min() <= centred.max() < GREATEST_GAP, gear
    assert not np.any(nudged), gear


def roll_at_random(seed, pairs):
    draw = random.Random(seed)
    for _ in range(pairs):
        teeth = (round(6 * (200 / 6) ** draw.random()) for _ in range(2))
        gear = CycloidalGear(
            *teeth, draw.uniform(0.05, 5), 0, draw.choice((0, 0.3 * draw.random())), draw.random() < 0.3
        )
        both = [replace(one, root_fillet=draw.choice((0, one.greatest_fillet))) for one in (gear, gear.mate)]
        for one in both:
            outline = shapely.LinearRing(one.points(2))
            assert outline.is_simple and outline.is_ccw, one
        assert_rolls(*both)


@pytest.mark.parametrize(
    "teeth", [(100, 10), (96, 8), (112, 7), (128, 8), (6, 6), (20, 20), (200, 200), (200, 199), (200, 100), (200, 6)]
)
def test_quick_trains_equal_gears_and_the_extremes_roll(teeth):
    gear = CycloidalGear(*teeth, 0.09)
    assert_rolls(gear, gear.mate)


def test_random_pairs_roll():
    roll_at_random(978, 20)


@pytest.mark.ranges
def test_many_random_pairs_roll():
    roll_at_random(2, 400)


@pytest.mark.parametrize(("teeth", "flattened"), [((200, 20), False), ((60, 8), False), ((200, 100), True)])
def test_tip_arcs_leave_the_standard_only_for_large_pinions(teeth, flattened):
    gear = CycloidalGear(*teeth, 1)
    _, shoulder, arc = gear.outline()[:3]
    radius = abs(arc.end - arc_centre(shoulder, arc.via, arc.end))
    assert (radius != approx(1.4 * gear.addendum_factor)) == flattened
    assert gear.tip_radius == approx(gear.pitch_radius + 0.95 * gear.addendum_factor)


def test_the_epicycloid_is_true():
    gear, radius, rolling = CycloidalGear(60, 8, 1, epicycloid=True), 30, 2
    t = np.linspace(0, 0.1, 2000)
    true = (radius + rolling) * np.exp(1j * t) - rolling * np.exp(1j * t * (radius + rolling) / rolling)
    true = true[np.abs(true) < gear.tip_radius] * np.exp(-1j * math.pi / 120)
    outline = gear.points(40)
    tooth = shapely.LineString(outline[: len(outline) // 50])
    assert len(true) > 1000
    assert shapely.distance(tooth, shapely.points(true.real, true.imag)).max() < 3e-4


@pytest.mark.parametrize("epicycloid", [False, True])
def test_backlash_opens_each_side_by_the_allowance(epicycloid):
    plain, thinned = (CycloidalGear(90, 18, 2, backlash=amount, epicycloid=epicycloid) for amount in (0, 0.1))
    opened = rolled(thinned, thinned.mate, 3) - rolled(plain, plain.mate, 3)
    assert plain.thickness - thinned.thickness == approx(0.2)
    assert 0.2 * math.cos(math.radians(30)) < opened.min() <= opened.max() <= 0.2  # gaps lie along the line of action


@pytest.mark.parametrize("spokes", range(3, 9))
@pytest.mark.parametrize("bore_radius", [0, 5])
def test_windows_lie_apart_between_hub_and_rim(spokes, bore_radius):
    windows = [shapely.Polygon(outline_points(window)) for window in Crossings(spokes).windows(10, bore_radius)]
    radii = np.hypot(*shapely.get_coordinates(windows).T)
    assert len(windows) == spokes and all(window.is_valid for window in windows)
    assert windows[0].distance(windows[1]) == approx(0.87, abs=0.05)
    assert bore_radius + 1 < radii.min() and radii.max() == approx(8.9)


@pytest.mark.parametrize(
    "bad",
    [{"teeth": 5}, {"teeth": 8.5}, {"mate_teeth": 201}, {"module": math.nan}, {"backlash": -0.1}, {"root_fillet": 1}],
)
def test_bad_input_is_named(bad):
    with pytest.raises(InputError, match=f"^{next(iter(bad))}:"):
        CycloidalGear(**{"teeth": 60, "mate_teeth": 8, "module": 1, **bad})
