"""The 12 : 1 gearing under the dial. Each part has its axis on Z, its tooth 0 on +X and the movement's heights."""

import mechwright as mw
from mechwright.machines.watch.display import dimensions as size
from mechwright.machines.watch.hardware import BRASS, STEEL
from mechwright.machines.watch.levels import CENTRE_POST_END, PLATE

SPOKES = 4
BEVEL = 0.06


@mw.cached
def cannon_pinion(post: float) -> mw.Part:
    """A friction fit on the centre arbor's `post`. Its pipe carries the hour wheel, and its end the minute hand."""
    bore = post / 2
    pipe = size.CANNON_PIPE / 2
    seat = size.MINUTE_HAND_SEAT / 2
    teeth = size.CANNON_TEETH
    shoulder = size.MINUTE_HAND.high
    end = size.CANNON_END
    inside = [(0, CENTRE_POST_END), (bore, CENTRE_POST_END), (bore, teeth.low)]
    outside = [(pipe, teeth.low), (pipe, shoulder), (seat, shoulder), (seat, end + BEVEL), (seat - BEVEL, end)]
    solid = mw.joined(mw.cycloidal_gear(size.CANNON_PINION, teeth, post), mw.revolved([*inside, *outside, (0, end)]))
    fits = (mw.Fit("bore", post, "N7"), mw.Fit("hand seat", size.MINUTE_HAND_SEAT, "h7"))
    return mw.Part("cannon-pinion", solid, STEEL, mw.Process.TURNED, fits=fits, forms=(size.CANNON_PINION,))


@mw.cached
def minute_stud() -> mw.Part:
    """Pressed into the plate up to its collar, on which the minute pinion runs."""
    stud, collar = size.STUD / 2, size.STUD_COLLAR / 2
    top = PLATE.low + size.STUD_DEPTH
    face = size.MINUTE_TEETH.high + size.END_GAP
    end = size.MINUTE_LEAVES.low
    shank = [(0, top), (stud - BEVEL, top), (stud, top - BEVEL), (stud, PLATE.low)]
    journal = [(stud, face), (stud, end), (stud - BEVEL, end - BEVEL), (0, end - BEVEL)]
    solid = mw.revolved([*shank, (collar, PLATE.low), (collar, face), *journal])
    return mw.Part("minute-stud", solid, STEEL, mw.Process.TURNED, fits=(mw.Fit("shank", size.STUD, "r6"),))


@mw.cached
def minute_pinion() -> mw.Part:
    bore = (size.STUD + size.PLAY) / 2
    seat = size.MINUTE_WHEEL_SEAT / 2
    wheel = size.MINUTE_TEETH
    spigot = mw.revolved([(bore, wheel.low), (seat, wheel.low), (seat, wheel.high), (bore, wheel.high)])
    solid = mw.joined(mw.cycloidal_gear(size.MINUTE_PINION, size.MINUTE_LEAVES, 2 * bore), spigot)
    return mw.Part("minute-pinion", solid, STEEL, mw.Process.TURNED, forms=(size.MINUTE_PINION,))


@mw.cached
def minute_wheel() -> mw.Part:
    solid = mw.cycloidal_gear(size.MINUTE_WHEEL, size.MINUTE_TEETH, size.MINUTE_WHEEL_SEAT, crossings=SPOKES)
    return mw.Part("minute-wheel", solid, BRASS, mw.Process.CUT, forms=(size.MINUTE_WHEEL,))


@mw.cached
def hour_wheel() -> mw.Part:
    """In one piece with its pipe. The hub reaches the dial's back, which keeps the wheel in mesh."""
    bore, hub = (size.CANNON_PIPE + size.PLAY) / 2, size.HOUR_HUB / 2
    pipe, seat = size.HOUR_PIPE / 2, size.HOUR_HAND_SEAT / 2
    teeth = size.HOUR_TEETH
    hand = size.HOUR_HAND
    face = size.DIAL.high + size.END_GAP
    steps = [(hub, teeth.low), (hub, face), (pipe, face), (pipe, hand.high), (seat, hand.high), (seat, hand.low)]
    turning = mw.revolved([(bore, teeth.low), *steps, (bore, hand.low)])
    solid = mw.joined(mw.cycloidal_gear(size.HOUR_WHEEL, teeth, 2 * bore), turning)
    fits = (mw.Fit("hand seat", size.HOUR_HAND_SEAT, "h7"),)
    return mw.Part("hour-wheel", solid, BRASS, mw.Process.TURNED, fits=fits, forms=(size.HOUR_WHEEL,))
