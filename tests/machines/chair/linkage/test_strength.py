from dataclasses import replace

import pytest
from support.chair_whole import failed, worked

from mechwright.elements.shapes import block, cut, joined, rod, tube
from mechwright.errors import MeasureError
from mechwright.machines.chair.layout import UPRIGHT, Layout
from mechwright.machines.chair.linkage import lever_strength, strength
from mechwright.machines.chair.linkage.dimensions import JOURNAL
from mechwright.machines.chair.linkage.parameters import LinkageParameters
from mechwright.machines.chair.linkage.survey import LENGTHS, Survey
from mechwright.mechanics.plane import polar
from mechwright.model.placement import Y
from mechwright.model.profile import DEFAULTS
from mechwright.model.results import Worksheet


def survey_of(design):
    _, pivots, layout, user_mass = design.calculations[0].arguments
    present = {key: parts._make(map(design.instance, parts)) for key, parts in pivots.items()}
    return Survey(design, design.root, present, layout, user_mass * 9.81)


@pytest.fixture(scope="module")
def sheet(linkage):
    return worked(linkage)


def test_the_default_holds(sheet):
    assert len(sheet.checks) == 10
    assert failed(sheet) == set()


@pytest.mark.parametrize("name", LENGTHS)
def test_the_bores_lie_the_links_lengths_apart(sheet, name):
    assert sheet.results[f"linkage.{name}"].value == pytest.approx(getattr(LinkageParameters(), name), abs=1e-3)


@pytest.mark.parametrize(
    ("id", "at_1300_n"), [("linkage.moment", 205), ("shaft.moment", 347), ("shaft.stress", 241 * (24 / 26) ** 3)]
)
def test_the_worst_cases_are_those_of_the_hand_calculation(build_linkage, id, at_1300_n):
    sheet = worked(build_linkage(slide=0))  # it left the slide out
    assert sheet.results[id].value == pytest.approx(at_1300_n * 130 * 9.81 / 1300, rel=0.01)


def test_the_slide_takes_the_sitter_further_out(build_linkage, sheet):
    assert sheet.results["shaft.stress"].value == pytest.approx(268 * (24 / 26) ** 3, rel=0.01)
    assert sheet.results["shaft.moment"].inputs["l"].value == 280 + 50
    fixed = worked(build_linkage(slide=0)).results
    for id in ("lever.secondary_stress", "pivot.bush_pressure", "pivot.stress", "pivot.lift"):
        assert sheet.results[id].value > 1.03 * fixed[id].value, id


def test_the_main_levers_take_the_arm_rests_at_both_ends_of_their_travel(linkage):
    *_, (_, _, cases), _ = lever_strength._stations(survey_of(linkage), "right")
    heights = sorted({round(point[2], 6) for loads in cases for point, force in loads if force[2]})
    assert heights[1] - heights[0] == pytest.approx(80 / 1.04**0.5)


def test_the_shaft_is_allowed_two_thirds_of_its_yield_strength(linkage, sheet):
    assert next(check.limit for check in sheet.checks if check.id == "shaft.stress") == pytest.approx(240)
    plastic = replace(linkage.part("main-shaft"), material="POM")
    assert "shaft.stress" in failed(worked(linkage.with_parts({"main-shaft": plastic})))


def test_a_bore_out_of_place_changes_the_length_and_the_moment(linkage, sheet):
    lever, length = linkage.part("secondary-lever").solid, LinkageParameters().secondary_lever
    moved = cut(joined(lever, rod(24, 20, (length, 0, 0))), rod(24, 20, (length + 2, 0, 0)))
    faulty = worked(linkage.with_solid("secondary-lever", moved))
    assert faulty.results["linkage.secondary_lever"].value == pytest.approx(length + 2)
    assert faulty.results["linkage.moment"].value > sheet.results["linkage.moment"].value + 0.1
    assert failed(faulty) == {"linkage.alignment"}


def test_each_weakened_solid_fails_its_own_check(linkage):
    slips = {
        "main-shaft": [rod(22, 200, (0, 0, -100))],
        "main-lever-right": [rod(50, 30, (*polar(117, UPRIGHT), -1)), rod(34, 11, (0, 0, 25)), rod(34, 20, (0, 0, 46))],
        "secondary-lever": [block((100, 130), (-20, 20), (0, 9.8)), block((100, 130), (-20, 20), (10.2, 20))],
        "pivot-bush-24": [tube(22, 17, 17)],
        "pivot-spacer-26.5": [rod(17, 30)],
        "housing": [rod(14, 14, (Layout().d[0], 98, 0), Y)],
    }
    for name, tools in slips.items():
        linkage = linkage.with_solid(name, cut(linkage.part(name).solid, *tools))
    assert failed(worked(linkage)) >= {
        "shaft.stress",
        "lever.main_stress",
        "lever.hub_pressure",
        "lever.secondary_stress",
        "pivot.bush_pressure",
        "pivot.stress",
        "pivot.thread",
    }


def test_an_overload_lifts_a_spacer_and_says_what_to_enlarge(build_linkage):
    sheet = worked(build_linkage(400))
    assert "pivot.lift" in failed(sheet)
    assert "Enlarge linkage.main_depth" in next(c.message for c in sheet.checks if c.id == "lever.main_stress")


def test_a_poor_transmission_angle_fails(linkage):
    survey, sheet = survey_of(linkage), Worksheet()
    survey.layout = Layout(LinkageParameters(coupler=145, secondary_lever=335))
    strength.check_geometry(survey, sheet)
    assert failed(sheet) == {"linkage.transmission_angle"}


def test_a_bush_opened_for_a_print_still_bears_and_a_machined_one_that_loose_does_not(linkage, sheet):
    bush = linkage.part("pivot-bush-24").solid
    loose = linkage.with_solid("pivot-bush-24", cut(bush, rod(JOURNAL + 0.67, 200, (0, 0, -100))))
    printed = Worksheet()
    strength.check_pivots(survey_of(replace(loose, profile=DEFAULTS["fdm"])), printed)
    pressures = [each.results["pivot.bush_pressure"].value for each in (printed, sheet)]
    assert pressures[0] == pytest.approx(pressures[1], rel=0.01)
    with pytest.raises(MeasureError, match="does not bear on its bush"):
        strength.check_pivots(survey_of(loose), Worksheet())
