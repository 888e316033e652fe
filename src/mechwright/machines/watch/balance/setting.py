"""A shock setting: the jewels ride in a chaton, which a lyre spring presses into the housing's cone.

All its parts share one frame: the cap jewel's flat face is at z = 0, and +Z points away from the staff.
"""

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.balance.dimensions import SETTING_HEAD, SETTING_SHANK, SETTING_SHOULDER
from mechwright.machines.watch.balance.parts import NECK
from mechwright.machines.watch.hardware import BRASS, RUBY, STAINLESS, pierced_jewel
from mechwright.machines.watch.hardware_sizes import JewelSize
from mechwright.mechanics.outline import backward

INNER_END = -0.43
OUTER_END = 0.62
CAP_DIAMETER = 1.25
CAP_THICKNESS = 0.21
JEWEL_DIAMETER = 1.0
JEWEL_THICKNESS = 0.14
JEWEL_FACE = -0.18
WELL_RADIUS = 0.9  # where the 45° seat meets z = 0
LIP_RADIUS = 1.1
GROOVE_RADIUS = 1.3
LYRE_THICKNESS = 0.05


def add_setting(parent: mw.Group, name: str, place: cq.Location, pivot: float) -> mw.Group:
    group = parent.group(name, place)
    group.add(housing())
    group.add(chaton())
    group.add(pierced_jewel(JewelSize(pivot, JEWEL_DIAMETER, JEWEL_THICKNESS)), mw.at(z=JEWEL_FACE), name="hole-jewel")
    group.add(cap_jewel())
    group.add(lyre(), mw.at(z=CAP_THICKNESS))
    return group


@mw.cached
def housing() -> mw.Part:
    collar = NECK / 2 + 0.05
    collar_length = 0.1
    lip_thickness = 0.1
    funnel = 1.55
    bevel = 0.08
    shank = SETTING_SHANK / 2
    head = SETTING_HEAD / 2
    floor = INNER_END + collar_length
    groove_top = CAP_THICKNESS + LYRE_THICKNESS
    groove_floor = groove_top - 1.5 * LYRE_THICKNESS
    foot = [(collar, INNER_END), (shank - bevel, INNER_END), (shank, INNER_END + bevel), (shank, SETTING_SHOULDER)]
    top = [(head, SETTING_SHOULDER), (head, OUTER_END - bevel), (head - bevel, OUTER_END), (funnel, OUTER_END)]
    lip = [(LIP_RADIUS, groove_top + lip_thickness), (LIP_RADIUS, groove_top)]
    groove = [(GROOVE_RADIUS, groove_top), (GROOVE_RADIUS, groove_floor), (WELL_RADIUS, groove_floor)]
    solid = mw.revolved([*foot, *top, *lip, *groove, (WELL_RADIUS, 0), (WELL_RADIUS + floor, floor), (collar, floor)])
    fits = (mw.Fit("shank", SETTING_SHANK, "r6"), mw.Fit("head", SETTING_HEAD, "r6"))
    return mw.Part("shock-housing", solid, STAINLESS, mw.Process.TURNED, fits=fits)


@mw.cached
def chaton() -> mw.Part:
    """The hole jewel is pressed into it, and the cap jewel lies loose in its recess."""
    bottom, top, side_play = -0.25, 0.12, 0.1
    bore = JEWEL_DIAMETER / 2
    recess = CAP_DIAMETER / 2
    outer = WELL_RADIUS - side_play
    cone = [(WELL_RADIUS + bottom, bottom), (outer, -side_play)]
    profile = [(bore, bottom), *cone, (outer, top), (recess, top), (recess, 0), (bore, 0)]
    return mw.Part("shock-chaton", mw.revolved(profile), BRASS, mw.Process.TURNED)


@mw.cached
def cap_jewel() -> mw.Part:
    radius = CAP_DIAMETER / 2
    top = CAP_THICKNESS
    table = 0.45
    girdle = 0.13
    solid = mw.revolved([(0, 0), (radius, 0), (radius, girdle), (table, top), (0, top)])
    return mw.Part("cap-jewel", solid, RUBY, mw.Process.BOUGHT, designation=f"cap jewel Ø{CAP_DIAMETER:g} × {top:g}")


@mw.cached
def lyre() -> mw.Part:
    """Lies on z = 0. Its heel goes under the housing's lip; its horns are pinched together to follow."""
    heel = [(0.04 - GROOVE_RADIUS, -0.2), (-0.95, -0.2)]
    outside = [mw.Arc((-0.6, -0.6), (-0.1, -0.45)), mw.Arc((0.5, -0.4), (0.9, -0.85))]
    inside = [mw.Arc((0.52, -0.29), (-0.14, -0.34)), mw.Arc((-0.58, -0.48), (-0.82, -0.2))]
    half: mw.Outline = [*heel, *outside, (1.0, -0.78), *inside]
    solid = mw.prism([*half, *backward(mw.mapped(half, complex.conjugate))], LYRE_THICKNESS)
    return mw.Part("lyre-spring", solid, mw.material("Glucydur"), mw.Process.CUT)
