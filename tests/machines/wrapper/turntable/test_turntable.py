"""The turntable fits together, leaves room for its neighbours, and rolls."""

import math

import numpy as np
import pytest
from support.wrapper_turntable import Turntable, default_turntable

import mechwright as mw
from mechwright.elements.shapes import prism
from mechwright.errors import InputError
from mechwright.machines.wrapper.holder import dimensions as holder
from mechwright.machines.wrapper.turntable import dimensions as dim
from mechwright.machines.wrapper.turntable.base import base
from mechwright.measure.bounds import bounds
from mechwright.measure.diameters import cylinders
from mechwright.measure.mass import mass_of
from mechwright.model.placement import at, matrix_of
from mechwright.model.results import Status


@pytest.fixture
def turntable():
    return default_turntable()


def test_it_passes_the_checker(turntable):
    assert not mw.check(turntable.design, jobs=1).failures


@pytest.mark.ranges
def test_a_low_roller_is_found(turntable):
    low = turntable.design.with_offset(turntable.rig.rollers[2].wheel, at(x=-1))
    findings = mw.check(low, jobs=1).check("engagement").findings
    assert any("table on a roller" in finding.message for finding in findings)


@pytest.mark.parametrize("angle", [0, 17, 200])
def test_the_rollers_do_not_slip(turntable, angle):
    design, step = turntable.design, 1e-3
    for roller, bearing in zip(turntable.rig.rollers, np.radians(dim.ROLLER_ANGLES), strict=True):
        contact = np.array([500 * math.cos(bearing), 500 * math.sin(bearing), dim.TABLE_UNDERSIDE, 1])
        moves = []
        for part in (turntable.rig.table, roller.wheel):
            before, after = (matrix_of(design.location(part, table=angle + more)) for more in (0, step))
            moves.append(after @ np.linalg.solve(before, contact) - contact)
        assert moves[1] == pytest.approx(moves[0], abs=1e-3 * np.linalg.norm(moves[0]))


def test_the_chain_has_its_corridor(turntable):
    """The plan holds a 79-tooth 12B sprocket's chain, out to an 11-tooth one at 1,654 mm, with 5 mm to spare."""
    big, small = 255, 49
    plan = [(-1654, -small), (-31, -big), ((big + 2, 0), (-31, big)), (-1654, small)]
    corridor = prism(plan, dim.CHAIN_CORRIDOR)
    rig = turntable.rig
    for part in (rig.base, *(one for n in (2, 3) for one in (rig.rollers[n].wheel, rig.rollers[n].bracket))):
        assert not corridor.intersect(turntable.design.placed(part)).Solids()


def test_the_mounts_are_tapped_where_asked():
    drive = dim.Mount((-1850, -1450), 200, ((-1800, 150), (-1500, -150)), "M12")
    mast = dim.Mount((1100, 1500), 475, ((1130, 440), (1470, -440)), "M10")
    solid = base(drive, mast).solid
    assert solid.isValid()
    holes = {(*hole.point[:2].round(3), round(hole.diameter, 3), round(hole.extent[1], 3)) for hole in cylinders(solid)}
    assert {(*point, 10.2, dim.DRIVE_FACE) for point in drive.holes} <= holes
    assert {(*point, 8.5, dim.MAST_FACE) for point in mast.holes} <= holes


def test_a_mast_in_the_pan_is_refused():
    with pytest.raises(InputError, match="from the table's axis"):
        base(dim.DRIVE_MOUNT, dim.Mount((400, 900), 200))


def test_the_holder_is_as_high_as_stated(turntable):
    top = max(bounds(turntable.design.placed(part)).high[2] for part in turntable.rig.holder.instances())
    assert top == pytest.approx(dim.table_top(30) + holder.HEIGHT)
    assert mass_of(turntable.design, turntable.rig.holder).centre[:2] == pytest.approx([0, 0], abs=0.01)


@pytest.mark.ranges
@pytest.mark.parametrize(("diameter", "thickness"), [(1300, 20), (1300, 30), (1800, 20), (1800, 30)])
def test_the_ends_of_the_ranges(diameter, thickness):
    turntable = Turntable(diameter, thickness)
    assert not mw.check(turntable.design, jobs=1).failures
    assert bounds(turntable.design.part("holder-rail").solid).size[0] == pytest.approx(diameter - 90)
    for mass, spread in ((500, 1000), (2500, 1000), (2500, diameter)):
        checks = turntable.sheet(mass=mass, diameter=spread, torque=1100, pull=4600).checks
        assert [check.message for check in checks if check.status is not Status.PASS] == []
