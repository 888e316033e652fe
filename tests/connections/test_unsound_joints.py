"""Joints that look whole and would not hold. Each has its sound twin here or in the other files."""

from dataclasses import replace

import pytest
from support.joining import bar, failed_ratings, failures, faults, plate, rated

import mechwright as mw


def joined(parts, connect, **load):
    root = mw.Group("joint")
    connection = root.connect(connect(*map(root.add, parts)))
    if load:
        root.rate(connection, "joint", **load)
    return mw.Design("joint", root)


def cannot_run(design):
    return " ".join(check.message for check in design.calculate().checks if check.id == "calculation")


def spoiled(design, name, tool):
    return design.with_solid(name, mw.cut(design.part(name).solid, tool))


def ring(outside=40, bore=20, name="hub", material="C45"):
    return mw.Part(name, mw.tube(outside, bore, 30), material)


def test_a_slit_hub_grips_nothing():
    design = joined([bar("shaft", 20, (0, 30)), ring()], lambda a, b: mw.PressFit(a, b, 20))
    assert faults(design) == []
    assert "bore of hub is open over 5.7" in faults(spoiled(design, "hub", mw.block((-0.5, 0.5), (0, 30), (0, 30))))[0]


def test_a_bore_that_is_cut_open_bears_less_and_a_half_shell_not_at_all():
    design = joined([bar("shaft", 20, (0, 30)), ring()], lambda a, b: mw.RunningFit(a, b, 20), shear=600)
    slotted = spoiled(design, "hub", mw.block((-5, 5), (0, 30), (0, 30)))
    assert rated(slotted).results["joint.pressure"].value == pytest.approx(2, rel=0.01)
    assert "hub bears on only 180°" in faults(spoiled(design, "hub", mw.block((-30, 30), (0, 30), (0, 30))))[0]


def test_a_running_fit_spares_the_press_seat_beside_it():
    root = mw.Group("axle")
    base, axle = root.add(plate("base", (-10, 0))), root.add(bar("axle", 10, (-10, 40)))
    wheel = root.add(mw.Part("wheel", mw.rod(30, 8, (0, 0, 0.2)), "POM"))
    root.connect(mw.RunningFit(axle, wheel, 10))
    root.connect(mw.PressFit(axle, base, 10))
    assert failures(mw.Design("axle", root)) == {}


def test_every_part_under_a_screw_is_rated():
    def sandwich(material):
        sleeve = mw.Part("sleeve", mw.tube(16, 9, 10), material)
        parts = plate("lid", (10, 20)), sleeve, plate("base", (-20, 0))
        return joined(parts, lambda a, b, c: mw.Bolted("M8", [a, b], c, at=(0, 0, 20)), axial=100)

    assert failed_ratings(sandwich("C45")) == set()
    assert failed_ratings(sandwich("POM")) == {"joint.seat_pressure"}


def test_a_head_pulls_through_a_thin_floor():
    def sunk(floor):
        parts = plate("lid", (0, 10), "aluminium"), plate("base", (-20, 0))
        return joined(parts, lambda a, b: mw.Bolted("M8", a, b, at=(0, 0, floor), counterbore=True), axial=4000)

    assert failed_ratings(sunk(3)) == set()
    assert failed_ratings(sunk(0.2)) == {"joint.pull_through"}


def test_a_gap_carries_no_side_load_and_a_tapped_post_needs_its_wall():
    parts = plate("lid", (2, 10)), plate("base", (-20, 0))
    assert "has a gap" in cannot_run(joined(parts, lambda a, b: mw.Bolted("M8", a, b, at=(0, 0, 10), gap=2), shear=9))
    design = joined(
        [plate("lid", (0, 10)), bar("post", 16, (-20, 0))], lambda a, b: mw.Bolted("M8", a, b, at=(0, 0, 10))
    )
    assert "too thin a wall" in faults(spoiled(design, "post", mw.tube(20, 8.3, 20).moved(mw.at(z=-20))))[0]


