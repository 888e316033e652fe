"""Places the keyless work and moves it."""

import math

import mechwright as mw
from mechwright.machines.watch import motions
from mechwright.machines.watch.display.dimensions import CANNON_PINION
from mechwright.machines.watch.hardware import screw, steady_pin
from mechwright.machines.watch.hardware_sizes import SCREW_DEPTH
from mechwright.machines.watch.keyless import action, levers, rules, stem, strength
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import PLATE
from mechwright.machines.watch.motions import SETTING_JOINTS, SETTING_RATIO, STEM_OUT, WINDING_JOINTS, Angle, spin
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.winding.pinion import pinion_frame


def add_keyless(
    parent: mw.Group, layout: Layout, plate: mw.Instance, minute_wheel: mw.Instance, cannon_angle: Angle
) -> mw.Group:
    """`cannon_angle` gives the cannon pinion's degrees about +Z from rest, for the values of `SETTING_JOINTS`."""
    plan = size.KeylessPlan.of(layout)
    barrel = layout.places["barrel"]
    group = parent.group("keyless")

    def stem_angle(time: float, pulled: float, crown: float) -> float:
        return cannon_angle(time, pulled, crown) / SETTING_RATIO if pulled == STEM_OUT else crown

    on_axis = group.group("winding", pinion_frame(barrel))
    on_axis.add(stem.winding_pinion(barrel), motion=spin(WINDING_JOINTS, motions.winding_pinion_angle))
    turning = on_axis.group("turning", motion=spin(SETTING_JOINTS, stem_angle))
    sliding = mw.Motion(WINDING_JOINTS, lambda *values: mw.at(z=action.slider_shift(*values)))
    turning.add(stem.sliding_pinion(plan.contrate_phase), motion=sliding)
    pulled = turning.group("pulled", motion=mw.slide("stem", mw.Z, -size.STEM_TRAVEL))
    pulled.add(stem.stem(plan.rim - size.CROWN_STANDOFF))
    pulled.add(stem.crown(), mw.at(z=plan.rim - size.CROWN_STANDOFF))
    _add_setting_work(group.group("setting", mw.at(plan.face)), plan, plate, cannon_angle)

    rules.state_stem_rules(group, plate)
    rules.state_lever_rules(group, plate)
    rules.state_wheel_rules(group, minute_wheel)
    for calculation in strength.check_stem, strength.check_teeth, strength.check_springs:
        group.calculation(calculation, group)
    return group


def _add_setting_work(group: mw.Group, plan: size.KeylessPlan, plate: mw.Instance, cannon_angle: Angle) -> None:
    """On the dial side: levers, spring and wheels on their posts, under the jumper."""

    def post(name: str, place: complex, foot: float = size.JUMPER.low, seat: float = PLATE.low) -> None:
        pin = group.add(steady_pin(seat + size.POST_DEPTH - foot), mw.at(*xy(place), foot), name=name)
        group.connect(mw.LocatingFit(pin, plate, size.POST, None))

    lever_pivot, yoke_pivot = (*xy(size.LEVER_PIVOT), 0.0), (*xy(size.YOKE_PIVOT), 0.0)
    group.add(levers.setting_lever(), motion=mw.turn("stem", mw.Z, math.degrees(size.LEVER_SWING), lever_pivot))
    group.add(levers.setting_lever_screw(), mw.at(*lever_pivot))
    group.add(levers.yoke(), motion=spin(WINDING_JOINTS, action.yoke_angle, about=yoke_pivot))
    post("yoke-post", size.YOKE_PIVOT)
    group.add(levers.yoke_spring(), flexure=mw.Flexure(WINDING_JOINTS, action.spring_state, levers.bent_spring))
    post("spring-pin", size.SPRING_PIN, foot=size.WORK.low)
    wheels = ("setting-wheel", size.TALL_WHEEL, -1), ("intermediate-setting-wheel", size.WORK, 1)
    for (name, level, sense), place, phase in zip(wheels, plan.wheels, plan.wheel_phases, strict=True):
        turning = spin(SETTING_JOINTS, cannon_angle, sense * CANNON_PINION.teeth / size.SETTING_WHEEL.teeth)
        group.add(levers.setting_wheel(name, level), mw.at(*xy(place)) * mw.turned(mw.Z, phase), motion=turning)
    post("setting-wheel-post", plan.wheels[0], seat=PLATE.high)
    post("intermediate-post", plan.wheels[1])
    jumper, length = group.add(levers.jumper(plan)), PLATE.low + SCREW_DEPTH - size.JUMPER.low
    for x, y in map(xy, plan.pillars):
        clamped = jumper, group.add(levers.pillar(), mw.at(x, y, size.JUMPER.high))
        group.connect(mw.Bolted(screw(), clamped, plate, at=(x, y, size.JUMPER.low), axis=(0, 0, -1), length=length))
