"""What the sub-assemblies share: colours, sides, the sitter's weight and small springs."""

from functools import partial

import cadquery as cq

import mechwright as mw
from mechwright.elements.coil_parameters import SPRING_STEEL

GRAPHITE = "#4a4e55"
BLACK = "#2c2e33"
JET = "#26282c"
TEAL = "#3f8a99"
POLISHED = "#c9ced4"
SIDES = {"left": -1, "right": 1}  # the sign of y, as the sitter sees them

SEATED_GAP = 0.02  # the most between faces that bear on each other
PLASTIC_SAFETY = 2.0  # against yield; plastics creep
GRAVITY = mw.catalogue(mw.GRAVITY, "m/s²")
LIGHTER = "Lower user_mass."


def weight_of(user_mass: float, share: mw.Quantity | None = None) -> mw.Quantity:
    """The sitter's weight, or a share of it."""
    weight = mw.evaluate("N", "m g", m=mw.parameter(user_mass, "kg", "user_mass"), g=GRAVITY)
    return mw.evaluate("N", "k W", k=share, W=weight) if share else weight


def solid_in(design: mw.Design, frame: mw.Node, part: mw.Instance, **pose: float) -> cq.Solid:
    """A placed part's solid in the frame of another node, with all other joints at rest."""
    return part.part.solid.moved(part.seen_from(frame, {**design.rest, **pose}))


def check_small_spring(design: mw.Design, sheet: mw.Worksheet, id: str, spring: mw.Instance, stroke: float) -> None:
    """It works by `stroke` from the length at which it is fitted, and may be pressed solid while it is put in."""
    fitted = mw.measured(mw.bounds(spring.solid(design.rest)).size[2], "mm")
    shortest = mw.evaluate("mm", "L − s", L=fitted, s=mw.derived(stroke, "mm", "the stroke that releases it"))
    mw.strength.spring(sheet, id, f"the {spring.part.name.replace('-', ' ')}", spring.part, shortest, table="its ")


def small_spring(name: str, spring: mw.CoilSpring, length: float) -> tuple[mw.Part, mw.Flexure]:
    """A bought spring, and the flexure that presses it to the length at which it is fitted."""
    designation = f"compression spring {spring.wire:g} × {spring.mean_diameter:g} × {spring.free_length:g}"
    part = mw.Part(
        name, mw.compression_spring(spring), mw.material(SPRING_STEEL), mw.Process.BOUGHT, designation=designation
    )
    return part, mw.Flexure((), lambda: length, partial(mw.compression_spring, spring))
