"""A pair of cycloidal gears, as a design for the checker and as flat outlines."""

import cmath

import numpy as np
import shapely

from mechwright.elements.gear_mesh import driven_phase, mesh_rules
from mechwright.elements.gears import cycloidal_gear
from mechwright.model.design import Design
from mechwright.model.motion import Joint, Sweep, turn
from mechwright.model.part import Part, Process
from mechwright.model.placement import Z, at, turned
from mechwright.model.tree import Group
from mechwright.standards.materials import material


def pair(gear, *, phase=7.0, direction=130.0, further=0.0):
    """The joint `roll` turns the wheel through one pitch."""
    root, roll = Group("pair"), Joint("roll", 0, gear.pitch_angle, 0, "deg", gear.pitch_angle / 12)
    axis = cmath.rect(gear.centre_distance + further, np.radians(direction))
    wheel, pinion = (
        root.add(Part(name, cycloidal_gear(one, 2 * one.module), material("C45"), Process.MILLED), place, motion=motion)
        for name, one, place, motion in (
            ("wheel", gear, turned(Z, phase), turn("roll")),
            (
                "pinion",
                gear.mate,
                at(axis.real, axis.imag) * turned(Z, driven_phase(gear, phase, direction)),
                turn("roll", ratio=-gear.teeth / gear.mate_teeth),
            ),
        )
    )
    sweep = Sweep("one pitch", (roll.samples(),))
    clearance, engagement = mesh_rules("mesh", gear, wheel, pinion, sweep)
    return Design("pair", root, joints=[roll], sweeps=[sweep], clearances=[clearance], engagements=[engagement])


def rolled(gear, mate, steps, nudges=(0.0,)):
    """Gaps in mm between the outlines, by step through half a pitch and by nudge. The other half mirrors it."""
    reach = gear.module * np.array([7, 25])
    window = (gear.pitch_radius - reach[0], -reach[1], gear.pitch_radius + reach[0], reach[1])

    def near(points, degrees, x):
        points = points * cmath.rect(1, np.radians(degrees)) + x
        return shapely.clip_by_rect(shapely.Polygon(np.column_stack([points.real, points.imag])), *window)

    own, other = (one.points(3 if one.epicycloid else 8) @ (1, 1j) for one in (gear, mate))
    gaps = []
    for phase in np.linspace(0, gear.pitch_angle / 2, steps):
        driven = near(other, driven_phase(gear, phase, 0), gear.centre_distance)
        shapely.prepare(driven)
        drivers = [near(own, phase + nudge, 0) for nudge in nudges]
        gaps.append([0.0 if driven.intersects(driver) else driven.distance(driver) for driver in drivers])
    return np.array(gaps)
