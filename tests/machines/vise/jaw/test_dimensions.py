import numpy as np
import pytest
import shapely

from mechwright.elements.wires import loop
from mechwright.errors import InputError
from mechwright.machines.vise.jaw.dimensions import TONGUE_ANGLE, JawLayout, behind
from mechwright.machines.vise.jaw.outlines import branch_outline, leaf_outline


@pytest.mark.parametrize("levels", [2, 3, 4, 5])
def test_the_ridges_are_evenly_spaced_on_one_line(levels):
    layout = JawLayout(250, 60, levels)
    x, y = np.transpose(layout.ridges())
    assert y == pytest.approx(np.linspace(125, -125, 2**levels))
    assert x + layout.ridge_radius == pytest.approx(layout.reach)


def test_backs_double_while_tongues_widen_and_draw_together():
    levels = JawLayout(250, 60, 4).levels[::-1]
    assert [level.radius / levels[0].radius for level in levels] == pytest.approx([1, 2, 4, 8])
    assert [level.seat_radius - level.radius for level in levels] == pytest.approx([0.1] * 4)
    assert (np.diff([level.tongue_width for level in levels]) > 0).all()
    assert (np.diff([np.ptp(level.tongue_heights) for level in levels]) < 0).all()


def test_every_height_has_room_for_the_tongues_and_screws():
    for height in np.arange(20, 90.1, 0.5):
        for levels in range(2, 6):
            for level in JawLayout(500, height, levels).levels:
                assert height - level.screw_length > level.tongue_heights[0] + level.tongue_width / 2


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [((100, 60, 5), "raise jaw_width to 120"), ((250, 20, 4, 0.7), "raise jaw_height"), ((250, 60, 4, 0), "gap")],
)
def test_a_jaw_that_cannot_be_made_is_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        JawLayout(*arguments)


def test_an_unknown_segment_cannot_swing():
    with pytest.raises(InputError, match="unknown segment 'lll'"):
        JawLayout(250, 60, 3).ridges({"lll": 5})


def plan(outline):
    return np.array([complex(point.x, point.y) for point in loop(outline).positions(np.linspace(0, 1, 150))])


def with_corners(outline):
    ends = [step[1] if isinstance(step[0], tuple) else step for step in outline]
    return np.append(plan(outline), [complex(*end) for end in ends])


@pytest.mark.parametrize(
    "arguments", [(250, 60, 4), (120, 80, 5), (400, 80, 5), (120, 80, 3), (400, 30, 2), (145, 30, 4, 0.4)]
)
def test_the_outlines_clear_each_other_between_the_poses_that_the_checker_tries(arguments):
    layout = JawLayout(*arguments)
    turns = np.exp(1j * np.radians(np.linspace(-layout.swing, layout.swing, 11)))
    outline, riders = leaf_outline(layout), np.empty(0, dtype=complex)
    for level in layout.levels[:0:-1]:
        angles = np.linspace(-TONGUE_ANGLE, TONGUE_ANGLE, 9)
        tongue = [complex(*behind(level.radius + level.tongue_depth, angle)) for angle in angles]
        pivot, own = complex(*layout.pivot(level)), np.append(with_corners(outline), tongue)
        swept, swept_riders = (pivot + np.outer(turns, z[abs(z) > 0.8 * level.radius]).ravel() for z in (own, riders))
        branch = np.append(swept, swept_riders)
        assert 2 * branch.imag.min() >= layout.gap  # the branch beside it is its mirror image

        outline = branch_outline(layout, layout.levels[level.number - 2])
        parent = shapely.Polygon([(z.real, z.imag) for z in plan(outline)]).buffer(layout.gap / 2)
        assert not shapely.contains_xy(parent, swept_riders.real, swept_riders.imag).any()
        riders = np.append(branch, branch.conj())
