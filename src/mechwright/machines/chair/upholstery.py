"""What the seat, the back and the arms have in common: colours, small hardware, and what each hands to the chair."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.elements.coil_parameters import SPRING_STEEL
from mechwright.machines.chair.mounts import MOUNT_FACE, MOUNT_REACH, MOUNT_THREAD

GRAPHITE, BLACK, TEAL, POLISHED = "#4a4e55", "#2c2e33", "#3f8a99", "#c9ced4"
SIDES = {"left": -1, "right": 1}
"""As the sitter sees them."""
METAL_SAFETY, PLASTIC_SAFETY = 1.5, 2.0  # on the yield strength; plastics creep
KNOB_FLUTES = 6


@dataclass(frozen=True)
class Rig:
    """A placed sub-assembly, with its joints, its rules and its strength."""

    group: mw.Group
    joints: list[mw.Joint]
    clearances: list[mw.Clearance]
    engagements: list[mw.Engagement]
    calculation: mw.Calculation


@dataclass(frozen=True)
class MountedRig(Rig):
    """`screws` go into the main levers."""

    screws: list[mw.Instance]


@mw.cached
def small_spring(name: str, spring: mw.CoilSpring, length: float) -> mw.Part:
    """Drawn at the length that it is fitted at."""
    designation = f"compression spring {spring.wire:g} × {spring.mean_diameter:g} × {spring.free_length:g}"
    return mw.Part(
        name,
        mw.compression_spring(spring, length),
        mw.material(SPRING_STEEL),
        mw.Process.BOUGHT,
        designation=designation,
    )


def add_mount_screws(group: mw.Group, holes: Iterable[mw.Point], side: int, grip: float) -> list[mw.Instance]:
    """Through a foot that is `grip` thick under their heads."""
    screw = mw.cap_screw(MOUNT_THREAD, grip + MOUNT_REACH)
    return [group.add(screw, mw.pointing((x, side * (MOUNT_FACE + grip), z), (0, side, 0))) for x, z in holes]


@mw.cached
def clamp_knob(thread: str, stud_length: float) -> mw.Part:
    """A fluted knob on a threaded stud. The stud's tip is at the origin and the knob is above it."""
    size = mw.metric_thread(thread)
    stud, neck, rim, edge = size.tap_drill / 2, size.diameter, 2.4 * size.diameter, 0.3 * size.diameter
    shoulder, top = stud_length + 0.5 * size.diameter, stud_length + 2 * size.diameter
    shank = [(0, 0), (stud, 0), (stud, stud_length), (neck, stud_length), (neck, shoulder)]
    blank = mw.revolved([*shank, (rim, shoulder), (rim, top, edge), (0, top)])
    flutes = [
        mw.rod(0.7 * rim, top, (1.15 * rim * math.cos(angle), 1.15 * rim * math.sin(angle), stud_length))
        for angle in (math.tau * (flute + 0.5) / KNOB_FLUTES for flute in range(KNOB_FLUTES))
    ]
    designation = f"star knob DIN 6336, {thread} × {stud_length:g}"
    name = f"clamp-knob-{thread}"
    return mw.Part(
        name, mw.cut(blank, *flutes), mw.material("PA6-GF30"), mw.Process.BOUGHT, BLACK, designation=designation
    )


def share_of_weight(user_mass: float, share: float = 1.0) -> mw.Quantity:
    return mw.derived(share * user_mass * mw.GRAVITY, "N")


def check_bending(
    sheet: mw.Worksheet,
    id: str,
    title: str,
    part: mw.Part,
    force: mw.Quantity,
    stations: Iterable[tuple[cq.Plane, float]],
    safety: float,
    remedy: str,
) -> None:
    """The worst of several sections, each given with the force's lever on it. They bend about their planes' x axes."""
    cuts = [(lever, mw.section(part.solid, plane)) for plane, lever in stations]
    lever, worst = max(cuts, key=lambda one: one[0] / one[1].modulus_x)
    inputs = {"F": force, "l": mw.measured(lever, "mm"), "W": mw.measured(worst.modulus_x, "mm³")}
    stress = sheet.result(id, title, force.value * lever / worst.modulus_x, "MPa", "F l / W", **inputs)
    mw.draw_section(sheet, stress, worst)
    sheet.at_most(stress, part.material.yield_strength / safety, remedy)
