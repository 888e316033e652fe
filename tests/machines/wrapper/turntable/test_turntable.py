"""The turntable fits together, leaves room for its neighbours, and rolls."""

import math

import numpy as np
import pytest
from support.reference_wrapper import reference
from support.wrapper_turntable import table_sheet, turntable

import mechwright as mw
from mechwright.elements.shapes import prism
from mechwright.errors import InputError
from mechwright.machines.wrapper.turntable import dimensions as dim
from mechwright.machines.wrapper.turntable.parts import base
from mechwright.measure.bounds import bounds
from mechwright.measure.diameters import cylinders
from mechwright.measure.mass import mass_of
from mechwright.model.placement import at, matrix_of
from mechwright.model.results import Status


@pytest.fixture
def design():
    return reference()


def test_it_passes_the_checker():
    assert not mw.check(turntable(), jobs=1).failures


@pytest.mark.ranges
def test_a_low_roller_is_found():
    low = turntable().with_offset("base/roller-3/table-roller", at(x=-1))
    findings = mw.check(low, jobs=1).check("engagement").findings
    assert any("seat of turntable/table and base/roller-3/table-roller" in finding.message for finding in findings)


@pytest.mark.parametrize("angle", [0, 17, 200])
def test_the_rollers_do_not_slip(design, angle):
    step = 1e-3
    for roller, bearing in zip(design.root.find_all("table-roller"), np.radians(dim.ROLLER_ANGLES), strict=True):
        contact = np.array([500 * math.cos(bearing), 500 * math.sin(bearing), dim.TABLE_UNDERSIDE, 1])
        moves = []
        for part in ("turntable/table", roller):
            before, after = (matrix_of(design.location(part, table=angle + more)) for more in (0, step))
            moves.append(after @ np.linalg.solve(before, contact) - contact)
        assert moves[1] == pytest.approx(moves[0], abs=1e-3 * np.linalg.norm(moves[0]))


def test_the_chain_has_its_corridor(design):
    """The plan holds a 79-tooth 12B sprocket's chain, out to an 11-tooth one at 1,654 mm, with 5 mm to spare."""
    big, small = 255, 49
    plan = [(-1654, -small), (-31, -big), ((big + 2, 0), (-31, big)), (-1654, small)]
    corridor = prism(plan, (92, 140))
    for part in ("base/base", *(f"base/roller-{n}/table-roller{name}" for n in (3, 4) for name in ("", "-bracket"))):
        assert not corridor.intersect(design.placed(part)).Solids()


def test_the_base_is_tapped_under_each_screw_of_the_drive_and_the_mast(design):
    solid = design.part("base").solid
    assert solid.isValid()
    holes = {(*hole.point[:2].round(3), round(hole.diameter, 3), round(hole.extent[1], 3)) for hole in cylinders(solid)}
    for name, group, count, face in (
        ("hex-bolt-M10x35", "table-drive", 6, dim.DRIVE_FACE),
        ("cap-screw-M10x25", "mast", 12, dim.MAST_FACE),
    ):
        places = [matrix_of(design.location(screw))[:2, 3].round(3) for screw in design.node(group).find_all(name)]
        assert len(places) == count
        assert {(*place, 8.5, face) for place in places} <= holes


def test_a_mast_in_the_pan_is_refused():
    with pytest.raises(InputError, match="from the table's axis"):
        base(-1900, 600)


def test_the_holder_is_as_high_as_stated(design):
    top = max(bounds(design.placed(part)).high[2] for part in design.node("turntable/panel-holder").instances())
    assert top == pytest.approx(dim.TABLE_UNDERSIDE + 30 + 345)
    assert mass_of(design, design.node("turntable/panel-holder")).centre[:2] == pytest.approx([0, 0], abs=0.01)


@pytest.mark.ranges
@pytest.mark.parametrize(("diameter", "thickness"), [(1300, 20), (1300, 30), (1800, 20), (1800, 30)])
def test_the_ends_of_the_ranges(diameter, thickness):
    design = turntable(table={"diameter": diameter, "thickness": thickness})
    assert not mw.check(design, jobs=1).failures
    assert bounds(design.part("holder-rail").solid).size[0] == pytest.approx(diameter - 90)
    for mass, spread in ((500, 1000), (2500, 1000), (2500, diameter)):
        checks = table_sheet(design, torque=1100, pull=4600, load={"mass": mass, "diameter": spread}).checks
        assert [check.message for check in checks if check.status is not Status.PASS] == []
