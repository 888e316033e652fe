"""What proves the keyless work: each link from the crown onward, with the stem in and with it out."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch.frame.bearings import AT_REST, LEAST_GAP
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.motions import CROWN, STEM, STEM_OUT

OUT = mw.through("stem", [STEM_OUT])
TOOTH_STEPS = 10
SLIPS = np.array([0.15, 0.35, 0.6, 0.8, 0.95])  # of a dog tooth's pitch

PULLED = mw.Sweep("stem out", (OUT,))
SHIFTED = mw.Sweep("stem in and out", (STEM.samples(),))
DRIVING = mw.Sweep("the crown winds", (mw.through("crown", (0, CROWN.max)),))
SLIPPING = mw.Sweep("one dog tooth slips", (mw.through("crown", [*-size.DOG_PITCH * SLIPS, CROWN.min]),))
SETTING = mw.Sweep(
    "one tooth of the setting wheels",
    (OUT, mw.through("crown", np.linspace(0, 360 / size.CONTRATE_TEETH, TOOTH_STEPS, endpoint=False))),
)
SWEEPS = [SHIFTED, DRIVING, SLIPPING, SETTING]

NEAR, PUSH = 0.03, 0.06  # the greatest gap at a bearing or under a spring, and the nudge that closes it
MESH_GAPS, MESH_NUDGE = (0.005, 0.07), 3.5  # mm, and degrees of a setting wheel
FREE = 0.1  # between teeth that are out of mesh
SQUARE_NUDGE = 5.0  # degrees


@dataclass(frozen=True)
class KeylessParts:
    """The placed parts that rules and calculations name. `wheels` run from the stem to the minute wheel."""

    plate: mw.Instance
    minute_wheel: mw.Instance
    crown: mw.Instance
    stem: mw.Instance
    winding_pinion: mw.Instance
    slider: mw.Instance
    lever: mw.Instance
    lever_screw: mw.Instance
    yoke: mw.Instance
    yoke_post: mw.Instance
    spring: mw.Instance
    spring_seats: tuple[mw.Instance, mw.Instance]
    jumper: mw.Instance
    wheels: tuple[mw.Instance, mw.Instance]
    wheel_posts: tuple[mw.Instance, mw.Instance]

    @property
    def meshes(self) -> list[tuple[str, mw.Instance, mw.Instance]]:
        first, second = self.wheels
        return [
            ("sliding pinion and setting wheel", first, self.slider),
            ("mesh of the setting wheels", first, second),
            ("setting wheel and minute wheel", second, self.minute_wheel),
        ]


def clearances(parts: KeylessParts) -> list[mw.Clearance]:
    running = LEAST_GAP * size.PLAY / 2
    pinion, slider = parts.winding_pinion, parts.slider
    return [
        *(mw.Clearance(name, wheel, mate, MESH_GAPS[0], over=SETTING) for name, wheel, mate in parts.meshes),
        mw.Clearance("stem out, the winding pinion is free", slider, pinion, FREE, over=PULLED),
        mw.Clearance("stem in, the setting wheel is free", slider, parts.wheels[0], FREE, over=SLIPPING),
        mw.Clearance("the stem runs free", parts.stem, (parts.plate, pinion, slider), running, over=SHIFTED),
        mw.Clearance("the levers run free", (parts.lever, parts.yoke), parts.plate, running, over=SHIFTED),
        mw.Clearance("the setting wheels run free", parts.wheels, parts.wheel_posts, running, over=AT_REST),
    ]


def engagements(parts: KeylessParts) -> list[mw.Engagement]:
    def held(
        name: str, node: mw.Instance, seat: mw.Instance, *nudges: cq.Location, over: mw.Sweep = SHIFTED
    ) -> mw.Engagement:
        return mw.Engagement(name, node, seat, NEAR, nudges, over=over)

    along_x, along_y, along_z = ((mw.at(**{axis: PUSH}), mw.at(**{axis: -PUSH})) for axis in "xyz")
    slider, pinion, lever, yoke = parts.slider, parts.winding_pinion, parts.lever, parts.yoke
    pivots = [(lever, parts.lever_screw), (yoke, parts.yoke_post), *zip(parts.wheels, parts.wheel_posts, strict=True)]
    return [
        held("crown on the stem", parts.crown, parts.stem, *along_x, over=AT_REST),
        held("stem in the plate", parts.stem, parts.plate, *along_y),
        held("sliding pinion on the square", slider, parts.stem, *mw.twists(SQUARE_NUDGE)),
        held("winding pinion on the stem", pinion, parts.stem, *along_x),
        held("winding pinion against the plate", pinion, parts.plate, mw.at(z=-PUSH), over=AT_REST),
        held("dog teeth drive", slider, pinion, mw.turned(mw.Z, 2 * size.DOG_PLAY), over=DRIVING),
        held("dog teeth ride on their ramps", slider, pinion, mw.at(z=-PUSH), over=SLIPPING),
        held("setting lever in the stem's groove", parts.stem, lever, *along_z),
        held("yoke in the sliding pinion's groove", slider, yoke, *along_z),
        held("setting lever holds the yoke over", yoke, lever, mw.at(x=-PUSH), over=PULLED),
        held("yoke spring on the yoke", yoke, parts.spring, mw.at(x=PUSH)),
        held("setting lever in a detent", lever, parts.jumper, *_about_pivot()),
        *(held(f"yoke spring on its {seat.name}", seat, parts.spring, over=AT_REST) for seat in parts.spring_seats),
        *(held(f"{node.name} on its pivot", node, post, *along_x, over=AT_REST) for node, post in pivots),
        *(
            held(f"{node.name} under the jumper", node, parts.jumper, mw.at(z=-PUSH), over=AT_REST)
            for node in (yoke, parts.spring, *parts.wheels)
        ),
        *(
            mw.Engagement(name, wheel, mate, MESH_GAPS[1], mw.twists(MESH_NUDGE), over=SETTING)
            for name, wheel, mate in parts.meshes
        ),
    ]


def _about_pivot() -> tuple[cq.Location, ...]:
    """Swings that move the setting lever's pin by a push."""
    pivot, degrees = (size.LEVER_PIVOT.real, size.LEVER_PIVOT.imag, 0), np.degrees(PUSH / size.DETENT_RADIUS)
    return mw.turned(mw.Z, degrees, pivot), mw.turned(mw.Z, -degrees, pivot)
