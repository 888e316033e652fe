"""Puts the top carrier on its slide, and the sprung spindle with its tool in the carrier."""

from dataclasses import dataclass
from functools import partial
from typing import Literal

import mechwright as mw
from mechwright.elements.coil_parameters import SPRING_STEEL
from mechwright.errors import unknown
from mechwright.machines.wrapper.layout import Layout
from mechwright.machines.wrapper.top import dimensions as dim
from mechwright.machines.wrapper.top.carrier import add_carrier
from mechwright.machines.wrapper.top.strength import Members, check_top
from mechwright.machines.wrapper.top.tools import add_arm, add_plate

TOOLS = {"plate": add_plate, "arm": add_arm}
CAP_DIAMETER, CAP_THICKNESS, CAP_SCREW, CAP_SCREW_LENGTH = 38.0, 5.0, "M10", 25.0
SEATED_GAP, NUDGE = 0.02, 0.5
SPRING_GAP = 0.3  # far under its preload; a finer gap would have the whole coil meshed that finely
LEAST_PLAY = 0.16  # of B11/h11 at Ø30


@dataclass(frozen=True)
class TopRig(Members):
    """`tool` is the part whose underside meets the load. It is in `turning`, which follows the joint `table`."""

    bracket: mw.Instance
    beam: mw.Instance
    tool: mw.Instance
    clearances: tuple[mw.Clearance, ...]
    engagements: tuple[mw.Engagement, ...]
    calculations: tuple[mw.Calculation, ...]


def add_top(slide: mw.Group, layout: Layout, top_tool: Literal["plate", "arm"]) -> TopRig:
    """`slide` is in the slide's frame, and moves with the joint `press`. The spindle hangs on its cap, unloaded."""
    if top_tool not in TOOLS:
        raise unknown("top tool", top_tool, TOOLS)
    group = slide.group("top-carrier")
    carrier = add_carrier(group, layout.press_face_x)
    turning = group.group("spindle", motion=mw.turn("table"))
    spindle = turning.add(_spindle())
    coil = mw.Part(
        "press-spring",
        mw.compression_spring(dim.SPRING),
        mw.material(SPRING_STEEL),
        mw.Process.COILED,
        forms=(dim.SPRING,),
    )
    fitted = mw.Flexure((), lambda: dim.SPRING_LENGTH, partial(mw.compression_spring, dim.SPRING))
    spring = turning.add(coil, mw.at(z=dim.SPRING_SEAT), flexure=fitted)
    thrust = turning.add(mw.bearing_part(dim.THRUST_BEARING), mw.at(z=dim.SPRING_SEAT + dim.SPRING_LENGTH))
    ring = mw.tube(CAP_DIAMETER, mw.metric_thread(CAP_SCREW).clearance_hole, CAP_THICKNESS)
    cap = turning.add(mw.Part("press-spindle-cap", ring, mw.material("C45"), mw.Process.TURNED), mw.at(z=dim.BEAM_TOP))
    turning.add(mw.cap_screw(CAP_SCREW, CAP_SCREW_LENGTH), mw.at(z=dim.BEAM_TOP + CAP_THICKNESS))
    for point in dim.TOOL_HOLES:
        turning.add(mw.cap_screw(dim.TOOL_SCREW, dim.TOOL_SCREW_LENGTH), mw.at(*point, dim.SPRING_SEAT))
    tool = TOOLS[top_tool](turning.group(top_tool, mw.at(z=dim.TOOL_FACE)))

    up, down, aside = (mw.at(z=NUDGE),), (mw.at(z=-NUDGE),), (mw.at(NUDGE), mw.at(-NUDGE))
    engagements = (
        mw.Engagement("press spindle in its bush", spindle, carrier.bush, dim.SPINDLE_PLAY, aside),
        mw.Engagement("press spindle's cap on its bush", cap, carrier.bush, SEATED_GAP, down),
        mw.Engagement("press spring on its spindle", spring, spindle, SPRING_GAP, down),
        mw.Engagement("press spring under its bearing", spring, thrust, SPRING_GAP, up),
        mw.Engagement("press bearing under its head", thrust, carrier.head, SEATED_GAP, up),
    )
    members = Members(carrier, turning, spring)
    return TopRig(
        **vars(members),
        bracket=carrier.bracket,
        beam=carrier.beam,
        tool=tool,
        clearances=(mw.Clearance("press spindle in its bush", spindle, carrier.bush, LEAST_PLAY / 2),),
        engagements=engagements,
        calculations=(partial(check_top, members),),
    )


def _spindle() -> mw.Part:
    """The spring stands on its flange, and the tool is screwed under it."""
    shaft, flange, tap = dim.SPINDLE_DIAMETER / 2, dim.FLANGE_DIAMETER / 2, mw.metric_thread(CAP_SCREW).tap_drill / 2
    bottom = dim.BEAM_TOP - CAP_SCREW_LENGTH
    blank = mw.revolved([
        (0, dim.FLANGE_UNDERSIDE), (flange, dim.FLANGE_UNDERSIDE), (flange, dim.SPRING_SEAT), (shaft, dim.SPRING_SEAT),
        (shaft, dim.BEAM_TOP), (tap, dim.BEAM_TOP), (tap, bottom), (0, bottom),
    ])  # fmt: skip
    drill = mw.metric_thread(dim.TOOL_SCREW).clearance_hole
    solid = mw.cut(
        blank, *(mw.rod(drill, dim.FLANGE_THICKNESS, (*point, dim.FLANGE_UNDERSIDE)) for point in dim.TOOL_HOLES)
    )
    return mw.Part(
        "press-spindle", solid, mw.material("C45"), mw.Process.TURNED, fits=(mw.Fit("shank", 2 * shaft, "h11"),)
    )
