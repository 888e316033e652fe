"""What swings: staff, wheel and collet. Each has its axis on Z."""

import math

import mechwright as mw
from mechwright.machines.watch.balance.dimensions import COLLET, COLLET_DIAMETER
from mechwright.machines.watch.escapement.dimensions import ROLLER_BORE, ROLLER_HEIGHTS
from mechwright.machines.watch.levels import BALANCE_STAFF, BALANCE_WHEEL
from mechwright.mechanics.spiral_hairspring import Hairspring

WHEEL_SEAT = 2.0
COLLET_SEAT = 0.62
NECK = 0.45  # behind each pivot, where the setting's collar stops the staff in a shock
ARMS = 3


@mw.cached
def staff(pivot_diameter: float) -> mw.Part:
    """Heights are those of the watch. Each pivot runs out into its neck through a hollow cone."""
    pivot, neck, seat = pivot_diameter / 2, NECK / 2, WHEEL_SEAT / 2
    chamfer, pivot_length, cone_end, neck_end = 0.015, 0.19, 0.31, 0.47
    roller_shoulder, flange, flange_thickness, collet_shoulder = 0.6, 1.2, 0.12, 0.9
    hollow = (pivot + 0.3 * (neck - pivot), pivot_length + 0.6 * (cone_end - pivot_length))
    low, high, roller_top = *BALANCE_STAFF, ROLLER_HEIGHTS[1]
    under_flange = BALANCE_WHEEL.low - flange_thickness
    profile: mw.Outline = [
        (0, low),
        (pivot - chamfer, low),
        (pivot, low + chamfer),
        (pivot, low + pivot_length),
        ((hollow[0], low + hollow[1]), (neck, low + cone_end)),
        (neck, low + neck_end),
        (ROLLER_BORE / 2, low + neck_end),
        (ROLLER_BORE / 2, roller_top),
        (roller_shoulder, roller_top),
        ((roller_shoulder + seat) / 2, under_flange),
        (flange, under_flange),
        (flange, BALANCE_WHEEL.low),
        (seat, BALANCE_WHEEL.low),
        (seat, BALANCE_WHEEL.high),
        (collet_shoulder, BALANCE_WHEEL.high),
        (collet_shoulder, COLLET.low),
        (COLLET_SEAT / 2, COLLET.low),
        (COLLET_SEAT / 2, high - neck_end),
        (neck, high - neck_end),
        (neck, high - cone_end),
        ((hollow[0], high - hollow[1]), (pivot, high - pivot_length)),
        (pivot, high - chamfer),
        (pivot - chamfer, high),
        (0, high),
    ]
    fits = (mw.Fit("wheel seat", WHEEL_SEAT, "r6"),)
    return mw.Part("balance-staff", mw.revolved(profile), mw.material("20AP hardened"), mw.Process.TURNED, fits=fits)


@mw.cached
def wheel(diameter: float) -> mw.Part:
    """Lies on z = 0. It is turned with a thin web between hub and rim, and the web is crossed out to three arms."""
    rim_width, ledge_width, web, hub, boss, bevel = 0.55, 0.1, 0.24, 1.4, 1.7, 0.04
    arm_at_boss, arm_at_rim = 1.15, 0.75
    bore, outer, top = WHEEL_SEAT / 2, diameter / 2, BALANCE_WHEEL.thickness
    rim, ledge = outer - rim_width, outer - rim_width - ledge_width
    underside = [(bore, 0), (outer - bevel, 0), (outer, bevel), (outer, top - bevel), (outer - bevel, top)]
    blank = mw.revolved([*underside, (rim, top), (rim, web), (hub, web), (hub, top), (bore, top)])
    inner_half = 180 / ARMS - math.degrees(math.asin(arm_at_boss / 2 / boss))
    outer_half = 180 / ARMS - math.degrees(math.asin(arm_at_rim / 2 / ledge))
    windows: list[mw.Outline] = [
        [
            mw.polar(ledge, middle - outer_half),
            (mw.polar(ledge, middle), mw.polar(ledge, middle + outer_half)),
            mw.polar(boss, middle + inner_half),
            (mw.polar(boss, middle), mw.polar(boss, middle - inner_half)),
        ]
        for middle in (360 * (arm + 0.5) / ARMS for arm in range(ARMS))
    ]
    solid = mw.cut(blank, *(mw.prism(window, (-top, 2 * top)) for window in windows))
    return mw.Part(
        "balance-wheel", solid, mw.material("Glucydur"), mw.Process.TURNED, fits=(mw.Fit("bore", WHEEL_SEAT, "H7"),)
    )


@mw.cached
def collet(spring: Hairspring) -> mw.Part:
    """Lies on z = 0. The slot on +X grips the spring's tab, and the split opposite lets it spring onto the staff."""
    split_width, through = 0.06, (-COLLET.thickness, 2 * COLLET.thickness)
    slot = mw.block((spring.inner_diameter / 2 - spring.tab, COLLET_DIAMETER), (-spring.thickness, 0), through)
    split = mw.block((-COLLET_DIAMETER, 0), mw.centred(split_width), through)
    solid = mw.cut(mw.tube(COLLET_DIAMETER, COLLET_SEAT, COLLET.thickness), slot, split)
    return mw.Part("collet", solid, mw.material("brass"), mw.Process.TURNED)
