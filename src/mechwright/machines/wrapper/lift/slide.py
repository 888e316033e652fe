"""A slide: the nut, its plate and the shoes that run on the mast's tubes.

The origin is on the screw's axis at the nut's middle, and the mounting face looks along +X.
"""

from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.machines.wrapper import layout

NUT_WIDTH, NUT_LENGTH, NUT_TAPPED = 60.0, 70.0, 14.0
GUIDE_GAP, SCREW_GAP = 0.25, 1.0
SHOE_HEIGHT, SHOE_WIDTH = 30.0, 120.0
SHOE_Z = (-(layout.SLIDE_LENGTH - SHOE_HEIGHT) / 2, (layout.SLIDE_LENGTH - SHOE_HEIGHT) / 2)
BOLT, BOLT_Y, NUT_BOLT_LENGTH, SHOE_BOLT_LENGTH = "M6", (-25.0, 25.0), 35.0, 100.0
NUT_HOLES = tuple((y, z) for y in BOLT_Y for z in (-22.0, 22.0))
COUNTERBORE = 7.0

_BACK = layout.SLIDE_FACE - layout.SLIDE_PLATE
_LIP = layout.TUBE_DEPTH / 2 + GUIDE_GAP
_LYING = mw.pointing((layout.SLIDE_FACE, 0, 0), (-1, 0, 0), (0, 1, 0))  # the plate is milled face down


@dataclass(frozen=True)
class SlideParts:
    nut: mw.Part
    plate: mw.Part
    shoe: mw.Part
    keeper: mw.Part


@dataclass(frozen=True)
class Slide:
    group: mw.Group
    nut: mw.Instance
    plate: mw.Instance
    shoes: tuple[mw.Instance, ...]
    keepers: tuple[mw.Instance, ...]


@mw.cached
def slide_parts(thread: mw.TrapezoidalThread) -> SlideParts:
    return SlideParts(_nut(thread), _plate(), _shoe(thread), _keeper())


def add_slide(parent: mw.Group, place: cq.Location, parts: SlideParts) -> Slide:
    group = parent.group("slide", place)
    nut, plate = group.add(parts.nut), group.add(parts.plate, _LYING)
    for y, z in NUT_HOLES:
        group.add(mw.cap_screw(BOLT, NUT_BOLT_LENGTH), mw.pointing((layout.SLIDE_FACE - COUNTERBORE, y, z), mw.X))
    shoes, keepers = (tuple(group.add(part, mw.at(z=z)) for z in SHOE_Z) for part in (parts.shoe, parts.keeper))
    for y, z in _shoe_holes():
        group.add(mw.cap_screw(BOLT, SHOE_BOLT_LENGTH), mw.pointing((-_BACK, y, z), (-1, 0, 0)))
    return Slide(group, nut, plate, shoes, keepers)


def _nut(thread: mw.TrapezoidalThread) -> mw.Part:
    face = NUT_WIDTH / 2
    blank = mw.cut(
        mw.block(mw.centred(NUT_WIDTH), mw.centred(NUT_WIDTH), mw.centred(NUT_LENGTH)),
        *_drills(mw.metric_thread(BOLT).tap_drill, (face - NUT_TAPPED, face), NUT_HOLES),
    )
    return mw.Part("lift-nut", mw.lead_nut(thread, blank), mw.material("CuSn12"), mw.Process.MILLED, forms=(thread,))


def _plate() -> mw.Part:
    """A boss on its back reaches into the slot to the nut."""
    face, thread = layout.SLIDE_FACE, mw.metric_thread(BOLT)
    blank = mw.joined(
        mw.block((_BACK, face), mw.centred(layout.SLIDE_WIDTH), mw.centred(layout.SLIDE_LENGTH)),
        mw.block((NUT_WIDTH / 2, _BACK), mw.centred(NUT_WIDTH), mw.centred(NUT_LENGTH)),
    )
    solid = mw.cut(
        blank,
        *_drills(thread.clearance_hole, (0, face), NUT_HOLES),
        *_drills(mw.cap_screw_size(BOLT).head_diameter + 1, (face - COUNTERBORE, face), NUT_HOLES),
        *_drills(thread.tap_drill, (_BACK, face), _shoe_holes()),
        *_drills(mw.metric_thread(layout.SLIDE_BOLT).tap_drill, (_BACK, face), layout.SLIDE_HOLES),
    )
    return mw.Part("slide-plate", solid.moved(_LYING.inverse).copy(), mw.material("S235"), mw.Process.MILLED, "#d08a2c")


def _shoe(thread: mw.TrapezoidalThread) -> mw.Part:
    """A tee: its stem fills the slot and its arms bear on the outer faces of the tubes."""
    stem, arm = layout.SLOT / 2 - GUIDE_GAP, SHOE_WIDTH / 2
    half = [(-_LIP, stem), (_LIP, stem), (_LIP, arm), (_BACK, arm)]
    outline = [*half, *((x, -y) for x, y in reversed(half))]
    blank = mw.prism(outline, mw.centred(SHOE_HEIGHT), [mw.circle(thread.diameter + 2 * SCREW_GAP)])
    return mw.Part("slide-shoe", _bolted_through(blank), mw.material("POM"), mw.Process.MILLED)


def _keeper() -> mw.Part:
    """Closes a shoe behind the tubes."""
    blank = mw.block((-_BACK, -_LIP), mw.centred(SHOE_WIDTH), mw.centred(SHOE_HEIGHT))
    return mw.Part("slide-keeper", _bolted_through(blank), mw.material("POM"), mw.Process.MILLED)


def _bolted_through(blank: cq.Solid) -> cq.Solid:
    return mw.cut(
        blank, *_drills(mw.metric_thread(BOLT).clearance_hole, (-_BACK, _BACK), tuple((y, 0.0) for y in BOLT_Y))
    )


def _shoe_holes() -> tuple[mw.Point, ...]:
    return tuple((y, z) for y in BOLT_Y for z in SHOE_Z)


def _drills(diameter: float, x: mw.Span, points: tuple[mw.Point, ...]) -> list[cq.Solid]:
    return [mw.rod(diameter, x[1] - x[0], (x[0], y, z), mw.X) for y, z in points]
