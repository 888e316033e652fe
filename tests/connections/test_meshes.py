import pytest
from support.joining import failed_ratings, failures, rated

import mechwright as mw
from mechwright.elements.bevel_gears import bevel_gear
from mechwright.elements.sprockets import sprocket
from mechwright.mechanics.bevel import BevelGear
from mechwright.mechanics.chain import ChainLoop
from mechwright.mechanics.sprocket import Sprocket
from mechwright.standards.chains import roller_chain
from mechwright.standards.threads import trapezoidal

TEETH = mw.CycloidalGear(12, 24, 2)


def gear(name, teeth):
    return mw.Part(name, mw.cycloidal_gear(teeth, 8, 6), "C45", forms=(teeth,))


def meshing(design):
    """The failures of two parts that nothing holds up."""
    return {id: message for id, message in failures(design).items() if id != "support"}


def pair(place, torque=300, motion=None, mate=TEETH.mate):
    root = mw.Group("pair")
    root.joint("angle", 0, 360, 25, "deg", 90)
    pinion, wheel = (
        root.add(gear("pinion", TEETH), motion=mw.turn("angle")),
        root.add(gear("wheel", mate), place, motion=motion),
    )
    root.rate(root.connect(mw.GearMesh(pinion, wheel)), "mesh", torque=torque)
    return mw.Design("pair", root)


@pytest.mark.parametrize(
    "place", [mw.at(36), mw.turned(mw.Z, 50) * mw.at(36, 0, 8) * mw.turned(mw.X, 180) * mw.turned(mw.Z, 4)]
)
def test_the_driven_gear_gets_its_phase_and_ratio_from_the_teeth(place):
    design = pair(place)
    assert meshing(design) == {}
    turn = mw.matrix_of(design.location("wheel", angle=60) * design.location("wheel", angle=0).inverse)
    assert turn[1, 0] == pytest.approx(-0.5)
    assert rated(design).results["mesh.force"].value == pytest.approx(300 / 12)


def test_a_gear_that_is_turned_by_hand_is_checked():
    phase = mw.at(36) * mw.turned(mw.Z, mw.driven_phase(TEETH, 0, 0))
    assert meshing(pair(phase, motion=mw.turn("angle", ratio=-0.5))) == {}
    assert "clearance" in meshing(pair(phase, motion=mw.turn("angle", ratio=0.5)))


def test_gears_that_cannot_mesh_are_refused_and_weak_ones_fail():
    with pytest.raises(mw.InputError, match=r"pinion and wheel cannot be made: their axes stand 37 mm apart.*need 36"):
        pair(mw.at(37))
    with pytest.raises(mw.InputError, match="not cut for each other"):
        pair(mw.at(36), mate=mw.CycloidalGear(24, 12, 1.5))
    assert failed_ratings(pair(mw.at(36), 20_000)) == {"mesh.driver_root", "mesh.driven_root", "mesh.flank"}


def test_bevel_gears():
    teeth, root = BevelGear(16, 24, 1.5), mw.Group("pair")
    root.joint("angle", 0, 360, 0, "deg", 180)
    first, second = (
        mw.Part(name, bevel_gear(form, 6, 12, 30), "C45", forms=(form,))
        for name, form in (("a", teeth), ("b", teeth.mate))
    )
    a, b = root.add(first, motion=mw.turn("angle")), root.add(second, mw.pointing((0, 0, 0), (3, 4, 0), (4, -3, 2)))
    root.rate(root.connect(mw.BevelMesh(a, b)), "mesh", torque=1000)
    design = mw.Design("pair", root)
    assert meshing(design) == {}
    assert rated(design).results["mesh.torque"].value == 1500


def test_a_chain_is_laid_and_drives_the_other_sprocket():
    def drive(miss):
        forms = [Sprocket(roller_chain("08B"), teeth) for teeth in (13, 10)]
        root, distance = mw.Group("drive"), ChainLoop(*forms, 24).centre_distance + miss
        root.joint("angle", 0, 360, 0, "deg", 120)
        a, b = (
            mw.Part(f"z{z.teeth}", sprocket(z, 10).translate((0, 0, -z.width / 2)), "C45", forms=(z,)) for z in forms
        )
        a, b = (
            root.add(a, motion=mw.turn("angle")),
            root.add(b, mw.turned(mw.Z, 70) * mw.at(distance) * mw.turned(mw.Z, 5)),
        )
        root.rate(root.connect(mw.ChainMesh(a, b)), "chain", torque=20_000)
        return mw.Design("drive", root)

    design = drive(0)
    assert len(design.select("chain")) == 24
    assert meshing(design) == {}
    assert rated(design).results["chain.pull"].value == pytest.approx(40_000 / 53.068, rel=1e-4)
    with pytest.raises(mw.InputError, match="24 links need"):
        drive(1)


def test_a_screw_turns_in_phase_with_its_nut():
    def drive(travel):
        thread, root = trapezoidal("Tr12x3"), mw.Group("drive")
        root.joint("lift", 0, travel, 0, "mm", 2.3)
        screw = root.add(mw.Part("screw", mw.lead_screw(thread, 30), "C45", forms=(thread,)))
        nut = mw.Part("nut", mw.lead_nut(thread, mw.rod(22, 12)), "bronze", forms=(thread,))
        nut = root.add(nut, mw.at(z=4) * mw.turned(mw.Z, 40), motion=mw.slide("lift", mw.Z))
        root.rate(root.connect(mw.ScrewMesh(screw, nut)), "screw", axial=1000)
        return mw.Design("drive", root)

    assert failures(drive(10)) == {}
    assert failed_ratings(drive(10)) == set()
    assert failed_ratings(drive(23)) == {"screw.flank_pressure"}


def test_meshes_are_connected_from_the_input_on():
    root = mw.Group("train")
    root.joint("angle", 0, 360, 0, "deg")
    first, middle = root.add(gear("pinion", TEETH), motion=mw.turn("angle")), root.group("middle", mw.at(36))
    wheel, second = middle.add(gear("wheel", TEETH.mate)), middle.add(first.part, mw.at(z=10))
    root.connect(mw.GearMesh(second, root.add(wheel.part, mw.at(72, 0, 10))))
    with pytest.raises(mw.InputError, match="must be connected before the gear mesh of middle/pinion and wheel"):
        root.connect(mw.GearMesh(first, wheel))


def test_a_screw_is_nudged_by_as_many_plays_as_asked():
    thread, root = trapezoidal("Tr12x3"), mw.Group("drive")
    screw = root.add(mw.Part("screw", mw.lead_screw(thread, 30), "C45", forms=(thread,)))
    nut = root.add(mw.Part("nut", mw.lead_nut(thread, mw.rod(22, 12)), "bronze", forms=(thread,)))
    root.connect(mw.ScrewMesh(screw, nut, nudge=4))
    (rule,) = mw.Design("drive", root).engagements
    assert [mw.matrix_of(nudge)[2, 3] / rule.greatest_gap for nudge in rule.nudges] == pytest.approx([4, -4])
    with pytest.raises(mw.InputError, match="over 1 and up to 5 plays"):
        mw.ScrewMesh(screw, nut, nudge=1)
