"""The top carrier's made parts. Head and spindle are drawn in the slide's frame, and a tool has its face at z = 0."""

import mechwright as mw
from mechwright.elements.coil_parameters import SPRING_STEEL
from mechwright.machines.wrapper.lift.dimensions import SLIDE_LENGTH
from mechwright.machines.wrapper.lift.parts import bracket_plate
from mechwright.machines.wrapper.materials import ALUMINIUM, BLUE, C45, S235, YELLOW
from mechwright.machines.wrapper.top import dimensions as dim


@mw.cached
def bracket() -> mw.Part:
    """A plate with two cheeks welded on, which clamp the beam. The beam's end is at x = 0."""
    foot, tip = dim.CHEEK_TOE - SLIDE_LENGTH / 2, -dim.CHEEK_REACH
    nose = [(tip, dim.BEAM_TOP, dim.CHEEK_CORNER), (tip, dim.BEAM_UNDERSIDE, dim.CHEEK_CORNER)]
    outline: mw.Outline = [(0, foot), (0, dim.BEAM_TOP), *nose, (-dim.CHEEK_TOE, foot)]
    cheeks = (mw.side_prism(outline, mw.centred(dim.CHEEK, y)) for y in mw.centred(dim.BEAM_WIDTH + dim.CHEEK))
    solid = mw.joined(bracket_plate(dim.BEAM_TOP), *cheeks)
    return mw.Part("top-bracket", solid, S235, mw.Process.CUT, BLUE, stock="welded from plate")


def beam(length: float) -> mw.Part:
    """It runs along its own Z, from the head to the bracket, with its height along Y."""
    return mw.Part(
        "top-beam", mw.block(mw.centred(dim.BEAM_WIDTH), mw.centred(dim.BEAM_HEIGHT), (0, length)), ALUMINIUM
    )


def head() -> mw.Part:
    """A round-nosed block, bored for the bush and forked over the beam."""
    outer = dim.HEAD_RADIUS
    inner = dim.BEAM_WIDTH / 2
    end = dim.FORK_END
    fork = [(end, -outer), (end, -inner), (outer, -inner), (outer, inner), (end, inner), (end, outer)]
    outline: mw.Outline = [*fork, *mw.arc(outer, 90, 270)]
    solid = mw.prism(outline, (dim.BEAM_UNDERSIDE, dim.BEAM_TOP), [mw.circle(dim.BUSH_DIAMETER)])
    return mw.Part("top-head", solid, ALUMINIUM)


def bush() -> mw.Part:
    solid = mw.tube(dim.BUSH_DIAMETER, dim.SPINDLE_DIAMETER + dim.SPINDLE_PLAY, dim.BEAM_HEIGHT)
    return mw.Part("top-bush", solid, mw.material("CuSn12"), mw.Process.TURNED)


def spindle() -> mw.Part:
    """The spring stands on its flange, and the tool is screwed under it."""
    shank, rim = dim.SPINDLE_DIAMETER / 2, dim.FLANGE_DIAMETER / 2
    flange = [(0, dim.FLANGE_UNDERSIDE), (rim, dim.FLANGE_UNDERSIDE), (rim, dim.SPRING_SEAT), (shank, dim.SPRING_SEAT)]
    solid = mw.revolved([*flange, (shank, dim.BEAM_TOP), (0, dim.BEAM_TOP)])
    return mw.Part("press-spindle", solid, C45, mw.Process.TURNED)


def spring() -> mw.Part:
    solid = mw.compression_spring(dim.SPRING)
    return mw.Part("press-spring", solid, mw.material(SPRING_STEEL), mw.Process.COILED, forms=(dim.SPRING,))


def cap() -> mw.Part:
    return mw.Part("press-spindle-cap", mw.rod(dim.CAP_DIAMETER, dim.CAP_THICKNESS), C45, mw.Process.TURNED)


def coupling() -> mw.Part:
    rim = dim.COUPLING_DIAMETER / 2
    boss = dim.FLANGE_DIAMETER / 2
    low = dim.DISC_THICKNESS
    shoulder, top = low + dim.COUPLING_RIM, dim.TOOL_HEIGHT
    solid = mw.revolved([(0, low), (rim, low), (rim, shoulder), (boss, shoulder), (boss, top), (0, top)])
    return mw.Part("press-coupling", solid, ALUMINIUM, mw.Process.TURNED)


def disc() -> mw.Part:
    return mw.Part(
        "press-disc", mw.rod(dim.DISC_DIAMETER, dim.DISC_THICKNESS), mw.material("hardboard"), mw.Process.CUT
    )


def rail() -> mw.Part:
    return mw.Part(
        "arm-rail", mw.block(mw.centred(dim.RAIL_WIDTH), mw.centred(dim.RAIL_LENGTH), (0, dim.TOOL_HEIGHT)), S235
    )


@mw.cached
def slider() -> mw.Part:
    """A sleeve that hangs on the rail, from y = 0 out. Its screw draws its far wall against the rail."""
    half, middle = dim.RAIL_WIDTH / 2, (0, dim.SLIDER_LENGTH / 2, dim.TOOL_HEIGHT / 2)
    window = mw.rectangle((-half, half + dim.SLIDER_PLAY), (-dim.SLIDER_PLAY, dim.TOOL_HEIGHT))
    outline = mw.rectangle(mw.centred(dim.SLIDER_WIDTH), dim.SLIDER_HEIGHT, dim.CORNER)
    tap = mw.rod(mw.metric_thread(dim.CLAMP).tap_drill, dim.SLIDER_WIDTH, middle, mw.X)
    solid = mw.cut(mw.side_prism(outline, (0, dim.SLIDER_LENGTH), [window]), tap)
    return mw.Part("arm-slider", solid, S235, colour=YELLOW)


@mw.cached
def finger() -> mw.Part:
    outline = mw.rectangle(mw.centred(dim.FINGER_LENGTH), (-dim.FINGER_DROP, 0), dim.CORNER)
    return mw.sheet_part("arm-finger", mw.Sheet(outline, dim.FINGER_THICKNESS), S235)
