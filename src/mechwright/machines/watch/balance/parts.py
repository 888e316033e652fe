"""Staff, wheel, collet and cock. Each has the staff's axis on Z."""

import mechwright as mw
from mechwright.machines.watch.balance import dimensions as dim
from mechwright.machines.watch.balance.dimensions import COLLET, COLLET_DIAMETER
from mechwright.machines.watch.escapement.dimensions import ROLLER, ROLLER_BORE
from mechwright.machines.watch.hardware import BRASS, STAINLESS, STEEL
from mechwright.machines.watch.hardware_sizes import PIN_GRIP, STEADY_PIN
from mechwright.machines.watch.levels import BALANCE_STAFF, BALANCE_WHEEL, BRIDGES
from mechwright.machines.watch.plan import windows, xy
from mechwright.mechanics.outline import backward
from mechwright.mechanics.spiral_hairspring import Hairspring

WHEEL_SEAT = 2.0
COLLET_SEAT = 0.62
NECK = 0.45  # behind each pivot, where the setting's collar stops the staff in a shock
ARMS = 3


@mw.cached
def staff(pivot_diameter: float) -> mw.Part:
    """Heights are those of the watch. Each pivot runs out into its neck through a hollow cone."""
    pivot, neck, seat = pivot_diameter / 2, NECK / 2, WHEEL_SEAT / 2
    chamfer = 0.015
    pivot_length = 0.19
    cone_end = 0.31
    neck_end = 0.47
    roller_shoulder = 0.6
    flange = 1.2
    flange_thickness = 0.12
    collet_shoulder = 0.9
    hollow = (pivot + 0.3 * (neck - pivot), pivot_length + 0.6 * (cone_end - pivot_length))
    (low, high), (under_wheel, over_wheel) = BALANCE_STAFF, BALANCE_WHEEL
    under_flange = under_wheel - flange_thickness
    roller = ROLLER_BORE / 2
    collet = COLLET_SEAT / 2
    tip = [(0, 0), (pivot - chamfer, 0), (pivot, chamfer), (pivot, pivot_length)]
    end: mw.Outline = [*tip, mw.Arc(hollow, (neck, cone_end)), (neck, neck_end)]
    lower = mw.mapped(end, lambda point: point + 1j * low)
    upper = backward(mw.mapped(end, lambda point: point.conjugate() + 1j * high))
    roller_seat = [(roller, low + neck_end), (roller, ROLLER.high), (roller_shoulder, ROLLER.high)]
    table = [((roller_shoulder + seat) / 2, under_flange), (flange, under_flange), (flange, under_wheel)]
    wheel_seat = [(seat, under_wheel), (seat, over_wheel), (collet_shoulder, over_wheel)]
    collet_seat = [(collet_shoulder, COLLET.low), (collet, COLLET.low), (collet, high - neck_end)]
    solid = mw.revolved([*lower, *roller_seat, *table, *wheel_seat, *collet_seat, *upper])
    return mw.Part("balance-staff", solid, STEEL, mw.Process.TURNED, fits=(mw.Fit("wheel seat", WHEEL_SEAT, "r6"),))


@mw.cached
def wheel(diameter: float) -> mw.Part:
    """Lies on z = 0. It is turned with a thin web between hub and rim, and the web is crossed out to three arms."""
    rim_width = 0.55
    ledge_width = 0.1
    web = 0.24
    hub = 1.4
    boss = 1.7
    bevel = 0.04
    arm_at_boss, arm_at_rim = 1.15, 0.75
    bore = WHEEL_SEAT / 2
    outer = diameter / 2
    top = BALANCE_WHEEL.thickness
    rim, ledge = outer - rim_width, outer - rim_width - ledge_width
    underside = [(bore, 0), (outer - bevel, 0), (outer, bevel), (outer, top - bevel), (outer - bevel, top)]
    blank = mw.revolved([*underside, (rim, top), (rim, web), (hub, web), (hub, top), (bore, top)])
    crossings = (mw.prism(window, (-top, 2 * top)) for window in windows(ARMS, boss, ledge, arm_at_boss, arm_at_rim))
    return mw.Part("balance-wheel", mw.cut(blank, *crossings), mw.material("Glucydur"), mw.Process.TURNED)


@mw.cached
def collet(spring: Hairspring) -> mw.Part:
    """Lies on z = 0. The slot on +X grips the spring's tab, and the split opposite lets it spring onto the staff."""
    split_width, through = 0.06, (-COLLET.thickness, 2 * COLLET.thickness)
    slot = mw.block((spring.inner_diameter / 2 - spring.tab, COLLET_DIAMETER), (-spring.thickness, 0), through)
    split = mw.block((-COLLET_DIAMETER, 0), mw.centred(split_width), through)
    solid = mw.cut(mw.tube(COLLET_DIAMETER, COLLET_SEAT, COLLET.thickness), slot, split)
    return mw.Part("collet", solid, BRASS, mw.Process.TURNED)


@mw.cached
def cock(size: dim.BalanceSize) -> mw.Part:
    """A foot on z = 0, an arm over the wheel, and a head that is sunk to take the regulator."""
    foot, whole = size.cock_outlines()
    blank = mw.joined(mw.prism(foot, dim.COCK_HEAD.low), mw.prism(whole, (dim.COCK_HEAD.low, BRIDGES.high)))
    step = mw.rod(2 * dim.COCK_STEP_RADIUS, BRIDGES.high, (0, 0, dim.COCK_HEAD.high))
    pin_holes = (mw.rod(STEADY_PIN, PIN_GRIP, (*xy(place), 0)) for place in size.steady_pins)
    return mw.Part("balance-cock", mw.cut(blank, step, *pin_holes), STAINLESS, mw.Process.MILLED)
