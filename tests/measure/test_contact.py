import math

import cadquery as cq
import pytest

from mechwright.elements.shapes import block, cut, revolved, rod, tube
from mechwright.errors import InputError
from mechwright.measure.contact import contact_area
from mechwright.mechanics.plane import centred
from mechwright.model.placement import X, Y, Z, at, turned

TABLE = block(centred(100), centred(100), (-10, 0))


@pytest.mark.parametrize("scale", [0.003, 1, 30])
def test_a_ring_half_over_an_edge_wherever_the_pair_stands(scale):
    place = at(5, 6, 7) * turned((1, 2, 3), 40)
    ring, table = (shape.scale(scale).moved(place) for shape in (tube(30, 20, 5).moved(at(50)), TABLE))
    expected = pytest.approx(math.pi * 125 / 2 * scale**2, rel=1e-4)
    assert (contact_area(ring, table), contact_area(table, ring)) == (expected, expected)
    lifted = tube(30, 20, 5).moved(at(z=0.02)).scale(scale).moved(place)
    assert contact_area(lifted, table) == 0


def test_the_gap_decides_and_faces_must_face_each_other():
    shim = block((0, 10), (0, 20), (0.1, 0.2))
    assert contact_area(shim, TABLE, 0.09) == 0
    assert contact_area(shim, TABLE, 0.1) == pytest.approx(200)
    assert contact_area(shim, TABLE, 20) == pytest.approx(200)


def test_a_direction_picks_and_projects():
    corner, cube = cut(TABLE, block((0, 50), (-50, 50), (-4, 0))), block((0, 10), (0, 10), (-4, 6))
    assert contact_area(cube, corner) == pytest.approx(140)
    assert contact_area(cube, corner, direction=(0, 0, -2)) == pytest.approx(100)
    assert contact_area(cube, corner, direction=(-1, 0, -1)) == pytest.approx(140 / math.sqrt(2))
    assert contact_area(cube, corner, direction=Z) == 0


@pytest.mark.parametrize("turn", [cq.Location(), turned(Z, 100), turned(X, 180, (0, 0, 5)) * turned(Z, 200)])
def test_a_journal_wherever_its_seam_lies(turn):
    journal, bush = rod(20, 40, (0, 0, 4)), tube(30, 20, 10).moved(turn)
    assert contact_area(journal, bush) == pytest.approx(math.pi * 20 * 6)
    assert contact_area(bush, journal, direction=(1, 2, 0)) == pytest.approx(20 * 6, rel=1e-5)


@pytest.mark.parametrize("mirrored", [False, True])
def test_a_half_shell_bears_one_way(mirrored):
    shell = revolved([(10, 0), (15, 0), (15, 10), (10, 10)], 180)
    shell, way = (shell.mirror("XZ"), -1) if mirrored else (shell, 1)
    assert contact_area(rod(20, 40), shell, direction=(0, way, 0)) == pytest.approx(200, rel=1e-5)
    assert contact_area(shell, rod(20, 40), direction=(0, -way, 0)) == pytest.approx(200, rel=1e-5)
    assert contact_area(rod(20, 40), shell, direction=(0, -way, 0)) == pytest.approx(0, abs=1e-6)


def test_a_running_fit_and_an_oil_hole():
    journal, bush = rod(19.9, 40), tube(30, 20, 10)
    assert contact_area(journal, bush) == 0
    assert contact_area(journal, bush, 0.06) == pytest.approx(math.pi * 199)
    assert contact_area(journal.moved(at(3)), bush, 0.06) == 0
    drilled = cut(bush, rod(4, 20, (0, 0, 5), Y))
    assert contact_area(drilled, journal, 0.06, (0, -1, 0)) == pytest.approx(200 - math.pi * 4, rel=1e-4)


def test_a_taper():
    plug = revolved([(0, -4), (3, -4), (11, 12), (0, 12)]).moved(turned(Z, 70))
    socket = revolved([(5, 0), (20, 0), (20, 6), (8, 6)])
    assert contact_area(plug, socket) == pytest.approx(math.pi * 13 * math.hypot(3, 6))
    assert contact_area(plug, socket, direction=(0, 0, -1)) == pytest.approx(math.pi * (64 - 25))
    assert contact_area(plug.moved(at(z=0.1)), socket) == 0


@pytest.mark.parametrize("bad", [{"gap": -1}, {"gap": math.nan}, {"direction": (0, 0, 0)}])
def test_bad_input(bad):
    with pytest.raises(InputError):
        contact_area(TABLE, TABLE, **bad)
