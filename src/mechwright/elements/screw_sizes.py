"""Measures a power screw in its nut. Both have their axes on their own Z, as `lead_screw` makes them."""

import math
from collections.abc import Sequence

import cadquery as cq
import numpy as np

from mechwright.elements.lead_screw import COUNTERSINK
from mechwright.errors import MeasureError
from mechwright.measure.diameters import Cylinder, cylinders
from mechwright.measure.thread import measure_thread
from mechwright.measure.topology import RESOLUTION
from mechwright.model.design import Design
from mechwright.model.motion import Pose
from mechwright.model.node import Instance
from mechwright.model.placement import matrix_of
from mechwright.model.results import Quantity, catalogue, derived, measured
from mechwright.standards.threads import TrapezoidalThread
from mechwright.strength.screws import ScrewSizes


def measure_screw(
    design: Design,
    screw: Instance,
    nut: Instance,
    poses: Sequence[Pose] = ({},),
    plain: TrapezoidalThread | None = None,
) -> ScrewSizes:
    """The sizes that `strength.screw` and its kin take.

    The engaged length is the least at any of `poses`: pass the ends of the nut's travel.

    A thread drawn as cylinders has no flanks to measure. Pass it as `plain`, and its profile comes from the table.
    """
    rod, sleeve = (design.part(instance).solid for instance in (screw, nut))

    def engaged(rod_span: tuple[float, float], nut_span: tuple[float, float]) -> Quantity:
        lengths = []
        for pose in poses:
            relative = matrix_of(design.location(screw, **pose).inverse * design.location(nut, **pose))
            low, high = sorted(relative[2, 2] * np.array(nut_span) + relative[2, 3])
            lengths.append(min(high, rod_span[1]) - max(low, rod_span[0]))
        if min(lengths) <= 0:
            raise MeasureError(f"{nut.path} runs off the thread of {screw.path}")
        return measured(min(lengths), "mm")

    if plain:
        outside, inside = (_nearest(solid, plain.pitch_diameter) for solid in (rod, sleeve))
        core = derived(outside.diameter - (plain.pitch_diameter - plain.core_diameter), "mm")
        lead, pitch, height = (catalogue(size, "mm") for size in (plain.lead, plain.pitch, plain.flank_height))
        length = engaged(outside.extent, inside.extent)
        return ScrewSizes(lead, pitch, measured(outside.diameter, "mm"), core, core, height, length)

    male, female = measure_thread(rod), measure_thread(sleeve)
    if male.core is None or not female.internal:
        raise MeasureError(f"{screw.path} and {nut.path} are not a screw and a nut")
    if (overlap := (male.outer_diameter - female.core_diameter) / 2) <= 0:
        raise MeasureError(f"the flanks of {nut.path} do not reach those of {screw.path}")
    countersunk = (female.outer_diameter - male.pitch_diameter) / 2 * math.tan(math.radians(COUNTERSINK))
    lost = countersunk + (female.end - female.start - female.length) / 2
    sizes = male.lead, male.pitch, male.pitch_diameter, male.core.tension_diameter, male.core.torsion_diameter, overlap
    lead, pitch, middle, tension, torsion, height = (measured(size, "mm") for size in sizes)
    length = engaged((male.start, male.end), (female.start + lost, female.end - lost))
    return ScrewSizes(lead, pitch, middle, tension, torsion, height, length)


def coaxial_cylinders(solid: cq.Shape) -> list[Cylinder]:
    """The turned surfaces about the solid's own Z axis."""
    found = [face for face in cylinders(solid) if np.linalg.norm(face.point) < RESOLUTION]
    if not found:
        raise MeasureError("the solid has no cylinder about its Z axis")
    return found


def rubbing_radius(ring: cq.Shape) -> Quantity:
    """Midway between the bore and the rim of a collar or a thrust bearing."""
    diameters = [face.diameter for face in coaxial_cylinders(ring)]
    return measured((min(diameters) + max(diameters)) / 4, "mm")


def _nearest(solid: cq.Shape, diameter: float) -> Cylinder:
    return min(coaxial_cylinders(solid), key=lambda face: (round(abs(face.diameter - diameter), 6), -face.length))
