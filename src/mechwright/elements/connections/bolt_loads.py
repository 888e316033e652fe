"""Shares a load out over the screws of a joint, and rates what they clamp."""

import math
from collections.abc import Sequence

import numpy as np

from mechwright import strength
from mechwright.elements.connections.screw_stack import Stack
from mechwright.elements.connections.site import RAY_ANGLES, Site
from mechwright.measure.seam import seam
from mechwright.model.connection import Load
from mechwright.model.results import Result, Worksheet, derived, measured

HEAD_PRESSURE = strength.of_yield(1.5)  # the material round a small seat supports it
TIPPING_SHARE = 0.75  # of the way to the joint's edge, where a flange that is not rigid tips
TIPPING_DIRECTIONS = 72


def side_load(sheet: Worksheet, id: str, load: Load, places: np.ndarray, least_radius: float) -> Result:
    """`places` are the screws' (x, y) from their middle. A lone screw resists a torque at `least_radius`."""
    radii = np.maximum(np.linalg.norm(places, axis=1), least_radius)
    return sheet.formula(
        f"{id}.side_load",
        "Side load on the screw that has most",
        "N",
        "Q / n + T / rs, with rs the sum of the squared radii over the greatest",
        Q=load["shear"],
        n=derived(len(places), "", "screws"),
        T=load["torque"],
        rs=measured(radii @ radii / radii.max(), "mm"),
    )


def pull(sheet: Worksheet, id: str, load: Load, places: np.ndarray, flanges: Sequence[Site]) -> Result:
    """A moment tips the joint between the two `flanges`, which are seen from the screws' middle."""
    formula, inputs = "F / n", {"F": load["axial"], "n": derived(len(places), "", "screws")}
    if load["bending"].value:
        formula += " + M / e, with e the lever about the edge that is worst"
        inputs |= {"M": load["bending"], "e": measured(_tipping_lever(flanges, places), "mm")}
    return sheet.formula(f"{id}.pull", "Pull on the screw that has most", "N", formula, **inputs)


def _tipping_lever(flanges: Sequence[Site], places: np.ndarray) -> float:
    """Σy² over the greatest y, with y measured from the line that the joint tips about."""
    edge = seam(*(site.part.solid.moved(site.frame.inverse) for site in flanges))[:, 0, :2]
    angles = np.linspace(0, math.tau, TIPPING_DIRECTIONS, endpoint=False)
    ways = np.array([np.cos(angles), np.sin(angles)])
    levers = np.maximum(TIPPING_SHARE * (edge @ ways).max(axis=0) - places @ ways, 1e-9)
    return float(((levers**2).sum(axis=0) / levers.max(axis=0)).min())


def rate_clamped(sheet: Worksheet, id: str, stacks: Sequence[Stack], rim: float) -> None:
    """The preload on the part that bears it worst, and the pull on the floor under a head of diameter `rim`."""
    rings = []
    for stack in stacks:
        for site, (low, high) in zip(stack.sites, stack.clamped, strict=False):
            walls = site.radial_walls(high - min(high - low, stack.screw.thread.pitch) / 2)
            squares = sum(max(0.0, min(outer, rim / 2) ** 2 - inner**2) for inner, outer in walls)
            rings.append((site.part, math.pi * squares / len(RAY_ANGLES)))
    part, area = min(rings, key=lambda ring: ring[0].material.yield_strength * ring[1])
    strength.pressure(
        sheet,
        f"{id}.seat_pressure",
        f"Pressure of the screws on {part.name}",
        part,
        sheet.results[f"{id}.force"],
        measured(area, "mm²"),
        safety=HEAD_PRESSURE,
        remedy="Use washers, a wider sleeve or a harder material.",
    )
    first = stacks[0].sites[0].part
    strength.shear(
        sheet,
        f"{id}.pull_through",
        f"Shear in {first.name} round a head",
        first,
        sheet.results[f"{id}.pull"],
        measured(math.pi * rim * min(stack.under_head for stack in stacks), "mm²"),
        remedy="Leave more material under the heads, or use washers.",
    )
