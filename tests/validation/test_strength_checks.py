"""Each general check against an example worked by hand, then overloaded, then in a weak material."""

from dataclasses import dataclass

import cadquery as cq
import pytest
from pytest import approx
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.materials import weakened

import mechwright as mw
from mechwright import strength
from mechwright.elements.bevel_gears import bevel_gear
from mechwright.mechanics.bevel import BevelGear

BAR = mw.rod(20, 100)  # A = 314.16 mm², W = 785.40 mm³, I = 7,854 mm⁴
PLANE = cq.Plane((0, 0, 50))


def mm(value, power=""):
    return mw.measured(value, f"mm{power}")


TR20X4 = strength.ScrewSizes(*map(mm, (4, 4, 18, 15.5, 15.5, 2, 40)))


@dataclass
class Bench:
    """Calls checks under the id "x", with every load multiplied by `factor`."""

    sheet: mw.Worksheet
    factor: float = 1
    weak: bool = False

    def part(self, grade="C45", solid=BAR):
        part = mw.Part(grade, solid, grade)
        return weakened(part) if self.weak else part

    def load(self, value, unit="N"):
        return mw.parameter(self.factor * value, unit)

    @property
    def cut(self):
        return mw.section(BAR, PLANE)

    def check(self, function, *arguments, **named):
        return function(self.sheet, "x", "it", *arguments, **named)


EXAMPLES = {}


def example(**expected):
    """By the id's last word: the value, and the limit if it is checked."""
    return lambda function: EXAMPLES.setdefault(function.__name__, (function, expected))


@example(x=(63.66, 246.67))
def tension(b):
    b.check(strength.tension, b.part(), b.load(-10_000), b.cut, notch=mw.derived(2))


@example(x=(21.22, 142.41))
def shear(b):
    b.check(strength.shear, b.part(), b.load(10_000), b.cut, planes=2, peak=True)


@example(x=(133.80, 246.67))  # √((127.32 + 6.37)² + 3 × 3.183²)
def bending(b):
    force = b.load(1000)
    b.check(strength.bending, b.part(), force, b.cut, lever=mm(100), axial=b.load(-2000), transverse=force)


@example(x=(127.32, 246.67))
def cantilever(b):
    b.check(strength.cantilever, b.part(), b.load(1000), [(PLANE, 50), (b.cut, 100), (PLANE, 20)])


@example(x=(110.27, 246.67))
def torsion(b):
    b.check(strength.torsion, b.part(), b.load(100, "N·m"), b.cut)


@example(x=(168.43, 246.67))  # √(M² + 0.75 T²) / W
def shaft(b):
    b.check(strength.shaft, b.part(), b.load(100, "N·m"), b.cut, load=b.load(100, "N·m"))


@example(x=(63.0, 246.67))  # 3 E δ r / L²
def leaf_spring(b):
    b.check(strength.leaf_spring, b.part(), b.load(0.1, "mm"), b.cut, mm(100))


@example(x=(0.2021, 1))
def deflection(b):
    b.check(strength.deflection, b.part(), b.load(1000), b.cut, mm(100), limit=mw.assumed(1, "mm", "a test"))


@example(x=(16.278, 3))
def euler(b):
    b.check(strength.buckling, b.part(), b.load(1000), mm(20), mm(1000))


@example(x=(11.416, 3))  # λ = 20, and 363.4 MPa
def johnson(b):
    b.check(strength.buckling, b.part(), b.load(10_000), b.cut, mm(100))


@example(x=(16, 156.67))
def pressure(b):
    parts, moment = [b.part(), b.part("S235")], b.load(100, "N·m")
    b.check(strength.pressure, parts, b.load(4000), mm(500, "²"), faces=2, moment=moment, length=mm(50))


@example(x=(10, 15))
def plain_bearing(b):
    b.check(strength.plain_bearing, [b.part(), b.part("CuSn12")], b.load(5000), mm(20), mm(25))


@example(x=(191.6, 370))  # 0.418 √(F E / (L R)), for like bodies with ν = 0.3
def hertz(b):
    b.check(strength.hertz_pressure, [b.part(), b.part()], b.load(100), mm(10), mm(10))


@example(x=(83.33, 211.5))
def key(b):
    b.check(strength.key, [b.part(), b.part("S235")], b.load(100, "N·m"), mm(30), mm(80, "²"))


@example(shear=(16.98, 142.41), bending=(101.86, 246.67), pressure=(20, 133.33))
def pin(b):
    b.check(strength.pin, b.part(), b.part("aluminium"), b.load(2000), mm(10), mm(10), planes=2, lever=mm(5))


@example(x=(40, 67.84))
def weld(b):
    b.check(strength.weld, b.part("S235"), b.load(10_000), mm(4), mm(100), moment=b.load(100, "N·m"))


