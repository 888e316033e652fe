from functools import cache

import pytest

import mechwright as mw
from mechwright.machines.chair.layout import CHEEK, HOUSING_HALF_WIDTH, MAIN_HUB, SHAFT_ACROSS_FLATS, Layout
from mechwright.machines.chair.linkage.assembly import add_linkage, add_links


def stand_in(name, solid, material="AlSi9Mg"):
    return mw.Part(name, solid, material)


@cache
def _linkage(user_mass=130, slide=50, lift=80):
    """The levers and pivots between plain bars, which measure far quicker than the chair's castings."""
    layout, root = Layout(), mw.Group("linkage")
    links = add_links(root, layout)
    for name, greatest in (("seat_slide", slide), ("arm_height", lift), ("arm_swivel", 20)):
        root.joint(name, 0, greatest, 0, "mm")
    root.add(stand_in("housing", mw.rod(30, 2 * HOUSING_HALF_WIDTH, (layout.d[0], -HOUSING_HALF_WIDTH, 0), mw.Y)))
    hexagon = mw.prism(mw.hexagon(SHAFT_ACROSS_FLATS), (-MAIN_HUB[1], MAIN_HUB[1]))
    links.rocker.add(stand_in("main-shaft", hexagon, "E360"), mw.pointing((0, 0, layout.a[1]), mw.Y, mw.X))
    cheeks = [mw.block((-20, 120), (side * CHEEK[0], side * CHEEK[1]), (-130, 20)) for side in (1, -1)]
    links.seat.add(stand_in("seat-carrier", mw.joined(*cheeks, mw.block((40, 60), (-CHEEK[0], CHEEK[0]), (0, 20)))))
    marker = mw.block((-5, 5), (-5, 5), (-5, 5))
    links.mount.add(stand_in("back-mesh", marker), mw.at(130, 0, 400))
    for side, y in (("left", -270), ("right", 270)):
        riser = links.mount.group(side).group("riser", motion=mw.slide("arm_height", (-0.2, 0, 1)))
        riser.group("rest").add(stand_in("arm-pad", marker), mw.at(-30, y, 260))
    add_linkage(root, links, layout, user_mass)
    return mw.Design("linkage", root)


@pytest.fixture(scope="session")
def build_linkage():
    return _linkage


@pytest.fixture(scope="session")
def linkage():
    return _linkage()
