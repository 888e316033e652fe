"""Weighs and lists the parts."""

import math
from functools import reduce
from operator import add

import numpy as np

from mechwright.checker.engine.scene import Scene
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import MassProperties, part_mass, volume
from mechwright.model.part import Part, Process
from mechwright.model.report import FitRecord, PartRecord
from mechwright.runtime.activity import working_on
from mechwright.standards.fits import limits

STOCK_DIGITS = 2


def part_record(part: Part, quantity: int) -> PartRecord:
    with working_on(f"weighing the part '{part.name}'"):
        x, y, z = map(float, bounds(part.solid).size)
        content, mass = volume(part.solid), part_mass(part).mass
    return PartRecord(
        name=part.name,
        material=part.material.name,
        density_kg_m3=part.material.density,
        quantity=quantity,
        bought=part.bought,
        volume_mm3=content,
        mass_kg=mass,
        process=str(part.process),
        designation=part.designation,
        stock=part.stock or _stock(part, x, y, z),
        colour=part.colour,
        size_mm=(x, y, z),
        fits=tuple(
            FitRecord(fit.feature, fit.size, fit.tolerance, *limits(fit.size, fit.tolerance)) for fit in part.fits
        ),
    )


def _stock(part: Part, x: float, y: float, z: float) -> str:
    """The least blank that holds the part: round bar for a part turned about Z."""

    def rounded_up(size: float) -> str:
        return f"{math.ceil(round(size * 10**STOCK_DIGITS, 2)) / 10**STOCK_DIGITS:g}"

    if part.bought:
        return ""
    if part.process is Process.TURNED and math.isclose(x, y, rel_tol=0.1):
        return f"Ø{rounded_up(max(x, y))} × {rounded_up(z)}"
    return " × ".join(map(rounded_up, (x, y, z)))


def mass_and_size(scene: Scene) -> tuple[MassProperties, np.ndarray]:
    """Of the whole design at its exported pose. The size comes from the meshes."""
    design, masses, corners = scene.design, [], []
    for instance in design.instances:
        track = scene.as_exported.track(instance, design.root)
        frame, body = scene.fixed_matrices[design.root] @ track.frames.reshape(4, 4), track.bodies[0]
        with working_on(f"weighing the part '{instance.part.name}'"):
            masses.append(part_mass(instance.part, body.solid).moved(frame))
        points = frame[:3, :3] @ body.mesh.vertices.T + frame[:3, 3:]
        corners += [points.min(axis=1), points.max(axis=1)]
    return reduce(add, masses), np.ptp(corners, axis=0)
