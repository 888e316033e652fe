"""What the seat, the back and the arms have in common: colours, small hardware, and what each hands to the chair."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import cadquery as cq

from mechwright.elements.coil_parameters import SPRING_STEEL
from mechwright.elements.coil_springs import compression_spring
from mechwright.elements.fasteners import cap_screw
from mechwright.elements.profiles import rounded
from mechwright.elements.shapes import cut, revolved, rod
from mechwright.machines.chair.mounts import MOUNT_FACE, MOUNT_REACH, MOUNT_THREAD, Point
from mechwright.measure.section import draw_section, section
from mechwright.mechanics.coil_spring import CoilSpring
from mechwright.mechanics.constants import GRAVITY
from mechwright.model.design import Calculation
from mechwright.model.motion import Joint
from mechwright.model.part import Part, Process
from mechwright.model.placement import pointing
from mechwright.model.results import Quantity, Worksheet, derived, measured
from mechwright.model.rules import Clearance, Engagement
from mechwright.model.tree import Group, Instance
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import metric_thread
from mechwright.standards.materials import material

GRAPHITE, BLACK, TEAL, POLISHED = "#4a4e55", "#2c2e33", "#3f8a99", "#c9ced4"
SIDES = {"left": -1, "right": 1}
"""As the sitter sees them."""
METAL_SAFETY, PLASTIC_SAFETY = 1.5, 2.0  # on the yield strength; plastics creep
KNOB_FLUTES = 6


@dataclass(frozen=True)
class Rig:
    """A placed sub-assembly, with its joints, its rules and its strength."""

    group: Group
    joints: list[Joint]
    clearances: list[Clearance]
    engagements: list[Engagement]
    calculation: Calculation


@dataclass(frozen=True)
class MountedRig(Rig):
    """`screws` go into the main levers."""

    screws: list[Instance]


@cached
def small_spring(name: str, spring: CoilSpring, length: float) -> Part:
    """Drawn at the length that it is fitted at."""
    designation = f"compression spring {spring.wire:g} × {spring.mean_diameter:g} × {spring.free_length:g}"
    return Part(
        name, compression_spring(spring, length), material(SPRING_STEEL), Process.BOUGHT, designation=designation
    )


def add_mount_screws(group: Group, holes: Iterable[Point], side: int, grip: float) -> list[Instance]:
    """Through a foot that is `grip` thick under their heads."""
    screw = cap_screw(MOUNT_THREAD, grip + MOUNT_REACH)
    return [group.add(screw, pointing((x, side * (MOUNT_FACE + grip), z), (0, side, 0))) for x, z in holes]


@cached
def clamp_knob(thread: str, stud_length: float) -> Part:
    """A fluted knob on a threaded stud. The stud's tip is at the origin and the knob is above it."""
    size = metric_thread(thread)
    stud, neck, rim, edge = size.tap_drill / 2, size.diameter, 2.4 * size.diameter, 0.3 * size.diameter
    shoulder, top = stud_length + 0.5 * size.diameter, stud_length + 2 * size.diameter
    shank = [(0, 0), (stud, 0), (stud, stud_length), (neck, stud_length), (neck, shoulder)]
    blank = revolved(rounded([*shank, (rim, shoulder), (rim, top, edge), (0, top)]))
    flutes = [
        rod(0.7 * rim, top, (1.15 * rim * math.cos(angle), 1.15 * rim * math.sin(angle), stud_length))
        for angle in (math.tau * (flute + 0.5) / KNOB_FLUTES for flute in range(KNOB_FLUTES))
    ]
    designation = f"star knob DIN 6336, {thread} × {stud_length:g}"
    name = f"clamp-knob-{thread}"
    return Part(name, cut(blank, *flutes), material("PA6-GF30"), Process.BOUGHT, BLACK, designation=designation)


def share_of_weight(user_mass: float, share: float = 1.0) -> Quantity:
    return derived(share * user_mass * GRAVITY, "N")


def check_bending(
    sheet: Worksheet,
    id: str,
    title: str,
    part: Part,
    force: Quantity,
    stations: Iterable[tuple[cq.Plane, float]],
    safety: float,
    remedy: str,
) -> None:
    """The worst of several sections, each given with the force's lever on it. They bend about their planes' x axes."""
    cuts = [(lever, section(part.solid, plane)) for plane, lever in stations]
    lever, worst = max(cuts, key=lambda one: one[0] / one[1].modulus_x)
    inputs = {"F": force, "l": measured(lever, "mm"), "W": measured(worst.modulus_x, "mm³")}
    stress = sheet.result(id, title, force.value * lever / worst.modulus_x, "MPa", "F l / W", **inputs)
    draw_section(sheet, stress, worst)
    sheet.at_most(stress, part.material.yield_strength / safety, remedy)
