"""Places the winding wheels and the click, with the rules that prove the path from winding pinion to barrel arbor."""

import numpy as np

import mechwright as mw
from mechwright.machines.watch.hardware import screw
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.motions import ARBOR_MOTION, CROWN_RATIO, WINDING_JOINTS, spin, wound
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.rules import AT_REST, LEAST_GAP, running_fit, sweep
from mechwright.machines.watch.winding import click as plan
from mechwright.machines.watch.winding import dimensions as dim
from mechwright.machines.watch.winding import parts, strength
from mechwright.machines.watch.winding.pinion import crown_wheel_phase
from mechwright.machines.watch.winding.seats import blade_frame, click_frame

ONE_TOOTH = sweep("one tooth of the ratchet wheel", "crown", np.linspace(0, dim.RATCHET.pitch_angle / CROWN_RATIO, 11))
LEAST_PINION_GAP = 0.02
MOST_PINION_GAP = 0.07
PINION_NUDGE = 2.0  # degrees
RUNNING_GAP = LEAST_GAP * dim.SIDE_PLAY / 2
PRESSED = 3 * plan.TOUCH
SPRING_GAP = PRESSED + plan.DEFLECTION_STEP
RECOIL = mw.turned(mw.Z, 0.25)  # of the ratchet wheel, within which the click must stop it
UP = mw.at(z=2 * dim.WHEEL_SHAKE)
DOWN = UP.inverse


def add_winding(
    parent: mw.Group, layout: Layout, arbor: mw.Instance, bridge: mw.Instance, pinion: mw.Instance
) -> mw.Group:
    """The barrel's `arbor` must have `ARBOR_MOTION`. `pinion` carries `pinion_teeth`, and stands at `pinion_frame`."""
    barrel, group = layout.places["barrel"], parent.group("winding")
    group.state(ONE_TOOTH)
    ratchet = _add_ratchet(group.group("ratchet", mw.at(*xy(barrel)), motion=ARBOR_MOTION), arbor)
    wheel = _add_crown_wheel(group.group("crown-wheel", mw.at(*xy(dim.crown_wheel_place(barrel)))), barrel, bridge)
    click = _add_click(group.group("click", click_frame(barrel) * mw.at(*xy(plan.PIVOT))), bridge)
    bending = mw.Flexure(WINDING_JOINTS, lambda *pose: plan.deflection(wound(*pose)), parts.bent_spring)
    spring = group.add(parts.click_spring(), blade_frame(barrel), flexure=bending)

    teeth = dim.CROWN_WHEEL, dim.CROWN_WHEEL.mate
    group.connect(mw.GearMesh(wheel, ratchet, over=ONE_TOOTH, teeth=teeth, name="mesh of the crown wheel"))
    name = "mesh of the winding pinion"
    group.clearance(name, pinion, wheel, LEAST_PINION_GAP, over=ONE_TOOTH)
    group.engagement(name, pinion, wheel, MOST_PINION_GAP, mw.twists(PINION_NUDGE), over=ONE_TOOTH)
    group.clearance("ratchet wheel runs free", ratchet, (bridge, spring), RUNNING_GAP, over=AT_REST)
    group.engagement("click holds the ratchet wheel", ratchet, click, PRESSED, RECOIL, over=AT_REST)
    group.engagement("click rides on the teeth", click, ratchet, PRESSED, mw.turned(mw.Z, -1), over=ONE_TOOTH)
    group.engagement("spring presses the click", spring, click, SPRING_GAP, mw.at(y=2 * SPRING_GAP), over=ONE_TOOTH)
    group.engagement("click spring in its pocket", spring, bridge, plan.TOUCH, (*mw.twists(1), DOWN), over=AT_REST)
    group.calculation(strength.check_wheels, pinion, wheel, ratchet)
    group.calculation(strength.check_click, click, ratchet)
    group.calculation(strength.check_spring, spring, ONE_TOOTH)
    return group


def _add_ratchet(group: mw.Group, arbor: mw.Instance) -> mw.Instance:
    wheel = group.add(parts.ratchet_wheel())
    kind = screw(dim.RATCHET_SCREW_HEAD, "ratchet-screw")
    seat, length = (0, 0, dim.WHEELS.high), dim.RATCHET_SCREW_LENGTH
    group.connect(mw.Bolted(kind, wheel, arbor, at=seat, length=length, depth=dim.RATCHET_SCREW_HOLE))
    nudges = *mw.twists(1), DOWN
    group.engagement("ratchet wheel on the arbor's square", wheel, arbor, plan.TOUCH, nudges, over=AT_REST)
    return wheel


def _add_crown_wheel(group: mw.Group, barrel: complex, bridge: mw.Instance) -> mw.Instance:
    """It turns anticlockwise, and its drag would undo a right-hand screw."""
    turning = spin(WINDING_JOINTS, wound, dim.RATCHET.teeth / dim.CROWN_WHEEL.teeth)
    wheel = group.add(parts.crown_wheel(), mw.turned(mw.Z, crown_wheel_phase(barrel)), motion=turning)
    core = group.add(parts.crown_wheel_core())
    kind = screw(dim.CORE_SCREW_HEAD, "crown-wheel-screw", left_hand=True)
    length = dim.CORE_SCREW.thickness  # and the hole's depth, as the pipe ends below the head
    group.connect(mw.Bolted(kind, core, bridge, at=(0, 0, dim.CORE_SCREW.high), length=length, depth=length))
    group.connect(mw.LocatingFit(bridge, core, dim.CORE_BORE, None))
    group.connect(running_fit(core, wheel, dim.CORE_DIAMETER, dim.SIDE_PLAY, "F7/f7"))
    group.engagement("crown wheel under its core's flange", wheel, core, dim.SIDE_PLAY, UP, over=AT_REST)
    group.clearance("crown wheel runs free", wheel, (bridge, core), RUNNING_GAP, over=AT_REST)
    return wheel


def _add_click(group: mw.Group, bridge: mw.Instance) -> mw.Instance:
    """Its screw seats on the post, and leaves the click free under the head."""
    click = group.add(parts.click(), motion=spin(WINDING_JOINTS, lambda *pose: plan.lift(wound(*pose))))
    part = screw(dim.CLICK_SCREW_HEAD, "click-screw").part(dim.CLICK_SCREW.thickness)
    keeper = group.add(part, mw.at(z=dim.CLICK_SCREW.high))
    group.connect(running_fit(bridge, click, plan.POST_DIAMETER, dim.SIDE_PLAY))
    group.engagement("click on its seat", click, bridge, dim.SIDE_PLAY, DOWN, over=AT_REST)
    group.engagement("click under its screw", click, keeper, 1.5 * dim.WHEEL_SHAKE, UP, over=AT_REST)
    group.clearance("click runs free", click, (bridge, keeper), RUNNING_GAP, over=AT_REST)
    return click
