"""Puts the tension unit's parts in their places.

The unit's frame has its origin at the apex of the gears, Z backward along the screw, X along the knob's shaft and Y up.
"""

from dataclasses import dataclass
from functools import partial

import mechwright as mw
from mechwright.elements.bevel_gears import mate_location
from mechwright.elements.coil_parameters import SPRING_STEEL
from mechwright.machines.chair.tension import carriers, drive
from mechwright.machines.chair.tension import dimensions as dim
from mechwright.machines.chair.tension.carriers import SIDES
from mechwright.machines.chair.tension.dimensions import TensionSize


@dataclass(frozen=True)
class Unit:
    group: mw.Group
    slider: mw.Instance
    shoe: mw.Instance
    pins: list[mw.Instance]
    springs: list[mw.Instance]
    plate: mw.Instance
    nut: mw.Instance
    rods: list[mw.Instance]
    screw: mw.Instance
    cup: mw.Instance
    wheel: mw.Instance
    pinion: mw.Instance
    shaft: mw.Instance
    sleeve: mw.Instance
    knob: mw.Instance
    cross_pins: list[tuple[mw.Instance, mw.Instance, mw.Instance]]
    """Each pin with the hub and the shaft that it joins."""


def place_unit(mechanism: mw.Group, size: TensionSize) -> Unit:
    group = mechanism.group("tension", mw.pointing((size.apex, 0, size.axis), mw.X, mw.Y))

    def station(x: float) -> float:
        return x - size.apex

    rod, rod_start = carriers.guide_rod(size), station(size.wall - dim.WALL_THICKNESS)
    rods = [group.add(rod, mw.at(side * size.rod_y, -dim.ROD_DROP, rod_start)) for side in SIDES]
    cup = group.add(drive.thrust_cup(), mw.at(z=station(size.wall - dim.CUP_DEPTH)))
    sleeve = group.add(drive.knob_sleeve(), mw.pointing((drive.SLEEVE_START, 0, 0), mw.X))

    pushed = mw.Motion(("recline",), lambda recline: mw.at(z=-dim.stroke(recline)))
    sliding = group.group("slider", mw.at(z=station(size.rear_seat)), motion=pushed)
    slider, shoe = sliding.add(carriers.slider(size)), sliding.add(carriers.shoe(size))
    pin = carriers.slider_pin(size)
    pins = [sliding.add(pin, mw.pointing((0, s * dim.PIN_START, carriers.PIN_STATION), (0, s, 0))) for s in SIDES]

    preloading = group.group("preload", mw.at(z=station(size.front_seat)), motion=mw.slide("preload", mw.Z))
    plate = preloading.add(carriers.plate(size))
    nut = preloading.add(carriers.nut(size), mw.at(z=size.nut_front - size.front_seat))
    flexure = mw.Flexure(("recline", "preload"), size.spring_length, partial(mw.compression_spring, size.spring))
    fitted = flexure.at({"recline": 0, "preload": 0})
    spring = mw.Part("recline-spring", fitted, mw.material(SPRING_STEEL), mw.Process.COILED, forms=(size.spring,))
    springs = [preloading.add(spring, mw.at(x=side * size.spring_y), flexure=flexure) for side in SIDES]

    def wheel_angle(preload: float) -> float:
        """About the wheel's own Z, which points forward, against the screw's."""
        return -mw.thread_phase(size.thread, size.nut_front + preload - size.thread_span[0])

    forward = mw.turned(mw.X, 180)
    spindle = group.group("spindle", forward, motion=mw.Motion(("preload",), lambda p: mw.turned(mw.Z, wheel_angle(p))))
    wheel = spindle.add(drive.wheel())
    screw = spindle.add(drive.screw(size), forward * mw.at(z=station(size.thread_span[0])))

    driven = mw.Motion(("preload",), lambda preload: mate_location(dim.WHEEL, wheel_angle(preload)))
    control = group.group("control", forward, motion=driven)
    pinion, shaft = control.add(drive.pinion()), control.add(drive.knob_shaft(), mw.at(z=drive.SHAFT_START))
    knob = control.add(drive.knob(), mw.at(z=drive.KNOB_START))

    def pinned(parent: mw.Group, z: float) -> mw.Instance:
        return parent.add(
            mw.dowel_pin(dim.CROSS_PIN, dim.HUB_DIAMETER), mw.pointing((0, -dim.HUB_DIAMETER / 2, z), mw.Y)
        )

    cross_pins = [
        (pinned(spindle, drive.WHEEL_PIN), wheel, screw),
        (pinned(control, drive.PINION_PIN), pinion, shaft),
        (pinned(control, drive.KNOB_PIN), knob, shaft),
    ]
    return Unit(
        group, slider, shoe, pins, springs, plate, nut, rods, screw, cup, wheel, pinion, shaft, sleeve, knob, cross_pins
    )
