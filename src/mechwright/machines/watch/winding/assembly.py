"""Places the winding wheels and the click, with the rules that prove the path from winding pinion to barrel arbor."""

from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch import motions
from mechwright.machines.watch.barrel.assembly import BarrelRig
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.motions import CROWN_RATIO, WINDING_JOINTS, wound
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.winding import click, parts
from mechwright.machines.watch.winding import dimensions as dim
from mechwright.machines.watch.winding.pinion import crown_wheel_phase
from mechwright.machines.watch.winding.screws import wide_screw
from mechwright.machines.watch.winding.seats import blade_frame, click_frame
from mechwright.machines.watch.winding.strength import WindingStrength

ARBOR_MOTION = mw.Motion(WINDING_JOINTS, lambda *pose: mw.turned(mw.Z, motions.ratchet_angle(*pose)))

PITCH_STEPS = 10
ONE_TOOTH = mw.Sweep(
    "one tooth of the ratchet wheel",
    (mw.through("crown", np.linspace(0, dim.RATCHET.pitch_angle / CROWN_RATIO, PITCH_STEPS + 1)),),
)
AT_REST = mw.Sweep("winding at rest", (({},),))

PINION_GAPS, PINION_NUDGE = (0.02, 0.07), 2.0  # mm and degrees
RUNNING_GAP = 0.7 * dim.SIDE_PLAY / 2
PRESSED = 3 * click.TOUCH
RECOIL = 0.25  # degrees of the ratchet wheel, within which the click must stop it


@dataclass(frozen=True, eq=False)
class WindingRig:
    """`pinion`, `arbor` and `bridge` belong to other groups."""

    group: mw.Group
    ratchet: mw.Instance
    ratchet_screw: mw.Instance
    crown_wheel: mw.Instance
    core: mw.Instance
    core_screw: mw.Instance
    click: mw.Instance
    click_screw: mw.Instance
    spring: mw.Instance
    pinion: mw.Instance
    arbor: mw.Instance
    bridge: mw.Instance

    @property
    def sweeps(self) -> list[mw.Sweep]:
        return [ONE_TOOTH]

    @property
    def calculations(self) -> list[mw.Calculation]:
        """They follow the barrel's."""
        return [WindingStrength(self.pinion, self.crown_wheel, self.ratchet, self.click, self.spring, ONE_TOOTH)]

    @property
    def clearances(self) -> list[mw.Clearance]:
        def runs(name: str, a: mw.Instance, *past: mw.Instance) -> mw.Clearance:
            return mw.Clearance(f"{name} runs free", a, past, RUNNING_GAP, over=AT_REST)

        return [
            self._mesh[0],
            mw.Clearance("mesh of the winding pinion", self.pinion, self.crown_wheel, PINION_GAPS[0], over=ONE_TOOTH),
            runs("ratchet wheel", self.ratchet, self.bridge, self.spring),
            runs("crown wheel", self.crown_wheel, self.bridge, self.core),
            runs("click", self.click, self.bridge, self.click_screw),
        ]

    @property
    def engagements(self) -> list[mw.Engagement]:
        def holds(name: str, a: mw.Instance, b: mw.Instance, gap: float, *nudges: cq.Location) -> mw.Engagement:
            return mw.Engagement(name, a, b, gap, nudges, over=AT_REST)

        def follows(name: str, a: mw.Instance, b: mw.Instance, gap: float, *nudges: cq.Location) -> mw.Engagement:
            return mw.Engagement(name, a, b, gap, nudges, over=ONE_TOOTH)

        sideways = (mw.at(x=dim.SIDE_PLAY), mw.at(x=-dim.SIDE_PLAY), mw.at(y=dim.SIDE_PLAY), mw.at(y=-dim.SIDE_PLAY))
        up, down = mw.at(z=2 * dim.WHEEL_SHAKE), mw.at(z=-2 * dim.WHEEL_SHAKE)
        spring_gap = PRESSED + click.DEFLECTION_STEP
        return [
            follows(
                "mesh of the winding pinion", self.pinion, self.crown_wheel, PINION_GAPS[1], *mw.twists(PINION_NUDGE)
            ),
            self._mesh[1],
            holds("ratchet wheel on the arbor's square", self.ratchet, self.arbor, click.TOUCH, *mw.twists(1), down),
            holds("ratchet wheel under its screw", self.ratchet, self.ratchet_screw, click.TOUCH, up),
            holds("click holds the ratchet wheel", self.ratchet, self.click, PRESSED, mw.turned(mw.Z, RECOIL)),
            follows("click rides on the teeth", self.click, self.ratchet, PRESSED, mw.turned(mw.Z, -1)),
            follows("spring presses the click", self.spring, self.click, spring_gap, mw.at(y=2 * spring_gap)),
            holds("click spring in its pocket", self.spring, self.bridge, click.TOUCH, *mw.twists(1), down),
            holds("click on its post", self.click, self.bridge, dim.SIDE_PLAY, *sideways, down),
            holds("click under its screw", self.click, self.click_screw, 1.5 * dim.WHEEL_SHAKE, up),
            holds("crown wheel on its core", self.crown_wheel, self.core, dim.SIDE_PLAY, *sideways, up),
            holds("core on the bridge", self.core, self.bridge, click.TOUCH, *sideways, down),
            holds("core under its screw", self.core, self.core_screw, click.TOUCH, up),
        ]

    @cached_property
    def _mesh(self) -> tuple[mw.Clearance, mw.Engagement]:
        return mw.mesh_rules("mesh of the crown wheel", dim.CROWN_WHEEL, self.crown_wheel, self.ratchet, ONE_TOOTH)


