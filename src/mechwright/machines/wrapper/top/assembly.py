"""Puts the top carrier on its slide, and the sprung spindle with its tool in the carrier."""

from functools import partial

import mechwright as mw
from mechwright.errors import unknown
from mechwright.machines.wrapper.layout import TOOL_BELOW_NUT, Layout
from mechwright.machines.wrapper.lift.assembly import bolt_to_slide
from mechwright.machines.wrapper.lift.dimensions import BRACKET_PLATE
from mechwright.machines.wrapper.top import dimensions as dim
from mechwright.machines.wrapper.top import parts
from mechwright.machines.wrapper.top.strength import check_top

LEAST_PLAY = 0.16  # of B11/h11 at Ø30
SPRING_GAP = 0.3  # far under its preload; a finer gap is slow to prove on a coil
NUDGE = 0.5


def add_top(slide: mw.Group, layout: Layout, top_tool: str) -> mw.Group:
    """Returns the group that turns with the joint `table`. The spindle hangs on its cap, unloaded."""
    tools = {"plate": _add_plate, "arm": _add_arm}
    if top_tool not in tools:
        raise unknown("top tool", top_tool, tools)
    group = slide.group("top-carrier")
    head, bush = _add_carrier(group, slide, layout.face_x(-1))
    turning = group.group("spindle", motion=mw.turn("table"))
    spindle = turning.add(parts.spindle())
    turning.connect(mw.RunningFit(spindle, bush, dim.SPINDLE_DIAMETER, "B11/h11"))
    turning.clearance("press spindle in its bush", spindle, bush, LEAST_PLAY / 2)

    fitted = mw.Flexure((), lambda: dim.SPRING_LENGTH, partial(mw.compression_spring, dim.SPRING))
    spring = turning.add(parts.spring(), mw.at(z=dim.SPRING_SEAT), flexure=fitted)
    thrust = turning.add(mw.bearing_part(dim.THRUST_BEARING.designation), mw.at(z=dim.SPRING_SEAT + dim.SPRING_LENGTH))
    turning.engagement("press spring on its spindle", spring, spindle, SPRING_GAP, mw.at(z=-NUDGE))
    turning.engagement("press spring under its bearing", spring, thrust, SPRING_GAP, mw.at(z=NUDGE))
    turning.connect(mw.Seat(thrust, head, mw.Z))
    cap = turning.add(parts.cap(), mw.at(z=dim.BEAM_TOP))
    turning.connect(mw.Bolted("M10", cap, spindle, at=(0, 0, dim.BEAM_TOP + dim.CAP_THICKNESS), length=25, depth=25))
    turning.connect(mw.Seat(cap, bush))

    tool = tools[top_tool](turning.group(top_tool, mw.at(z=-TOOL_BELOW_NUT)))
    turning.connect(mw.Bolted("M8", spindle, tool, at=[(0, y, dim.SPRING_SEAT) for y in dim.TOOL_SCREW_Y]))
    group.calculation(check_top, spring, group.find("top-beam"), bush, hung=[head, turning])
    return turning


def _add_carrier(group: mw.Group, slide: mw.Group, face: float) -> tuple[mw.Instance, mw.Instance]:
    """The bracket on the slide's face, and the beam. Returns the head and its bush."""
    end = face - BRACKET_PLATE
    bracket, head = group.add(parts.bracket(), mw.at(end)), group.add(parts.head())
    beam = group.add(parts.beam(end - dim.HEAD_RADIUS), mw.pointing((dim.HEAD_RADIUS, 0, dim.BEAM_AXIS), mw.X, mw.Y))
    bolt_to_slide(group, bracket, slide, face, side=-1)
    heads = [(end + x, dim.BEAM_WIDTH / 2 + dim.CHEEK, dim.BEAM_AXIS) for x in dim.CHEEK_SCREW_X]
    group.connect(mw.Bolted("M10", [bracket, beam, bracket], at=heads, axis=mw.Y))
    heads = [(x, dim.HEAD_RADIUS, dim.BEAM_AXIS) for x in dim.HEAD_SCREW_X]
    group.connect(mw.Bolted("M8", [head, beam, head], at=heads, axis=mw.Y))
    bush = group.add(parts.bush(), mw.at(z=dim.BEAM_UNDERSIDE))
    group.connect(mw.PressFit(bush, head, dim.BUSH_DIAMETER, "H7/r6"))
    return head, bush


def _add_plate(group: mw.Group) -> mw.Instance:
    """Returns the coupling plate. The disc is bonded to it, so that no screw meets the load."""
    return group.fix(group.add(parts.coupling()), group.add(parts.disc())).a


def _add_arm(group: mw.Group) -> mw.Instance:
    """Returns the rail, which lies across the panels. A finger hangs on each side of the stack."""
    rail = group.add(parts.rail())
    for number, angle in enumerate((0, 180), start=1):
        unit = group.group(f"slider-{number}", mw.turned(mw.Z, angle) * mw.at(y=dim.SLIDER_STATION))
        slider, finger = unit.add(parts.slider()), unit.add(parts.finger(), mw.turned(mw.X, 90))
        unit.connect(mw.Welded(slider, finger, dim.FINGER_THROAT))
        head = (dim.RAIL_WIDTH / 2 + dim.CLAMP_LENGTH, dim.SLIDER_LENGTH / 2, dim.TOOL_HEIGHT / 2)
        unit.add(mw.cap_screw(dim.CLAMP, dim.CLAMP_LENGTH), mw.pointing(head, mw.X))
    return rail
