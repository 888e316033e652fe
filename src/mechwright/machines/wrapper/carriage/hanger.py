"""The weldment that hangs the housing from its slide: a bracket, and a stub, a post and an arm of IPE 80."""

from collections.abc import Iterable
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.wrapper.bolting import BRACKET_PLATE, add_bracket_screws, bracket_plate
from mechwright.machines.wrapper.carriage import dimensions as dim
from mechwright.machines.wrapper.layout import SLIDE_WIDTH

PAINT = "#4f7396"
LEG_REACH, LEG_HEIGHT = 85.0, 110.0
RIB, RIB_LEVELS, RIB_END = 8.0, (-26.0, 26.0), 60.0


@dataclass(frozen=True)
class Hanger:
    """Each length of section runs along its own Z, with its web along Y."""

    bracket: mw.Instance
    stub: mw.Instance
    post: mw.Instance
    arm: mw.Instance


def add_hanger(housing: mw.Group) -> Hanger:
    group = housing.group("hanger")
    face = group.group("slide-face", mw.at(-dim.WEB_OFFSET, -dim.ORIGIN_Y, dim.NUT_LEVEL))
    bracket = face.add(_bracket())
    add_bracket_screws(face, 0, 1)
    outward, half = (0, -1, 0), dim.DEPTH / 2
    stub = _length("carriage-stub", dim.STUB_LENGTH)
    post = _length("carriage-post", dim.NUT_LEVEL + half, dim.COVER_TO_POST, -1)
    arm_holes = [(x, dim.DEPTH - y) for x, y in (*dim.FLOOR_TO_ARM, *dim.MANDREL_TO_ARM)]
    arm = _length("carriage-arm", dim.DEPTH - dim.ARM_END, arm_holes)
    return Hanger(
        bracket,
        group.add(stub, mw.pointing((0, dim.DEPTH + dim.STUB_LENGTH, dim.NUT_LEVEL), outward, mw.X)),
        group.add(post, mw.pointing((0, half, 0), mw.Z, mw.X)),
        group.add(arm, mw.pointing((0, dim.DEPTH, -half), outward, mw.X)),
    )


def _bracket() -> mw.Part:
    """A ribbed angle on the slide's face, which is at x = 0. The stub butts on its leg."""
    edge = -SLIDE_WIDTH / 2
    rib = [(BRACKET_PLATE, edge), (LEG_REACH, edge), (BRACKET_PLATE, RIB_END)]
    solid = mw.joined(
        bracket_plate((0, BRACKET_PLATE)),
        mw.block((0, LEG_REACH), (edge - dim.BRACKET_LEG, edge), mw.centred(LEG_HEIGHT)),
        *(mw.prism(rib, mw.centred(RIB, level)) for level in RIB_LEVELS),
    )
    return mw.Part("carriage-bracket", solid, mw.material("S235"), mw.Process.CUT, PAINT, stock="welded from plate")


def _length(name: str, length: float, holes: Iterable[mw.Point] = (), side: int = 1) -> mw.Part:
    """`holes` are (x, z) in the flange on `side` times Y."""
    tip, web, outer = dim.FLANGE_WIDTH / 2, dim.WEB / 2, dim.DEPTH / 2
    inner, root = outer - dim.FLANGE, dim.ROOT_RADIUS
    outline = mw.symmetric(
        [(tip, -outer), (tip, -inner), (web, -inner, root), (web, inner, root), (tip, inner), (tip, outer)]
    )
    start, drill = inner if side > 0 else -outer, mw.metric_thread(dim.BOLT).clearance_hole
    solid = mw.cut(mw.prism(outline, (0, length)), *(mw.rod(drill, dim.FLANGE, (x, start, z), mw.Y) for x, z in holes))
    return mw.Part(name, solid, mw.material("S235"), mw.Process.CUT, PAINT, stock=f"IPE 80 × {length:g}")