@example(x=(57.14, 90.45))
def stripping(b):
    b.check(strength.thread_stripping, b.part("S235"), b.load(10_000), mm(200, "²"))


# M10 has 58 mm². Torsion is 8 × 44,536 / (π × 8.593³) = 178.7 MPa.
@example(preload=(22_268,), torque=(44.54,), slip=(8533, 22_268), stress=(497.3, 581.8), stripping=(48.29, 90.45))
def bolt(b):
    loads = {"axial": b.load(4000), "transverse": b.load(2000)}
    b.check(strength.bolt, b.part("steel 8.8"), "M10", count=4, tapped=b.part("S235"), engaged=mm(20), **loads)


# For a solid shaft in a hub of the same steel, p = E δ (D² − d²) / (2 d D²).
@example(pressure=(78.75,), hub_stress=(183.75, 336.4), shaft_stress=(78.75, 336.4), holding=(7500, 19_792))
def press_fit(b):
    sizes = {"diameter": mm(40), "length": mm(40), "hub_diameter": mm(80)}
    interference = mw.catalogue(20, "µm"), b.load(40, "µm")
    b.check(strength.press_fit, b.part(), b.part(), interference=interference, torque=b.load(100, "N·m"), **sizes)


@example(pressure=(65.29, 123.33), shear=(26.53, 304.07))
def retaining_ring(b):
    sizes = {"diameter": mm(20), "groove_diameter": mm(19), "thickness": mm(1.2)}
    b.check(strength.retaining_ring, b.part("54SiCr6 spring wire"), b.part(), b.load(2000), **sizes)


@example(x=(6.55, 2))
def bearing_static(b):
    b.check(strength.bearing_static, b.part("100Cr6 hardened"), b.load(1000), mw.catalogue(6550, "N"))


@example(x=(33_333, 20_000))
def bearing_life(b):
    rating, speed = mw.catalogue(10, "kN"), mw.parameter(500, "rpm")
    b.check(strength.bearing_life, b.part("100Cr6 hardened"), b.load(1000), rating, speed)


@example(x=(14.45, 5))
def chain(b):
    b.check(strength.chain, b.part("42CrMo4 hardened"), b.load(2000), mw.catalogue(28.9, "kN"))


@example(x=(112.5, 185))  # teeth 2 thick, 3 high and 4 wide
def tooth(b):
    spoke = mw.block((0, 53), (-1, 1), (0, 4))
    wheel = mw.joined(mw.rod(100, 4), *(spoke.rotate((0, 0, 0), mw.Z, angle) for angle in (0, 90, 180, 270)))
    b.check(strength.tooth, b.part(solid=wheel), b.load(100))


@example(x=(None, 185))
def bevel_tooth(b):
    b.check(strength.bevel_tooth, b.part(solid=bevel_gear(BevelGear(16, 24, 2), 10, 18, 36)), b.load(2, "N·m"))


@example(torque=(15_799,), efficiency=(0.403,), self_locking=(1.865, 0), stress=(64.49, 126))
def screw(b):
    rubbing = {"friction": mw.parameter(0.1), "seat_friction": mw.parameter(0), "seat_radius": mm(10)}
    torque = strength.screw_torque(b.sheet, "x", TR20X4, b.load(10_000), **rubbing)
    strength.self_locking(b.sheet, "x")
    b.check(strength.screw, b.part(), b.load(10_000), torque, TR20X4)


@example(x=(8.842, 15))
def nut_pressure(b):
    b.check(strength.nut_pressure, [b.part(), b.part("CuSn12")], b.load(10_000), TR20X4)


def worked(name, **changes):
    EXAMPLES[name][0](bench := Bench(mw.Worksheet(), **changes))
    return bench.sheet


def passing(sheet):
    return {check.id for check in sheet.checks if check.status == "pass"}


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_example_gives_its_figures_and_passes(name):
    sheet = worked(name)
    limits = {check.id: check.limit for check in sheet.checks}
    for word, (value, *limit) in EXAMPLES[name][1].items():
        id = word if word == "x" else f"x.{word}"
        assert value is None or sheet.results[id].value == approx(value, rel=0.005), id
        assert ([limits.pop(id)] if id in limits else []) == approx(limit, rel=0.001), id
    assert limits == {}
    assert len(passing(sheet)) == len(sheet.checks)
    assert_formulas_hold(sheet)
    assert_limits_have_sources(sheet)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_overload_fails(name):
    assert passing(worked(name, factor=100)) <= {"x.self_locking"}


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name != "deflection"])
def test_a_weak_material_fails(name):
    assert passing(worked(name, weak=True)) <= {"x.self_locking", "x.holding"}
