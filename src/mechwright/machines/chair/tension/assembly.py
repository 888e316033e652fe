"""The tension unit, with the rules that follow the load from the main shaft's arm to the housing and to the knob."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.elements.bevel_gears import bevel_rules
from mechwright.elements.lead_screw import axial_play, flank_gap
from mechwright.machines.chair.layout import RECLINE, Layout
from mechwright.machines.chair.tension import dimensions as dim
from mechwright.machines.chair.tension.dimensions import TensionSize
from mechwright.machines.chair.tension.parameters import TensionParameters
from mechwright.machines.chair.tension.placing import Unit, place_unit
from mechwright.machines.chair.tension.strength import check_tension

SEATED = 0.001  # mm: the gap between parts that bear on each other
PUSH = 0.3  # mm: a nudge through a seat or a running fit
SPRING_PUSH = 1.0  # mm: a shorter nudge would call for a finer mesh at every length
NUT_TWIST = 3.0  # degrees
STEPS_IN_A_TOOTH = 8


@dataclass(frozen=True)
class TensionRig:
    unit: Unit
    joints: list[mw.Joint]
    sweeps: list[mw.Sweep]
    clearances: list[mw.Clearance]
    engagements: list[mw.Engagement]
    calculation: mw.Calculation
    chosen: dict[str, float]

    @property
    def group(self) -> mw.Group:
        return self.unit.group


def add_tension(
    mechanism: mw.Group,
    layout: Layout,
    size: TensionSize,
    parameters: TensionParameters,
    user_mass: float,
    *,
    casting: mw.Instance,
    crank: mw.Instance,
) -> TensionRig:
    """`casting` has the seats that `dimensions` lists, and `crank` is the arm that the joint `recline` turns."""
    unit = place_unit(mechanism, size)
    preload = mw.Joint("preload", 0, size.preload, 0, "mm", step=size.thread.lead)
    # Each length of the springs is built and meshed, so only the rules for thread and teeth take finer steps.
    travel = mw.Sweep("tension", (mw.through("recline", (0, RECLINE / 2, RECLINE)), preload.ends()))
    clearances, engagements = _drive_rules(unit, size)
    clearances += [
        mw.Clearance("springs", unit.springs, [unit.screw, *unit.rods], 1.0, over=travel),
        mw.Clearance("slider and arm", unit.slider, crank, 1.0),
    ]
    engagements += [*_spring_rules(unit, crank, travel), *_seat_rules(unit, casting)]
    sizes = {"preload": size.preload, "nut_length": size.nut_length}
    chosen = {f"tension.{key}": value for key, value in sizes.items() if getattr(parameters, key) == "auto"}
    calculation = partial(check_tension, unit, crank, layout, parameters, user_mass)
    return TensionRig(unit, [preload], [travel], clearances, engagements, calculation, chosen)


def _at_one_length(preloads: Iterable[float]) -> mw.Axis:
    """Each preload with the recline that leaves the springs as long as they are at half recline without any."""
    travel = dim.stroke(RECLINE / 2)
    return tuple({"recline": dim.recline_at(travel - preload), "preload": float(preload)} for preload in preloads)


def _sideways() -> tuple[cq.Location, ...]:
    return mw.at(x=PUSH), mw.at(y=-PUSH)


def _spring_rules(unit: Unit, crank: mw.Instance, travel: mw.Sweep) -> list[mw.Engagement]:
    forward, backward, running = (mw.at(z=-PUSH),), (mw.at(z=PUSH),), 2 * dim.RUNNING_GAP
    rules = [
        mw.Engagement("arm on the shoe", unit.shoe, crank, SEATED, backward),
        mw.Engagement("plate on the nut", unit.plate, unit.nut, SEATED, (*forward, mw.turned(mw.Z, NUT_TWIST))),
    ]
    for pin in unit.pins:
        rules += [mw.Engagement("slider's pin", part, pin, SEATED, forward) for part in (unit.shoe, unit.slider)]
    push = mw.at(z=SPRING_PUSH)
    for spring in unit.springs:
        rules.append(mw.Engagement("spring on the slider", spring, unit.slider, SEATED, (push,), over=travel))
        rules.append(mw.Engagement("spring on the plate", spring, unit.plate, SEATED, (push.inverse,), over=travel))
    for rod in unit.rods:
        rules += [
            mw.Engagement("guide", part, rod, running, _sideways(), over=travel) for part in (unit.slider, unit.plate)
        ]
    return rules


def _drive_rules(unit: Unit, size: TensionSize) -> tuple[list[mw.Clearance], list[mw.Engagement]]:
    lead, play, gap = size.thread.lead, axial_play(size.thread), flank_gap(size.thread)
    tooth = np.linspace(0, lead / dim.WHEEL.teeth, STEPS_IN_A_TOOTH, endpoint=False)
    rolling = mw.Sweep("bevel gears", (_at_one_length(tooth),))
    far_end = {"recline": 0.0, "preload": size.preload}
    screwing = mw.Sweep("tension screw", ((*_at_one_length((0, lead / 3, 2 * lead / 3)), far_end),))
    teeth_clear, teeth_meet = bevel_rules("bevel gears", dim.WHEEL, unit.wheel, unit.pinion, rolling)
    clearances = [teeth_clear, mw.Clearance("tension screw", unit.screw, unit.nut, 0.7 * gap, over=screwing)]
    engagements = [
        teeth_meet,
        mw.Engagement(
            "tension screw", unit.nut, unit.screw, 2 * gap, (mw.at(z=3 * play), mw.at(z=-3 * play)), over=screwing
        ),
        mw.Engagement("thrust cup", unit.screw, unit.cup, SEATED, (mw.at(z=-PUSH), *_sideways())),
        mw.Engagement("knob's shaft", unit.shaft, unit.sleeve, 2 * dim.RUNNING_GAP, _sideways()),
    ]
    for pin, *joined in unit.cross_pins:
        engagements += [mw.Engagement("cross pin", pin, part, SEATED, (mw.at(x=PUSH),)) for part in joined]
    return clearances, engagements


def _seat_rules(unit: Unit, casting: mw.Instance) -> list[mw.Engagement]:
    return [
        mw.Engagement("thrust cup's seat", unit.cup, casting, SEATED, (mw.at(z=-PUSH), *_sideways())),
        *(
            mw.Engagement("seat in the housing", part, casting, SEATED, _sideways())
            for part in (*unit.rods, unit.sleeve)
        ),
    ]