def test_a_force_that_opens_a_joint_fails():
    kinds = {
        mw.Seat: ([plate("lid", (0, 10)), plate("base", (-20, 0))], mw.Seat, -1),
        mw.RetainingRing: ([bar("shaft", 20, (0, 40)), ring()], lambda a, b: mw.RetainingRing(a, b, 20), 1),
        mw.RollingBearing: (
            [bar("shaft", 26, (0, 60)), plate("hub", (0, 24), half=35)],
            lambda a, b: mw.RollingBearing("6204", a, b, at=(0, 0, 5)),
            -1,
        ),
    }
    for parts, connect, side in kinds.values():
        assert failed_ratings(joined(parts, connect, force=(0, 0, 500 * side))) == set()
        assert "along its axis opens the" in cannot_run(joined(parts, connect, force=(0, 0, -500 * side)))


def test_a_weld_needs_one_family_of_material_and_a_wall_for_its_throat():
    base, sheet = plate("base", (-10, 0)), mw.Part("sheet", mw.block((-20, 20), (0, 1), (0, 30)), "S235")
    design = joined([sheet, base], lambda a, b: mw.Welded(a, b, 0.7))
    assert faults(design) == []
    swapped = design.with_parts({"sheet": replace(sheet, material=mw.material("aluminium"))})
    assert "aluminium cannot be welded to C45" in faults(swapped)[0]
    with pytest.raises(mw.InputError, match="sheet is too thin for a throat of 3 mm"):
        joined([sheet, base], lambda a, b: mw.Welded(a, b, 3))


def test_a_pin_bends_across_a_gap_and_needs_a_wall():
    parts = plate("lid", (10, 20)), plate("base", (-20, -10))
    design = joined(parts, lambda *both: mw.Dowelled(both, 4, 40, at=(0, 0, 0)), shear=1500)
    assert rated(design).results["joint.bending"].value == pytest.approx(2387, rel=0.001)
    with pytest.raises(mw.InputError, match="too near an edge of lid"):
        joined(parts, lambda *both: mw.Dowelled(both, 4, 40, at=(27.8, 0, 0)))


def test_a_slider_on_one_round_bar_takes_no_torque():
    parts = mw.Part("slider", mw.block((-15, 15), (-15, 15), (0, 30)), "bronze"), bar("bar", 12, (-20, 60))
    assert failed_ratings(joined(parts, lambda a, b: mw.SlidingFit(a, b, mw.Z, cut=True), shear=100)) == set()
    assert "can turn about" in cannot_run(joined(parts, lambda a, b: mw.SlidingFit(a, b, mw.Z, cut=True), torque=3000))


def test_a_bearing_is_no_better_than_its_seats():
    def bearing(shaft=26, lip=5, material="C45", load=None, **options):
        parts = bar("shaft", shaft, (0, 60), material), plate("hub", (5 - lip, 24), "aluminium", half=35)
        return joined(
            parts, lambda a, b: mw.RollingBearing("6204", a, b, at=(0, 0, 5), **options), **load or {"axial": 3000}
        )

    assert failed_ratings(bearing()) == set()
    assert failed_ratings(bearing(lip=0.1)) == {"joint.housing_shoulder"}
    assert "joint.shaft_seat" in failed_ratings(bearing(material="Hytrel", load={"shear": 3000}))
    assert "joint.speed" in failed_ratings(bearing(speed=50_000, load={"shear": 1}))
    assert "shaft rubs on the other ring" in faults(bearing(shaft=45))[0]
    with pytest.raises(mw.InputError, match="D10 lets the seat in hub be"):
        bearing(fits=("D10", "k6"))


def test_a_groove_or_a_keyway_must_leave_a_hollow_shaft_its_wall():
    def hollow(bore):
        return mw.Part("shaft", mw.tube(20, bore, 40), "C45"), ring()

    assert failed_ratings(joined(hollow(18.9), lambda a, b: mw.RetainingRing(a, b, 20), axial=3000)) == {
        "joint.groove_stress"
    }
    with pytest.raises(mw.InputError, match="the keyway leaves shaft a wall under 3 mm"):
        joined(hollow(16), lambda a, b: mw.Keyed(a, b, 20))


def test_only_the_first_diameters_of_a_long_key_carry():
    parts = bar("shaft", 20, (0, 100)), mw.Part("hub", mw.tube(40, 20, 100), "C45")
    design = joined(parts, lambda a, b: mw.Keyed(a, b, 20), torque=75_000)
    assert rated(design).results["joint.pressure"].value == pytest.approx(2 * 75_000 / (20 * 2.5 * 30))


