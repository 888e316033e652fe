"""The reference chair's base against its hand calculation."""

import pytest
from support.chair_base import reference, reference_sheet
from support.chair_whole import with_status

from mechwright.measure.bounds import bounds
from mechwright.measure.mass import mass_of, part_mass


@pytest.mark.parametrize(
    ("id", "figure", "within"),
    [
        ("leg.moment", 395_343, 1e-6),
        ("leg.area", 618, 0.1),
        ("leg.second_moment", 101_150, 0.1),
        ("leg.second_moment_sideways", 180_582, 0.1),
        ("leg.stress", 102.0, 0.1),
        ("leg.compression", -66.6, 0.1),
        ("castor.load", 388, 0.01),
        # The hand calculation took the user's weight as 1,300 N, and left out the slide: 50 mm at a tilt of 6.11°.
        ("column.moment_seated", (128 / 1300 + 0.0497) * 1275.3, 0.01),
        ("column.moment", (406 / 1300 + 0.0497) * 1275.3, 0.01),
    ],
)
def test_result(id, figure, within):
    assert reference_sheet().results[id].value == pytest.approx(figure, rel=within)


def test_the_root_sections_fibres():
    fibres = [reference_sheet().results[id].inputs["e"].value for id in ("leg.stress", "leg.compression")]
    assert fibres == pytest.approx([26.1, 17.03], rel=0.1)


def test_the_castors_fail_only_once_the_chair_is_weighed():
    inputs = reference_sheet().results["castor.load"].inputs
    assert inputs["W"].value / (inputs["n"].value - 1) == pytest.approx(319, abs=0.5)
    assert set(with_status(reference_sheet(), "fail")) == {"castor.load"}
    assert set(with_status(reference_sheet(), "warn")) == {"column.moment", "tipping.front_edge"}


def test_sizes_and_masses():
    design = reference()
    casting = design.part("star-base")
    assert part_mass(casting).mass == pytest.approx(2.7, rel=0.1)
    assert bounds(casting.solid).size == pytest.approx([700, 700, 95], rel=0.03)
    assert bounds(design.placed("base/castor")).low[2] == pytest.approx(0, abs=1e-6)
    cylinder = ["base/cylinder-tube", "column/cylinder-ram", "column/valve-pin"]
    assert mass_of(design, cylinder).mass == pytest.approx(1.2)
    bottom, _, top = (bounds(design.placed(path, height=100)) for path in cylinder)
    assert top.high[2] - bottom.low[2] == pytest.approx(397)
