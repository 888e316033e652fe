"""What does not turn: the bracket on the slide, the beam, and the head that guides the spindle."""

from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.wrapper.bolting import BRACKET_PLATE, add_bolts, add_bracket_screws, bracket_plate
from mechwright.machines.wrapper.layout import SLIDE_LENGTH
from mechwright.machines.wrapper.top import dimensions as dim

PAINT = "#4f7396"
CHEEK, CHEEK_REACH, CHEEK_CORNER, CHEEK_TOE = 6.0, 180.0, 10.0, 15.0
BRACKET_BOLT, BRACKET_STATIONS = "M10", (30.0, 150.0)  # from the beam's end
HEAD_RADIUS, FORK_END, BUSH_DIAMETER = 32.0, 120.0, 40.0
HEAD_BOLT, HEAD_STATIONS = "M8", (55.0, 100.0)  # from the spindle
BEAM_START = HEAD_RADIUS


@dataclass(frozen=True)
class Carrier:
    """The beam runs along its own Z, from the head to the bracket, with its height along Y."""

    bracket: mw.Instance
    beam: mw.Instance
    head: mw.Instance
    bush: mw.Instance


def add_carrier(group: mw.Group, face: float) -> Carrier:
    """`face` is the x of the slide's face."""
    end = face - BRACKET_PLATE
    bracket, head = group.add(_bracket(), mw.at(end)), group.add(_head())
    beam = group.add(_beam(end - BEAM_START), mw.pointing((BEAM_START, 0, dim.BEAM_AXIS), mw.X, mw.Y))
    bush = group.add(_bush(), mw.at(z=dim.BEAM_UNDERSIDE))
    add_bracket_screws(group, face, -1)
    side = dim.BEAM_WIDTH / 2 + CHEEK
    add_bolts(group, BRACKET_BOLT, 2 * side, [(end - x, side, dim.BEAM_AXIS) for x in BRACKET_STATIONS], mw.Y)
    add_bolts(group, HEAD_BOLT, 2 * HEAD_RADIUS, [(x, HEAD_RADIUS, dim.BEAM_AXIS) for x in HEAD_STATIONS], mw.Y)
    return Carrier(bracket, beam, head, bush)


def _bracket() -> mw.Part:
    """A plate with two cheeks welded on, which clamp the beam. The beam's end is at x = 0."""
    foot, tip = CHEEK_TOE - SLIDE_LENGTH / 2, -CHEEK_REACH
    outline = [
        (0, foot), (0, dim.BEAM_TOP), (tip, dim.BEAM_TOP, CHEEK_CORNER), (tip, dim.BEAM_UNDERSIDE, CHEEK_CORNER),
        (-CHEEK_TOE, foot),
    ]  # fmt: skip
    drill, inner = mw.metric_thread(BRACKET_BOLT).clearance_hole, dim.BEAM_WIDTH / 2
    sides: list[mw.Span] = [(inner, inner + CHEEK), (-inner - CHEEK, -inner)]
    cheeks = (
        mw.side_prism(outline, y, [mw.circle(drill, (-x, dim.BEAM_AXIS)) for x in BRACKET_STATIONS]) for y in sides
    )
    solid = mw.joined(bracket_plate((0, BRACKET_PLATE), dim.BEAM_TOP), *cheeks)
    return mw.Part("top-bracket", solid, mw.material("S235"), mw.Process.CUT, PAINT, stock="welded from plate")


def _beam(length: float) -> mw.Part:
    holes = [
        *(mw.circle(mw.metric_thread(HEAD_BOLT).clearance_hole, (x - BEAM_START, 0)) for x in HEAD_STATIONS),
        *(mw.circle(mw.metric_thread(BRACKET_BOLT).clearance_hole, (length - x, 0)) for x in BRACKET_STATIONS),
    ]
    low, high = mw.centred(dim.BEAM_HEIGHT)
    bar = mw.prism([(0, low), (length, low), (length, high), (0, high)], mw.centred(dim.BEAM_WIDTH), holes)
    return mw.Part("top-beam", bar.rotate((0, 0, 0), mw.Y, -90), mw.material("aluminium"), mw.Process.MILLED)


def _head() -> mw.Part:
    """A round-nosed block, bored for the bush and forked over the beam."""
    outer, inner = HEAD_RADIUS, dim.BEAM_WIDTH / 2
    height = (dim.BEAM_UNDERSIDE, dim.BEAM_TOP)
    blank = mw.prism(
        [(FORK_END, -outer), (FORK_END, outer), (0, outer), ((-outer, 0), (0, -outer))],
        height,
        [mw.circle(BUSH_DIAMETER)],
    )
    drill = mw.metric_thread(HEAD_BOLT).clearance_hole
    solid = mw.cut(
        blank,
        mw.block((BEAM_START, FORK_END), (-inner, inner), height),
        *(mw.rod(drill, 2 * outer, (x, -outer, dim.BEAM_AXIS), mw.Y) for x in HEAD_STATIONS),
    )
    return mw.Part(
        "top-head", solid, mw.material("aluminium"), mw.Process.MILLED, fits=(mw.Fit("bush seat", BUSH_DIAMETER, "H7"),)
    )


def _bush() -> mw.Part:
    solid = mw.tube(BUSH_DIAMETER, dim.SPINDLE_DIAMETER + dim.SPINDLE_PLAY, dim.BEAM_HEIGHT)
    fits = (mw.Fit("bore", dim.SPINDLE_DIAMETER, "B11"), mw.Fit("outside", BUSH_DIAMETER, "r6"))
    return mw.Part("top-bush", solid, mw.material("CuSn12"), mw.Process.TURNED, fits=fits)
