"""Places the keyless work and moves it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.watch.display.dimensions import CANNON_PINION
from mechwright.machines.watch.hardware import steady_pin, watch_screw
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.keyless import levers, stem
from mechwright.machines.watch.keyless.action import slider_shift, spring_state
from mechwright.machines.watch.keyless.dimensions import KeylessPlan
from mechwright.machines.watch.keyless.rules import SWEEPS, KeylessParts, clearances, engagements
from mechwright.machines.watch.keyless.strength import KeylessStrength
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import PLATE
from mechwright.machines.watch.motions import SETTING_RATIO, STEM_OUT, WINDING_JOINTS, winding_pinion_angle
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.winding.pinion import pinion_frame

SETTING_JOINTS = ("time", "stem", "crown")
CannonAngle = Callable[[float, float, float], float]
"""The cannon pinion's degrees about +Z from rest, for the values of `SETTING_JOINTS`."""


@dataclass(frozen=True)
class KeylessRig:
    group: mw.Group
    winding_pinion: mw.Instance
    sweeps: list[mw.Sweep]
    clearances: list[mw.Clearance]
    engagements: list[mw.Engagement]
    calculation: mw.Calculation


def add_keyless(
    parent: mw.Group, layout: Layout, plate: mw.Instance, minute_wheel: mw.Instance, cannon_angle: CannonAngle
) -> KeylessRig:
    """The calculation follows the barrel's, whose `mainspring.torque` it reads."""
    plan, group = KeylessPlan.of(layout), parent.group("keyless")

    def stem_angle(time: float, pulled: float, crown: float) -> float:
        return cannon_angle(time, pulled, crown) / SETTING_RATIO if pulled == STEM_OUT else crown

    on_axis = group.group("winding", pinion_frame(layout.places["barrel"]))
    winding = mw.Motion(WINDING_JOINTS, lambda *values: mw.turned(mw.Z, winding_pinion_angle(*values)))
    winding_pinion = on_axis.add(stem.winding_pinion(layout.places["barrel"]), motion=winding)
    turning = on_axis.group(
        "turning", motion=mw.Motion(SETTING_JOINTS, lambda *values: mw.turned(mw.Z, stem_angle(*values)))
    )
    slider = turning.add(
        stem.sliding_pinion(plan.contrate_phase),
        motion=mw.Motion(WINDING_JOINTS, lambda *values: mw.at(z=slider_shift(*values))),
    )
    pulled, shoulder = (
        turning.group("pulled", motion=mw.slide("stem", mw.Z, -size.STEM_TRAVEL)),
        plan.rim - size.CROWN_STANDOFF,
    )
    shaft, crown = pulled.add(stem.stem(shoulder)), pulled.add(stem.crown(), mw.at(z=shoulder))

    below = group.group("setting", mw.at(plan.face))
    lever_pivot, yoke_pivot = (*xy(size.LEVER_PIVOT), 0.0), (*xy(size.YOKE_PIVOT), 0.0)

    def yoke_angle(*values: float) -> float:
        return math.degrees(size.swing(size.YOKE_PIVOT, size.YOKE_FINGER, slider_shift(*values)))

    def wheel(name: str, index: int, sense: int) -> mw.Instance:
        ratio = sense * CANNON_PINION.teeth / size.SETTING_WHEEL.teeth
        return below.add(
            levers.setting_wheel(name, (size.TALL_WHEEL, size.WORK)[index]),
            mw.at(*xy(plan.wheels[index])) * mw.turned(mw.Z, plan.wheel_phases[index]),
            motion=mw.Motion(SETTING_JOINTS, lambda *values: mw.turned(mw.Z, ratio * cannon_angle(*values))),
        )

    def post(name: str, place: complex, foot: float, seat: float = PLATE.low) -> mw.Instance:
        return below.add(steady_pin(seat + size.POST_DEPTH - foot), mw.at(*xy(place), foot), name=name)

    pillar, screw = levers.pillar(), watch_screw(PLATE.low + size.THREAD_DEPTH - size.JUMPER.low)
    pillars = [below.add(pillar, mw.at(*xy(place), size.JUMPER.high)) for place in plan.pillars]
    for place in plan.pillars:
        below.add(screw, mw.at(*xy(place), size.JUMPER.low) * mw.turned(mw.X, 180))
    parts = KeylessParts(
        plate=plate,
        minute_wheel=minute_wheel,
        crown=crown,
        stem=shaft,
        winding_pinion=winding_pinion,
        slider=slider,
        lever=below.add(
            levers.setting_lever(), motion=mw.turn("stem", mw.Z, math.degrees(size.LEVER_SWING), lever_pivot)
        ),
        lever_screw=below.add(levers.setting_lever_screw(), mw.at(*lever_pivot)),
        yoke=below.add(
            levers.yoke(), motion=mw.Motion(WINDING_JOINTS, lambda *v: mw.turned(mw.Z, yoke_angle(*v), yoke_pivot))
        ),
        yoke_post=post("yoke-post", size.YOKE_PIVOT, size.JUMPER.low),
        spring=below.add(levers.yoke_spring(), flexure=mw.Flexure(WINDING_JOINTS, spring_state, levers.bent_spring)),
        spring_seats=(pillars[0], post("spring-pin", size.SPRING_PIN, size.WORK.low)),
        jumper=below.add(levers.jumper(plan)),
        wheels=(wheel("setting-wheel", 0, -1), wheel("intermediate-setting-wheel", 1, 1)),
        wheel_posts=(
            post("setting-wheel-post", plan.wheels[0], size.JUMPER.low, PLATE.high),
            post("intermediate-post", plan.wheels[1], size.JUMPER.low),
        ),
    )
    return KeylessRig(group, winding_pinion, SWEEPS, clearances(parts), engagements(parts), KeylessStrength(parts))
