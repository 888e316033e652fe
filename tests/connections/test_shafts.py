"""Fits, keys, pins, rings and bearings."""

import math

import pytest
from support.joining import bar, failed_ratings, failures, faults, fits, holes, plate, rated

import mechwright as mw


def shaft_in_hub(connect, load=None, *, motion=None, shaft=None, hub=None, travel=360):
    root = mw.Group("fit")
    root.joint("move", 0, travel, 0, "deg")
    hub = root.add(hub or plate("hub", (0, 30)))
    connection = root.connect(connect(root.add(shaft or bar("shaft", 20, (-5, 60)), motion=motion), hub))
    if load:
        root.rate(connection, "fit", **load)
    return mw.Design("fit", root)


def running(load=None, fit="H8/f7", **options):
    return shaft_in_hub(lambda a, b: mw.RunningFit(a, b, 20, fit), load, **{"motion": mw.turn("move"), **options})


def test_a_running_fit_is_bored_turned_and_toleranced():
    design = running({"shear": 3000})
    assert holes(design.part("hub")) == [(20, 0, 30)]
    assert min(each.diameter for each in mw.cylinders(design.part("shaft").solid)) == pytest.approx(20 - 0.0305)
    assert (fits(design.part("hub")), fits(design.part("shaft"))) == ({(20, "H8")}, {(20, "f7")})
    assert failures(design) == {}
    results = rated(design).results
    assert (results["fit.pressure"].value, results["fit.friction"].value) == pytest.approx((5, 4500), rel=0.01)
    assert failed_ratings(running({"shear": 10_000})) == {"fit.pressure"}


def test_a_running_fit_sees_a_bore_that_is_wide_or_off_the_axis_and_a_shaft_that_runs_out():
    design = running()
    wide = design.with_solid("hub", mw.cut(design.part("hub").solid, mw.rod(20.3, 30)))
    assert "its play is 0.33" in faults(wide)[0]
    assert "lies in a bore of hub at rest" in faults(design.with_offset("hub", mw.at(x=0.2)))[0]
    assert "lies in a bore of hub at move=" in faults(running(motion=mw.turn("move", about=(1, 0, 0))))[0]
    assert faults(running(motion=mw.slide("move", mw.Z), travel=15)) == []
    assert "only 5 mm of its 30 mm stay in the bore" in faults(running(motion=mw.slide("move", mw.Z), travel=30))[0]


@pytest.mark.parametrize(
    ("connect", "cause"),
    [
        (lambda a, b: mw.RunningFit(a, b, 16), "shaft has no Ø16 journal; it has Ø20"),
        (lambda a, b: mw.RunningFit(a, b, 20, "H7/k6"), "H7/k6 can bind, by up to 15 µm"),
        (lambda a, b: mw.RunningFit(a, b, 20, None), "drawn with no play"),
        (lambda a, b: mw.PressFit(a, b, 20, "H7/k6"), "H7/k6 can be loose, with up to 19 µm"),
        (lambda a, b: mw.Keyed(a, b, 20, length=80), "a key of 80 mm runs off"),
        (lambda a, b: mw.RetainingRing(a, b, 25), "needs a Ø25 shaft or bore of shaft"),
        (lambda a, b: mw.Dowelled([a, b], 4, 40, at=(0, 0, 45), axis=mw.X), "hub surrounds 0 mm of the pin"),
        (lambda a, b: mw.RollingBearing("6205", a, b, at=(0, 0, 5)), "shaft has no Ø25 seat"),
    ],
)
def test_what_cannot_be_made_is_refused(connect, cause):
    with pytest.raises(mw.InputError, match=f"of (shaft and hub|hub and shaft) cannot be made: .*{cause}"):
        shaft_in_hub(connect)


def test_a_fit_on_no_feature_is_refused():
    with pytest.raises(mw.InputError, match=r"hub has no Ø20 bore round that journal.*are Ø24"):
        running(hub=mw.Part("hub", mw.tube(40, 24, 30), "C45"))
    with pytest.raises(mw.InputError, match="hub has no Ø20 bore"):
        running(hub=plate("hub", (70, 80)))


