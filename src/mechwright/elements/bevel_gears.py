"""Straight bevel gears. The apex of the pitch cone is the origin, the gear lies above it on Z, and tooth 0 is on +X."""

import math
from itertools import pairwise

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp
from scipy.spatial.transform import Rotation

from mechwright.elements.wires import circle
from mechwright.errors import InputError
from mechwright.mechanics.bevel import BevelGear
from mechwright.model.motion import Sweep
from mechwright.model.node import Instance
from mechwright.model.placement import Z, pointing, turned
from mechwright.model.rules import Clearance, Engagement
from mechwright.runtime.cache import cached
from mechwright.strength.teeth import bevel_root_stress as bevel_root_stress

__all__ = ["bevel_gear", "bevel_root_stress", "bevel_rules", "mate_location"]

FLANK_STRIPS = 5
RIM = 1.0  # modules of metal under the roots
# In backlashes at the heel. Centred teeth have about a third of one on each side at the toe.
LEAST_GAP = 0.15
GREATEST_GAP = 0.65
NUDGE = 1.5


@cached
def bevel_gear(gear: BevelGear, bore: float, hub_diameter: float, back: float) -> cq.Solid:
    """With a hub that ends `back` from the apex.

    Each flank is a fan of flat strips from the apex, and each tooth's ends are flat, square to its pitch line. That
    needs no boolean, where cutting curved flanks to their cones takes seconds.
    """
    heel = _heel(gear)
    rim, share = heel[-1], 1 - gear.face_width / gear.cone_distance
    inside_rim = math.hypot(rim[0], rim[1]) * math.cos(math.pi / gear.teeth)
    if not 0 < bore < min(hub_diameter, 2 * share * inside_rim) or hub_diameter >= 2 * inside_rim or back <= rim[2]:
        raise InputError(
            f"a bevel gear of {gear.teeth} teeth takes a bore under Ø{2 * share * inside_rim:.3g} in a hub under "
            f"Ø{2 * inside_rim:.3g} that ends over {rim[2]:.3g} mm from the apex"
        )
    turns = [Rotation.from_rotvec((0, 0, math.tau * tooth / gear.teeth)) for tooth in range(gear.teeth)]
    ends = np.array([turn.apply(heel) for turn in turns])
    faces = []
    for end, following in zip(ends, np.roll(ends, -1, axis=0), strict=True):
        flanks, root = end[2:-2], np.array([end[-3], end[-2], following[2]])
        strips = [*(flanks[index : index + 2] for index in range(len(flanks) - 1)), root]
        faces += [_flat(end), _flat(share * end), *(_flat(np.vstack([s, share * s[::-1]])) for s in strips)]

    rims, toe = ends[:, 0], share * rim[2]
    for corners, diameter, z in ((rims, hub_diameter, rim[2]), (share * rims, bore, toe)):
        faces.append(cq.Face.makeFromWires(_flat(corners).outerWire(), [circle(diameter).translate((0, 0, z))]))
    hub = [(hub_diameter / 2, 0, rim[2]), (hub_diameter / 2, 0, back), (bore / 2, 0, back), (bore / 2, 0, toe)]
    for start, stop in pairwise(hub):
        faces.append(cq.Face(BRepPrimAPI_MakeRevol(cq.Edge.makeLine(start, stop).wrapped, gp.OZ_s()).Shape()))
    return cq.Solid.makeSolid(cq.Shell.makeShell(faces))


def _heel(gear: BevelGear) -> np.ndarray:
    """The corners of tooth 0's large end: from the rim up to the middle of a gap, over the tooth, and down again."""
    gap, under = math.pi / gear.teeth, gear.root_cone - RIM * gear.module / gear.cone_distance
    in_gap = math.atan(math.tan(gear.root_cone) * math.cos(gap - gear.half_thickness(gear.root_cone)))
    cones = np.linspace(gear.root_cone, gear.tip_cone, FLANK_STRIPS + 1).tolist()
    side = [(under, gap), (in_gap, gap), *((cone, gear.half_thickness(cone)) for cone in cones)]
    cone, angle = np.array([*((cone, -angle) for cone, angle in side), *reversed(side)]).T
    rays = np.column_stack([np.sin(cone) * np.cos(angle), np.sin(cone) * np.sin(angle), np.cos(cone)])
    pitch_line = np.array([math.sin(gear.pitch_cone), 0, math.cos(gear.pitch_cone)])
    return np.asarray(rays * gear.cone_distance / (rays @ pitch_line)[:, None])


def _flat(corners: np.ndarray) -> cq.Face:
    wire = cq.Wire.makePolygon([cq.Vector(*corner) for corner in corners.tolist()], close=True)
    return cq.Face(BRepBuilderAPI_MakeFace(wire.wrapped, True).Face())


def mate_location(gear: BevelGear, angle: float) -> cq.Location:
    """Where the mate stands, with its axis on +X and its teeth centred, when `gear` is turned `angle` about Z."""
    mate_angle = (180 - angle * gear.teeth) / gear.mate_teeth
    return pointing((0, 0, 0), (1, 0, 0), Z) * turned(Z, mate_angle)


def bevel_rules(
    name: str, gear: BevelGear, node: Instance, mate: Instance, over: Sweep | None
) -> tuple[Clearance, Engagement]:
    """The teeth run clear, and meet when `node` is turned either way. `over` should roll them through a pitch."""
    nudge = math.degrees(NUDGE * gear.backlash / gear.pitch_radius)
    remedy = "The gears must share their apex, with the teeth in phase."
    return (
        Clearance(name, node, mate, LEAST_GAP * gear.backlash, remedy, over),
        Engagement(name, node, mate, GREATEST_GAP * gear.backlash, (turned(Z, nudge), turned(Z, -nudge)), remedy, over),
    )
