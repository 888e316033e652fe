"""A shock setting: the jewels ride in a chaton, which a lyre spring presses into the housing's cone.

All its parts share one frame: the cap jewel's flat face is at z = 0, and +Z points away from the staff.
"""

from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.balance.dimensions import SETTING
from mechwright.machines.watch.balance.wheel import NECK
from mechwright.machines.watch.hardware import pierced_jewel
from mechwright.machines.watch.hardware_sizes import JewelSize

WELL_RADIUS = 0.9  # where the 45° seat meets z = 0
LIP_RADIUS = 1.1
GROOVE_RADIUS = 1.3
LYRE_THICKNESS = 0.05


@dataclass(frozen=True)
class Setting:
    group: mw.Group
    housing: mw.Instance
    chaton: mw.Instance
    hole_jewel: mw.Instance
    cap_jewel: mw.Instance
    lyre: mw.Instance


def add_setting(parent: mw.Group, name: str, place: cq.Location, pivot: float) -> Setting:
    group = parent.group(name, place)
    jewel = pierced_jewel(JewelSize(pivot, SETTING.jewel_diameter, SETTING.jewel_thickness))
    return Setting(
        group,
        group.add(housing()),
        group.add(chaton()),
        group.add(jewel, mw.at(z=SETTING.jewel_face), name="hole-jewel"),
        group.add(cap_jewel()),
        group.add(lyre(), mw.at(z=SETTING.cap_thickness)),
    )


@mw.cached
def housing() -> mw.Part:
    collar, collar_length, lip_thickness, funnel, bevel = NECK / 2 + 0.05, 0.1, 0.1, 1.55, 0.08
    shank, head, floor = SETTING.shank / 2, SETTING.head / 2, SETTING.inner_end + collar_length
    groove_top = SETTING.cap_thickness + LYRE_THICKNESS
    groove_floor = groove_top - 1.5 * LYRE_THICKNESS
    profile = [
        (collar, SETTING.inner_end),
        (shank - bevel, SETTING.inner_end),
        (shank, SETTING.inner_end + bevel),
        (shank, SETTING.shoulder),
        (head, SETTING.shoulder),
        (head, SETTING.outer_end - bevel),
        (head - bevel, SETTING.outer_end),
        (funnel, SETTING.outer_end),
        (LIP_RADIUS, groove_top + lip_thickness),
        (LIP_RADIUS, groove_top),
        (GROOVE_RADIUS, groove_top),
        (GROOVE_RADIUS, groove_floor),
        (WELL_RADIUS, groove_floor),
        (WELL_RADIUS, 0),
        (WELL_RADIUS + floor, floor),
        (collar, floor),
    ]
    fits = (mw.Fit("shank", SETTING.shank, "r6"), mw.Fit("head", SETTING.head, "r6"))
    return mw.Part("shock-housing", mw.revolved(profile), mw.material("316L"), mw.Process.TURNED, fits=fits)


@mw.cached
def chaton() -> mw.Part:
    """The hole jewel is pressed into it, and the cap jewel lies loose in its recess."""
    bottom, top, side_play = -0.25, 0.12, 0.1
    bore, recess, outer = SETTING.jewel_diameter / 2, SETTING.cap_diameter / 2, WELL_RADIUS - side_play
    cone = [(WELL_RADIUS + bottom, bottom), (outer, -side_play)]
    profile = [(bore, bottom), *cone, (outer, top), (recess, top), (recess, 0), (bore, 0)]
    return mw.Part("shock-chaton", mw.revolved(profile), mw.material("brass"), mw.Process.TURNED)


@mw.cached
def cap_jewel() -> mw.Part:
    radius, top, table, girdle = SETTING.cap_diameter / 2, SETTING.cap_thickness, 0.45, 0.13
    return mw.Part(
        "cap-jewel",
        mw.revolved([(0, 0), (radius, 0), (radius, girdle), (table, top), (0, top)]),
        mw.material("ruby"),
        mw.Process.BOUGHT,
        designation=f"cap jewel Ø{SETTING.cap_diameter:g} × {top:g}",
    )


@mw.cached
def lyre() -> mw.Part:
    """Lies on z = 0. Its heel goes under the housing's lip; its horns are pinched together to follow."""
    reach = GROOVE_RADIUS - 0.04
    outline: mw.Outline = [
        (-reach, -0.2),
        (-0.95, -0.2),
        ((-0.6, -0.6), (-0.1, -0.45)),
        ((0.5, -0.4), (0.9, -0.85)),
        (1.0, -0.78),
        ((0.52, -0.29), (-0.14, -0.34)),
        ((-0.58, -0.48), (-0.82, -0.2)),
        (-0.82, 0.2),
        ((-0.58, 0.48), (-0.14, 0.34)),
        ((0.52, 0.29), (1.0, 0.78)),
        (0.9, 0.85),
        ((0.5, 0.4), (-0.1, 0.45)),
        ((-0.6, 0.6), (-0.95, 0.2)),
        (-reach, 0.2),
    ]
    return mw.Part("lyre-spring", mw.prism(outline, (0, LYRE_THICKNESS)), mw.material("Glucydur"), mw.Process.CUT)