def test_a_load_that_a_connection_cannot_pass_fails():
    assert "passes no torque load, but fit gives it 100 N·mm" in running({"torque": 100}).calculate().checks[0].message


def test_a_press_fit_grips_by_lame():
    def pressed(torque):
        hub = mw.Part("hub", mw.tube(40, 20, 30), "42CrMo4 hardened")
        return shaft_in_hub(lambda a, b: mw.PressFit(a, b, 20, "H7/r6"), {"torque": torque}, hub=hub)

    pressure = 0.007 * 210_000 / 20 * (1 - 0.25) / 2  # at the least interference, on a solid shaft of the same steel
    assert rated(pressed(1)).results["fit.grip"].value == pytest.approx(0.1 * math.pi * 20 * 30 * pressure)
    assert failures(pressed(30_000)) == {}
    assert failed_ratings(pressed(40_000)) == {"fit.holding"}


def test_a_key_cuts_its_keyways_and_is_rated_on_its_flank():
    design = shaft_in_hub(lambda a, b: mw.Keyed(a, b, 20), {"torque": 100_000})
    assert "key-6x6x28" in design.parts
    assert failures(design) == {}
    assert rated(design).results["fit.pressure"].value == pytest.approx(2 * 100_000 / (20 * 2.5 * 22))
    assert failed_ratings(shaft_in_hub(lambda a, b: mw.Keyed(a, b, 20), {"torque": 200_000})) == {"fit.pressure"}
    wide = design.with_solid("hub", mw.cut(design.part("hub").solid, mw.block((0, 13), (0, 4), (0, 30))))
    assert "of the key's flank bear in hub" in faults(wide)[0]


def test_hardware_moves_with_its_part():
    root = mw.Group("fit")
    root.joint("move", 0, 360, 0, "deg")
    shaft, hub = (root.add(part, motion=mw.turn("move")) for part in (bar("shaft", 20, (0, 40)), plate("hub", (0, 30))))
    key = root.connect(mw.Keyed(shaft, hub, 20)).key
    design = mw.Design("fit", root)
    assert design.location(key, move=90).toTuple()[0] == pytest.approx((0, 6.5, 15))
    assert faults(design) == []


def test_a_cross_pin_is_in_double_shear():
    def pinned(shear):
        hub = mw.Part("hub", mw.tube(36, 20, 30), "C45")
        return shaft_in_hub(
            lambda a, b: mw.Dowelled([a, b], 5, 35, at=(0, 0, 15), axis=mw.X), {"shear": shear}, hub=hub
        )

    design = pinned(4000)
    assert (fits(design.part("shaft")), fits(design.part("hub"))) == ({(5, "P7")}, {(5, "H7")})
    assert failures(design) == {}
    assert rated(design).results["fit.shear"].value == pytest.approx(4 / 3 * 4000 / (2 * math.pi * 6.25))
    assert "fit.pressure" in failed_ratings(pinned(25_000))
    assert "hub" in faults(design.with_offset("hub", mw.at(z=1)))[0]


def test_a_retaining_ring_gets_its_groove():
    def retained(axial=2000, end=35):
        hub, shaft = mw.Part("hub", mw.tube(36, 20, 30), "C45"), bar("shaft", 20, (0, end))
        return shaft_in_hub(lambda a, b: mw.RetainingRing(a, b, 20, play=0.1), {"axial": axial}, hub=hub, shaft=shaft)

    design = retained()
    groove = min(mw.cylinders(design.part("shaft").solid), key=lambda each: each.diameter)
    assert (groove.diameter, *groove.extent) == pytest.approx((19, 30, 31.3))
    assert failures(design) == {}
    assert failed_ratings(retained(5000)) == {"fit.pressure"}
    assert "hub does not bear on shaft-ring-20" in faults(design.with_offset("hub", mw.at(z=-1)))[0]
    with pytest.raises(mw.InputError, match=r"goes on for 0.7 mm beyond the groove, where DIN 471 needs 1.5 mm"):
        retained(end=32)


