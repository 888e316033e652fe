import math
from dataclasses import replace

import cadquery as cq
import pytest
from pytest import approx
from support.materials import assert_limits_follow_materials, checks_that_follow

import mechwright as mw
from mechwright import strength
from mechwright.standards.materials import printed_material

FORCE = mw.parameter(1000, "N")
AREA = mw.measured(100, "mm²")


def part(grade, name="bar"):
    return mw.Part(name, mw.rod(20, 100), grade)


@pytest.mark.parametrize(
    ("grades", "safety", "value", "source"),
    [
        (["C45", "S235"], 2, 117.5, "Re / 2 of S235"),
        (["St 60"], strength.of_tensile(0.2), 120, "0.2 Rm of St 60"),
        (["copper"], strength.of_tensile(0.5), 70, "Re of copper"),
        (
            ["C45"],
            strength.of_yield(0.9, cap=mw.assumed(90, "MPa", "wear")),
            90,
            "assumed: wear; it is under 0.9 Re of C45",
        ),
        (["POM"], strength.of_yield(0.9, cap=mw.assumed(90, "MPa", "wear")), 58.5, "0.9 Re of POM"),
        (["C45", "CuSn12"], strength.GREASED_SLIDING, 15, "15 MPa for slow, greased sliding, on CuSn12"),
        (
            ["C45", "POM"],
            strength.GREASED_SLIDING,
            3.482,
            "15 MPa for slow, greased sliding, × 0.232 for the strength of POM",
        ),
    ],
)
def test_a_limit_and_its_source(grades, safety, value, source):
    limit = strength.allowed_stress(map(part, grades), safety)
    assert (limit.value, limit.origin) == (approx(value, rel=1e-3), source)


def test_a_print_slides_at_3_mpa():
    printed = replace(part(printed_material("PETG")), process=mw.Process.PRINTED)
    assert strength.allowed_stress(printed, strength.GREASED_SLIDING).value == 3


def test_compression_has_the_limit_of_tension():
    sheet = mw.Worksheet()
    strength.stress(sheet, "x", "", part("POM"), "−5 F / A", F=FORCE, A=AREA)
    assert (sheet.checks[0].status, sheet.checks[0].limit) == ("fail", approx(-65 / 1.5))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"parts": []}, "design.part"),
        ({"parts": "C45"}, "design.part"),
        ({"force": 1000}, "takes quantities"),
        ({"force": mw.parameter(3, "kg")}, "not in MPa"),
        ({"cut": mw.measured(-1, "mm²")}, "must be positive"),
        ({"safety": 0.5}, "at least 1"),
    ],
)
def test_bad_arguments_are_refused(changes, cause):
    with pytest.raises(mw.InputError, match=cause):
        strength.tension(mw.Worksheet(), "x", "", **{"parts": part("C45"), "force": FORCE, "cut": AREA, **changes})


def test_each_check_is_kept_from_its_own_worst_case():
    sheet = mw.Worksheet()
    for trial, (grade, pull, push) in strength.worst_of(sheet, [("C45", 3000, 9000), ("POM", 1000, 100)]):
        strength.tension(trial, "pull", grade, part(grade), mw.parameter(pull, "N"), AREA)
        strength.shear(trial, "push", grade, part(grade), mw.parameter(push, "N"), AREA)
    assert {id: result.title for id, result in sheet.results.items()} == {"pull": "POM", "push": "C45"}
    assert [check.value for check in sheet.checks] == [10, 90]


def test_the_weakest_section_is_at_the_groove():
    grooved = mw.cut(mw.rod(20, 100), mw.tube(30, 12, 1).translate((0, 0, 71)))
    assert strength.weakest_section(grooved).modulus_x == approx(math.pi * 12**3 / 32)


def test_moduli_in_torsion():
    def modulus(solid):
        return strength.torsion_modulus(mw.section(solid, cq.Plane((0, 0, 1)))).value

    assert modulus(mw.tube(20, 10, 2)) == approx(math.pi * (20**4 - 10**4) / (16 * 20))
    assert 0.5 < modulus(mw.block((0, 10), (0, 10), (0, 2))) / (0.208 * 10**3) < 1
    assert modulus(mw.block((0, 100), (0, 10), (0, 2))) == approx(0.312 * 100 * 10**2, rel=0.06)


def test_a_soft_tapped_hole_lowers_the_preload_and_a_given_one_strips_it():
    def bolted(**named):
        sheet, engaged = mw.Worksheet(), mw.measured(10, "mm")
        strength.bolt(sheet, "x", "it", part("steel 8.8"), "M10", tapped=part("POM"), engaged=engaged, **named)
        return sheet.results["x.preload"].value, [check.id for check in sheet.checks if check.status == "fail"]

    assert bolted() == (approx(4677, rel=1e-3), [])
    assert bolted(preload=mw.parameter(15, "kN")) == (15_000, ["x.stripping"])


def test_weakening_finds_a_limit_that_ignores_its_part():
    def design(stale):
        def calculation(design, sheet):
            strength.tension(sheet, "bar.stress", "", bar if stale else design.part("bar"), FORCE, AREA)

        root, bar = mw.Group("pair"), part("C45")
        root.add(bar)
        root.add(part("POM", "cover"))
        return mw.Design("pair", root, calculations=[calculation])

    assert checks_that_follow(design(stale=False)) == {"bar": {"bar.stress"}, "cover": set()}
    assert_limits_follow_materials(design(stale=False))
    with pytest.raises(AssertionError, match=r"bar\.stress"):
        assert_limits_follow_materials(design(stale=True))
