"""Welds, fixings, seats, stops and springs."""

import pytest
from support.joining import failed_ratings, failures, faults, plate, rated

import mechwright as mw
from mechwright.mechanics.coil_spring import CoilSpring


def post_on_base(gap=0.0, motion=None):
    root = mw.Group("stand")
    base = root.add(plate("base", (-10, 0)))
    return root, root.add(plate("post", (gap, 100), half=10), motion=motion), base


def test_a_weld_runs_all_round():
    def welded(force):
        root, post, base = post_on_base()
        root.rate(root.connect(mw.Welded(post, base, 3)), "weld", force=(force, 0, 0), at=(0, 0, 100))
        return mw.Design("stand", root)

    modulus = 3 * (2 / 3 * 20**3) / (10 * 2**0.5)  # a square line, about its diagonal
    stress = rated(welded(500)).results["weld.stress"].value
    assert stress == pytest.approx(500 / (3 * 80) + 50_000 / modulus, rel=0.03)
    assert failed_ratings(welded(500)) == set()
    assert failed_ratings(welded(2000)) == {"weld.stress"}


def test_fixed_and_welded_parts_must_touch():
    root, post, base = post_on_base(gap=0.5)
    with pytest.raises(mw.InputError, match=r"fixing of post and base cannot be made: they do not touch.*0.5 mm"):
        root.fix(post, base)
    with pytest.raises(mw.InputError, match="weld of post and base cannot be made"):
        root.connect(mw.Welded(post, base, 3))
    root, post, base = post_on_base()
    fixing = root.fix(post, base)
    design = mw.Design("stand", root)
    assert faults(design) == []
    assert "stand 0.01 mm apart" in failures(design.with_offset(post, mw.at(z=0.01)))["connections"]
    with pytest.raises(mw.InputError, match="has no rating of its own"):
        root.rate(fixing, "glue", shear=1)


def test_a_seat_bears_one_way():
    def seated(direction, load=40_000):
        root, post, base = post_on_base()
        root.rate(root.connect(mw.Seat(post, base, direction)), "seat", axial=load)
        return mw.Design("stand", root)

    assert failures(seated((0, 0, -1))) == {}
    assert rated(seated((0, 0, -1))).results["seat.pressure"].value == pytest.approx(100)
    assert failed_ratings(seated((0, 0, -1), 120_000)) == {"seat.pressure"}
    assert "engagement" in failures(seated(mw.Z))


def test_a_stop_bears_at_its_pose():
    def stopped(drop):
        root, post, base = post_on_base(gap=5, motion=mw.slide("drop", (0, 0, -1)))
        root.joint("drop", 0, drop, 0, "mm")
        root.rate(root.connect(mw.Stop(post, base, (0, 0, -1), at={"drop": drop})), "stop", axial=400)
        return mw.Design("stand", root)

    assert "engagement" not in failures(stopped(5))
    assert rated(stopped(5)).results["stop.pressure"].value == pytest.approx(1)
    assert "engagement" in failures(stopped(4))


def test_a_spring_is_rated_at_its_shortest():
    coil, root = CoilSpring(2, 20, 40, 5), mw.Group("stand")
    root.joint("press", 0, 10, 0, "mm", step=10)
    base, lid = root.add(plate("base", (-5, 0))), root.add(plate("lid", (38, 43)), motion=mw.slide("press", (0, 0, -1)))
    flexure = mw.Flexure(("press",), lambda press: 38 - press, lambda length: mw.compression_spring(coil, length))
    spring = root.add(mw.Part("spring", mw.compression_spring(coil), "54SiCr6 spring wire", "coiled"), flexure=flexure)
    root.rate(root.connect(mw.Spring(spring, base, lid)), "spring")
    design = mw.Design("stand", root)
    assert rated(design).results["spring.force"].value == pytest.approx(12 * 79_500 * 16 / (8 * 8000 * 5), rel=0.01)
    assert failures(design) == {}
    assert "engagement" in failures(design.with_offset(lid, mw.at(z=1)))


@pytest.mark.parametrize(("gap", "failing"), [(None, set()), (0.005, {"engagement"})])
def test_a_seat_may_be_held_to_a_closer_gap(gap, failing):
    root = mw.Group("pile")
    lower, upper = root.add(plate("lower", (-10, 0))), root.add(plate("upper", (0.01, 10)))
    root.connect(mw.Seat(upper, lower, gap=gap))
    assert set(failures(mw.Design("pile", root))) == failing