def bearing(load=None, **options):
    def connect(shaft, housing):
        return mw.RollingBearing("6204", shaft, housing, at=(0, 0, 5), speed=1000, **options)

    return shaft_in_hub(
        connect, load, shaft=bar("shaft", 26, (0, 60)), motion=mw.turn("move"), hub=plate("hub", (0, 24), half=35)
    )


def test_a_bearing_gets_its_seats_and_shoulders():
    design = bearing({"shear": 1000})
    assert holes(design.part("hub")) == [(40.952, 0, 5), (47, 5, 24)]
    assert (fits(design.part("hub")), fits(design.part("shaft"))) == ({(47, "H7")}, {(20, "k6")})
    assert failures(design) == {}
    size = mw.bearing("6204")
    assert rated(design).results["fit.life"].value == pytest.approx((size.dynamic_rating / 1000) ** 3 * 1e6 / 60_000)
    assert failed_ratings(bearing({"shear": 2000})) == {"fit.life"}


def test_a_bearing_must_be_located_unless_it_floats():
    for floating, expected in ((False, 1), (True, 0)):
        design = bearing(floating=floating)
        through = design.with_solid("hub", mw.cut(design.part("hub").solid, mw.rod(47, 24)))
        assert len([fault for fault in faults(through) if "is not located" in fault]) == expected


def test_a_ring_in_a_bore_backs_a_bearing():
    root = mw.Group("fit")
    housing = root.add(mw.Part("housing", mw.tube(70, 47, 25), "C45"))
    shaft = root.add(bar("shaft", 26, (-20, 19)))
    seated = root.connect(mw.RollingBearing("6204", shaft, housing, at=(0, 0, 5), shoulder="below"))
    root.connect(mw.RetainingRing(housing, seated.bearing, 47))
    assert failures(mw.Design("fit", root)) == {}


@pytest.mark.parametrize(
    ("journal", "bore", "profile"),
    [(6, 6.2, mw.CNC), (5.7, 6.5, mw.Profile(process="fdm", clearance=0.3, hole_allowance=0.2))],
)
def test_a_small_bore_that_is_drawn_with_its_play_is_found_and_kept(journal, bore, profile):
    root = mw.Group("pair", profile=profile)
    shaft, hub = root.add(bar("shaft", journal, (0, 30))), root.add(mw.Part("hub", mw.tube(20, bore, 10), "C45"))
    root.connect(mw.RunningFit(shaft, hub, 6, "H11/c9"))
    design = mw.Design("pair", root, profile=profile)
    assert holes(design.part("hub")) == [(bore, 0, 10)]
    assert faults(design) == []


def test_a_fine_pivot_is_found_in_its_hole_by_the_play_that_is_given():
    jewel, pivot = mw.Part("hub", mw.tube(1.4, 0.272, 0.4), "ruby", "bought"), bar("shaft", 0.26, (-1, 1))
    design = shaft_in_hub(lambda a, b: mw.RunningFit(a, b, 0.26, None, play=0.012), shaft=pivot, hub=jewel)
    assert faults(design) == []
    assert "its play is 0.016" in faults(design.with_solid("hub", mw.tube(1.4, 0.276, 0.4)))[0]
    with pytest.raises(mw.InputError, match=r"its bores on that axis are Ø0\.272"):
        shaft_in_hub(lambda a, b: mw.RunningFit(a, b, 0.26, None), shaft=pivot, hub=jewel)


def test_a_press_fit_whose_limits_just_meet_is_made_but_is_rated_to_hold_nothing():
    """ISO 286 counts it as an interference fit. Up to Ø3, H7/r6 is one."""
    parts = {"shaft": bar("shaft", 2, (-1, 5)), "hub": mw.Part("hub", mw.tube(6, 2, 3), "C45")}
    design = shaft_in_hub(lambda a, b: mw.PressFit(a, b, 2, "H7/r6"), {"torque": 1}, **parts)
    assert faults(design) == []
    assert "fit.holding" in failed_ratings(design)
