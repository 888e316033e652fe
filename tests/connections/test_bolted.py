import math
from dataclasses import replace

import pytest
from support.joining import failed_ratings, failures, faults, holes, plate, rated

import mechwright as mw
from mechwright.measure.fingerprint import fingerprint

SEATS = [(-20, 0, 10), (20, 0, 10)]


def clamped(load=None, *, base=(-20, 0), material="C45", nuts=False, lid=(0, 10), **options):
    root = mw.Group("joint")
    under, over = root.add(plate("base", base, material)), root.add(plate("lid", lid))
    parts = ([over, under],) if nuts else (over, under)
    joint = root.connect(mw.Bolted("M6", *parts, **{"at": SEATS, **options}))
    if load:
        root.rate(joint, "lid", **load)
    return mw.Design("joint", root)


def test_the_holes_and_the_length_come_from_the_screw():
    design = clamped()
    assert design.quantities["cap-screw-M6x16"] == 2
    assert holes(design.part("lid")) == [(6.6, 0, 10)] * 2
    assert holes(design.part("base")) == [(5, -9, 0)] * 2
    assert failures(design) == {}


def test_a_soft_part_gets_a_longer_screw_and_a_thin_one_a_through_hole():
    assert "cap-screw-M6x20" in clamped(material="aluminium").parts
    assert holes(clamped(base=(-7, 0)).part("base")) == [(5, -7, 0)] * 2


def test_nuts_washers_and_counterbores():
    design = clamped(nuts=True, washers=True, head="hex")
    assert dict(design.quantities) == {"base": 1, "lid": 1, "washer-M6": 4, "hex-bolt-M6x40": 2, "hex-nut-M6": 2}
    assert failures(design) == {}
    sunk = clamped(at=(0, 0, 4), counterbore=True)
    assert holes(sunk.part("lid")) == [(6.6, 0, 4), (11, 4, 10)]
    assert failures(sunk) == {}


def test_repeats_of_a_part_are_drilled_alike_along_any_axis():
    root = mw.Group("joint")
    base, foot = root.add(plate("base", (-30, 30))), plate("foot", (30, 36), half=10)
    for side in (mw.X, (0, -1, 0)):
        placed = root.add(foot, mw.pointing((0, 0, 0), side))
        root.connect(mw.Bolted("M5", placed, base, at=[tuple(36 * each for each in side)], axis=side))
    design = mw.Design("joint", root)
    assert holes(design.part("foot")) == [(5.5, 30, 36)]
    assert failures(design) == {}


def test_holes_that_are_there_are_kept_and_a_bought_part_is_not_drilled():
    def joint(solid):
        root = mw.Group("joint")
        base, lid = root.add(plate("base", (-20, 0))), root.add(mw.Part("lid", solid, "C45", "bought"))
        root.connect(mw.Bolted("M6", lid, base, at=(0, 0, 10)))
        return mw.Design("joint", root)

    blank = plate("lid", (0, 10)).solid
    assert faults(joint(mw.cut(blank, mw.prism(mw.slot((-8, 0), (8, 0), 6.6), (0, 10))))) == []
    with pytest.raises(mw.InputError, match=r"lid needs a cut for Ø6.6, but is a bought part"):
        joint(blank)


def test_a_folded_sheet_gets_the_hole_in_its_blank():
    sheet = mw.Sheet(mw.rectangle((0, 40), (0, 80)), 2, (mw.Bend((0, 40), (40, 40), 90, 2, 0.4),))
    angle, root = mw.sheet_part("angle", sheet, mw.material("S235")), mw.Group("joint")
    back = mw.bounds(angle.solid).high[1]
    wall = root.add(mw.Part("wall", mw.block((0, 40), (back, back + 15), (0, 50)), "C45"))
    root.connect(mw.Bolted("M6", root.add(angle), wall, at=(20, back - 2, 30), axis=(0, -1, 0)))
    design = mw.Design("joint", root)
    (hole,) = design.part("angle").sheet.holes
    assert (hole.diameter, *hole.centre) == pytest.approx((6.6, 20, 40 + math.pi / 4 * 2.8 + 30 - 4))
    assert failures(design) == {}


@pytest.mark.parametrize(("allowance", "drilled"), [(0.2, [6.8, 5.2]), (0.8, [7.4, 5.8])])
def test_a_printer_gets_its_allowance(allowance, drilled):
    root = mw.Group("joint", profile=mw.Profile(process="fdm", hole_allowance=allowance, material="PLA"))
    base, lid = root.add(plate("base", (-20, 0))), root.add(plate("lid", (0, 10)))
    root.connect(mw.Bolted("M6", lid, base, at=(0, 0, 10)))
    design = mw.Design("joint", root)
    assert [holes(design.part(name))[0][0] for name in ("lid", "base")] == drilled
    assert faults(design) == []


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"length": 12}, "is too short at 12 mm: it engages 2 mm of base, where 4.8 mm is the least"),
        ({"length": 30, "nuts": True}, "is too short at 30 mm: it needs 35.2 mm to fill its nut"),
        ({"length": 25, "depth": 10}, "bottoms in base: it is 5 mm longer"),
        ({"length": 70, "nuts": True}, "its thread ends before it clamps"),
        ({"base": (-3, 0)}, "is in too thin a wall; use a nut"),
        ({"base": (-20, -1)}, "does not clamp: lid and base stand 1 mm apart"),
        ({"at": (0, 0, 12)}, "does not seat: its head stands 2 mm above lid"),
        ({"at": (0, 0, 6)}, "seats 4 mm inside lid"),
        ({"at": (29, 0, 10)}, "has only part of lid under its head"),
        ({"at": (90, 0, 10)}, "has none of lid under its head"),
        ({"at": (0, 0, 0), "axis": (0, 0, -1)}, "does not reach base"),
    ],
)
def test_what_cannot_be_made_is_refused_with_the_parts_and_the_cause(options, cause):
    with pytest.raises(mw.InputError, match=f"the bolted joint of lid and base cannot be made: the M6 at .*{cause}"):
        clamped(**options)


