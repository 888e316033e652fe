"""Groups own what is stated on them, and a design gathers it."""

from dataclasses import dataclass, replace
from itertools import permutations

import pytest
from support.joining import plate

import mechwright as mw


def stack():
    root = mw.Group("stack")
    base = root.add(plate("base", (-5, 0)))
    inner = root.group("upper", mw.turned(mw.X, 180) * mw.at(z=-5)).group("inner")
    return root, inner, base, inner.add(plate("lid", (0, 5)))


def test_a_design_gathers_from_any_depth_once():
    root, inner, base, lid = stack()
    joint, rule = inner.joint("lift", 0, 1, 0, "mm"), inner.clearance("gap", lid, base, 1)
    root.joint("lift", 0, 1, 0, "mm")
    inner.chose("lid.size", 60)
    root.step("base", base, mw.Z)
    inner.step("lid", lid, mw.Z)
    design = mw.Design("stack", root)
    for twin in (
        design,
        replace(design, name="twin"),
        design.with_parts({}),
        mw.Design("twin", root, clearances=[rule]),
    ):
        assert (list(twin.joints), list(twin.clearances), twin.chosen) == ([joint], [rule], {"lid.size": 60})
    assert [step.direction for step in design.steps] == [mw.Z, pytest.approx((0, 0, -1))]
    assert not replace(design, clearances=()).clearances
    assert [check.id for check in mw.check(design, jobs=1).failures] == ["clearance"]


def test_one_name_for_two_joints_is_refused():
    root, inner, *_ = stack()
    root.joint("lift", 0, 1, 0, "mm")
    inner.joint("lift", 0, 2, 0, "mm")
    with pytest.raises(mw.InputError, match="two joints are named 'lift'"):
        mw.Design("stack", root)


def doubled(design, sheet, id, of):
    sheet.measured(f"{id}.started", "Written before the other is read", 1)
    sheet.at_most(sheet.formula(id, id, "", "2 x", x=sheet.results[of]), 100, "")


def counted(design, sheet):
    sheet.measured("count", "Checks", len(sheet.checks))


def test_no_calculation_depends_on_its_place():
    statements = [
        lambda group: group.calculation(lambda design, sheet: sheet.measured("a", "a", 3)),
        lambda group: group.calculation(doubled, "b", of="a"),
        lambda group: group.calculation(doubled, "c", of="b"),
        lambda group: group.review(counted),
    ]
    for order in permutations(statements):
        root, inner, *_ = stack()
        for state in order:
            state(inner)
        sheet = mw.Design("stack", root).calculate()
        assert (sheet.results["c"].value, sheet.results["count"].value) == (12, 2)
        assert [check.status for check in sheet.checks] == ["pass", "pass"]


def test_a_result_that_nobody_gives_fails_by_name():
    root, *_ = stack()
    root.calculation(doubled, "a", of="b")
    root.calculation(doubled, "b", of="a")
    messages = [check.message for check in mw.Design("stack", root).calculate().checks if check.status == "fail"]
    assert messages == [f"could not run: it needs the result '{id}', which was not worked out" for id in "ba"]


def test_a_calculation_is_handed_the_present_parts():
    @dataclass(frozen=True)
    class Members:
        lids: tuple

    seen, (root, inner, _, lid) = [], stack()

    def note(design, sheet, one, members, part):
        seen.extend(each.material.name for each in (one.part, members.lids[0].part, part, design.part(lid)))

    inner.calculation(note, lid, Members((lid,)), part=lid.part)
    mw.Design("stack", root).with_parts({"lid": replace(lid.part, material=mw.material("POM"))}).calculate()
    assert seen == ["POM"] * 4


def test_a_group_may_have_the_name_of_its_part():
    assert len(mw.build("sprocket").assembly().toCompound().Solids()) == 1
    root = mw.Group("lid")
    root.group("lid").add(plate("lid", (0, 5)))
    root.add(plate("lid-assembly", (5, 10)))
    assert len(mw.Design("lid", root).assembly().toCompound().Solids()) == 2


def test_parts_are_found_by_name():
    root, inner, _, lid = stack()
    assert root.find("lid") is root.find("inner/lid") is lid
    twin = root.add(lid.part)
    assert root.find_all("lid") == [lid, twin]
    with pytest.raises(mw.InputError, match="more than one 'lid'"):
        root.find("lid")
    with pytest.raises(mw.InputError, match="did you mean 'lid'"):
        inner.find("lids")