def test_a_pivot_needs_its_head_and_its_eye():
    swing = mw.Joint("swing", 0, 90, 0, "deg")
    parts = plate("base", (-10, 0)), plate("arm", (0, 8))
    design = joined(parts, lambda a, b: mw.Pivot(a, (0, 0, 0), b, (0, 0, 0), 8, joint=swing))
    assert faults(design) == []
    assert "lacks its head" in faults(spoiled(design, "pivot-pin-8x18.2", mw.tube(20, 8, 5)))[0]
    assert "arm has too thin a wall" in faults(spoiled(design, "arm", mw.tube(100, 8.4, 8)))[0]


def test_what_is_stated_after_the_design_is_made_still_counts():
    root = mw.Group("joint")
    lid, base = root.add(plate("lid", (0, 10))), root.add(plate("base", (-20, 0)))
    design = mw.Design("joint", root)
    root.rate(root.connect(mw.Bolted("M6", lid, base, at=(0, 0, 10))), "late", shear=9000)
    assert set(failures(design)) == {"late.slip"}


@pytest.mark.parametrize(
    "slip",
    [
        lambda root, a, b: mw.Bolted("M6", a, b, at=(0, 0, 10), gap=float("nan")),
        lambda root, a, b: mw.Bolted("M6", a, b, at=(0, 0, 10), counterbore=None),
        lambda root, a, b: mw.Dowelled([a, b], 4, 16, at=(0, 0, 0), pin="long"),
        lambda root, a, b: mw.Stop(a, b, mw.Z, at=(0, 0, 0)),
        lambda root, a, b: mw.Keyed(a, b, 20, length="long"),
        lambda root, a, b: mw.RunningFit(a, b, 20, friction=-1),
        lambda root, a, b: mw.RollingBearing("6204", a, b, at=(0, 0, 0), fits=None),
        lambda root, a, b: mw.GearMesh(a, b, teeth=(1, 2)),
        lambda root, a, b: root.connect(mw.Pivot(b, (0, 0, 0), a, (0, 0, 0), None, joint=-1)),
        lambda root, a, b: root.connect(mw.Seat(a, b, over="angle")),
        lambda root, a, b: root.connect(mw.Seat(a.part, b)),
        lambda root, a, b: root.rate(mw.Seat(a, b), "seat", axial=1),
        lambda root, a, b: root.clearance("gap", a.part, b, 1),
        lambda root, a, b: root.step("lid", a, (0, 0, 0)),
        lambda root, a, b: root.joint("lift", None, 1, 0, "mm"),
        lambda root, a, b: root.group(None),
    ],
)
def test_bad_input_is_refused_where_it_is_given(slip):
    root = mw.Group("joint")
    with pytest.raises(mw.InputError):
        slip(root, root.add(plate("lid", (0, 10))), root.add(plate("base", (-20, 0))))


def test_hardware_must_have_its_size():
    plates = plate("lid", (0, 10)), plate("base", (-20, 0))
    pinned = joined(plates, lambda *both: mw.Dowelled(both, 4, 16, at=(0, 0, 0)))
    bolted = joined(plates, lambda a, b: mw.Bolted("M6", a, b, at=(0, 0, 10)))
    ringed = joined([bar("shaft", 20, (0, 40)), ring()], lambda a, b: mw.RetainingRing(a, b, 20))
    parts = bar("shaft", 26, (0, 60)), plate("hub", (0, 24), half=35)
    rolling = joined(parts, lambda a, b: mw.RollingBearing("6204", a, b, at=(0, 0, 5)))
    for design, name, tool, cause in (
        (pinned, "dowel-pin-4x16", mw.tube(6, 3.95, 16), "is loose in lid"),
        (pinned, "dowel-pin-4x16", mw.tube(6, 3, 14.5), "is loose in lid"),
        (pinned, "base", mw.rod(4.05, 10, (0, 0, -10)), "is loose in base"),
        (bolted, "cap-screw-M6x16", mw.tube(8, 4.5, 6).moved(mw.at(z=-16)), "is no whole M6"),
        (bolted, "cap-screw-M6x16", mw.tube(12, 6.5, 6), "is no whole M6"),
        (ringed, "shaft-ring-20", mw.rod(20, 2), "does not reach into its groove"),
        (rolling, "bearing-6204", mw.rod(20.2, 14), "has no Ø20 ring"),
    ):
        assert faults(design) == []
        assert cause in faults(spoiled(design, name, tool))[0]