def test_a_screw_that_its_own_joint_hides_is_refused():
    root = mw.Group("joint")
    channel = mw.cut(plate("lid", (0, 30)).solid, mw.block((-20, 40), (-40, 40), (5, 20)))
    base, lid = root.add(plate("base", (-20, 0))), root.add(mw.Part("lid", channel, "C45"))
    with pytest.raises(mw.InputError, match="cannot be reached: lid stands 15 mm over its seat"):
        root.connect(mw.Bolted("M6", lid, base, at=(0, 0, 5)))


def test_faults_that_come_later_fail_the_check():
    design = clamped()
    base, screw = design.part("base").solid, design.part("cap-screw-M6x16")
    planted = {
        "does not seat": design.with_offset("cap-screw-M6x16", mw.at(z=1)),
        "finds nothing to hold": design.with_solid("base", mw.cut(base, mw.rod(6.6, 20, (20, 0, -20)))),
        "does not clamp": design.with_offset("base", mw.at(z=-0.5)),
        "too short": design.with_parts({screw.name: replace(screw, solid=mw.cap_screw("M6", 12).solid)}),
    }
    for cause, faulty in planted.items():
        assert cause in failures(faulty)["connections"]
    assert "has its nut 1 mm from" in faults(clamped(nuts=True).with_offset("hex-nut-M6", mw.at(z=1)))[0]


def test_parts_that_move_against_each_other_cannot_be_bolted():
    root = mw.Group("joint")
    root.joint("angle", 0, 360, 0, "deg")
    base, lid = root.add(plate("base", (-20, 0))), root.add(plate("lid", (0, 10)), motion=mw.turn("angle"))
    root.connect(mw.Bolted("M6", lid, base, at=(0, 0, 10)))
    assert "base moves against lid at angle=" in faults(mw.Design("joint", root))[0]


def test_the_load_is_shared_out_over_the_screws():
    results = rated(clamped({"force": (0, 400, 600), "moment": (0, 0, 8000)})).results
    assert results["lid.side_load"].value == pytest.approx(400 / 2 + 8000 / 40)
    assert results["lid.pull"].value == pytest.approx(300)
    # The lid tips on a line three quarters of the way to its edge, 2.5 and 42.5 mm from the screws.
    assert rated(clamped({"bending": 9000})).results["lid.pull"].value == pytest.approx(
        9000 * 42.5 / (2.5**2 + 42.5**2)
    )


def test_an_overload_or_a_soft_seat_fails():
    assert failed_ratings(clamped({"shear": 500})) == set()
    assert failed_ratings(clamped({"shear": 5000})) == {"lid.slip"}
    design = clamped({"shear": 500})
    soft = design.with_parts({"lid": replace(design.part("lid"), material=mw.material("POM"))})
    assert failed_ratings(soft) == {"lid.seat_pressure"}


def test_a_fork_is_drilled_through_both_cheeks():
    root, gap = mw.Group("hinge"), mw.block((0, 30), (-15, 15), (-26, -6))
    fork = root.add(mw.Part("fork", mw.cut(mw.block((-10, 30), (-15, 15), (-32, 0)), gap), "S235"))
    tongue = root.add(mw.Part("tongue", gap, "S235"))
    joint = root.connect(mw.Bolted("M8", [fork, tongue, fork], at=(15, 0, 0)))
    design = mw.Design("hinge", root)
    assert design.quantities["cap-screw-M8x45"] == 1
    assert [hole.extent for hole in mw.cylinders(design.part("fork").solid)] == [(-32, -26), (-6, 0)]
    assert joint.fault(design) is None


def test_an_end_screw_engages_the_spigot_that_rises_into_its_hub():
    def held(length):
        root = mw.Group("joint")
        shaft = root.add(mw.Part("shaft", mw.joined(mw.rod(20, 20, (0, 0, -20)), mw.rod(7.6, 9.5)), "C45"))
        hub = root.add(mw.Part("hub", mw.tube(30, 7.6, 10), "C45"))
        root.connect(mw.Bolted("M6", hub, shaft, at=(0, 0, 10), length=length))
        return mw.Design("joint", root)

    assert faults(held(10)) == []
    with pytest.raises(mw.InputError, match=r"engages 4\.5 mm of shaft"):
        held(5)


def test_a_part_is_cut_alike_wherever_it_stands():
    def lid(height):
        root = mw.Group("stand")
        group = root.group("top", mw.at(0.1, 0, height) * mw.turned(mw.Z, 72))
        parts = [
            group.add(mw.Part(name, mw.block((-30, 30), (-15, 15), z), "C45"), mw.at(z=height))
            for name, z in (("lid", (0, 10)), ("base", (-20, 0)))
        ]
        group.connect(mw.Bolted("M6", *parts, at=(20.1, 0, height + 10)))
        return fingerprint(mw.Design("stand", root).part("lid").solid)

    assert lid(0) == lid(3342.7)