def add_winding(
    parent: mw.Group, layout: Layout, barrel: BarrelRig, bridge: mw.Instance, pinion: mw.Instance
) -> WindingRig:
    """`barrel` must have been given `ARBOR_MOTION`. `pinion` carries `pinion_teeth`, and stands at `pinion_frame`."""
    place = layout.places["barrel"]
    group = parent.group("winding")
    ratchet = group.group("ratchet", mw.at(*xy(place)), motion=ARBOR_MOTION)
    crown = group.group("crown-wheel", mw.at(*xy(dim.crown_wheel_place(place))))
    pivot = group.group("click", click_frame(place) * mw.at(*xy(click.PIVOT)))

    turning = mw.Motion(WINDING_JOINTS, lambda *pose: mw.turned(mw.Z, motions.crown_wheel_angle(*pose)))
    lifting = mw.Motion(WINDING_JOINTS, lambda *pose: mw.turned(mw.Z, click.lift(wound(*pose))))
    bending = mw.Flexure(WINDING_JOINTS, lambda *pose: click.deflection(wound(*pose)), parts.bent_spring)
    ratchet_screw = wide_screw("ratchet-screw", dim.WHEEL_SCREW_HEAD, dim.RATCHET_SCREW_LENGTH)
    # The crown wheel turns anticlockwise, and its drag would undo a right-hand screw.
    core_screw = wide_screw("crown-wheel-screw", dim.CORE_SCREW_HEAD, dim.CORE_SCREW.thickness, left_hand=True)
    click_screw = wide_screw("click-screw", dim.CLICK_SCREW_HEAD, dim.CLICK_SCREW.thickness)
    return WindingRig(
        group,
        ratchet=ratchet.add(parts.ratchet_wheel()),
        ratchet_screw=ratchet.add(ratchet_screw, mw.at(z=dim.WHEELS.high)),
        crown_wheel=crown.add(parts.crown_wheel(), mw.turned(mw.Z, crown_wheel_phase(place)), motion=turning),
        core=crown.add(parts.crown_wheel_core()),
        core_screw=crown.add(core_screw, mw.at(z=dim.CORE_SCREW.high)),
        click=pivot.add(parts.click(), motion=lifting),
        click_screw=pivot.add(click_screw, mw.at(z=dim.CLICK_SCREW.high)),
        spring=group.add(parts.click_spring(), blade_frame(place), flexure=bending),
        pinion=pinion,
        arbor=barrel.arbor,
        bridge=bridge,
    )
