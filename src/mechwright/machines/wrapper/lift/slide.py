"""A slide: the nut, its plate and the shoes that run on the mast's tubes.

The origin is on the screw's axis at the nut's middle, and the mounting face looks along +X.
"""

from dataclasses import dataclass

import cadquery as cq

from mechwright.elements.fasteners import cap_screw
from mechwright.elements.lead_screw import lead_nut
from mechwright.elements.shapes import Point, Span, block, centred, circle, cut, joined, prism, rod
from mechwright.machines.wrapper import layout
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, at, pointing
from mechwright.model.tree import Group, Instance
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import cap_screw_size, metric_thread
from mechwright.standards.materials import material
from mechwright.standards.threads import TrapezoidalThread

NUT_WIDTH, NUT_LENGTH, NUT_TAPPED = 60.0, 70.0, 14.0
GUIDE_GAP, SCREW_GAP = 0.25, 1.0
SHOE_HEIGHT, SHOE_WIDTH = 30.0, 120.0
SHOE_Z = (-(layout.SLIDE_LENGTH - SHOE_HEIGHT) / 2, (layout.SLIDE_LENGTH - SHOE_HEIGHT) / 2)
BOLT, BOLT_Y, NUT_BOLT_LENGTH, SHOE_BOLT_LENGTH = "M6", (-25.0, 25.0), 35.0, 100.0
NUT_HOLES = tuple((y, z) for y in BOLT_Y for z in (-22.0, 22.0))
COUNTERBORE = 7.0

_BACK = layout.SLIDE_FACE - layout.SLIDE_PLATE
_LIP = layout.TUBE_DEPTH / 2 + GUIDE_GAP
_LYING = pointing((layout.SLIDE_FACE, 0, 0), (-1, 0, 0), (0, 1, 0))  # the plate is milled face down


@dataclass(frozen=True)
class SlideParts:
    nut: Part
    plate: Part
    shoe: Part
    keeper: Part


@dataclass(frozen=True)
class Slide:
    group: Group
    nut: Instance
    plate: Instance
    shoes: tuple[Instance, ...]
    keepers: tuple[Instance, ...]


@cached
def slide_parts(thread: TrapezoidalThread) -> SlideParts:
    return SlideParts(_nut(thread), _plate(), _shoe(thread), _keeper())


def add_slide(parent: Group, place: cq.Location, parts: SlideParts) -> Slide:
    group = parent.group("slide", place)
    nut, plate = group.add(parts.nut), group.add(parts.plate, _LYING)
    for y, z in NUT_HOLES:
        group.add(cap_screw(BOLT, NUT_BOLT_LENGTH), pointing((layout.SLIDE_FACE - COUNTERBORE, y, z), X))
    shoes, keepers = (tuple(group.add(part, at(z=z)) for z in SHOE_Z) for part in (parts.shoe, parts.keeper))
    for y, z in _shoe_holes():
        group.add(cap_screw(BOLT, SHOE_BOLT_LENGTH), pointing((-_BACK, y, z), (-1, 0, 0)))
    return Slide(group, nut, plate, shoes, keepers)


def _nut(thread: TrapezoidalThread) -> Part:
    face = NUT_WIDTH / 2
    blank = cut(
        block(centred(NUT_WIDTH), centred(NUT_WIDTH), centred(NUT_LENGTH)),
        *_drills(metric_thread(BOLT).tap_drill, (face - NUT_TAPPED, face), NUT_HOLES),
    )
    return Part("lift-nut", lead_nut(thread, blank), material("CuSn12"), Process.MILLED, forms=(thread,))


def _plate() -> Part:
    """A boss on its back reaches into the slot to the nut."""
    face, thread = layout.SLIDE_FACE, metric_thread(BOLT)
    blank = joined(
        block((_BACK, face), centred(layout.SLIDE_WIDTH), centred(layout.SLIDE_LENGTH)),
        block((NUT_WIDTH / 2, _BACK), centred(NUT_WIDTH), centred(NUT_LENGTH)),
    )
    solid = cut(
        blank,
        *_drills(thread.clearance_hole, (0, face), NUT_HOLES),
        *_drills(cap_screw_size(BOLT).head_diameter + 1, (face - COUNTERBORE, face), NUT_HOLES),
        *_drills(thread.tap_drill, (_BACK, face), _shoe_holes()),
        *_drills(metric_thread(layout.SLIDE_BOLT).tap_drill, (_BACK, face), layout.SLIDE_HOLES),
    )
    return Part("slide-plate", solid.moved(_LYING.inverse).copy(), material("S235"), Process.MILLED, "#d08a2c")


def _shoe(thread: TrapezoidalThread) -> Part:
    """A tee: its stem fills the slot and its arms bear on the outer faces of the tubes."""
    stem, arm = layout.SLOT / 2 - GUIDE_GAP, SHOE_WIDTH / 2
    half = [(-_LIP, stem), (_LIP, stem), (_LIP, arm), (_BACK, arm)]
    outline = [*half, *((x, -y) for x, y in reversed(half))]
    blank = prism(outline, centred(SHOE_HEIGHT), [circle(thread.diameter + 2 * SCREW_GAP)])
    return Part("slide-shoe", _bolted_through(blank), material("POM"), Process.MILLED)


def _keeper() -> Part:
    """Closes a shoe behind the tubes."""
    blank = block((-_BACK, -_LIP), centred(SHOE_WIDTH), centred(SHOE_HEIGHT))
    return Part("slide-keeper", _bolted_through(blank), material("POM"), Process.MILLED)


def _bolted_through(blank: cq.Solid) -> cq.Solid:
    return cut(blank, *_drills(metric_thread(BOLT).clearance_hole, (-_BACK, _BACK), tuple((y, 0.0) for y in BOLT_Y)))


def _shoe_holes() -> tuple[Point, ...]:
    return tuple((y, z) for y in BOLT_Y for z in SHOE_Z)


def _drills(diameter: float, x: Span, points: tuple[Point, ...]) -> list[cq.Solid]:
    return [rod(diameter, x[1] - x[0], (x[0], y, z), X) for y, z in points]
