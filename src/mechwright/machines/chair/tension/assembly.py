"""The tension unit, joined along the path of its load: from the crank's arm to the housing, and to the knob.

The unit's frame has its origin at the apex of the gears, Z backward along the screw, X along the knob's shaft and Y up.
"""

from collections.abc import Iterable
from functools import partial

import numpy as np

import mechwright as mw
from mechwright.elements.bevel_gears import mate_location
from mechwright.elements.coil_parameters import SPRING_STEEL
from mechwright.elements.lead_screw import flank_gap
from mechwright.machines.chair.layout import RECLINE, Layout
from mechwright.machines.chair.tension import dimensions as dim
from mechwright.machines.chair.tension import parts
from mechwright.machines.chair.tension.dimensions import TensionSize
from mechwright.machines.chair.tension.parameters import TensionParameters
from mechwright.machines.chair.tension.strength import check_drive, check_recline, check_springs

SEATED = 0.001  # the most between parts that bear on each other
ROOM = 1.0  # the least between parts that pass each other
PUSH = 0.3  # a nudge through a seat
SPRING_PUSH = 1.0  # a shorter nudge would call for a finer mesh at every length
NUT_TWIST = 3.0  # degrees
LEAST_FLANK_GAP = 0.7  # of that which is drawn
STEPS_IN_A_TOOTH = 8


def add_tension(
    mechanism: mw.Group, layout: Layout, size: TensionSize, parameters: TensionParameters, user_mass: float
) -> None:
    """`mechanism` holds the housing, with the seats that `dimensions` lists, and the crank with its limiter."""
    unit = mechanism.group("tension", mw.pointing((size.apex, 0, size.axis), mw.X, mw.Y))
    casting = mechanism.find("housing")
    preload = unit.joint("preload", 0, size.preload, 0, "mm", step=size.thread.lead)
    for key in (key for key in ("preload", "nut_length") if getattr(parameters, key) == "auto"):
        unit.chose(f"tension.{key}", getattr(size, key))
    slider = _add_slider(unit, size, mechanism.find("crank"))
    carriage = unit.group("preload", mw.at(z=size.front_seat - size.apex), motion=mw.slide(preload.name, mw.Z))
    plate = carriage.add(parts.plate(size))
    nut = carriage.add(parts.nut(size), mw.at(z=size.nut_front - size.front_seat))
    unit.engagement("plate on the nut", plate, nut, SEATED, (mw.at(z=-PUSH), mw.turned(mw.Z, NUT_TWIST)))
    stop = unit.connect(mw.Stop(plate, casting, mw.Z, at={preload.name: preload.max}))
    screw = _add_drive(unit, size, nut, casting)

    # Each length of the springs is built and meshed, so only the rules for thread and teeth take finer steps.
    travel = unit.sweep("tension", mw.through("recline", (0, RECLINE / 2, RECLINE)), preload.ends())
    flexure = mw.Flexure(("recline", "preload"), size.spring_length, partial(mw.compression_spring, size.spring))
    free = flexure.at({"recline": 0, "preload": 0})
    coil = mw.Part("recline-spring", free, mw.material(SPRING_STEEL), mw.Process.COILED, forms=(size.spring,))
    start = size.wall - dim.WALL_THICKNESS
    bar = mw.Part(
        "spring-guide-rod", mw.rod(dim.ROD_DIAMETER, size.lug[1] - start), mw.material("C45"), mw.Process.GROUND
    )
    for side in (-1, 1):
        spring = carriage.add(coil, mw.at(x=side * size.spring_y), flexure=flexure)
        rod = unit.add(bar, mw.at(side * size.rod_y, -dim.ROD_DROP, start - size.apex))
        unit.connect(mw.LocatingFit(rod, casting, dim.ROD_DIAMETER, "H9/m6"))
        for yoke, push in ((slider, SPRING_PUSH), (plate, -SPRING_PUSH)):
            unit.connect(mw.RunningFit(rod, yoke, dim.ROD_DIAMETER, None, over=travel))
            unit.engagement(f"spring on the {yoke.name}", spring, yoke, SEATED, mw.at(z=push), over=travel)
    unit.clearance("springs", unit.find_all(coil.name), [screw, *unit.find_all(bar.name)], ROOM, over=travel)
    unit.calculation(check_springs, mechanism)
    unit.calculation(check_recline, mechanism, layout, parameters.lightest_user, user_mass)
    unit.calculation(check_drive, unit, stop, mw.parameter(parameters.friction, "", "tension.friction"))


def _add_slider(unit: mw.Group, size: TensionSize, crank: mw.Instance) -> mw.Instance:
    pushed = mw.Motion(("recline",), lambda recline: mw.at(z=-dim.stroke(recline)))
    group = unit.group("slider", mw.at(z=size.rear_seat - size.apex), motion=pushed)
    slider, shoe = group.add(parts.slider(size)), group.add(parts.shoe())
    diameter, length = size.pin_diameter, size.spring.outer_diameter / 2 - dim.PIN_START
    fits = (mw.Fit("shank", diameter, "r6"),)
    pin = mw.Part("slider-pin", mw.rod(diameter, length), mw.material("E335"), mw.Process.TURNED, fits=fits)
    for side in (-1, 1):
        middle = (0, side * (dim.PIN_START + length / 2), dim.SLIDER_THICKNESS / 2)
        axis = (0, side, 0)
        group.connect(
            mw.Dowelled([slider, shoe], diameter, length, at=middle, axis=axis, tolerances=["H7"] * 2, pin=pin)
        )
    group.engagement("arm on the shoe", shoe, crank, SEATED, mw.at(z=PUSH))
    group.clearance("slider and arm", slider, crank, ROOM)
    return slider


