"""A roller chain, link by link. A link lies along X from a joint at the origin, and is even about z = 0."""

import cmath
import math
from collections.abc import Callable
from functools import partial

import cadquery as cq

from mechwright.elements.shapes import cut, joined, prism, rod
from mechwright.elements.wires import circle
from mechwright.measure.mass import volume
from mechwright.mechanics.chain import ChainLoop
from mechwright.mechanics.outline import Outline
from mechwright.mechanics.plane import centred
from mechwright.model.motion import Motion
from mechwright.model.part import Part, Process
from mechwright.model.placement import Z, at, turned
from mechwright.model.tree import Group
from mechwright.runtime.cache import cached
from mechwright.standards.chains import RollerChain
from mechwright.standards.materials import material

__all__ = ["add_chain"]

# ISO 606 gives the greatest roller and pin. The rollers are drawn a little under, and the bushes a little over.
ROLLER_PLAY = 0.1  # on the diameter
PIN_PLAY = 0.14  # on the diameter
SIDE_PLAY = 0.1  # between an inner and an outer plate
WAIST = 0.72  # shares of the inner plate's size
OUTER_HEIGHT = 0.9  # shares of the inner plate's size
OUTER_THICKNESS = 0.85  # shares of the inner plate's size
STEEL = "42CrMo4 hardened"
INNER_COLOUR = "#4a4f57"
OUTER_COLOUR = "#8b929b"


@cached
def link_parts(chain: RollerChain) -> tuple[Part, Part]:
    """The inner link with its bushes and rollers as one solid, and the outer link with its pins."""
    joints, inside, outside = (0.0, chain.pitch), chain.inner_width / 2, chain.inner_link_width / 2
    rollers = [rod(chain.roller_diameter - ROLLER_PLAY, 2 * inside, (x, 0, -inside)) for x in joints]
    bores = [rod(chain.pin_diameter + PIN_PLAY, 2 * outside, (x, 0, -outside)) for x in joints]
    inner = cut(joined(*_plates(chain.pitch, chain.plate_height, inside, outside), *rollers), *bores)

    face = outside + SIDE_PLAY
    plates = _plates(chain.pitch, OUTER_HEIGHT * chain.plate_height, face, face + OUTER_THICKNESS * (outside - inside))
    pins = [prism(circle(chain.pin_diameter, (x, 0)), centred(chain.pin_length)) for x in joints]
    outer = joined(*plates, *pins)

    density = chain.mass_per_metre * 2 * chain.pitch / 1000 / (volume(inner) + volume(outer))

    def part(kind: str, solid: cq.Solid, colour: str) -> Part:
        return Part(
            f"chain-{chain.designation}-{kind}-link",
            solid,
            material(STEEL),
            Process.BOUGHT,
            colour,
            designation=f"ISO 606 {chain.designation}-1 {kind} link",
            catalogue_mass=density * volume(solid),
        )

    return part("inner", inner, INNER_COLOUR), part("outer", outer, OUTER_COLOUR)


def add_chain(
    parent: Group, loop: ChainLoop, joint: str, place: cq.Location, *, angle: Callable[[float], float] = float
) -> Group:
    """`place` is the middle of the first sprocket's teeth. That sprocket's angle is `angle` of the `joint`."""
    group, parts = parent.group("chain", place), link_parts(loop.first.chain)
    rollers = cached(capacity=1024)(loop.rollers)

    def link_place(index: int, value: float) -> cq.Location:
        centres = rollers(angle(value))
        start, end = centres[index], centres[(index + 1) % loop.links]
        return at(start.real, start.imag) * turned(Z, math.degrees(cmath.phase(end - start)))

    for index in range(loop.links):
        group.add(parts[index % 2], name=f"link-{index + 1}", motion=Motion((joint,), partial(link_place, index)))
    return group


def _plates(pitch: float, height: float, inside: float, outside: float) -> list[cq.Solid]:
    """Two figures of eight, whose waists are arcs that touch both ends."""
    end, waist, middle = height / 2, WAIST * height / 2, pitch / 2
    radius = (middle**2 + waist**2 - end**2) / (2 * (end - waist))
    x, y = (end * length / (end + radius) for length in (middle, waist + radius))
    outline: Outline = [
        (x, -y),
        ((middle, -waist), (pitch - x, -y)),
        ((pitch + end, 0), (pitch - x, y)),
        ((middle, waist), (x, y)),
        ((-end, 0), (x, -y)),
    ]
    return [prism(outline, (side * inside, side * outside)) for side in (-1, 1)]