def _add_drive(unit: mw.Group, size: TensionSize, nut: mw.Instance, casting: mw.Instance) -> mw.Instance:
    """From the thrust cup to the knob. Returns the screw."""
    forward, lead = mw.turned(mw.X, 180), size.thread.lead
    phase = -mw.thread_phase(size.thread, size.nut_front - size.thread_span[0])  # about the wheel's Z, which is forward
    spindle = unit.group("spindle", forward * mw.turned(mw.Z, phase), motion=mw.turn("preload", mw.Z, 360 / lead))
    wheel = spindle.add(parts.gear("bevel-wheel", dim.WHEEL, dim.JOURNAL_DIAMETER, dim.WHEEL_BACK))
    screw = spindle.add(parts.screw(size), forward * mw.at(z=size.thread_span[0] - size.apex))
    _pin(spindle, screw, wheel, dim.JOURNAL_DIAMETER, dim.WHEEL_BACK - dim.CROSS_PIN_INSET)
    far_end = {"recline": 0.0, "preload": size.preload}
    screwing = mw.Sweep("tension screw", ((*_at_one_length((0, lead / 3, 2 * lead / 3)), far_end),))
    unit.connect(mw.ScrewMesh(screw, nut, over=screwing))
    unit.clearance("tension screw", screw, nut, LEAST_FLANK_GAP * flank_gap(size.thread), over=screwing)
    cup = unit.add(parts.thrust_cup(), mw.at(z=size.wall - dim.CUP_DEPTH - size.apex))
    unit.connect(mw.RunningFit(screw, cup, dim.JOURNAL_DIAMETER, None))
    unit.connect(mw.PressFit(cup, casting, dim.CUP_DIAMETER, "H7/r6"))
    unit.engagement("thrust cup", screw, cup, SEATED, mw.at(z=-PUSH))
    unit.engagement("thrust cup's seat", cup, casting, SEATED, mw.at(z=-PUSH))

    control = unit.group("control", forward * mate_location(dim.WHEEL, phase))
    pinion = control.add(parts.gear("bevel-pinion", dim.PINION, dim.SHAFT_DIAMETER, dim.PINION_BACK))
    bar = mw.rod(dim.SHAFT_DIAMETER, dim.KNOB_START + dim.KNOB_SOCKET - dim.SHAFT_START)
    shaft = control.add(mw.Part("knob-shaft", bar, mw.material("C45"), mw.Process.TURNED), mw.at(z=dim.SHAFT_START))
    knob = control.add(parts.knob(), mw.at(z=dim.KNOB_START))
    _pin(control, shaft, pinion, dim.SHAFT_DIAMETER, dim.PINION_BACK - dim.CROSS_PIN_INSET)
    _pin(control, shaft, knob, dim.SHAFT_DIAMETER, dim.KNOB_START + dim.KNOB_NECK / 2)
    tooth = _at_one_length(np.linspace(0, lead / dim.WHEEL.teeth, STEPS_IN_A_TOOTH, endpoint=False))
    unit.connect(mw.BevelMesh(wheel, pinion, over=mw.Sweep("bevel gears", (tooth,)), name="bevel gears"))
    tube = mw.tube(dim.SLEEVE_DIAMETER, dim.SHAFT_DIAMETER + 2 * dim.RUNNING_GAP, dim.SLEEVE[1] - dim.SLEEVE[0])
    sleeve = unit.add(
        mw.Part("knob-sleeve", tube, mw.material("brass"), mw.Process.TURNED), mw.pointing((dim.SLEEVE[0], 0, 0), mw.X)
    )
    unit.connect(mw.PressFit(sleeve, casting, dim.SLEEVE_DIAMETER, "H7/r6"))
    unit.connect(mw.RunningFit(shaft, sleeve, dim.SHAFT_DIAMETER, None))
    return screw


def _pin(group: mw.Group, shaft: mw.Instance, hub: mw.Instance, diameter: float, z: float) -> None:
    group.connect(mw.LocatingFit(shaft, hub, diameter, "H7/h7"))
    group.connect(mw.Dowelled([shaft, hub], dim.CROSS_PIN, dim.HUB_DIAMETER, at=(0, 0, z), axis=mw.Y))


def _at_one_length(preloads: Iterable[float]) -> mw.Axis:
    """Each preload with the recline that leaves the springs as long as they are at half recline without any."""
    travel = dim.stroke(RECLINE / 2)
    return tuple({"recline": dim.recline_at(travel - preload), "preload": float(preload)} for preload in preloads)
